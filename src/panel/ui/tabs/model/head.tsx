/** The short head of the Model tab: volume, mass, centre, and the gravest warning. The rest is under Details. */
import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatCount } from '../../../../common/text.ts';
import { figureIn, formatError, formatFigure, readableUnit, type Unit } from '../../../../display/format.ts';
import { datumLabel } from '../../../../report/datum.ts';
import { massRangeText, massText, weighedShareText } from '../../../../report/mass-text.ts';
import { fieldWarnings } from '../../../../report/properties/field-warnings.ts';
import { hasSizes } from '../../../../report/row.ts';
import { trustOf, type Caveat } from '../../../../report/trust.ts';
import { materialWarnings } from '../../../../report/warnings.ts';
import type { Reading } from '../../../state/reading.ts';
import { Disclosure, Doubt, Link, Remarks, type Props } from '../../controls.tsx';
import { InertiaTables, Point } from '../../figures.tsx';
import { CaveatButton, HostTotal, NetFigures } from '../combined-figures.tsx';
import { Sizes } from '../sizes.tsx';
import { Weight } from '../weight.tsx';

export interface Shown extends Props {
  shown: Reading;
}

/** What a total leaves out is graver than any doubt about what it holds. */
const leavesOut = ({ severity, code }: Caveat): boolean =>
  severity === 'partial' || code === 'no-volume' || code === 'no-mass';

/** The gravest first: those on what was asked for, and then those on the elements. */
function useWarnings({ controller, shown }: Shown): VNode[] {
  const { units } = controller;
  return useMemo(() => {
    const { caveats } = trustOf(shown.entries);
    const texts = [
      ...fieldWarnings(shown),
      ...(shown.entries.length > 0 ? materialWarnings(shown, units) : []),
      ...shown.warnings,
    ];
    return [
      ...texts.map((text) => <Remarks key={text} texts={[text]} />),
      ...[...caveats.filter(leavesOut), ...caveats.filter((caveat) => !leavesOut(caveat))].map((caveat) => (
        <CaveatButton key={caveat.code} controller={controller} caveat={caveat} />
      )),
    ];
  }, [shown, units]);
}

function Total(props: {
  label: string;
  aside: string | null;
  doubt: string | null;
  children: ComponentChildren;
}): VNode {
  return (
    <div role="group" aria-label={`Total ${props.label.toLowerCase()}`}>
      <h4>
        {props.label} {props.aside && <span class="bc-unit">{props.aside}</span>}
      </h4>
      <span class="bc-value">{props.children}</span> <Doubt word={props.doubt} />
    </div>
  );
}

export function Head({ controller, shown, unit }: Shown & { unit: Unit }): VNode {
  const { units, state } = controller;
  const { entries, totals, datum } = shown;
  const trust = trustOf(entries);
  const [gravest, ...others] = useWarnings({ controller, shown });
  const [mass, massUnit] = massText(totals, units).split(' ');
  const share = trust.mass === 'in part' && weighedShareText(totals.weighedShare);
  const range = massRangeText(totals.massRange, units, readableUnit(totals.mass, 'mass', units));
  const centre = totals.centerOfGravity ?? totals.centroid;
  const centreName = !totals.centerOfGravity
    ? 'Centroid'
    : trust.mass === 'in part'
      ? 'Centre of that mass'
      : 'Centre of gravity';
  return (
    <div class="bc-total">
      <Total
        label="Volume"
        aside={totals.withoutVolume > 0 ? `without ${formatCount(totals.withoutVolume)} of them` : null}
        doubt={trust.volume}
      >
        {figureIn(totals.volume, unit)}{' '}
        <span class="bc-unit">
          {!!totals.volumeError && `${formatError(totals.volumeError, unit)} `}
          {unit.label}
        </span>
      </Total>
      <Total label="Mass" aside={share ? `of ${share}` : trust.mass === 'in part' ? null : range} doubt={trust.mass}>
        {totals.mass === null ? 'Unknown' : mass} <span class="bc-unit">{massUnit}</span>
      </Total>
      {centre && (
        <p role="group" aria-label="Centre" title={`X, Y and Z, ${datumLabel(datum)}`}>
          <span class="bc-muted">{centreName} </span>
          {centre.map((value) => formatFigure(value, 'length', units)).join(', ')}{' '}
          <span class="bc-muted">
            {units} {datum !== 'model' && datumLabel(datum)}
          </span>
        </p>
      )}
      {gravest && state.drawer !== 'Details' && (
        <div class="bc-line bc-gravest">
          {gravest}
          {others.length > 0 && (
            <Link title="All warnings" onClick={() => (state.drawer = 'Details')}>
              {others.length} more
            </Link>
          )}
        </div>
      )}
    </div>
  );
}

export function Details({ controller, shown, unit }: Shown & { unit: Unit }): VNode {
  const { units } = controller;
  const { entries, totals } = shown;
  const members = { controller, entries, totals };
  return (
    <>
      <section>
        {useWarnings({ controller, shown })}
        {entries.length > 0 && <HostTotal {...members} unit={unit} />}
        {hasSizes(shown) && <Sizes {...members} />}
        {totals.centroid && <Point label="Combined centroid" point={totals.centroid} units={units} />}
        <Weight {...members} isBrief />
        <NetFigures {...members} />
      </section>
      {totals.inertia && (
        <Disclosure summary="Inertia">{() => <InertiaTables totals={totals} units={units} />}</Disclosure>
      )}
    </>
  );
}
