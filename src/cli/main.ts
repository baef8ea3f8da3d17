#!/usr/bin/env node
/** The entry of `bim-centroid`: it starts `report`, `diff`, `lift`, `properties` or `view`, and turns any error into one message and exit code 2. */
import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../model/input-error.ts';
import type { OptionTable } from '../model/options.ts';
import { distPath } from '../node/dist-path.ts';
import { askedThreads } from '../node/threads/thread-count.ts';
import { DIFF_FLAGS, flagsOf, LIFT_FLAGS, PROPERTIES_FLAGS, REPORT_FLAGS, VIEW_FLAGS } from './options.ts';
import { withTemplate } from './template.ts';
import { printable } from './terminal.ts';

// A command is over in seconds, and most of its code would wait that long for a compiler that is busy inlining.
setFlagsFromString(
  '--max-inlined-bytecode-size=120 --max-inlined-bytecode-size-cumulative=150 --no-turbo-inline-array-builtins',
);
// A few results of the vector functions are kept, from which V8 would conclude that all of them are long-lived.
setFlagsFromString('--no-allocation-site-pretenuring');

const UNUSABLE = 2;

const { version } = JSON.parse(readFileSync(distPath('../package.json'), 'utf8')) as {
  version: string;
};
const program = new Command('bim-centroid')
  .description('Volume, centroid and weight of the elements of a BIM model.')
  .version(version)
  .hook('preAction', () => void askedThreads())
  .exitOverride();

function command(name: string, flags: OptionTable, description: string): Command {
  return flagsOf(flags).reduce((own, flag) => own.addOption(flag), program.command(name).description(description));
}

command(
  'report',
  REPORT_FLAGS,
  'measure models, and write a table, CSV, JSON, a workbook, or the IFC with the results in it',
)
  .argument('<model...>', 'SVF (file or folder), IFC, glTF, STL or OBJ file, or Onshape URL')
  .action(async (models, _, own) => (await import('./report.ts')).report(models, await withTemplate(own)));

command('diff', DIFF_FLAGS, 'tell what has changed between two revisions of a model, even if its ids are new')
  .argument('<before>', 'the earlier revision, as for report')
  .argument('<after>', 'the later one')
  .action(async (before, after, _, own) => (await import('./diff.ts')).diff([before, after], await withTemplate(own)));

command('lift', LIFT_FLAGS, "give a load's centre of gravity, the forces in its slings, and a sheet for site")
  .argument('<model>', 'as for report')
  .action(async (model, options) => (await import('./lift.ts')).lift(model, options));

command(
  'properties',
  PROPERTIES_FLAGS,
  "list a model's properties and their values, for --column, --where and --group-by",
)
  .argument('<model...>', 'as for report')
  .action(async (models, options) => (await import('./properties.ts')).properties(models, options));

command('view', VIEW_FLAGS, 'open models in a browser, with the panel')
  .argument('[model...]', 'as for report, or one urn:… or ACC or BIM 360 link; without any, the sample building')
  .action(async (models, options) => (await import('./view.ts')).view(models, options));

// The reader of a pipe, such as head, may have seen enough.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) console.error(`Cannot write the output: ${error.message}.`);
    process.exit(UNUSABLE);
  });
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : UNUSABLE;
  } else {
    console.error(printable(error instanceof InputError ? error.message : `bim-centroid stopped: ${messageOf(error)}`));
    process.exitCode = UNUSABLE;
  }
}
