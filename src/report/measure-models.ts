/** From models that are read in full to the findings on their chosen elements. A viewer's models arrive by and by: see `Engine`. */
import type { SourceModel } from '../model/source.ts';
import type { LengthUnit } from '../model/units.ts';
import { restOfAssemblies } from './assemblies.ts';
import { chooseElements, type ElementChoice } from './filter.ts';
import type { Runner } from '../comparing/examine.ts';
import { Survey, type Finding } from '../comparing/survey.ts';

export interface Measuring extends ElementChoice {
  modelUnits?: LengthUnit;
  tolerance: number;
  /** Also measures what the choice leaves out of the assemblies that it touches. */
  withRest?: boolean;
}

export interface Measured {
  surveys: Survey[];
  findings: Finding[];
  rest: Finding[];
}

export async function measureModels(
  models: SourceModel[],
  choices: Measuring,
  run: Runner,
  onStep?: (label: string, share: number) => void,
): Promise<Measured> {
  const chosen = chooseElements(models, choices);
  const surveys = models.map((model) => new Survey(model, run, choices.modelUnits, choices.tolerance));
  const [findings, rest]: Finding[][][] = [[], []];
  for (const [i, survey] of surveys.entries()) {
    const onProgress = (done: number, total: number): void => onStep?.(`Measuring ${survey.model.name}`, done / total);
    findings.push(await survey.measure(chosen[i], { onProgress }));
    if (choices.withRest) rest.push(await survey.measure(restOfAssemblies(survey.model, chosen[i]), { onProgress }));
  }
  return { surveys, findings: findings.flat(), rest: rest.flat() };
}
