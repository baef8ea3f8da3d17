/** Text for and from people: counts, lists and lines. */

/** Turns the full-width digits, letters and signs of East Asian keyboards into plain ones. NFKC would also make 103 of 10³. */
export function halfWidth(text: string): string {
  return text.replace(/[！-～\u3000]/g, (letter) => letter.normalize('NFKC'));
}

/** Such as "14,420". Not by `toLocaleString`, whose first call holds a page while it loads locale data. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export const capitalised = (text: string): string => text.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());

const MOST_LISTED = 8;

export function listOf(items: (string | number)[]): string {
  return (
    items.slice(0, MOST_LISTED).join(', ') +
    (items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : '')
  );
}

/** In lines of at most `width` characters, broken at spaces where there are any. */
export function wrap(text: string, width: number): string[] {
  return (
    text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{1,${width}}`, 'gu'))?.map((line) => line.trimEnd()) ?? []
  );
}
