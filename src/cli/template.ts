/** A command's flags over the options of its template. */
import type { Command } from 'commander';
import { InputError } from '../model/input-error.ts';
import type { ReportFlags } from './options.ts';
import { say } from './terminal.ts';

export async function withTemplate(command: Command): Promise<ReportFlags> {
  const flags = command.opts<ReportFlags>();
  if (flags.template === undefined) return flags;
  const { parseTemplate, underTemplate } = await import('../model/template.ts');
  const { causeOf, pathBeside, readBytes } = await import('../node/disk.ts');
  const { options } = await readBytes(flags.template)
    .then(parseTemplate)
    .catch((error) => Promise.reject(new InputError(`Cannot use the template ${flags.template}: ${causeOf(error)}.`)));
  options.densities &&= pathBeside(flags.template, options.densities);
  if (flags.where && options.where)
    say(`Warning: --where takes the place of the template's ${options.where.join(' and ')}.`);
  const typed = Object.entries(flags).filter(([name]) => command.getOptionValueSource(name) !== 'default');
  return { ...flags, ...underTemplate(options, Object.fromEntries(typed)) };
}
