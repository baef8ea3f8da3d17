/** Names and lengths as the sheet writes them. */

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A place on the drawing in CSS pixels, rightwards and downwards. */
export type Spot = [x: number, y: number];

const rounded = (pixels: number): number => Math.round(10 * pixels) / 10;

export const pathThrough = (...spots: Spot[]): string => `M${spots.map((spot) => spot.map(rounded)).join(' ')}`;

export const line = (style: string, ...spots: Spot[]): string =>
  `<path class="${style}" d="${pathThrough(...spots)}"/>`;

export const label = (style: string, [x, y]: Spot, text: string): string =>
  `<text class="${style}" x="${rounded(x)}" y="${rounded(y)}">${escapeHtml(text)}</text>`;

export const placed = ([x, y]: Spot, markup: string, turn = 0): string =>
  `<g transform="translate(${rounded(x)} ${rounded(y)}) rotate(${turn})">${markup}</g>`;
