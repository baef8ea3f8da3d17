/** The foot of the Model tab, which exports what is on show. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { plural } from '../../../common/text.ts';
import { messageOf } from '../../../model/input-error.ts';
import { isShippingList } from '../../../exports/report-csv.ts';
import { filtersOf, isFiltered, type Query } from '../../state/listing.ts';
import type { Reading } from '../../state/reading.ts';
import { Notice, type Props } from '../controls.tsx';
import { copiableIn, exportCsv, exportIfc, exportWorkbook } from '../export.ts';

interface Export {
  text: string;
  label: string;
  title: string;
  write(): Promise<void>;
}

/** A button for each export. The last is the usual one. */
export function Exports({ what, exports, isEmpty }: { what: string; exports: Export[]; isEmpty?: boolean }): VNode {
  const [task, setTask] = useState<{ error?: string } | null>(null);
  const isBusy = task !== null && !task.error;
  const start = ({ write }: Export): void => {
    setTask({});
    write().then(
      () => setTask(null),
      (error) => setTask({ error: messageOf(error) }),
    );
  };
  return (
    <>
      {task?.error && <Notice kind="error">{task.error}</Notice>}
      <footer class="bc-exports">
        <span class="bc-muted">{isBusy ? 'Writing…' : `Export ${what}`}</span>
        {exports.map((each) => (
          <button
            key={each.text}
            type="button"
            class={each === exports.at(-1) ? 'bc-button bc-primary' : 'bc-button'}
            aria-label={each.label}
            title={each.title}
            disabled={isBusy || isEmpty}
            onClick={() => start(each)}
          >
            {each.text}
          </button>
        ))}
      </footer>
    </>
  );
}

export function ModelExports({ controller, shown, query }: Props & { shown: Reading; query: Query }): VNode {
  const [isList, isPart] = [isShippingList(shown), isFiltered(query)];
  const what = isList ? 'shipping list' : isPart ? plural(shown.entries.length, 'row') : 'all';
  const name = isList ? 'assemblies' : isPart ? 'filtered' : 'all';
  const exports: Export[] = [
    {
      text: 'IFC',
      label: 'Export IFC',
      title: 'A copy of the model, with the results of these elements in it, each as a whole',
      write: () => exportIfc(controller, shown),
    },
    {
      text: 'CSV',
      label: `Export ${what} as CSV`,
      title: 'Every column, in full precision',
      write: () => exportCsv(controller, shown, name),
    },
    {
      text: 'Workbook',
      label: 'Export workbook',
      title: 'For Excel: a summary, the elements, the differences and the densities',
      write: () => exportWorkbook(controller, shown, name, filtersOf(query)),
    },
  ];
  const hasIfc = copiableIn(controller, shown).length > 0;
  return <Exports what={what} exports={exports.slice(hasIfc ? 0 : 1)} isEmpty={shown.entries.length === 0} />;
}
