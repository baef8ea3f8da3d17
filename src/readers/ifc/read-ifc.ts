/** Turns an .ifc or .ifczip file into elements: the products that have a body, with storey, materials and volume. */
import { pauseIfDue } from '../../common/time-slices.ts';
import {
  sourceElement,
  sourceModel,
  type ElementId,
  type SourceElement,
  type SourceGroup,
  type SourceModel,
} from '../../model/source.ts';
import { nearestLengthUnit } from '../../model/units.ts';
import type { ModelFile, ReadOptions, Runtime } from '../reader.ts';
import { readBodies } from './bodies/read-bodies.ts';
import { bodyReader, type Body, type BodyReader } from './bodies/read-body.ts';
import { bodilessMembers, markOf, unitsOfOnePart } from './ifc-assemblies.ts';
import { addHostCentroids } from './ifc-centres.ts';
import { colourReader } from './ifc-colours.ts';
import { damageWarnings, failLosses, globalIdIn } from './ifc-damage.ts';
import { definitionsOf } from './ifc-definitions.ts';
import { IfcFile, remembered, unlessDamaged, type Line } from './ifc-file.ts';
import { gatherUnderStatedVolumes } from './ifc-gathering.ts';
import { layeringReader } from './ifc-layering.ts';
import { materialReader } from './ifc-materials.ts';
import { propertyReader } from './ifc-properties.ts';
import { sizeReader } from './ifc-sizes.ts';
import { elevationsOf } from './ifc-storeys.ts';
import { structureOf } from './ifc-structure.ts';
import { mapFrame, projectUnits } from './ifc-units.ts';
import { volumeReader } from './ifc-volumes.ts';
import { weightReader } from './ifc-weights.ts';
import { countPartsOnce, warningsOfWholes } from './ifc-wholes.ts';
import { isFalse, references, text } from './step/attributes.ts';
import { indexLines } from './step/line-index.ts';
import type { Kind } from './step/schema.ts';
import { stepText } from './step/step-text.ts';

/** Products that have a shape, and are no material: what they stand for is in other elements' shapes. */
const IMMATERIAL = ['IfcFeatureElement', 'IfcVirtualElement', 'IfcAnnotation', 'IfcGrid', 'IfcPort', 'IfcAlignment'];

const isMaterial = ({ lineage }: Kind): boolean =>
  lineage.has('IfcProduct') && !IMMATERIAL.some((name) => lineage.has(name));

/** Spaces, and the ground or outline that a site, building or storey may have for a shape. IFC 2X3 has only the first. */
const SPATIAL = ['IfcSpatialStructureElement', 'IfcSpatialElement'];

/** Spatial elements whose body is what is built: roads, bridges and their parts. A building is one by class only. */
const FACILITIES = ['IfcFacility', 'IfcFacilityPart'];

/** The part of the progress that each stage usually takes. */
const STAGES = { index: [0, 0.1], bodies: [0.1, 0.92], roundVolumes: [0.92, 1] };

function predefinedTypeIn(line: Line | null): string | null {
  const value = text(line?.PredefinedType);
  return value === 'NOTDEFINED' || value === 'USERDEFINED' ? null : value;
}

export async function readIfc(
  { name, bytes }: ModelFile,
  { volumeProperty, colours, onlyProperties, onProgress, onElement }: ReadOptions,
  runtime: Runtime,
): Promise<SourceModel> {
  const progressIn =
    ([from, to]: number[]) =>
    (share: number) =>
      onProgress?.(from + share * (to - from));
  const warnings: string[] = [];
  const step = await stepText(bytes, (warning) => warnings.push(warning));
  const file = new IfcFile(step, indexLines(step, progressIn(STAGES.index)));
  const units = projectUnits(file);
  const definitions = definitionsOf(file);
  const readProperties = propertyReader(file, definitions);
  if (onlyProperties) return sourceModel({ name, elements: [], readProperties });
  const weights = weightReader(file, definitions, units);
  const volumesOf = remembered(volumeReader(file, definitions, units.volume, volumeProperty));
  const materials = materialReader(file, definitions, units);
  const unitScale = units.length || 1;
  const sizesOf = sizeReader(file, definitions, unitScale);
  const source = { file, metres: unitScale, radians: units.angle || 1 };
  const reader = bodyReader(source, await runtime.loadManifold());
  const colourOf = colours === false ? undefined : colourReader(file);
  const layeringOf = layeringReader(source, materials);
  const [spatial, facilities] = [SPATIAL, FACILITIES].map((classes) => new Set(classes.flatMap((c) => file.ids(c))));
  for (const id of file.ids('IfcBuilding')) facilities.delete(id);
  const { groupsOf, levelOf } = structureOf(file, facilities);

  const identify = (id: number): SourceGroup => {
    const line = file.soundLine(id);
    return {
      id,
      externalId: line ? text(line.GlobalId) : globalIdIn(file.written(id)),
      name: joinNames(text(line?.Name), spatial.has(id) ? text(line?.LongName) : null) || file.classOf(id),
    };
  };
  const bareElement = (id: number): SourceElement => {
    const { externalId, name } = identify(id);
    return sourceElement({
      id,
      externalId,
      name,
      category: file.classOf(id),
      level: levelOf(id),
      links: { groups: groupsOf(id) },
      isSpace: spatial.has(id) && !facilities.has(id),
    });
  };
  const damaged = (id: number): SourceElement => ({ ...bareElement(id), failure: 'damaged-line' });
  const typeNameOf = remembered((type) => text(file.soundLine(type)?.Name));
  const predefinedTypeOf = remembered((type) => predefinedTypeIn(file.soundLine(type)));
  const describe = (id: number): SourceElement => {
    const line = file.line(id);
    const type = definitions.typeOf(id);
    // Filled in place: spread into one object, these take several times as long.
    const element = bareElement(id);
    element.makeup = materials.of(id);
    const { volume, otherVolumes, grossVolume, notes } = volumesOf(id);
    Object.assign(element.stated, { volume, otherVolumes, grossVolume }, sizesOf(id));
    element.notes = notes;
    element.links.tag = text(line.Tag);
    element.type = (type === null ? null : typeNameOf(type)) ?? text(line.ObjectType);
    element.predefinedType = (type === null ? null : predefinedTypeOf(type)) ?? predefinedTypeIn(line);
    Object.assign(element.stated, weights.ofElement(id));
    return element;
  };
  const describeGroup = (id: number): SourceGroup => {
    const isAssembly = !spatial.has(id) && file.classOf(id) !== 'IfcProject';
    const stated = isAssembly && { mark: markOf(file, definitions, id), hostMass: weights.ofAssembly(id) };
    return { ...identify(id), isAssembly, ...stated };
  };
  const products = file.idsWhere(isMaterial);
  const withBody = (id: number, body: Body): SourceElement => {
    const element = describe(id);
    const own = body.parts.map(({ items }) => items.map((item) => materials.ofItem(id, item)).find(Boolean));
    // A layered body that is drawn all in the style of one layer is still made of all of them.
    const isPaint = element.makeup.layers !== null && new Set(own).size === 1;
    const parts = body.parts.map(({ mesh, transform, items }, i) => ({
      mesh,
      transform,
      color: colourOf?.(id, items),
      material: isPaint ? undefined : own[i],
    }));
    element.makeup.layering = layeringOf(id, body);
    element.meshing = {
      volumeError: body.volumeError,
      hasTrueArcs: body.volumeWithArcs !== null,
      isSurfaceModel: body.parts.every(({ items }) => file.classOf(items[0]).endsWith('BasedSurfaceModel')),
      isSaidOpen: body.parts.every(({ items }) => isSaidOpen(file, items[0])),
      roundVolume: null,
      uncutVolume: volumesOf(id).isGross && !body.failure ? reader.uncutVolumeOf(id) : null,
    };
    return Object.assign(element, { parts, notes: element.notes.concat(body.notes), failure: body.failure });
  };

  const measured: SourceElement[] = [];
  const volumesWithArcs = new Map<ElementId, number>();
  let done = 0;
  for await (const [id, body] of readBodies(source, reader, products, runtime.startBodyThreads)) {
    if (body) measured.push(unlessDamaged(() => withBody(id, body)) ?? damaged(id));
    if (body) onElement?.(measured.at(-1)!);
    if (body?.volumeWithArcs) volumesWithArcs.set(id, body.volumeWithArcs);
    progressIn(STAGES.bodies)(++done / products.length);
  }
  const found = failLosses(file, measured, { isMaterial, typeOf: definitions.typeOf, damaged });
  found.sort((a, b) => Number(a.id) - Number(b.id));
  await addRoundVolumes(found, volumesWithArcs, reader, progressIn(STAGES.roundVolumes));
  const counted = await countPartsOnce(found);
  const describeWhole = (id: number): SourceElement => unlessDamaged(() => describe(id)) ?? damaged(id);
  const physical = new Set(file.ids('IfcElement'));
  const gathered = gatherUnderStatedVolumes(counted, physical, volumesOf, describeWhole);
  const bodiless = bodilessMembers(file, products, { measured: found, rows: gathered }, groupsOf, describeWhole);
  const elements = [...gathered, ...bodiless];
  const groups = [...new Set(elements.flatMap(({ links }) => [...links.groups, ...links.bodyIds] as number[]))].map(
    describeGroup,
  );
  const wholes = new Set(groups.flatMap(({ id, isAssembly }) => (isAssembly ? id : [])));
  const loose = elements.filter(({ id, links }) => ![id, ...links.groups].some((each) => wholes.has(each)));
  for (const { id, stated } of unitsOfOnePart(loose, definitions, new Set(groups.map(({ mark }) => mark)))) {
    const unit = describeGroup(id as number);
    groups.push({ ...unit, hostMass: unit.hostMass === stated.mass ? null : unit.hostMass });
  }
  const map = unlessDamaged(() => mapFrame(file, unitScale));

  // The centre of a whole may include the parts that keep their rows.
  const single = elements.filter(({ notes }) => !notes.includes('body-beside-parts'));
  const ofCentres = addHostCentroids(source, definitions, single);

  const damage = damageWarnings(file);
  warnings.push(...damage, ...warningsOfWholes(elements), ...ofCentres);
  if (units.volume === null && elements.some(({ stated }) => stated.volume)) {
    warnings.push('The file declares no volume unit, so host volumes are taken as m³.');
  }
  if (units.mass === null && elements.some(({ stated }) => stated.mass)) {
    warnings.push('The file declares no mass unit, so weights that name none are taken as kg.');
  }
  if (elements.some(({ notes }) => notes.includes('host-unit-unknown'))) {
    warnings.push('Host volumes whose unit is missing or not understood are left out.');
  }
  return sourceModel({
    name,
    host: 'IFC',
    elements,
    groups,
    elevations: elevationsOf(file, unitScale, source.radians),
    unitScale,
    unitAssumed: !units.length,
    displayUnit: nearestLengthUnit(unitScale),
    ...map,
    isDamaged: damage.length > 0,
    warnings,
    readProperties,
  });
}

function isSaidOpen(file: IfcFile, item: number): boolean {
  if (file.isA(item, 'IfcShellBasedSurfaceModel'))
    return references(file.line(item).SbsmBoundary).every((shell) => file.isA(shell, 'IfcOpenShell'));
  return file.isA(item, 'IfcTessellatedFaceSet') && isFalse(file.line(item).Closed);
}

/** Such as "101 Kitchen". Exporters often repeat one of the two names in the other, and it is then said once. */
function joinNames(name: string | null, longName: string | null): string | null {
  if (!name || !longName) return name || longName;
  const [short, long] = [name, longName].map((each) => ` ${each.trim().toLowerCase()} `);
  if (short.includes(long)) return name;
  return long.startsWith(short) ? longName : `${name} ${longName}`;
}

/** A host's volume within this share of ours leaves nothing for prisms to explain. It is the noise of their fit. */
const SAME_VOLUME = 2e-4;

/**
 * Reads round bodies a second time, since the host may have measured them as prisms. Where one differs, those that agree
 * are read too: they are the witnesses that the host draws true circles.
 */
async function addRoundVolumes(
  elements: SourceElement[],
  volumesWithArcs: Map<ElementId, number>,
  { roundVolumeOf }: BodyReader,
  onProgress: (share: number) => void,
): Promise<void> {
  const round = elements.filter(({ id, stated }) => stated.volume && volumesWithArcs.has(id));
  const volumeOf = ({ id }: SourceElement): number => volumesWithArcs.get(id)!;
  if (!round.some((each) => Math.abs(volumeOf(each) / each.stated.volume!.value - 1) > SAME_VOLUME)) return;
  for (const [done, each] of round.entries()) {
    each.meshing.roundVolume = roundVolumeOf(each.id as number, volumeOf(each));
    onProgress(done / round.length);
    await pauseIfDue();
  }
}
