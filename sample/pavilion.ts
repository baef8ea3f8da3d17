/** The sample building, in metres: a two-storey pavilion. Every volume here comes from a formula. */
import type { Vec3 } from '../src/geometry/types.ts';

export const MATERIALS = {
  concrete: { name: 'Concrete C30/37', density: 2400, color: [0.76, 0.76, 0.74] },
  precast: { name: 'Precast concrete', density: 2500, color: [0.9, 0.88, 0.82] },
  steel: { name: 'Steel S355', density: 7850, color: [0.3, 0.36, 0.42] },
  timber: { name: 'Oak', density: 700, color: [0.74, 0.55, 0.33] },
  glass: { name: 'Float glass', density: 2500, color: [0.55, 0.78, 0.9], transparency: 0.6 },
  // These two state no density. One can be assumed from its name, and the other cannot.
  brick: { name: 'Brick', density: null, color: [0.74, 0.42, 0.32] },
  composite: { name: 'Recycled composite', density: null, color: [0.38, 0.52, 0.4] },
};
export type MaterialKey = keyof typeof MATERIALS;

/** `open` leaves out the two faces at the ends of a box's length along X. */
export type Solid = { material?: MaterialKey } & (
  | { kind: 'box'; from: Vec3; to: Vec3; open?: boolean }
  | { kind: 'tube'; base: Vec3; radius: number; wall?: number; height: number }
  | { kind: 'section'; origin: Vec3; outline: [x: number, z: number][]; depth: number }
);

export interface Product {
  type: string;
  name: string;
  storey: 0 | 1;
  material?: MaterialKey;
  solids: Solid[];
  openings?: Solid[];
  /** m³, net of the openings. */
  volume: number;
  /** The aggregate that it is a part of. */
  whole?: [type: string, name: string];
}

export const STOREYS = [
  { name: 'Ground floor', elevation: 0 },
  { name: 'Upper floor', elevation: 3.25 },
];

const box = (from: Vec3, to: Vec3, material?: MaterialKey): Solid => ({ kind: 'box', from, to, material });

/** A box less its openings, each of which passes right through it. */
export function block(
  type: string,
  name: string,
  storey: 0 | 1,
  material: MaterialKey,
  body: [Vec3, Vec3],
  ...holes: [Vec3, Vec3][]
): Product {
  const size = ([from, to]: [Vec3, Vec3]): number => (to[0] - from[0]) * (to[1] - from[1]) * (to[2] - from[2]);
  const volume = holes.reduce((left, hole) => left - size(hole), size(body));
  return { type, name, storey, material, solids: [box(...body)], openings: holes.map((hole) => box(...hole)), volume };
}

export function column(
  name: string,
  storey: 0 | 1,
  material: MaterialKey,
  base: Vec3,
  radius: number,
  height: number,
  wall?: number,
): Product {
  const volume = Math.PI * (radius ** 2 - (radius - (wall ?? radius)) ** 2) * height;
  return { type: 'IfcColumn', name, storey, material, solids: [{ kind: 'tube', base, radius, wall, height }], volume };
}

/** A frame of four oak bars and a pane, in a wall along X. */
function window(name: string, storey: 0 | 1, [x, y, z]: Vec3, width: number, height: number): Product {
  const [bar, depth, pane] = [0.08, 0.1, 0.02];
  const piece = (x0: number, x1: number, z0: number, z1: number, material: MaterialKey = 'timber'): Solid => {
    const inset = material === 'glass' ? (depth - pane) / 2 : 0;
    return box([x + x0, y + inset, z + z0], [x + x1, y + depth - inset, z + z1], material);
  };
  const solids = [
    piece(0, width, 0, bar),
    piece(0, width, height - bar, height),
    piece(0, bar, bar, height - bar),
    piece(width - bar, width, bar, height - bar),
    piece(bar, width - bar, bar, height - bar, 'glass'),
  ];
  const light = (width - 2 * bar) * (height - 2 * bar);
  return { type: 'IfcWindow', name, storey, solids, volume: (width * height - light) * depth + light * pane };
}

/** A flight along X with a sloping underside, and the landing at its top. */
function stair(): Product[] {
  const [steps, going, rise, waist, width] = [17, 0.28, 3.25 / 18, 0.25, 1.2];
  const treads = Array.from({ length: steps }, (_, i): [number, number][] => [[i * going, (i + 1) * rise], [(i + 1) * going, (i + 1) * rise]]); // prettier-ignore
  const foot = (waist * going) / rise;
  const outline: [number, number][] = [[0, 0], ...treads.flat(), [steps * going, steps * rise - waist], [foot, 0]]; // prettier-ignore
  const area = (steps * going * rise) / 2 + waist * steps * going - (waist * foot) / 2;
  const whole: Product['whole'] = ['IfcStair', 'Stair'];
  const solids: Solid[] = [{ kind: 'section', origin: [5.74, -1.2, 0], outline, depth: width }];
  return [
    {
      type: 'IfcStairFlight',
      name: 'Stair flight',
      storey: 0,
      material: 'precast',
      solids,
      volume: area * width,
      whole,
    },
    { ...block('IfcSlab', 'Stair landing', 0, 'precast', [[10.5, -1.2, 2.82], [12, 0, 3.25]]), whole }, // prettier-ignore
  ];
}

// prettier-ignore
export const PRODUCTS: Product[] = [
  block('IfcSlab', 'Ground slab', 0, 'concrete', [[-1, -5, -0.3], [13, 8, 0]]),
  block('IfcWall', 'Front wall', 0, 'brick', [[0, 0, 0], [5.5, 0.3, 3]], [[0.7, 0, 0.9], [3.1, 0.3, 2.4]], [[3.8, 0, 0], [4.8, 0.3, 2.4]]),
  block('IfcWall', 'Back wall', 0, 'brick', [[0, 6.7, 0], [12, 7, 3]], [[7, 6.7, 0.9], [11, 7, 2.4]]),
  block('IfcWall', 'West wall', 0, 'brick', [[0, 0.3, 0], [0.3, 6.7, 3]]),
  block('IfcWall', 'Café wall', 0, 'brick', [[5.2, 0.3, 0], [5.5, 6.7, 3]], [[5.2, 2.5, 0], [5.5, 4.5, 2.4]]),
  window('Front window', 0, [0.7, 0.1, 0.9], 2.4, 1.5),
  block('IfcDoor', 'Door', 0, 'timber', [[3.8, 0.12, 0], [4.8, 0.17, 2.4]]),
  ...([[8.6, 0.4], [11.6, 0.4], [11.6, 3.6]] as const).map(([x, y], i) => column(`Round column ${i + 1}`, 0, 'concrete', [x, y, 0], 0.2, 3)),
  ...stair(),
  {
    type: 'IfcBuildingElementProxy', name: 'Precast L unit', storey: 0, material: 'precast',
    solids: [{ kind: 'section', origin: [0.5, -4.2, 0], outline: [[0, 0], [1.6, 0], [1.6, 0.2], [0.2, 0.2], [0.2, 1.8], [0, 1.8]], depth: 2 }],
    volume: (1.6 * 0.2 + 0.2 * 1.6) * 2,
  },
  block('IfcFurniture', 'Bench', 0, 'composite', [[8, -4, 0], [11, -3.4, 0.45]]),

  block('IfcSlab', 'Upper slab', 1, 'concrete', [[0, 0, 3], [12, 7, 3.25]], [[8.5, 2.5, 3], [10.5, 4.5, 3.25]]),
  block('IfcWall', 'Upper back wall', 1, 'brick', [[0, 6.7, 3.25], [7, 7, 6]], [[1, 6.7, 4.15], [6, 7, 5.35]]),
  block('IfcWall', 'Upper west wall', 1, 'brick', [[0, 0, 3.25], [0.3, 6.7, 6]], [[0, 2, 4.15], [0.3, 5, 5.35]]),
  window('Upper window', 1, [1, 6.8, 4.15], 5, 1.2),
  ...([[3.6, 0.4], [6.8, 0.4], [6.8, 3.6]] as const).map(([x, y], i) => column(`Hollow column ${i + 1}`, 1, 'steel', [x, y, 3.25], 0.11, 2.75, 0.01)),
  {
    // Exported as many mullions and rails are: without its end faces.
    type: 'IfcMember', name: 'Rail without ends', storey: 1, material: 'timber',
    solids: [{ kind: 'box', from: [0.3, 0.2, 4.2], to: [7, 0.29, 4.32], open: true }], volume: 6.7 * 0.09 * 0.12,
  },
  ...Array.from({ length: 8 }, (_, i): Product => ({
    ...block('IfcBeam', `Rafter ${i + 1}`, 1, 'timber', [[0.08 + 0.95 * i, -0.5, 6.25], [0.2 + 0.95 * i, 7.4, 6.5]]),
    whole: ['IfcRoof', 'Pergola'],
  })),
  ...[0.3, 3.5, 6.75].map((y, i): Product => ({
    ...block('IfcBeam', `Purlin ${i + 1}`, 1, 'timber', [[-0.3, y, 6], [7.4, y + 0.2, 6.25]]),
    whole: ['IfcRoof', 'Pergola'],
  })),
  { type: 'IfcSpace', name: 'Café', storey: 0, solids: [box([0.3, 0.3, 0], [5.2, 6.7, 3])], volume: 4.9 * 6.4 * 3 },
];
