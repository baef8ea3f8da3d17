/** A PNG of the view with what the panel has drawn over it, and with the figures of a selection under it. */
import { plural, wrap } from '../../common/text.ts';
import { formatError, pointText, quantityIn, readableUnit } from '../../display/format.ts';
import { shownName } from '../../model/source.ts';
import { datumLabel } from '../../report/datum.ts';
import { massLabelText } from '../../report/labels.ts';
import { massRangeText, massText } from '../../report/mass-text.ts';
import { trustOf } from '../../report/trust.ts';
import type { Host } from '../host.ts';
import type { Controller } from '../state/controller.ts';
import type { Reading } from '../state/reading.ts';

/** Pixels: of a line of the caption, around it, and of a wide letter in it. */
const [LINE, PADDING, LETTER] = [20, 12, 7.5];

/** The first line of a `caption` is its title. */
export async function pictureOf(host: Host, caption: string[] = []): Promise<Blob> {
  const view = await host.picture();
  const { clientWidth: width, clientHeight: height } = host.viewport.querySelector('canvas')!;
  const lines = caption.flatMap((line) => wrap(line, Math.floor((width - 2 * PADDING) / LETTER)));
  const full = height + (lines.length && lines.length * LINE + 2 * PADDING);
  const canvas = new OffscreenCanvas(width * devicePixelRatio, full * devicePixelRatio);
  const pen = canvas.getContext('2d')!;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, width, full);
  pen.drawImage(view, 0, 0, width, height);
  for (const shape of host.viewport.querySelectorAll<SVGGraphicsElement>('.bc-overlay :is(path, circle, text)'))
    copyShape(shape, pen);
  pen.fillStyle = '#fff';
  pen.fillRect(0, height, width, full);
  pen.fillStyle = '#111';
  lines.forEach((line, i) => {
    pen.font = `${i === 0 ? 600 : 400} 14px sans-serif`;
    pen.fillText(line, PADDING, height + PADDING + (i + 0.75) * LINE, width - 2 * PADDING);
  });
  return canvas.convertToBlob();
}

/** Shape by shape, since an SVG as an image has neither the page's styles nor its leave to load. */
function copyShape(shape: SVGGraphicsElement, pen: OffscreenCanvasRenderingContext2D): void {
  const { fill, stroke, strokeWidth, strokeDasharray, fontWeight, fontSize, fontFamily } = getComputedStyle(shape);
  const { a, b, c, d, e, f } = shape.getCTM()!;
  pen.save();
  pen.transform(a, b, c, d, e, f);
  Object.assign(pen, { fillStyle: fill, strokeStyle: stroke, lineWidth: parseFloat(strokeWidth), lineJoin: 'round' });
  pen.setLineDash(strokeDasharray.match(/[\d.]+/g)?.map(Number) ?? []);
  if (shape.tagName === 'text') {
    const { x, y } = (shape as SVGTextElement).getStartPositionOfChar(0);
    pen.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    pen.strokeText(shape.textContent, x, y);
    pen.fillText(shape.textContent, x, y);
  } else {
    const path = new Path2D(shape.getAttribute('d') ?? '');
    if (shape.tagName === 'circle') path.arc(0, 0, Number(shape.getAttribute('r')), 0, 2 * Math.PI);
    if (fill !== 'none') pen.fill(path);
    if (stroke !== 'none') pen.stroke(path);
  }
  pen.restore();
}

/** No figure leaves the panel without the words that qualify it. */
export function captionOf({ units, models, say }: Controller, reading: Reading): string[] {
  const { entries, totals, surveys, datum } = reading;
  const { volume, volumeError, mass, centroid, centerOfGravity } = totals;
  const [{ row }, trust, unit] = [entries[0], trustOf(entries), readableUnit(volume, 'volume', units)];
  const joined = (...words: unknown[]): string => words.filter(Boolean).join(', ');
  const range = massRangeText(totals.massRange, units, readableUnit(mass, 'mass', units));
  const ofPart = trust.mass === 'in part' ? ' of what is weighed' : '';
  return [
    joined(
      entries.length === 1 ? row.name : plural(entries.length, 'element'),
      ...surveys.map(({ model }) => shownName(model, models)),
    ),
    volume === null
      ? 'No volume'
      : joined(`Volume ${quantityIn(volume, unit)}`, volumeError && formatError(volumeError, unit), trust.volume),
    mass === null
      ? 'Mass unknown'
      : joined(`Mass ${massText(totals, units)}`, massLabelText(reading), range && `range${ofPart} ${range}`),
    centroid && `Centroid ${pointText(centroid, units)} ${datumLabel(datum)}`,
    centerOfGravity && `Centre of gravity${ofPart} ${pointText(centerOfGravity, units)} ${datumLabel(datum)}`,
    ...reading.warnings,
    ...trust.caveats.map(({ text }) => `${say(text)}.`),
  ].filter((line) => line !== null);
}
