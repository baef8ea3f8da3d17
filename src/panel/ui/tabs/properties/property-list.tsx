/** The searchable list of a model's properties, with how many elements have each. */
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { capitalised, formatCount } from '../../../../common/text.ts';
import { mapSliced } from '../../../../common/time-slices.ts';
import { groupBy } from '../../../../geometry/maths/lists.ts';
import { fieldNamed, textFor, OWN_FIELDS, plainName, type HeldProperty } from '../../../../report/properties/field.ts';
import type { Entry } from '../../../../report/row.ts';
import { valuesFound } from '../../../../report/search.ts';
import { compareNames } from '../../../../report/sorting.ts';
import { Button, Notice, Progress, useTask } from '../../controls.tsx';
import { More, PAGE } from '../../more.tsx';
import { Tags, type Choosing } from './chosen.tsx';
import { PropertyValues, type Offer } from './property-values.tsx';

/** One for each name, in however many sets it is. Our own fields come first. */
async function offersOf(properties: HeldProperty[], entries: Entry[], signal: AbortSignal): Promise<Offer[]> {
  const measured = new Set(entries.map(({ finding }) => finding.element));
  const ours = await mapSliced(
    OWN_FIELDS,
    (text): Offer => {
      const { valuesOf } = fieldNamed(text, [], 'm');
      return { text, sets: [], elements: entries.filter((entry) => valuesOf(entry).length > 0).length };
    },
    signal,
  );
  const byName = groupBy(properties, textFor);
  const theirs = await mapSliced(
    [...byName.values()],
    (alike): Offer => {
      const holders = new Set();
      for (const { values } of alike)
        for (const [, some] of values) for (const each of some) if (measured.has(each)) holders.add(each);
      const sets = [...new Set(alike.flatMap(({ set }) => set || []))];
      return { text: textFor(alike[0]), sets, elements: holders.size };
    },
    signal,
  );
  theirs.sort((a, b) => Number(a.sets.length > 0) - Number(b.sets.length > 0) || compareNames(a.text, b.text));
  return [...ours, ...theirs].filter(({ elements }) => elements > 0);
}

export function PropertyList({ controller, query, entries }: Choosing & { entries: Entry[] }): VNode {
  const { result: properties, error } = controller.properties.now;
  const listing = useTask<Offer[]>();
  const [search, setSearch] = useState('');
  const [listed, setListed] = useState(PAGE);
  const [open, setOpen] = useState<Offer | null>(null);
  useEffect(
    () => properties && listing.run(({ signal }) => offersOf(properties, entries, signal)),
    [properties, entries],
  );
  const offers = listing.now.result;
  const found = useMemo(() => {
    const holds = (text: string): boolean => plainName(text).includes(plainName(search));
    const values = new Map(
      search.trim()
        ? valuesFound(properties ?? [], search)
            .sort((a, b) => b.value.length - a.value.length)
            .map(({ name, value }) => [name, value])
        : [],
    );
    const named = offers?.filter(({ text }) => holds(text)) ?? [];
    const others = offers?.filter(({ text, sets }) => !holds(text) && (values.has(text) || sets.some(holds))) ?? [];
    return [...named, ...others.map((offer): Offer => ({ ...offer, value: values.get(offer.text) }))];
  }, [offers, search]);

  const close = (): unknown => (controller.state.chooser = null);
  if (!offers && !error) return <Progress task={listing} title="Reading the properties…" onCancel={close} />;
  return (
    <>
      {error && <Notice kind="error">{error}</Notice>}
      {open && properties ? (
        <PropertyValues {...{ controller, query, entries, properties }} offer={open} onBack={() => setOpen(null)} />
      ) : (
        <>
          <section>
            <div class="bc-line">
              <input
                type="search"
                aria-label="Search the properties"
                placeholder="Search properties and their values"
                value={search}
                onInput={(event) => setSearch(event.currentTarget.value)}
              />
            </div>
          </section>
          <div class="bc-table bc-found bc-offers" role="group" aria-label="Properties">
            {offers && found.length === 0 && <p class="bc-muted bc-none">No property or value holds this.</p>}
            {found.slice(0, listed).map((offer) => (
              <button key={offer.text} type="button" class="bc-row" title={offer.text} onClick={() => setOpen(offer)}>
                <span class="bc-name">{offer.sets.length > 0 ? offer.text : capitalised(offer.text)}</span>
                <span class="bc-muted">{offer.value ? `“${offer.value}”` : offer.sets.join(', ')}</span>
                <span class="bc-tally" title="Elements that have it">
                  {formatCount(offer.elements)}
                </span>
              </button>
            ))}
            <More listed={listed} all={found.length} onMore={setListed} />
          </div>
        </>
      )}
      <footer>
        <Tags query={query} />
        <Button isPrimary onClick={close}>
          Done
        </Button>
      </footer>
    </>
  );
}
