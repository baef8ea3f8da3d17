/** The Selection tab: the figures of one element, or of several combined, and how far to trust them. */
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatCount, plural } from '../../../common/text.ts';
import { formatDeviation, formatQuantity, pointText, readableQuantity, sizeText } from '../../../display/format.ts';
import { transformPoint } from '../../../geometry/maths/matrix.ts';
import { unpackBodies } from '../../../geometry/moments/bodies.ts';
import type { Vec3 } from '../../../geometry/types.ts';
import type { Datum } from '../../../model/options.ts';
import { commonAssemblyOf, markOf } from '../../../report/assemblies.ts';
import { massSourceText, massText } from '../../../report/mass-text.ts';
import { hasSizes, type Entry, type Row } from '../../../report/row.ts';
import type { PickedPoint, Reading } from '../../state/reading.ts';
import { MOST_EDGE_TRIANGLES, MOST_MARKERS, openTriangles } from '../../state/scene.ts';
import { assign } from '../../state/signals.ts';
import {
  Badge,
  Button,
  Choice,
  Disclosure,
  Link,
  Notice,
  Placeholder,
  Progress,
  Switch,
  useTask,
  type Props,
} from '../controls.tsx';
import { download, exportReport, fileName } from '../export.ts';
import { Bodies, HostCentroid, Identity, InertiaTables, Point, VolumeAndVerdict } from '../figures.tsx';
import { More, PAGE } from '../more.tsx';
import { captionOf, pictureOf } from '../picture.ts';
import { ShowAll } from './model/scope.tsx';
import { CombinedVolume, NetFigures } from './combined-figures.tsx';
import { Sizes, SizesSwitch } from './sizes.tsx';
import { Layers, Weight } from './weight.tsx';

interface Shown extends Props {
  reading: Reading;
}

export function SelectionTab({ controller }: Props): VNode {
  const { result: reading, progress, error } = controller.selection.now;
  const picture = useTask<void>();
  if (progress) return <Progress task={controller.selection} />;
  if (error) {
    return (
      <Placeholder title="This could not be measured">
        <Notice kind="error">{error}</Notice>
      </Placeholder>
    );
  }
  if (!reading) return <NothingSelected controller={controller} />;

  const { entries, totals, warnings } = reading;
  const { units } = controller;
  const [first] = entries;
  const single = entries.length === 1;
  const centroid = single ? first.row.centroid : totals.centroid;
  const members = { controller, entries, totals };
  const savePicture = (): void =>
    picture.run(async () =>
      download(
        fileName(reading.reference.model, 'selection.png'),
        await pictureOf(controller.host, captionOf(controller, reading)),
      ),
    );
  return (
    <>
      <div class="bc-scroll">
        <section aria-live="polite">
          <h3>{single ? first.row.name : plural(entries.length, 'element')}</h3>
          {single && <Identity row={first.row} />}
          <UnitOffer controller={controller} reading={reading} />
          {warnings.map((warning) => (
            <Notice key={warning}>{warning}</Notice>
          ))}
          {single ? <VolumeAndVerdict entry={first} units={units} /> : <CombinedVolume {...members} />}
          {centroid && (
            <Point
              label={single ? centroidLabel(first.row) : 'Combined centroid'}
              point={centroid}
              units={units}
              marker={single ? 'element' : 'combined'}
            />
          )}
          {single && first.row.centroidDistance !== null && <HostCentroid entry={first} units={units} />}
          {centroid && <DatumControls controller={controller} reading={reading} />}
        </section>
        {centroid && (
          <section>
            <Weight {...members} isEditable />
          </section>
        )}
        {centroid && (
          <section>
            <SizesSwitch controller={controller} />
            {hasSizes(reading) && <Sizes {...members} />}
          </section>
        )}
        {centroid && (
          <section>
            <ViewSwitches controller={controller} reading={reading} />
            {controller.state.net && <NetFigures {...members} />}
          </section>
        )}
        {single && (
          <Disclosure summary={bodiesSummary(first)}>
            {() => <Details controller={controller} reading={reading} entry={first} />}
          </Disclosure>
        )}
        {single && first.row.layers && (
          <Disclosure summary={plural(first.row.layers.length, 'layer')}>
            {() => <Layers row={first.row} units={units} />}
          </Disclosure>
        )}
        {totals.inertia && (
          <Disclosure summary="Inertia">{() => <InertiaTables totals={totals} units={units} />}</Disclosure>
        )}
        {!single && <Members controller={controller} reading={reading} />}
      </div>
      {picture.now.error && <Notice kind="error">No picture was made: {picture.now.error}</Notice>}
      <footer>
        <Button onClick={() => controller.host.fit(controller.host.selection())}>Zoom to selection</Button>
        <Button aria-label="Save picture" title="The view with its markers and these figures" onClick={savePicture}>
          Picture
        </Button>
        <Button isPrimary onClick={() => exportReport(controller, reading, 'selection.csv')}>
          Export CSV
        </Button>
      </footer>
    </>
  );
}

function NothingSelected({ controller }: Props): VNode {
  const { state, visibility, tabs } = controller;
  const measure = (): void => {
    state.scope = 'shown';
    controller.compare(false);
    if (!controller.all.now.result) controller.measureAll();
  };
  return visibility.hidden.value.size > 0 && tabs.includes('Model') ? (
    <Placeholder title="A part of the model is shown">
      <p>Measure all of it, or click an element to see its volume and centroid.</p>
      <Button isPrimary onClick={measure}>
        Measure what is shown
      </Button>
      <ShowAll controller={controller} />
    </Placeholder>
  ) : (
    <Placeholder title="Select an element">
      <p>Click it in the view to see its volume and centroid. Hold Ctrl or Shift to combine several.</p>
    </Placeholder>
  );
}

const centroidLabel = (row: Row): string => (row.volume === null ? 'Centroid of the area' : 'Centroid');

function bodiesSummary({ row, finding }: Entry): string {
  const cavities = unpackBodies(finding.examination.bodies).length - row.solids;
  if (row.solids === 0) return 'Details';
  return plural(row.solids, 'solid') + (cavities > 0 ? `, ${cavities} ${cavities > 1 ? 'cavities' : 'cavity'}` : '');
}

function Details({ controller, reading, entry }: Shown & { entry: Entry }): VNode {
  const matrix = reading.placement(entry.finding.survey);
  const move = (point: Vec3): Vec3 => (reading.datum === 'model' ? point : transformPoint(matrix, point));
  return <Bodies entry={entry} units={controller.units} move={move} />;
}

function ViewSwitches({ controller, reading }: Shown): VNode {
  const { state } = controller;
  const { net, distances, openEdges } = state;
  const open = openTriangles(reading);
  return (
    <>
      {reading.totals.volume !== null && (
        <Switch label="Draw distances from the datum" checked={distances} onChange={(on) => (state.distances = on)} />
      )}
      {open > 0 && <Switch label="Draw open edges" checked={openEdges} onChange={(on) => (state.openEdges = on)} />}
      {openEdges && open > MOST_EDGE_TRIANGLES && <p class="bc-remark">There are too many to draw. Select less.</p>}
      {reading.totals.volume !== null && (
        <Switch label="Count overlaps once" checked={net} onChange={(on) => (state.net = on)} />
      )}
    </>
  );
}

function Members({ controller, reading }: Shown): VNode {
  const [shown, setShown] = useState(PAGE);
  const { entries } = reading;
  const { units } = controller;
  return (
    <div role="group" aria-label="Elements">
      {entries.slice(0, shown).map((entry) => {
        const { row } = entry;
        const summary = (
          <span class="bc-member">
            <span class="bc-name">{row.name}</span>
            <span>{readableQuantity(row.volume, 'volume', units)}</span>
            <span class="bc-muted">{row.centroid && pointText(row.centroid, units)}</span>
            <span class="bc-badges">
              <Badge value={row.status} />
              {row.verdict && <Badge value={row.verdict} title={formatDeviation(row.deviation)} />}
            </span>
          </span>
        );
        return (
          <Disclosure key={`${row.model} ${row.id}`} summary={summary}>
            {() => (
              <>
                <Identity row={row} />
                <VolumeAndVerdict entry={entry} units={units} />
                {row.centroid && <Point label={centroidLabel(row)} point={row.centroid} units={units} />}
                {row.mass !== null && (
                  <p>
                    {massText(row, units)}{' '}
                    <span class="bc-muted">
                      at {formatQuantity(row.density, 'density', units)} ({massSourceText(entry)})
                    </span>
                  </p>
                )}
                <Details controller={controller} reading={reading} entry={entry} />
              </>
            )}
          </Disclosure>
        );
      })}
      <More listed={shown} all={entries.length} onMore={setShown} />
      {entries.length > MOST_MARKERS && (
        <p class="bc-muted bc-none">Of so many, only the combination is marked in the view.</p>
      )}
    </div>
  );
}

/** Names the unit that the selection is, or is a part of, and offers the whole. */
function UnitOffer({ controller: { engine, host }, reading }: Props & { reading: Reading }): VNode | null {
  const { entries } = reading;
  const assembly = useMemo(() => commonAssemblyOf(entries), [reading]);
  const rest = useMemo(() => assembly && engine.restOf(entries)[0], [reading]);
  if (!assembly) return null;
  if (!rest)
    return entries.length > 1 || assembly.mark ? <p class="bc-muted">The whole of {markOf(assembly)}</p> : null;
  const ids = [...entries.map(({ row }) => row.id), ...rest.ids];
  return (
    <p>
      Part of {markOf(assembly)}.{' '}
      <Link onClick={() => host.select([{ model: rest.model, ids }])}>
        Select all its {formatCount(ids.length)} members
      </Link>
    </p>
  );
}

/** The choice of where coordinates are measured from. */
function DatumControls({ controller, reading }: Props & { reading: Reading }): VNode {
  const { datum, picking } = controller.state;
  const options: [Exclude<Datum, Vec3> | 'point', string][] = [
    ['model', 'Model origin'],
    ['shared', 'Shared coordinates'],
    ['corner', 'Lower corner'],
    ['local', 'Corner in its own axes'],
    ['point', 'Picked point'],
  ];
  const hasShared = datum === 'shared' || reading.reference.model.sharedTransform;
  const take = (picked: PickedPoint): void =>
    assign(controller.state, { datum: picked, picking: null, distances: true });
  const pick = (): void => assign(controller.state, { picking: { what: 'datum', take } });
  return (
    <>
      <div class="bc-line">
        <Choice
          label="Measured from"
          value={picking || typeof datum !== 'string' ? 'point' : datum}
          options={options.filter(([value]) => value !== 'shared' || hasShared)}
          onChange={(value) =>
            value === 'point'
              ? pick()
              : assign(controller.state, { datum: value, picking: null, distances: value === 'corner' })
          }
        />
        {typeof datum !== 'string' && <Link onClick={pick}>Pick again</Link>}
      </div>
      {reading.axes && (
        <p role="group" aria-label="Size">
          <span class="bc-muted">Size along X, Y and Z </span>
          {sizeText(reading.axes, controller.units)}
        </p>
      )}
    </>
  );
}
