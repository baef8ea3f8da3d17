/** The field for a density or a mass that has no row yet. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DisplayUnit } from '../../../../model/units.ts';
import { QUANTITY_NAMES, RULE_QUANTITIES, ruleUnitOf, type RuleQuantity } from '../../../../weighing/density-rules.ts';
import { TextInput } from '../../controls.tsx';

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
