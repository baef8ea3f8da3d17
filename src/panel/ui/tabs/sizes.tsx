/** The lengths and areas of some elements. To point at one draws what was measured. */
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { DIMENSIONS, type Dimension } from '../../../comparing/dimensions/drawn.ts';
import { sizeFigure, unitOf, type Quantity } from '../../../display/format.ts';
import { columnsOf } from '../../../report/fields.ts';
import { sizeRemarks } from '../../../report/labels.ts';
import type { Row } from '../../../report/row.ts';
import type { Sum } from '../../../report/sum.ts';
import { Badge, Remarks, Switch, type Props } from '../controls.tsx';

export function SizesSwitch({ controller: { state } }: Props): VNode {
  return <Switch label="Lengths and areas" checked={state.dimensions} onChange={(on) => (state.dimensions = on)} />;
}

export function Sizes({ controller: { state, units, say }, entries, totals }: Props & Sum): VNode {
  useEffect(() => () => void (state.pointedAt = null), []);
  const row = entries.length === 1 ? entries[0].row : null;
  const remarks = new Map<string, string>(row ? [] : sizeRemarks({ entries, totals }));
  const figures: Partial<Record<Dimension, number | null>> = row ?? totals;
  return (
    <div role="group" aria-label="Lengths and areas">
      {DIMENSIONS.filter((key) => typeof figures[key] === 'number').map((key) => {
        const [{ heading, quantity }] = columnsOf(key);
        const textOf = (value: number): string =>
          `${sizeFigure(value, quantity as Quantity, units)} ${unitOf(quantity as Quantity, units).label}`;
        const [point, leave] = [key, null].map(
          (pointed) => () => state.tab === 'Selection' && (state.pointedAt = pointed),
        );
        const { host, verdict, reason } = comparisonOf(row, key);
        return (
          <div
            key={key}
            class="bc-size"
            role="group"
            aria-label={heading}
            tabIndex={0}
            onPointerEnter={point}
            onFocus={point}
            onPointerLeave={leave}
            onBlur={leave}
          >
            <span>{heading}</span>
            <strong>{textOf(figures[key]!)}</strong>
            {host && verdict && (
              <span class="bc-muted">
                {say('Host')} {textOf(host)} <Badge value={verdict} />
              </span>
            )}
            {(reason || remarks.get(key)) && <span class="bc-muted">{say(reason ?? remarks.get(key)!)}</span>}
          </div>
        );
      })}
      {row && (
        <Remarks
          isMuted
          texts={[
            row.length === null && (row.faceArea === null || !!row.hostLength) && `No length. ${row.lengthReason}`,
            row.faceArea === null &&
              (row.length === null || !!row.hostFaceArea) &&
              `No face area. ${row.faceAreaReason}`,
            row.outerAreaReason && `No top, side or bottom area. ${row.outerAreaReason}`,
          ]}
        />
      )}
    </div>
  );
}

function comparisonOf(
  row: Row | null,
  key: Dimension,
): { host?: number | null; verdict?: string | null; reason?: string | null } {
  if (!row || (key !== 'length' && key !== 'faceArea')) return {};
  return {
    host: key === 'length' ? row.hostLength : row.hostFaceArea,
    verdict: row[`${key}Verdict`],
    reason: row[`${key}Reason`],
  };
}
