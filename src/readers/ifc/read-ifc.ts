/** Turns an .ifc or .ifczip file into elements: the products that have a body, with storey, materials and volume. */
import { basename } from 'node:path';
import {
  sourceElement,
  sourceModel,
  type ElementId,
  type SourceElement,
  type SourceGroup,
  type SourceModel,
} from '../../model/source.ts';
import { nearestLengthUnit } from '../../model/units.ts';
import { readShared } from '../files.ts';
import type { ReadOptions } from '../reader.ts';
import { bodyReader, type Body } from './bodies/read-body.ts';
import { readBodies } from './bodies/threads/read-bodies.ts';
import { colourReader } from './ifc-colours.ts';
import { definitionsOf } from './ifc-definitions.ts';
import { IfcFile, remembered, type Line } from './ifc-file.ts';
import { gatherUnderStatedVolumes } from './ifc-gathering.ts';
import { layeringReader } from './ifc-layering.ts';
import { markOf } from './ifc-marks.ts';
import { materialReader } from './ifc-materials.ts';
import { addRoundVolumes } from './ifc-round-volumes.ts';
import { sizeReader } from './ifc-sizes.ts';
import { structureOf } from './ifc-structure.ts';
import { mapFrame, projectUnits } from './ifc-units.ts';
import { volumeReader } from './ifc-volumes.ts';
import { weightReader } from './ifc-weights.ts';
import { countPartsOnce, warningsOfWholes } from './ifc-wholes.ts';
import { text } from './step/attributes.ts';
import { indexLines } from './step/line-index.ts';
import { stepText } from './step/step-text.ts';

/** Products that have a shape, and are no material: what they stand for is in other elements' shapes. */
const IMMATERIAL = ['IfcFeatureElement', 'IfcVirtualElement', 'IfcAnnotation', 'IfcGrid', 'IfcPort', 'IfcAlignment'];

/** Spaces, and the ground or outline that a site, building or storey may have for a shape. IFC 2X3 has only the first. */
const SPATIAL = ['IfcSpatialStructureElement', 'IfcSpatialElement'];

/** Spatial elements whose body is what is built: roads, bridges and their parts. A building is one by class only. */
const FACILITIES = ['IfcFacility', 'IfcFacilityPart'];

/** The part of the progress that each stage usually takes. */
const STAGES = { index: [0, 0.1], bodies: [0.1, 0.92], roundVolumes: [0.92, 1] };

function predefinedTypeIn({ PredefinedType }: Line): string | null {
  const value = text(PredefinedType);
  return value === 'NOTDEFINED' || value === 'USERDEFINED' ? null : value;
}

export async function readIfc(
  path: string,
  { volumeProperty, colours, onProgress }: ReadOptions,
): Promise<SourceModel> {
  const progressIn =
    ([from, to]: number[]) =>
    (share: number) =>
      onProgress?.(from + share * (to - from));
  const step = stepText(await readShared(path));
  const file = new IfcFile(step, indexLines(step, progressIn(STAGES.index)));
  const units = projectUnits(file);
  const definitions = definitionsOf(file);
  const weights = weightReader(file, definitions, units.mass ?? 1);
  const volumesOf = remembered(volumeReader(file, definitions, units.volume, volumeProperty));
  const materials = materialReader(file, definitions, units.density);
  const unitScale = units.length || 1;
  const sizesOf = sizeReader(file, definitions, unitScale);
  const source = { file, metres: unitScale, radians: units.angle || 1 };
  const reader = await bodyReader(source);
  const colourOf = colours === false ? undefined : colourReader(file);
  const layeringOf = layeringReader(source, materials);
  const [immaterial, spatial, facilities] = [IMMATERIAL, SPATIAL, FACILITIES].map(
    (classes) => new Set(classes.flatMap((c) => file.ids(c))),
  );
  for (const id of file.ids('IfcBuilding')) facilities.delete(id);
  const { groupsOf, levelOf } = structureOf(file, facilities);

  const identify = ({ expressID: id, GlobalId, Name, LongName }: Line): SourceGroup => ({
    id,
    externalId: text(GlobalId),
    name: [text(Name), spatial.has(id) && text(LongName)].filter(Boolean).join(' ') || file.classOf(id),
  });
  const typeNameOf = remembered((type) => text(file.line(type).Name));
  const predefinedTypeOf = remembered((type) => predefinedTypeIn(file.line(type)));
  const describe = (id: number): SourceElement => {
    const line = file.line(id);
    const type = definitions.typeOf(id);
    // Spread into one object, these take several times as long.
    return Object.assign(sourceElement(identify(line)), materials.of(id), volumesOf(id), sizesOf(id), {
      category: file.classOf(id),
      type: (type === null ? null : typeNameOf(type)) ?? text(line.ObjectType),
      predefinedType: (type === null ? null : predefinedTypeOf(type)) ?? predefinedTypeIn(line),
      level: levelOf(id),
      ...weights.ofElement(id),
      groups: groupsOf(id),
      isSpace: spatial.has(id) && !facilities.has(id),
    });
  };
  const describeGroup = (id: number): SourceGroup => {
    const isAssembly = !spatial.has(id) && file.classOf(id) !== 'IfcProject';
    const stated = isAssembly && { mark: markOf(file, definitions, id), hostMass: weights.ofAssembly(id) };
    return { ...identify(file.line(id)), isAssembly, ...stated };
  };
  const products = file.ids('IfcProduct').filter((id) => !immaterial.has(id));
  const withBody = (id: number, body: Body): SourceElement => {
    const element = describe(id);
    const own = body.parts.map(({ items }) => items.map((item) => materials.ofItem(id, item)).find(Boolean));
    // A layered body that is drawn all in the style of one layer is still made of all of them.
    const isPaint = element.layers !== null && new Set(own).size === 1;
    return Object.assign(element, {
      parts: body.parts.map(({ mesh, transform, items }, i) => ({
        mesh,
        transform,
        color: colourOf?.(id, items),
        material: isPaint ? undefined : own[i],
      })),
      layering: layeringOf(id, body),
      notes: element.notes.concat(body.notes),
      failure: body.failure,
      volumeError: body.volumeError,
      hasTrueArcs: body.volumeWithArcs !== null,
    });
  };

  const found: SourceElement[] = [];
  const volumesWithArcs = new Map<ElementId, number>();
  let done = 0;
  for await (const [id, body] of readBodies(source, reader, products)) {
    if (body) found.push(withBody(id, body));
    if (body?.volumeWithArcs) volumesWithArcs.set(id, body.volumeWithArcs);
    progressIn(STAGES.bodies)(++done / products.length);
  }
  found.sort((a, b) => Number(a.id) - Number(b.id));
  await addRoundVolumes(found, volumesWithArcs, reader, progressIn(STAGES.roundVolumes));
  const counted = await countPartsOnce(found);
  const elements = gatherUnderStatedVolumes(counted, new Set(file.ids('IfcElement')), volumesOf, describe);

  const warnings = warningsOfWholes(elements);
  if (units.volume === null && elements.some(({ hostVolume }) => hostVolume)) {
    warnings.push('The file declares no volume unit, so host volumes are taken as m³.');
  }
  if (units.mass === null && elements.some(({ hostMass }) => hostMass)) {
    warnings.push('The file declares no mass unit, so weights that name none are taken as kg.');
  }
  if (elements.some(({ notes }) => notes.includes('host-unit-unknown'))) {
    warnings.push('Host volumes whose unit is missing or not understood are left out.');
  }
  return sourceModel({
    name: basename(path),
    elements,
    groups: [...new Set(elements.flatMap(({ groups, bodyIds }) => [...groups, ...bodyIds] as number[]))].map(
      describeGroup,
    ),
    unitScale,
    unitAssumed: !units.length,
    displayUnit: nearestLengthUnit(unitScale),
    ...mapFrame(file, unitScale),
    warnings,
  });
}
