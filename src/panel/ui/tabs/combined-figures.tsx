/** The volume of several elements as one, and the net figures of any number of them. */
import type { VNode } from 'preact';
import { formatCount } from '../../../common/text.ts';
import { formatDeviation, quantityIn, readableUnit, type Unit } from '../../../display/format.ts';
import { wordingFor, type Wording } from '../../../display/host-names.ts';
import { figureOf } from '../../../report/fields.ts';
import { netWeightOf } from '../../../report/mass-text.ts';
import { doubtOfNet, type Entry } from '../../../report/row.ts';
import type { Sum } from '../../../report/sum.ts';
import { trustOf, type Caveat } from '../../../report/trust.ts';
import { Doubt, type Props } from '../controls.tsx';
import { Figure, Point, withoutHostVolume } from '../figures.tsx';

export type Members = Props & Sum;

const wordingOf = (entries: Entry[]): Wording =>
  wordingFor([...new Set(entries.map(({ finding }) => finding.survey.model))]);

/** It selects the elements that it is true of. */
export function CaveatButton({
  controller: { host, engine },
  caveat: { text, entries },
}: Props & { caveat: Caveat }): VNode {
  return (
    <button
      type="button"
      class="bc-remark bc-caveat"
      title="Select them"
      onClick={() => host.select(engine.picksOf(entries))}
    >
      {wordingOf(entries)(text)}
    </button>
  );
}

export function Caveats({ controller, entries, only }: Members & { only(caveat: Caveat): boolean }): VNode {
  const caveats = trustOf(entries).caveats.filter(only);
  return (
    <>
      {caveats.map((caveat) => (
        <CaveatButton key={caveat.code} {...{ controller, caveat }} />
      ))}
    </>
  );
}

export function HostTotal({ entries, totals, unit }: Members & { unit: Unit }): VNode {
  const { hostVolume, comparedVolume, volume } = totals;
  const say = wordingOf(entries);
  if (hostVolume === null && (totals.hostFarOff > 0 || entries.some(({ isPart }) => isPart)))
    return <p class="bc-muted">{say('Not compared with the host')}</p>;
  const rows = entries.map(({ row }) => row);
  if (hostVolume === null) return <p class="bc-muted">{say(withoutHostVolume(rows, 'volumes'))}</p>;
  const cubic = (value: number | null): string => quantityIn(value, unit).replace(' ', '\u00a0');
  const deviation = figureOf('deviation', { entries, totals })!;
  const percent = formatDeviation(Math.abs(deviation)).replace('+', '').replace(' ', '\u00a0');
  const gap =
    parseFloat(percent) === 0
      ? 'the same'
      : `${cubic(comparedVolume)}, which is ${percent} ${deviation < 0 ? 'less' : 'more'}`;
  const some =
    comparedVolume === volume
      ? 'these'
      : `${formatCount(entries.filter(({ hostShare }) => hostShare).length)} of these`;
  return (
    <p class="bc-host">{say(`The host states ${cubic(hostVolume)} for ${some} elements. They measure ${gap}.`)}</p>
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
