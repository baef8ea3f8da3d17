/** Volume and centroid with overlaps counted once, of each element and of them all. */
import { runSliced, type Control } from '../../common/time-slices.ts';
import { frameOf } from '../../geometry/linking/frame.ts';
import { groupBy, sumOf } from '../../geometry/maths/lists.ts';
import { IDENTITY, invert, multiply, transformBox, transformPoint } from '../../geometry/maths/matrix.ts';
import { scale, subtract } from '../../geometry/maths/vector.ts';
import { skinsOf, type Skins } from '../../geometry/outlines/skins.ts';
import { SampledRegion } from '../../geometry/rays/sampled-region.ts';
import { oncePerShape } from '../../geometry/shape-cache.ts';
import { combineWeights, moveWeight, type Weight } from '../../weighing/weight.ts';
import type { Placement } from '../datum.ts';
import type { Entry, Row } from '../row.ts';
import type { Totals } from '../sum.ts';
import { uniteElements, uniteShape, type Element, type OwnNet, type Uniter } from './choose-union.ts';
import { moveFigures, sumMembers, trianglesOf, type Figures, type Member } from './member.ts';
import { castGrids, sceneOf } from './sample-union.ts';

type NetVolume = Pick<Row, 'netVolume' | 'netCentroid' | 'netVolumeError'>;
export type Net = NetVolume & Partial<Pick<Totals, 'netMass' | 'netCenterOfGravity'>>;

/**
 * Returns the entries with their own net figures, and those of them all. `placement` maps each model into the
 * coordinates that the whole is wanted in. Without a `uniter`, all that may overlap is sampled.
 */
export function withNet(
  uniter: Uniter,
  entries: Entry[],
  placement: Placement,
  { signal, onProgress }: Control = {},
): Promise<{ entries: Entry[]; whole: Net }> {
  function* work(): Generator<void, { entries: Entry[]; whole: Net }> {
    const first = entries.find(({ row }) => row.volume !== null)?.finding.survey;
    if (!first) return { entries, whole: { netVolume: null, netCentroid: null, netVolumeError: null } };
    // The whole is united in the first model's coordinates, so that the datum does not change what rays find.
    const fromDatum = invert(placement(first));
    const together: Placement = (survey) => (survey === first ? IDENTITY : multiply(fromDatum, placement(survey)));

    const measure = createMeasurer(uniter, together);
    const [measured, elements]: [Entry[], Element[]] = [[], []];
    for (const entry of entries) {
      const found = entry.row.volume === null ? null : yield* measure(entry);
      if (found) elements.push(found.element);
      measured.push(found ? { ...entry, row: { ...entry.row, ...netOf(found.own) } } : entry);
      yield onProgress?.(measured.length, entries.length, 'Taking out overlaps');
    }
    const whole = yield* uniteElements(elements, uniter);
    const solids = entries.filter(({ row }) => row.volume !== null);
    const sum = combineWeights(
      solids.flatMap(({ weight, finding }) => (weight ? moveWeight(weight, together(finding.survey)) : [])),
    );
    const densities = solids.map(({ weight }) => weight && weight.densities);
    const weight = sum && (yield* netWeight(elements, densities, sum, whole));
    return {
      entries: measured,
      whole: {
        ...netOf({ ...whole, centroid: transformPoint(placement(first), whole.centroid) }),
        netMass: weight && weight.mass,
        netCenterOfGravity: weight && transformPoint(placement(first), weight.centre),
      },
    };
  }
  return runSliced(work(), signal);
}

function netOf({ volume, centroid, error }: Figures): NetVolume {
  return { netVolume: volume, netCentroid: centroid, netVolumeError: error };
}

/** Gives an entry's own net figures in its model's coordinates, and the entry as a member of the whole. */
type Measurer = (entry: Entry) => Generator<void, { own: Figures; element: Element }>;

function createMeasurer(uniter: Uniter, together: Placement): Measurer {
  const shapeOf = oncePerShape(skinsOf);
  const nets = new Map<Skins, OwnNet>();
  return function* ({ row, finding: { survey, element, examination } }) {
    const parts = survey.partsOf(element);
    const frame = frameOf(parts);
    const shape = shapeOf(parts, frame);
    if (!nets.has(shape)) nets.set(shape, yield* uniteShape(shape, uniter));
    const { figures, tangled } = nets.get(shape)!;
    const own = figures
      ? moveFigures(figures, frame.toModel)
      : { volume: row.volume!, centroid: row.centroid!, error: 0 };
    const move = together(survey);
    const [transform, box] = [multiply(move, frame.toModel), transformBox(move, examination.bounds!)];
    return { own, element: { shape, transform, box, tangled, own: moveFigures(own, move) } };
  };
}

/** How often rays cross the skins: so often for each triangle, within these limits. */
const CROSSINGS = { each: 4, least: 2 ** 18, most: 2 ** 20 };

/**
 * Shared space is of the densest material in it, as where rebar displaces concrete.
 * Only the mass that is counted too often is sampled, and it is taken off `sum`. `densities` has each member's, by skin,
 * or null if it is not weighed. Where the `net` volume is exact, it corrects the sample.
 */
function* netWeight(
  members: Member[],
  densities: (number[] | null)[],
  sum: Weight,
  net: Figures,
): Generator<void, Pick<Weight, 'mass' | 'centre'>> {
  const overlap = sumMembers(members).volume - net.volume;
  if (!(overlap > 1e-12 * net.volume)) return sum;
  const { surfaces, countAt } = sceneOf(members, true);
  const ofSkin = members.flatMap(({ shape }, i) => densities[i] ?? shape.skins.map(() => 0));
  const displaced = new SampledRegion();
  let sampledOverlap = 0;
  const crossings = Math.min(CROSSINGS.most, Math.max(CROSSINGS.least, CROSSINGS.each * trianglesOf(members)));
  yield* castGrids(members, surfaces, crossings, (span, share) => {
    const count = countAt(span);
    if (count < 2) return;
    sampledOverlap += (count - 1) * span.volume * share;
    let [all, densest] = [0, 0];
    for (const own of groupBy(span.inside, (skin) => surfaces[skin].owner).values()) {
      const density = sumOf(own, (skin) => surfaces[skin].sign * Math.abs(span.windings[skin]) * ofSkin[skin]);
      // In a cavity, its solid is not there.
      if (density > 0)
        [all, densest] = [
          all + density,
          Math.max(densest, Math.min(density, Math.max(...own.map((skin) => ofSkin[skin])))),
        ];
    }
    if (all > densest) displaced.add(span, (all - densest) * share);
  });
  const correction = net.error === 0 && sampledOverlap > 0 ? overlap / sampledOverlap : 1;
  const mass = sum.mass - correction * displaced.volume;
  return { mass, centre: subtract(sum.centre, scale(displaced.momentAbout(sum.centre), correction / mass)) };
}
