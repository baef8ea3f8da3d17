#!/usr/bin/env node
/** The entry of `bim-centroid`: it starts `report`, `diff`, `lift` or `view`, and turns any error into one message and exit code 2. */
import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../model/input-error.ts';
import { distPath } from '../node/dist-path.ts';
import { askedThreads } from '../node/threads/thread-count.ts';
import { diffOptions, liftOptions, reportOptions, viewOptions } from './options.ts';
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

const report = program
  .command('report')
  .description('measure models, and write a table, CSV, JSON, a workbook, or the IFC with the results in it')
  .argument('<model...>', 'SVF (file or folder), IFC, glTF, STL or OBJ file, or Onshape URL')
  .action(async (models, options) => {
    process.exitCode = await (await import('./report.ts')).report(models, options);
  });
for (const option of reportOptions()) report.addOption(option);

const diff = program
  .command('diff')
  .description('tell what has changed between two revisions of a model, even if its ids are new')
  .argument('<before>', 'the earlier revision, as for report')
  .argument('<after>', 'the later one')
  .action(async (before, after, options) => {
    process.exitCode = await (await import('./diff.ts')).diff([before, after], options);
  });
for (const option of diffOptions()) diff.addOption(option);

const lift = program
  .command('lift')
  .description("give a load's centre of gravity, the forces in its slings, and a sheet for site")
  .argument('<model>', 'as for report')
  .action(async (model, options) => (await import('./lift.ts')).lift(model, options));
for (const option of liftOptions()) lift.addOption(option);

const view = program
  .command('view')
  .description('open models in a browser, with the panel')
  .argument('[model...]', 'as for report, or one urn:… or ACC or BIM 360 link; without any, the sample building')
  .action(async (models, options) => (await import('./view.ts')).view(models, options));
for (const option of viewOptions()) view.addOption(option);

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
