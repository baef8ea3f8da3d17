/** The types of `bim-centroid/extension`, whose code is dist/BimCentroid.js. docs/extension.md describes them. */
/// <reference types="forge-viewer" preserve="true" />
import type { Control } from '../common/time-slices.ts';
import type { CsvOptions } from '../exports/csv.ts';
import type { JsonReport } from '../exports/json.ts';
import type { Vec3 } from '../geometry/types.ts';
import type { Scope, Tab } from '../model/panel-options.ts';
import type { DisplayUnit } from '../model/units.ts';
import type { NamedFile } from '../readers/named-files.ts';
import type { Row } from '../report/row.ts';
import type { DensityRule } from '../weighing/density-rules.ts';
import type { ReportOptions as LibraryOptions } from './report.ts';

export type { JsonReport as Report, Row };

export interface BimCentroidOptions {
  units?: DisplayUnit | 'model';
  /** Percent. */
  tolerance?: number;
  semicolons?: boolean;
  volumeProperty?: string;
  spaces?: boolean;
  densities?: DensityRule[];
  tableColumns?: Record<string, boolean>;
  tabs?: readonly Tab[];
}

export interface ReportOptions extends Omit<LibraryOptions, 'densities' | 'template'>, Control {
  scope?: Scope;
  /** In the place of the panel's table. */
  densities?: NamedFile | DensityRule[];
  template?: NamedFile;
}

export interface BimCentroid extends Autodesk.Viewing.Extension {
  activate(): boolean;
  /** The rows of these objects and of all below them. By default they are in the Viewer's first model. */
  measure(dbIds: number | number[], model?: Autodesk.Viewing.Model): Promise<Row[]>;
  /** The rows of every element with triangles, in every model on show. */
  measureAll(control?: Control): Promise<Row[]>;
  toCsv(rows: Row[], options?: CsvOptions): string;
  /**
   * What `bim-centroid report --format json` prints.
   *
   * @example
   * const { totals, groups } = await extension.report({ scope: 'shown', groupBy: 'level' });
   */
  report(options?: ReportOptions): Promise<JsonReport>;
  /** From metres in a model's own coordinates, as a row has them, to the Viewer's. By default it is the first model. */
  toViewer(point: readonly number[], model?: Autodesk.Viewing.Model): Vec3;
  /** A PNG of the view, with the markers of the selection and their labels. */
  screenshot(): Promise<Blob>;
}

export interface SelectionEvent {
  type: 'bim-centroid:selection';
  report: JsonReport;
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace Autodesk.Viewing {
    interface Viewer3D {
      loadExtension(id: 'BimCentroid', options?: BimCentroidOptions): Promise<BimCentroid>;
      getExtension(id: 'BimCentroid'): BimCentroid;
      addEventListener(type: SelectionEvent['type'], listener: (event: SelectionEvent) => void): void;
    }
  }
}
