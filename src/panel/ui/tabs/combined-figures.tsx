/** The volume of several elements as one, and the net figures of any number of them. */
import type { VNode } from 'preact';
import { formatDeviation, quantityIn, readableUnit, type Unit } from '../../../display/format.ts';
import { figureOf } from '../../../report/fields.ts';
import { netWeightOf } from '../../../report/mass-text.ts';
import { doubtOfNet } from '../../../report/row.ts';
import type { Sum } from '../../../report/sum.ts';
import { trustOf, type Caveat } from '../../../report/trust.ts';
import { Doubt, type Props } from '../controls.tsx';
import { Figure, Point, withoutHostVolume } from '../figures.tsx';

export type Members = Props & Sum;

/** Each caveat is a button that selects the elements it is true of. */
export function Caveats({
  controller: { host, engine },
  entries,
  only = () => true,
}: Members & { only?(caveat: Caveat): boolean }): VNode {
  const button = ({ code, text, entries }: Caveat): VNode => {
    const select = (): void => host.select(engine.picksOf(entries));
    return (
      <button key={code} type="button" class="bc-remark bc-caveat" title="Select them" onClick={select}>
        {text}
      </button>
    );
  };
  return <>{trustOf(entries).caveats.filter(only).map(button)}</>;
}

export function HostTotal({ entries, totals, unit }: Members & { unit: Unit }): VNode {
  const { hostVolume, comparedVolume, volume } = totals;
  if (hostVolume === null && (totals.hostFarOff > 0 || entries.some(({ isPart }) => isPart)))
    return <p class="bc-muted">Not compared with the host</p>;
  const rows = entries.map(({ row }) => row);
  if (hostVolume === null) return <p class="bc-muted">{withoutHostVolume(rows, 'volumes')}</p>;
  return (
    <p class="bc-host">
      <span class="bc-muted">Host </span>
      {quantityIn(hostVolume, unit)}
      <span class="bc-deviation"> {formatDeviation(figureOf('deviation', { entries, totals }))}</span>
      {comparedVolume !== volume && (
        <span class="bc-muted" title="The rest is not compared with the host.">
          {' '}
          for {quantityIn(comparedVolume, unit)} of it
        </span>
      )}
    </p>
  );
}

export function CombinedVolume(props: Members): VNode {
  const { totals, controller } = props;
  return (
    <>
      {totals.volume === null ? (
        <p class="bc-value">No volume</p>
      ) : (
        <Figure
          label="Combined volume"
          quantity="volume"
          value={totals.volume}
          error={totals.volumeError}
          units={controller.units}
        >
          <Doubt word={trustOf(props.entries).volume} />
        </Figure>
      )}
      <HostTotal {...props} unit={readableUnit(totals.volume, 'volume', controller.units)} />
      <Caveats {...props} only={({ figure }) => figure !== 'mass'} />
    </>
  );
}

const SAMPLED = 'The overlap was measured by a grid of rays. The net volume is within the stated error.';

export function NetFigures({ controller: { units }, entries, totals }: Members): VNode | null {
  const { netVolume, netCentroid, netVolumeError, netMass, netCenterOfGravity } = totals;
  if (!netCentroid) return null;
  return (
    <>
      <Figure label="Net volume" quantity="volume" value={netVolume!} error={doubtOfNet(totals)} units={units}>
        <Doubt word={netVolumeError ? 'sampled' : null} title={SAMPLED} />
      </Figure>
      <Point label="Net centroid" point={netCentroid} units={units} />
      {netCenterOfGravity && (
        <>
          <Figure label="Net mass" quantity="mass" value={netMass!} range={netWeightOf(totals).massRange} units={units}>
            <Doubt word={trustOf(entries).mass} />
          </Figure>
          <Point label="Net centre of gravity" point={netCenterOfGravity} units={units} />
        </>
      )}
    </>
  );
}
