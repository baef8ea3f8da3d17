/** The volume of several elements as one, and the net figures of any number of them. */
import type { VNode } from 'preact';
import { formatDeviation, quantityIn, type Unit } from '../../../display/format.ts';
import { massDoubt } from '../../../report/labels.ts';
import { readableUnit } from '../../../display/readable-units.ts';
import { netWeightOf } from '../../../report/mass-text.ts';
import { doubtOfNet, type Entry } from '../../../report/row.ts';
import { CAVEATS, caveatsOf, deviationOf, type Caveat, type Totals } from '../../../report/totals.ts';
import { Doubt, type Props } from '../controls.tsx';
import { Figure, Point, withoutHostVolume } from '../figures.tsx';

export interface Members extends Props {
  entries: Entry[];
  totals: Totals;
}

/** Those that put a volume in doubt. They put its mass in doubt too, as do all the others. */
const OF_VOLUME: Caveat[] = ['withoutVolume', 'estimated', 'clipped', 'overlap', 'withGaps', 'hostFarOff'];

/** Each caveat is a button that selects the elements it is true of. */
export function Caveats({ controller, entries, totals, only }: Members & { only?: Caveat[] }): VNode {
  const select = (caveat: Caveat): void => {
    const members = entries.filter(({ row }) => CAVEATS[caveat].applies(row));
    controller.host.select(controller.engine.picksOf(members.map(({ finding }) => finding)));
  };
  return (
    <>
      {caveatsOf(totals)
        .filter(({ caveat }) => !only || only.includes(caveat))
        .map(({ caveat, text }) => (
          <button
            key={caveat}
            type="button"
            class="bc-remark bc-caveat"
            title="Select them"
            onClick={() => select(caveat)}
          >
            {text}
          </button>
        ))}
    </>
  );
}

export function HostTotal({ entries, totals, unit }: Members & { unit: Unit }): VNode {
  const { hostVolume, comparedVolume, volume } = totals;
  if (hostVolume === null && (totals.hostFarOff > 0 || entries.some(({ isPart }) => isPart)))
    return <p class="bc-muted">Not compared with the host</p>;
  if (hostVolume === null)
    return (
      <p class="bc-muted">
        {withoutHostVolume(
          entries.map(({ row }) => row),
          'volumes',
        )}
      </p>
    );
  return (
    <p class="bc-host">
      <span class="bc-muted">Host </span>
      {quantityIn(hostVolume, unit)}
      <span class="bc-deviation"> {formatDeviation(deviationOf(totals))}</span>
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
        />
      )}
      <HostTotal {...props} unit={readableUnit(totals.volume, 'volume', controller.units)} />
      <Caveats {...props} only={OF_VOLUME} />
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
            <Doubt word={massDoubt({ entries, totals })} />
          </Figure>
          <Point label="Net centre of gravity" point={netCenterOfGravity} units={units} />
        </>
      )}
    </>
  );
}
