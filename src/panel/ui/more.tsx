/** Long lists are shown a page at a time. */
import type { VNode } from 'preact';
import { formatCount } from '../../common/text.ts';
import { Link } from './controls.tsx';

/** Rows that are listed at first, and with each click for more. */
export const PAGE = 100;

export function More({
  listed,
  all,
  onMore,
}: {
  listed: number;
  all: number;
  onMore(listed: number): void;
}): VNode | null {
  return listed >= all ? null : (
    <p class="bc-none">
      <Link onClick={() => onMore(listed + PAGE)}>Show more</Link>{' '}
      <span class="bc-muted">
        {formatCount(listed)} of {formatCount(all)} are listed
      </span>
    </p>
  );
}
