/** The masses that are lifted with a load and are not in the model. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { figureIn, unitOf } from '../../../../display/format.ts';
import { parseMassWithUnit } from '../../../../display/typed-figures.ts';
import type { AddedMass, Load } from '../../../../lifting/load.ts';
import type { DisplayUnit } from '../../../../model/units.ts';
import { Link, RemoveButton, TextInput } from '../../controls.tsx';
import { PointRow } from './point-row.tsx';

export function AddedMasses({
  load,
  units,
  onChange,
}: {
  load: Load;
  units: DisplayUnit;
  onChange(added: AddedMass[]): void;
}): VNode {
  const { added } = load;
  const unit = unitOf('mass', units);
  const [isAdding, setAdding] = useState(false);
  const massRow = (i: number, onMass: (mass: number) => void, onRemove: () => void): VNode => (
    <div class="bc-rule">
      <span>Added mass {i + 1}</span>
      <TextInput
        numeric
        label={`Added mass ${i + 1}`}
        value={added[i] ? figureIn(added[i].mass, unit) : ''}
        onCommit={(text) => (/^0*$/.test(text) ? onRemove() : onMass(parseMassWithUnit(text, unit.size)))}
      />
      <span class="bc-unit">{unit.label}</span>
      <RemoveButton label={`Remove added mass ${i + 1}`} onClick={onRemove} />
    </div>
  );
  return (
    <>
      {added.map(({ mass, at }, i) => (
        <div key={i} class="bc-editor">
          {massRow(
            i,
            (typed) => onChange(added.with(i, { mass: typed, at })),
            () => onChange(added.toSpliced(i, 1)),
          )}
          <span class="bc-muted">At X, Y and Z from the corner ({units})</span>
          <PointRow
            name={`Added mass ${i + 1}`}
            sign="+"
            point={at}
            load={load}
            units={units}
            onMove={(point) => onChange(added.with(i, { mass, at: point }))}
          />
        </div>
      ))}
      {isAdding ? (
        <div class="bc-editor">
          {massRow(
            added.length,
            (mass) => (setAdding(false), onChange([...added, { mass, at: load.centre }])),
            () => setAdding(false),
          )}
        </div>
      ) : (
        <p>
          <Link onClick={() => setAdding(true)}>Add a mass that is not in the model</Link>
        </p>
      )}
    </>
  );
}
