/** Writes a small IFC file for web-ifc: one item, the lines that it is made of, and the project's units. */
import type { Vec3 } from '../../../../geometry/types.ts';
import { Reference, references, text } from '../../step/attributes.ts';
import { schemaNamed } from '../../step/schema.ts';
import type { Source } from '../curves/read-curve.ts';
import { flatten, type Fineness } from '../curves/flatten.ts';
import { regionsOf } from '../parametric/profiles.ts';
import { mendAsterisks } from './asterisks.ts';

/** `root` is the line to mesh. Lines keep their numbers, by which web-ifc names what it cannot do. */
export function excerptOf(source: Source, item: number, fineness: Fineness): { text: Buffer; root: number } {
  const { file } = source;
  const lines = new Map<number, string>();
  const reached = new Set([item, ...file.ids('IfcProject').slice(0, 1)]);
  for (const id of reached) {
    const written = file.written(id);
    if (!written) continue;
    lines.set(id, file.classOf(id).toUpperCase() + written);
    // The text is searched, since a line may be of a class that only another schema has.
    for (const [, next] of written.matchAll(/'[^']*'|#(\d+)/g)) if (next) reached.add(Number(next));
  }
  let last = [...reached].reduce((a, b) => Math.max(a, b));
  const add = (line: string): number => (lines.set(++last, line), last);

  const { SweptArea, EndSweptArea, CrossSections } = file.line(item);
  for (const profile of references([EndSweptArea ? null : SweptArea, CrossSections])) {
    const [outline, ...holes] = outlinesOf(source, profile, fineness).map((points) => {
      const list = add(`IFCCARTESIANPOINTLIST2D((${points.map(([x, y]) => `(${real(x)},${real(y)})`)}))`);
      return `#${add(`IFCINDEXEDPOLYCURVE(#${list},$,$)`)}`;
    });
    const start = `(.${text(file.line(profile).ProfileType) ?? 'AREA'}.,$,${outline}`;
    if (holes.length > 0) lines.set(profile, `IFCARBITRARYPROFILEDEFWITHVOIDS${start},(${holes}))`);
    else if (outline) lines.set(profile, `IFCARBITRARYCLOSEDPROFILEDEF${start})`);
  }
  // web-ifc meshes a shell only as part of a solid.
  const root = file.isA(item, 'IfcConnectedFaceSet') ? add(`IFCFACETEDBREP(#${item})`) : item;

  const data = [...lines].map(([id, line]) => `#${id}=${line};\n`).join('');
  const step = Buffer.from(
    `ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('${file.schema}'));\nENDSEC;\nDATA;\n${data}ENDSEC;\nEND-ISO-10303-21;\n`,
  );
  mendAsterisks(step, schemaNamed(file.schema));
  return { text: step, root };
}

const real = (value: number): string => value.toExponential(16).toUpperCase();

/** web-ifc draws standard profiles without their fillets, and some not at all, so it gets our closed outlines of them. */
function outlinesOf(source: Source, profile: number, fineness: Fineness): Vec3[][] {
  if (/Arbitrary|OpenCross|Composite/.test(source.file.classOf(profile))) return [];
  const regions = regionsOf(source, new Reference(profile), fineness);
  if (regions.length !== 1) return [];
  return regions[0].map((loop) => flatten(loop, 'area', fineness)).map((points) => [...points, points[0]]);
}
