/** The `properties` command: what a model has for a column, a condition or a key. */
import { formatCount, wrap } from '../common/text.ts';
import { groupBy } from '../geometry/maths/lists.ts';
import { InputError } from '../model/input-error.ts';
import type { PropertyName } from '../model/properties.ts';
import { isCounted } from '../model/source.ts';
import { tallyOf, type Tally } from '../report/properties/catalogue.ts';
import { fieldOf, fullName, OWN_FIELDS, plainName, readProperties } from '../report/properties/field.ts';
import { compareNames } from '../report/sorting.ts';
import type { PropertiesFlags } from './options.ts';
import { layOut, plainColumn } from './printing/layout.ts';
import { checkOutput, jsonText, widthFor, writeOutput } from './printing/output.ts';
import { readModels } from './read-models.ts';
import { clearProgress } from './terminal.ts';

interface Listed extends PropertyName, Tally {
  /** In SI. */
  unit: string | null;
}

const MOST_SHOWN = 3;

export async function properties(paths: string[], flags: PropertiesFlags): Promise<void> {
  const { output, search = '', units } = flags;
  await checkOutput(output, paths);
  if (/\.(xlsx|csv|ifc)$/i.test(output ?? ''))
    throw new InputError(`Cannot write ${output}: name a .json or .txt file.`);
  const models = await readModels(paths, { ...flags, colours: false }).finally(clearProgress);
  const counted = models.flatMap(({ elements }) => elements.filter((element) => isCounted(element, flags.spaces)));
  const subjects = counted.map((element) => ({ finding: { element } }));
  const holds = (text: string): boolean => plainName(text).includes(plainName(search));
  const listed = [...groupBy(await readProperties(models, () => true), fullName)]
    .map(([text, alike]): Listed => {
      const [{ name, set }, field] = [alike[0], fieldOf(text, alike, units)];
      const { elements, values } = tallyOf(field, subjects);
      return {
        name,
        set,
        unit: field.unit?.si ?? null,
        elements,
        values: holds(text) ? values : values.filter((each) => holds(each.text)),
      };
    })
    .filter(({ values }) => values.length > 0)
    .sort((a, b) => compareNames(a.name, b.name) || compareNames(a.set, b.set));

  const isJson = (flags.format ?? (/\.json$/i.test(output ?? '') ? 'json' : 'table')) === 'json';
  await writeOutput(isJson ? jsonOf(listed) : tableOf(listed, flags), output);
}

function jsonOf(listed: Listed[]): string {
  const properties = listed.map(({ set, values, ...rest }) => {
    return { ...rest, set: set || null, values: values.map(({ value, elements }) => ({ value, elements })) };
  });
  return jsonText({ format: 1, properties });
}

/** What a search has found has a line for each value. */
function tableOf(listed: Listed[], flags: PropertiesFlags): string {
  const counted = ({ text, elements }: Tally['values'][0]): string => `${text} (${formatCount(elements)})`;
  const lines = listed.flatMap(({ values, ...property }): (Partial<Listed> & { text: string })[] => {
    if (flags.search) return values.map((value, i) => ({ ...(i === 0 && property), text: counted(value) }));
    const more = values.length > MOST_SHOWN ? ` and ${formatCount(values.length - MOST_SHOWN)} more` : '';
    return [{ ...property, text: values.slice(0, MOST_SHOWN).map(counted).join(', ') + more }];
  });
  const width = widthFor(flags);
  const table = layOut<(typeof lines)[0]>(
    [
      plainColumn('Property', ({ name }) => name, { least: 28 }),
      plainColumn('Set', ({ set }) => set, { least: 20 }),
      { heading: 'Elements', cell: ({ elements }) => (elements ? formatCount(elements) : '') },
      plainColumn('Values', ({ text }) => text, { least: flags.search ? 18 : width - 66 }),
    ],
    lines,
    width,
  );
  const none = flags.search ? `No property or value holds "${flags.search}".` : 'The model has no properties.';
  const hint = `Every model also has the fields ${OWN_FIELDS.join(', ')}. Use --search TEXT for all values of a property.`;
  return `${listed.length > 0 ? table : none}\n\n${wrap(hint, width).join('\n')}\n`;
}
