/** The choice of where coordinates are measured from. */
import type { VNode } from 'preact';
import type { Vec3 } from '../../../geometry/types.ts';
import type { Datum } from '../../../report/datum.ts';
import { sizeText } from '../../../report/output/format.ts';
import type { PickedPoint, Reading } from '../../state/reading.ts';
import { Choice, type Props } from '../controls.tsx';

export function DatumControls({ controller, reading }: Props & { reading: Reading }): VNode {
  const { datum, picking } = controller.state;
  const options: [Exclude<Datum, Vec3> | 'point', string][] = [
    ['model', 'Model origin'],
    ['shared', 'Shared coordinates'],
    ['corner', 'Lower corner'],
    ['local', 'Corner in its own axes'],
    ['point', 'Picked point'],
  ];
  const hasShared = datum === 'shared' || reading.reference.model.sharedTransform;
  const take = (picked: PickedPoint): void => controller.change({ datum: picked, picking: null, distances: true });
  const pick = (): void => controller.set({ picking: { what: 'datum', take } });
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
              : controller.change({ datum: value, picking: null, distances: value === 'corner' })
          }
        />
        {typeof datum !== 'string' && (
          <button type="button" class="bc-link" onClick={pick}>
            Pick again
          </button>
        )}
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
