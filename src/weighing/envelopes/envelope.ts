/** Asks whether a thing is as solid as it is drawn. Its kind, its name, its material or its thickness may say no. */
import { bareName, type Material, type SourceElement } from '../../model/source.ts';
import type { Finding } from '../../comparing/survey.ts';
import { assumedDensity, hollowForm, type AssumedDensity } from '../assumed/assumed-density.ts';
import { extentsOf } from '../../geometry/moments/extents.ts';
import { isThinWalled, meanThicknessOf } from '../thin-walls.ts';
import { statedDensityOf } from '../material-density.ts';
import type { Portion } from '../portions.ts';
import type { Kind } from '../../model/kinds.ts';
import type { Nature } from './kinds.ts';

type Substance = Partial<Pick<AssumedDensity, 'family' | 'value' | 'comesThin'>>;

/** kg/m³. Only metals are denser than this, and of those that are built with, only aluminium is lighter. */
const METAL = 4500;

/** Metres: the thickest that each is made. */
const THICKEST = {
  /** Billets, pins and base plates. */
  steelMember: 0.13,
  /** Of steel in a thing of no known kind, and of aluminium. */
  metalPart: 0.03,
  /** Beyond this, a metal wall, roof or stair is folded sheet, grating or a sandwich. */
  metalSheet: 0.012,
  /** Float glass is made up to 19 mm. Exporters draw insulating glass as one pane of 24 or more. */
  glass: 0.0195,
  /** Planks, boards and membranes. The lightest stud is 64 mm deep. */
  thinLayer: 0.06,
  /** A log, or the thickest baulk. */
  timber: 0.8,
};

/** Returns the test for each of the element's portions. */
export function envelopeTest(
  { element, examination }: Finding,
  { kind, isNamedHollow, isNamedVoided }: Nature,
  portions: Portion[],
): (portion: Portion) => boolean {
  let thinWalled: boolean | undefined;
  const isDrawnHollow = (): boolean => (thinWalled ??= isThinWalled(examination));
  const isUniform = portions.every(({ materials }) => materials[0] === portions[0].materials[0]);

  /** The area is known only of the whole element. Else it is how thick the portion would be if spread over its outline. */
  const thicknessOf = (portion: Portion): number => {
    if (portion.thickness) return portion.thickness;
    const mean = isUniform ? meanThicknessOf(examination) : 0;
    if (isUniform && isDrawnHollow()) return mean;
    const { length, width } = extentsOf(portion);
    return Math.max(mean, portion.volume / (length * width));
  };

  const isEnvelope = (portion: Portion, material: Material | undefined): boolean => {
    const substance = substanceOf(material);
    const { family } = substance;
    // A part from mechanical CAD has no category, and is drawn as it is made.
    if (!element.category && ((material && statedDensityOf(material)) || !(family || hollowForm(material?.name ?? ''))))
      return false;
    if (kind === 'product' || hollowForm(material?.name ?? '')) return true;
    // Of a zinc roof or a brick wall, an exporter may name only the thickest layer.
    if (kind === 'sheet' && isUniform && family === 'insulation' && isNamedOtherwise(element)) return true;
    const isFormed = !family || ['metal', 'plastic', 'insulation'].includes(family);
    const isHollowKind = kind === 'conduit' || isNamedVoided || (isFormed && (kind === 'profile' || isNamedHollow));
    if (isHollowKind && !isDrawnHollow()) return true;
    const thickest = thickestOf(substance, element.category ? kind : null, portion.thickness !== undefined);
    return thickest < Infinity && portion.volume > 0 && thicknessOf(portion) > thickest;
  };
  return (portion) =>
    portion.materials.length === 0
      ? isEnvelope(portion, undefined)
      : portion.materials.some((material) => isEnvelope(portion, material));
}

function isNamedOtherwise(element: SourceElement): boolean {
  const named = assumedDensity(bareName(element));
  return !!named && named.family !== 'insulation';
}

function substanceOf(material: Material | undefined): Substance {
  if (!material) return {};
  const named = assumedDensity(material.name) ?? hollowForm(material.name)?.ifSolid;
  const stated = statedDensityOf(material) ?? 0;
  return named ?? (stated > METAL ? { family: 'metal', value: stated } : {});
}

/** The kind is null for a bare mesh, which may be anything. */
function thickestOf({ family, value, comesThin }: Substance, kind: Kind | null, isLayer: boolean): number {
  const isSheet = isLayer || kind === 'sheet';
  if (family === 'glass') return kind ? THICKEST.glass : THICKEST.thinLayer;
  if (family === 'wood' && kind === 'other') return THICKEST.timber;
  if (family !== 'metal') return isSheet && (comesThin || family === 'plastic') ? THICKEST.thinLayer : Infinity;
  if (isSheet || kind === 'stair') return THICKEST.metalSheet;
  const isSteelwork = (kind === 'member' || kind === 'rebar') && value! > METAL;
  return isSteelwork || !kind ? THICKEST.steelMember : THICKEST.metalPart;
}
