export { measureElement, measureElements } from './geometry/measure.ts';
export { polygonCentroid } from './geometry/polygon.ts';
export type { Measurement, Mesh, Part, Status, Vec3 } from './geometry/types.ts';
