/** Puts "Revit" or "the IFC file" in the place of "the host" in our own sentences and labels. */
import { capitalised } from '../common/text.ts';
import type { SourceModel } from '../model/source.ts';

export type Wording = (text: string) => string;

/** It changes nothing unless all of the models have the same host. */
export function wordingFor(models: SourceModel[]): Wording {
  const host = models[0]?.host;
  if (!host || models.some((model) => model.host !== host)) return (text) => text;
  const subject = host === 'IFC' ? 'the IFC file' : host;
  return (text) =>
    text.replace(/\b(the )?host\b/gi, (_, the) => (the === 'The ' ? capitalised(subject) : the ? subject : host));
}
