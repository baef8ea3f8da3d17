/** The foot of the Model tab, which exports what is on show. */
import type { VNode } from 'preact';
import { plural } from '../../../../common/text.ts';
import type { Notation } from '../../../../display/columns.ts';
import { partCovered } from '../../../../report/labels.ts';
import { isShippingList } from '../../../../report/groups.ts';
import { isFiltered } from '../../../state/listing.ts';
import type { Reading } from '../../../state/reading.ts';
import { Button, Notice, useTask, type Props } from '../../controls.tsx';
import { copiableIn, exportIfc, exportReport } from '../../export.ts';

interface Export {
  text: string;
  label: string;
  title: string;
  write(): Promise<void>;
}

/** A button for each export. The last is the usual one. */
export function Exports({ what, exports, isEmpty }: { what: string; exports: Export[]; isEmpty?: boolean }): VNode {
  const task = useTask<void>();
  const { progress: isBusy, error } = task.now;
  return (
    <>
      {error && <Notice kind="error">{error}</Notice>}
      <footer class="bc-exports">
        <span class="bc-muted">{isBusy ? 'Writing…' : `Export ${what}`}</span>
        {exports.map((each) => (
          <Button
            key={each.text}
            isPrimary={each === exports.at(-1)}
            aria-label={each.label}
            title={each.title}
            disabled={!!isBusy || isEmpty}
            onClick={() => task.run(each.write)}
          >
            {each.text}
          </Button>
        ))}
      </footer>
    </>
  );
}

export function ModelExports({ controller, shown, notation }: Props & { shown: Reading; notation: Notation }): VNode {
  const { query } = controller;
  const [isList, isPart] = [isShippingList(shown), isFiltered(query) || !!partCovered(shown)];
  const what = isList ? 'shipping list' : isPart ? plural(shown.entries.length, 'row') : 'all';
  const words = [
    isList && 'assemblies',
    shown.scope,
    shown.boundary?.sides.length && 'part',
    isFiltered(query) && 'filtered',
  ];
  const name = words.filter(Boolean).join(' ') || 'all';
  const onShow = { ...query, ...notation };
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
      write: () => exportReport(controller, shown, `${name}.csv`, onShow),
    },
    {
      text: 'Workbook',
      label: 'Export workbook',
      title: 'For Excel: a summary, the elements, the differences and the densities',
      write: () => exportReport(controller, shown, `${name}.xlsx`, onShow),
    },
  ];
  const hasIfc = !shown.boundary && copiableIn(controller, shown).length > 0;
  return <Exports what={what} exports={exports.slice(hasIfc ? 0 : 1)} isEmpty={shown.entries.length === 0} />;
}
