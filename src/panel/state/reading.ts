/** A report on what the host shows, from the datum that the user has chosen in its view. */
import type { Control } from '../../common/time-slices.ts';
import type { Finding, Survey } from '../../comparing/survey.ts';
import { movePlane, type Plane } from '../../geometry/cutting/polyhedron.ts';
import { IDENTITY, invert, transformPoint, type Matrix } from '../../geometry/maths/matrix.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { messageOf } from '../../model/input-error.ts';
import type { Datum } from '../../model/options.ts';
import { shownName } from '../../model/source.ts';
import { statedSizesIn } from '../../report/dimensions.ts';
import { reportOf, type Choices, type Report } from '../../report/report.ts';
import type { Engine } from './engine.ts';

/** A picked point stays with the model that it was picked on. */
export type PickedPoint = { survey: Survey; point: Vec3 };

export type DatumChoice = Exclude<Datum, Vec3> | PickedPoint;

export interface Reading extends Report {
  /** The model in whose coordinates all are combined, and the way back there from the datum. */
  reference: Survey;
  fromDatum: Matrix;
}

export interface ReadingOptions extends Omit<Choices, 'datum'>, Control {
  datum: DatumChoice | Vec3;
  dimensions?: boolean;
  /** In the host's world. */
  section?: Plane[];
  /** Also measures the other members of their assemblies, so that a part of one is known for that. */
  withRest?: boolean;
  /** The models that it is on, where it may be empty. */
  ifNone?: Survey[];
}

export async function readingOf(engine: Engine, findings: Finding[], options: ReadingOptions): Promise<Reading> {
  const surveys = findings.length > 0 ? [...new Set(findings.map(({ survey }) => survey))] : options.ifNone;
  if (!surveys) throw new Error('There are no triangles to measure.');
  const [reference] = surveys;
  const together = engine.together(reference);
  const models = surveys.map(({ model }) => model);
  const warnings: string[] = [];

  const choice = options.datum;
  let datum =
    typeof choice === 'string' || Array.isArray(choice)
      ? choice
      : transformPoint(together(choice.survey), choice.point);
  const unmapped = datum === 'shared' && models.find((model) => !model.sharedTransform);
  if (unmapped) {
    warnings.push(`${shownName(unmapped, models)} states no shared coordinates, so model coordinates are shown.`);
    datum = 'model';
  }
  if (datum !== 'shared' && surveys.some((survey) => together(survey) !== IDENTITY)) {
    warnings.push(
      `The models are placed differently. They are combined as shown, in the coordinates of ${shownName(reference.model, models)}.`,
    );
  }

  const unread = (error: unknown): [] => (warnings.push(`${messageOf(error)} Lengths and areas are not compared.`), []);
  const statedSizes = options.dimensions ? statedSizesIn(await engine.propertiesOf(surveys).catch(unread)) : undefined;

  // Weighing is too quick to start the bar again for.
  const onProgress: Control['onProgress'] = (done, total, stage) =>
    stage !== 'Weighing' && options.onProgress?.(done, total);
  const section = options.section?.map((plane) => movePlane(plane, invert(engine.toWorld(reference))));
  const choices = { ...options, datum, section, together, statedSizes };
  const { signal, withRest } = options;
  const rest = await engine.find(withRest ? engine.restOf(findings.map((finding) => ({ finding }))) : [], { signal });
  const report = await reportOf({ surveys, findings, rest }, choices, { signal, onProgress });
  const fromDatum = invert(report.placement(reference));
  return { ...report, reference, fromDatum, warnings: [...warnings, ...report.warnings] };
}
