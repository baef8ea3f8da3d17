/** Findings as the panel shows and exports them: judged, combined and measured from the datum. */
import type { ManifoldToplevel } from 'manifold-3d';
import { mapSliced, runSliced, type Control } from '../../common/time-slices.ts';
import { IDENTITY, invert, transformPoint, type Matrix } from '../../geometry/maths/matrix.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { messageOf } from '../../model/input-error.ts';
import { shownName } from '../../model/source.ts';
import type { Finding, Survey } from '../../report/comparing/survey.ts';
import { datumPlacement, relocate, type Datum } from '../../report/datum.ts';
import type { Framing } from '../../report/groups.ts';
import type { LoadAxes } from '../../report/load-axes.ts';
import { withNet, type Net } from '../../report/net/net-figures.ts';
import { entryOf, type Entry, type Judgement } from '../../report/row.ts';
import { addUp, type Totals } from '../../report/totals.ts';
import type { Engine } from './engine.ts';

/** A picked point stays with the model that it was picked on. */
export type PickedPoint = { survey: Survey; point: Vec3 };

export type DatumChoice = Exclude<Datum, Vec3> | PickedPoint;

export interface Reading extends Framing {
  entries: Entry[];
  totals: Totals;
  /** The model in whose coordinates all are combined, and the way back there from the datum. */
  reference: Survey;
  fromDatum: Matrix;
  /** With the local datum. */
  axes?: LoadAxes;
  warnings: string[];
}

export interface ReadingOptions extends Judgement, Control {
  datum: DatumChoice;
  /** Given where overlaps are to be counted once. */
  loadManifold?: () => Promise<ManifoldToplevel>;
}

/** A Boolean union cannot be paused, and one of this many triangles holds the page for about a second. More are sampled. */
const MOST_UNITED = 50_000;

/** `findings` must not be empty. */
export async function readingOf(engine: Engine, findings: Finding[], options: ReadingOptions): Promise<Reading> {
  const { signal, loadManifold } = options;
  const surveys = [...new Set(findings.map(({ survey }) => survey))];
  const [reference] = surveys;
  const together = engine.together(reference);
  const warnings: string[] = [];
  const nameOf = ({ model }: Survey): string =>
    shownName(
      model,
      surveys.map((survey) => survey.model),
    );
  let entries = await mapSliced(findings, (finding) => entryOf(finding, options), signal);

  const choice = options.datum;
  let datum = typeof choice === 'string' ? choice : transformPoint(together(choice.survey), choice.point);
  const unmapped = datum === 'shared' && surveys.find(({ model }) => !model.sharedTransform);
  if (unmapped) {
    warnings.push(`${nameOf(unmapped)} states no shared coordinates, so model coordinates are shown.`);
    datum = 'model';
  }
  if (datum !== 'shared' && surveys.some((survey) => together(survey) !== IDENTITY)) {
    warnings.push(
      `The models are placed differently. They are combined as shown, in the coordinates of ${nameOf(reference)}.`,
    );
  }
  const placement = datumPlacement(datum, entries, together);

  let whole: Net | undefined;
  if (loadManifold) {
    const uniter = await loadManifold().then(
      (library) => ({ library, mostTriangles: MOST_UNITED }),
      (error) => (warnings.push(`${messageOf(error)} Overlaps are sampled instead.`), null),
    );
    try {
      ({ entries, whole } = await withNet(uniter, entries, placement, options));
    } catch (error) {
      signal?.throwIfAborted();
      warnings.push(`Overlaps could not be taken out: ${messageOf(error)}`);
    }
  }

  const placed = await mapSliced(entries, (entry) => relocate(entry, placement), signal);
  const totals = { ...(await runSliced(addUp(placed), signal)), ...whole };
  // In model coordinates each row keeps its own model's, however that is placed.
  const fromDatum = invert(placement(reference));
  return {
    entries: datum === 'model' ? entries : placed,
    totals,
    datum,
    reference,
    placement,
    together,
    fromDatum,
    axes: placement.axes,
    warnings,
  };
}
