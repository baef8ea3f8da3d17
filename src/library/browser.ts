/** `bim-centroid/report` in a page or its worker. The build makes one module of it, which loads nothing else. */
import { BROWSER } from '../browser/runtime.ts';
import { InputError } from '../model/input-error.ts';
import { createLocalRunner } from '../comparing/examine.ts';
import type { diff as diffInNode, report as reportInNode } from './node.ts';
import { diffWith, reportWith, type Platform } from './report.ts';

const NO_PATHS = 'a page has no paths, so give the file as { name, bytes }';

const PLATFORM: Platform = {
  runtime: BROWSER,
  readModel: (path) => Promise.reject(new InputError(`Cannot read ${path}: ${NO_PATHS}.`)),
  readBytes: () => Promise.reject(new InputError(NO_PATHS)),
  pathBeside: (_, name) => name,
  withRunner: (work) => work(createLocalRunner()),
};

export const report: typeof reportInNode = (models, options) => reportWith(PLATFORM, models, options);

export const diff: typeof diffInNode = (before, after, options) => diffWith(PLATFORM, before, after, options);
