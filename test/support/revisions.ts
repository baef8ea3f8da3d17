// Revisions of made-up and real models: the same elements saved again, and what the product finds between two.
import { IDENTITY, multiply, transformPoint, translation } from '../../src/geometry/maths/matrix.ts';
import { dot, scale } from '../../src/geometry/maths/vector.ts';
import { sourceModel } from '../../src/model/source.ts';
import { createLocalRunner } from '../../src/comparing/examine.ts';
import { DEFAULTS } from '../../src/model/options.ts';
import { diffOnModels } from '../../src/revisions/diff-on-models.ts';
import { ifcText } from './ifc-files.ts';
import { random, shuffled } from './placements.ts';

function placedLayers({ normal, start, layers }, matrix) {
  const origin = transformPoint(matrix, [0, 0, 0]);
  const turned = transformPoint(multiply(translation(...scale(origin, -1)), matrix), normal);
  return { layers, normal: turned, start: start === null ? null : start + dot(turned, origin) };
}

export const placed = (element, matrix) => ({
  ...element,
  makeup: { ...element.makeup, layering: element.makeup.layering && placedLayers(element.makeup.layering, matrix) },
  parts: element.parts.map((part) => ({ ...part, transform: multiply(matrix, part.transform ?? IDENTITY) })),
});

/** In another order, and with new ids of both kinds. Only the name tells which element is which. */
export const savedAgain = (elements, seed = 1) =>
  shuffled(elements, random(seed)).map((element, i) => ({ ...element, id: 1e6 + i, externalId: `new-${i}` }));

/** Each revision is a list of elements, or what else a model has besides. `choices` are the command's. */
export function diffBetween(before, after, { densities = [], ...choices } = {}) {
  const models = [before, after].map((known, side) =>
    sourceModel({ ...(Array.isArray(known) ? { elements: known } : known), name: ['Before', 'After'][side] }),
  );
  return diffOnModels(
    models,
    { ...DEFAULTS, ...choices, table: { rules: densities, warnings: [] } },
    { run: createLocalRunner() },
  );
}

/** Such as "moved by shape: Column → Column", in the order of the alphabet. */
export const changesIn = ({ changes }) =>
  changes
    .map(({ change, matchedBy, before, after }) => {
      const names = [before, after].flatMap((entry) => entry?.row.name ?? []);
      return `${change}${matchedBy ? ` by ${matchedBy}` : ''}: ${[...new Set(names)].join(' → ')}`;
    })
    .sort();

const ofConcrete = (boxes) =>
  ifcText(({ step, product, shape, box }) => {
    const products = Object.entries(boxes).map(([name, [className, ...corners]]) =>
      product([shape([box(corners)])], { className, name }),
    );
    step.root('IfcRelAssociatesMaterial', null, products, step.add('IfcMaterial', 'Concrete', null, null));
  });

const KEPT = { Slab: ['IfcSlab', 0, 0, -0.2, 10, 6, 0], '=Footing': ['IfcFooting', 0, 0, -1, 1, 1, -0.2] };

/** A wall grows by 0.6 m³, a column of 0.27 m³ moves by 2 m, a beam of 0.4 m³ goes, and one of 0.1 m³ comes. */
export const IFC_REVISIONS = [
  ofConcrete({
    ...KEPT,
    Wall: ['IfcWall', 0, 0, 0, 4, 0.2, 3],
    Column: ['IfcColumn', 6, 3, 0, 6.3, 3.3, 3],
    'Old beam': ['IfcBeam', 0, 5, 3, 5, 5.2, 3.4],
  }),
  ofConcrete({
    'New beam': ['IfcBeam', 9, 0, 3, 9.2, 2.5, 3.2],
    Column: ['IfcColumn', 8, 3, 0, 8.3, 3.3, 3],
    Wall: ['IfcWall', 0, 0, 0, 5, 0.2, 3],
    ...KEPT,
  }).replace(/'([\w$]{19})[\w$]{3}'/g, "'$1new'"),
];
