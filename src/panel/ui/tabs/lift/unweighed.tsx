/** The members that block a lift for want of a mass, each to be weighed or left out. */
import type { VNode } from 'preact';
import { plural } from '../../../../common/text.ts';
import { readableQuantity } from '../../../../display/format.ts';
import { reasonForNoMass } from '../../../../report/mass-text.ts';
import type { Entry } from '../../../../report/row.ts';
import { Button, Link, Notice, type Props } from '../../controls.tsx';
import { WeightEditor } from '../weight-editor.tsx';

/** Members that are listed at a time. */
const MOST_LISTED = 5;

interface UnweighedProps extends Props {
  entries: Entry[];
  choice: VNode | false;
  onLeaveOut(entries: Entry[]): void;
}

export function Unweighed({ controller, entries, choice, onLeaveOut }: UnweighedProps): VNode {
  const { host, engine, units } = controller;
  return (
    <>
      <div class="bc-scroll bc-lift">
        <Notice kind="error">
          There is no mass for {plural(entries.length, 'member')} of the load. Give one, or leave it out.
        </Notice>
        {choice && <section>{choice}</section>}
        {entries.slice(0, MOST_LISTED).map((entry) => {
          const { row } = entry;
          return (
            <section key={`${row.model} ${row.id}`} role="group" aria-label={`Member ${row.id}`}>
              <h3>{row.name}</h3>
              <p class="bc-muted">
                {[
                  `id ${row.hostId ?? row.id}`,
                  row.volume && readableQuantity(row.volume, 'volume', units),
                  reasonForNoMass(row),
                ]
                  .filter(Boolean)
                  .join(' · ')}
              </p>
              {row.centroid && <WeightEditor controller={controller} entry={entry} startsOpen />}
              <div class="bc-actions">
                {row.centroid && <Link onClick={() => host.fit(engine.picksOf([entry]))}>Zoom to it</Link>}
                <Link onClick={() => onLeaveOut([entry])}>Leave out</Link>
              </div>
            </section>
          );
        })}
      </div>
      {entries.length > 1 && (
        <footer>
          <Button onClick={() => onLeaveOut(entries)}>Leave out all {entries.length}</Button>
        </footer>
      )}
    </>
  );
}
