export { measureElement, measureElements } from './geometry/measure.ts';
export { polygonCentroid } from './geometry/polygon.ts';
export type { Measurement, MeasureOptions, Mesh, Part, Status, Vec3 } from './geometry/types.ts';
