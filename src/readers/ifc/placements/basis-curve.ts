/** The curves that products are placed along, each read once. */
import { distance } from '../../../geometry/maths/vector.ts';
import type { IfcFile } from '../ifc-file.ts';
import { references } from '../step/attributes.ts';
import { advanced } from './arcs.ts';
import { axesOf, figuresFor, required } from './axes.ts';
import { segmentOf, type Segment } from './curve-segment.ts';
import { canted, graded } from './gradient-and-cant.ts';
import { arcReader } from './read-arcs.ts';
import { readOnce } from './read-once.ts';
import { intervalOf, LARGEST_GAP, runningSums, type Course, type Stretch } from './stretch.ts';
import { Unsupported } from './unsupported.ts';

/** With a gradient or a cant, distances and parameters are those of the curve in plan. */
export type BasisCurve = { at: Course; length: number; distanceAt: (parameter: number) => number };

function chained(all: Stretch[], className: string): BasisCurve {
  const stretches = all.filter(({ length }) => length !== 0);
  const distances = runningSums(stretches.map(({ length }) => length));
  const parameters = runningSums(all.map(({ span }) => span ?? NaN));
  const starts = runningSums(all.map(({ length }) => length));
  const find = (bounds: number[], x: number): number => {
    const i = intervalOf(bounds, x);
    if (i < 0) throw new Unsupported(className);
    return i;
  };
  return {
    length: distances.at(-1)!,
    at(along) {
      const i = find(distances, along);
      return stretches[i].at(along - distances[i]);
    },
    distanceAt(parameter) {
      const i = find(parameters, parameter);
      return starts[i] + (all[i].length * (parameter - parameters[i])) / (all[i].span || 1);
    },
  };
}

/** Each segment's end is stated a second time by the start of the next, which checks our reading of it. */
function checked(segment: Segment, next: Segment | undefined): Stretch {
  const gap = next ? distance(segment.at(segment.length).point, figuresFor(next.axes, 3)) : 0;
  if (gap <= LARGEST_GAP * segment.length) return segment;
  const refuse = (): never => {
    throw new Unsupported('IfcCurveSegment');
  };
  return { ...segment, at: refuse };
}

export function basisCurveReader(file: IfcFile, radians: number): (id: number) => BasisCurve {
  const arcsAt = arcReader(file, radians);
  const curveAt = readOnce(file, (id): BasisCurve => {
    const [curve, className] = [file.line(id), file.classOf(id)];
    if (!references(curve.Segments).some((segment) => file.classOf(segment) === 'IfcCurveSegment')) {
      const stretches = arcsAt(id).map((arc): Stretch => ({ ...arc, at: (s) => advanced(arc, s) }));
      // A line has no ends.
      if (className === 'IfcLine')
        return { at: stretches[0].at, length: Infinity, distanceAt: (u) => u * stretches[0].length };
      return chained(stretches, className);
    }
    const segments = file.follow(curve.Segments).map((segment) => segmentOf(file, segment, radians));
    if (className === 'IfcCompositeCurve')
      return chained(
        segments.map((segment, i) => checked(segment, segments.at(i + 1))),
        className,
      );
    const base = curveAt(required(file, curve.BaseCurve, className).expressID);
    const end = curve.EndPoint ? axesOf(file, curve.EndPoint) : null;
    return { ...base, at: (className === 'IfcGradientCurve' ? graded : canted)(base.at, segments, end) };
  });
  return curveAt;
}
