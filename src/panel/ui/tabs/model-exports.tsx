/** The foot of the Model tab, which exports what is on show. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { plural } from '../../../common/text.ts';
import { messageOf } from '../../../model/input-error.ts';
import { isShippingList } from '../../../report/output/report-csv.ts';
import { filtersOf, isFiltered, type Query } from '../../state/listing.ts';
import type { Reading } from '../../state/reading.ts';
import { Notice, type Props } from '../controls.tsx';
import { copiableIn, exportCsv, exportIfc, exportWorkbook } from '../export.ts';

export function ModelExports({ controller, shown, query }: Props & { shown: Reading; query: Query }): VNode {
  const [task, setTask] = useState<{ error?: string } | null>(null);
  const isBusy = task !== null && !task.error;
  const [isList, isPart] = [isShippingList(shown), isFiltered(query)];
  const what = isList ? 'shipping list' : isPart ? plural(shown.entries.length, 'row') : 'all';
  const name = isList ? 'assemblies' : isPart ? 'filtered' : 'all';
  const button = (text: string, label: string, title: string, write: () => Promise<void>, kind = ''): VNode => (
    <button
      type="button"
      class={`bc-button ${kind}`}
      aria-label={label}
      title={title}
      disabled={isBusy || shown.entries.length === 0}
      onClick={() => {
        setTask({});
        write().then(
          () => setTask(null),
          (error) => setTask({ error: messageOf(error) }),
        );
      }}
    >
      {text}
    </button>
  );
  return (
    <>
      {task?.error && <Notice kind="error">{task.error}</Notice>}
      <footer class="bc-exports">
        <span class="bc-muted">{isBusy ? 'Writing…' : `Export ${what}`}</span>
        {copiableIn(controller, shown).length > 0 &&
          button(
            'IFC',
            'Export IFC',
            'A copy of the model, with the results of these elements in it, each as a whole',
            () => exportIfc(controller, shown),
          )}
        {button('CSV', `Export ${what} as CSV`, 'Every column, in full precision', () =>
          exportCsv(controller, shown, name),
        )}
        {button(
          'Workbook',
          'Export workbook',
          'For Excel: a summary, the elements, the differences and the densities',
          () => exportWorkbook(controller, shown, name, filtersOf(query)),
          'bc-primary',
        )}
      </footer>
    </>
  );
}
