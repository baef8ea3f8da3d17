// The question on a terminal, with streams in the place of the terminal's.
import { PassThrough } from 'node:stream';
import { afterEach, expect, test, vi } from 'vitest';
import { confirm } from '../../src/cli/terminal.ts';

afterEach(() => vi.restoreAllMocks());

test.each([
  ['y\n', true, true],
  ['Yes\n', true, true],
  ['n\n', true, false],
  ['\n', true, false],
  ['', true, false],
  ['n\n', false, true],
])('%j, with a terminal %s, gives %s', async (typed, isTTY, expected) => {
  const [input, output] = [0, 1].map(() => Object.assign(new PassThrough(), { isTTY }));
  vi.spyOn(process, 'stdin', 'get').mockReturnValue(input.end(typed));
  vi.spyOn(process, 'stderr', 'get').mockReturnValue(output);
  expect(await confirm('Go on?')).toBe(expected);
  expect(output.read()?.toString()).toBe(isTTY ? 'Go on? [y/N] ' : undefined);
});
