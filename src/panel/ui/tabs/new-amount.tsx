/** The fields that take a new density or mass in the Densities tab. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { plural } from '../../../common/text.ts';
import { formatFigure, type DisplayUnit } from '../../../report/output/format.ts';
import { readableQuantity } from '../../../report/output/readable-units.ts';
import { QUANTITY_NAMES, ruleUnitOf } from '../../../report/output/rule-amounts.ts';
import { RULE_QUANTITIES, type RuleQuantity } from '../../../report/weighing/density-rules.ts';
import type { Wanted } from '../../state/wanted-densities.ts';
import { TextInput } from '../controls.tsx';

export function WantedRow({
  item,
  units,
  onCommit,
}: { item: Wanted } & Pick<NewAmountProps, 'units' | 'onCommit'>): VNode {
  const { match, members, volume, remark, quantity, assumed } = item;
  return (
    <div class="bc-rule">
      <span>{match}</span>
      <span class="bc-muted bc-below">
        {readableQuantity(volume, 'volume', units)} in {plural(members.length, 'element')}
        {remark && `, ${remark}`}
        {assumed && assumed.name.toLowerCase() !== match.toLowerCase() && `, as ${assumed.name}`}
      </span>
      <NewAmount
        first={quantity}
        units={units}
        labelOf={(name) => `${name} of ${match}`}
        placeholder={assumed ? formatFigure(assumed.value, 'density', units) : undefined}
        onCommit={onCommit}
      />
    </div>
  );
}

interface NewAmountProps {
  first: RuleQuantity;
  units: DisplayUnit;
  labelOf(quantityName: string): string;
  /** For a density. */
  placeholder?: string;
  onCommit(text: string, quantity: RuleQuantity): void;
}

/** A figure with a choice of unit. */
export function NewAmount({ first, units, labelOf, placeholder, onCommit }: NewAmountProps): VNode {
  const [quantity, setQuantity] = useState(first);
  return (
    <TextInput
      numeric
      label={labelOf(QUANTITY_NAMES[quantity])}
      value=""
      placeholder={quantity === 'density' ? placeholder : undefined}
      onCommit={(text) => text && onCommit(text, quantity)}
      unit={
        <select
          aria-label={labelOf('Unit')}
          value={quantity}
          onChange={(event) => setQuantity(event.currentTarget.value as RuleQuantity)}
        >
          {RULE_QUANTITIES.map((each) => (
            <option key={each} value={each}>
              {ruleUnitOf(each, units).label}
            </option>
          ))}
        </select>
      }
    />
  );
}
