/** A point that is typed from the corner of a load, with a button that removes it. */
import type { VNode } from 'preact';
import { unitOf } from '../../../../display/format.ts';
import { parseLength } from '../../../../display/typed-figures.ts';
import { invert, transformPoint } from '../../../../geometry/maths/matrix.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import type { Load } from '../../../../lifting/load.ts';
import type { DisplayUnit } from '../../../../model/units.ts';
import { RemoveButton, TextInput } from '../../controls.tsx';

/** A length as it can be typed again, to a tenth of a millimetre or better. */
export const typedLength = (metres: number, units: DisplayUnit): string =>
  String(+(metres / unitOf('length', units).size).toFixed({ mm: 1, in: 3, m: 4, ft: 4 }[units]));

interface PointRowProps {
  /** Such as "Pick 2", and what stands for that before the row. */
  name: string;
  sign: string;
  point: Vec3;
  load: Load;
  units: DisplayUnit;
  onMove(point: Vec3): void;
  onRemove?(): void;
}

export function PointRow({ name, sign, point, load, units, onMove, onRemove }: PointRowProps): VNode {
  const { toLocal } = load.axes;
  const local = transformPoint(toLocal, point);
  const move = (axis: number, text: string): void =>
    onMove(transformPoint(invert(toLocal), local.with(axis, parseLength(text, unitOf('length', units).size)) as Vec3));
  return (
    <div class="bc-pick">
      <span>{sign}</span>
      {local.map((value, axis) => (
        <TextInput
          key={axis}
          numeric
          label={`${name} ${'XYZ'[axis]}`}
          value={typedLength(value, units)}
          onCommit={(text) => move(axis, text)}
        />
      ))}
      {onRemove && <RemoveButton label={`Remove ${name.toLowerCase()}`} onClick={onRemove} />}
    </div>
  );
}
