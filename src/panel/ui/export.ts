/** What leaves the page: downloads and the clipboard. */
import type { SourceModel } from '../../model/source.ts';
import { reportCsv } from '../../report/output/report-csv.ts';
import type { Controller } from '../state/controller.ts';
import type { Reading } from '../state/reading.ts';

export function download(name: string, pieces: string[], type = 'text/csv'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(pieces, { type: `${type};charset=utf-8` }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

export async function exportCsv({ units, state }: Controller, reading: Reading, what: string): Promise<void> {
  const text = await reportCsv(reading, { units, semicolons: state.settings.semicolons });
  download(fileName(reading.reference.model, `${what}.csv`), [text]);
}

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
