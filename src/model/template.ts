/** A take-off's options as a file, for the next revision of a model. docs/properties.md describes the format. */
import { decode, encodingsOf } from '../common/encodings.ts';
import { InputError, messageOf } from './input-error.ts';
import { checkedOptions, CUT_OPTIONS, path, REPORT_OPTIONS, SOURCE_OPTIONS, type Checked } from './options.ts';

export const TEMPLATE_FORMAT = 1;

const OPTIONS = {
  ...REPORT_OPTIONS,
  ...CUT_OPTIONS,
  ...SOURCE_OPTIONS,
  densities: path("a table's file, from the template's folder"),
};

export type Template = Checked<typeof OPTIONS>;

/** Throws an InputError whose message is a clause. */
export function checkedTemplate(json: unknown): { name: string | null; options: Template } {
  const { format, name, ...given } = (json ?? {}) as Record<string, unknown>;
  if (format !== TEMPLATE_FORMAT)
    throw new InputError(
      typeof format === 'number'
        ? `its format is ${format}, which needs a later release`
        : `it lacks "format": ${TEMPLATE_FORMAT}`,
    );
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(OPTIONS, key));
  if (unknown)
    throw new InputError(`there is no option "${unknown}". The options are ${Object.keys(OPTIONS).join(', ')}`);
  const stated = Object.entries(given).filter(([, value]) => !(Array.isArray(value) && value.length === 0));
  const options = checkedOptions(
    OPTIONS,
    Object.fromEntries(stated),
    (key, must) => new InputError(`its "${key}" must be ${must}`),
  );
  return { name: typeof name === 'string' ? name : null, options };
}

export async function parseTemplate(bytes: Uint8Array): Promise<ReturnType<typeof checkedTemplate>> {
  const [encoding] = await encodingsOf(bytes);
  try {
    return checkedTemplate(JSON.parse(decode(bytes, encoding)));
  } catch (error) {
    throw error instanceof SyntaxError ? new InputError(`it is not JSON (${messageOf(error).split('\n')[0]})`) : error;
  }
}

/** What is `given` wins. `fromTemplate` names the options that are the template's, which may find nothing in another model. */
export function underTemplate<T extends object>(
  template: Template,
  given: T,
): Template & T & { fromTemplate: string[] } {
  return { ...template, ...given, fromTemplate: Object.keys(template).filter((name) => !(name in given)) };
}
