/** What leaves the page: downloads and the clipboard. */
import { mapSliced } from '../../common/time-slices.ts';
import type { SourceModel } from '../../model/source.ts';
import { groupEntries } from '../../report/groups.ts';
import { csvWriter } from '../../report/output/csv.ts';
import { shippingList } from '../../report/output/shipping-list.ts';
import type { Entry } from '../../report/row.ts';
import type { Controller } from '../state/controller.ts';
import type { Reading } from '../state/reading.ts';

/** Rows that are written between two pauses. */
const CHUNK = 200;

export function download(name: string, pieces: string[], type = 'text/csv'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(pieces, { type: `${type};charset=utf-8` }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

export async function exportCsv(
  { units, state }: Controller,
  reading: Reading,
  entries: Entry[],
  what: string,
): Promise<void> {
  const { header, lines } = csvWriter({ units, semicolons: state.settings.semicolons }, reading.datum);
  const starts = Array.from({ length: Math.ceil(entries.length / CHUNK) }, (_, i) => i * CHUNK);
  const pieces = await mapSliced(starts, (start) => lines(entries.slice(start, start + CHUNK).map(({ row }) => row)));
  download(csvName(reading, what), [header, ...pieces]);
}

export function exportShippingList({ units, state }: Controller, reading: Reading, entries: Entry[]): void {
  const groups = groupEntries(entries, 'assembly', reading, reading.entries);
  const list = shippingList(groups, { units, semicolons: state.settings.semicolons }, reading.datum);
  download(csvName(reading, 'assemblies'), [list]);
}

const csvName = ({ reference }: Reading, what: string): string => fileName(reference.model, `${what}.csv`);

export const fileName = ({ title, name }: SourceModel, rest: string): string =>
  `${title ?? name.replace(/\.\w+$/, '')} ${rest}`;

/** Whether it worked. Pages without HTTPS, and most frames, have only the old way. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const copied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return copied;
  }
}
