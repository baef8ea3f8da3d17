/** Lets the user type a mass or a density for the selected element, its type or its material, into their table. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { figureIn, readableQuantity, tapeFigure } from '../../../display/format.ts';
import type { DisplayUnit } from '../../../model/units.ts';
import type { Entry } from '../../../report/row.ts';
import { keyOf } from '../../../weighing/densities.ts';
import {
  amountOf,
  QUANTITY_NAMES,
  RULE_QUANTITIES,
  ruleFor,
  ruleUnitOf,
  typedRule,
  withRule,
  type DensityRule,
  type RuleField,
  type RuleQuantity,
} from '../../../weighing/density-rules.ts';
import { faceAreaOf, lengthOf } from '../../../comparing/dimensions/dimensions.ts';
import { forElement } from '../../state/wanted-densities.ts';
import { Choice, Link, TextInput, type Props } from '../controls.tsx';

export function WeightEditor({
  controller,
  entry: { finding },
  startsOpen = false,
}: Props & { entry: Entry; startsOpen?: boolean }): VNode {
  const { element, survey } = finding;
  const rules = controller.settings.densities;
  const own = keyOf(element, survey.model);
  const scopes: [match: string, text: string][] = [[own, 'This element']];
  if (element.type) scopes.push([element.type, `All of type ${element.type}`]);
  for (const { name } of element.makeup.materials)
    if (name && name !== element.type) scopes.push([name, `All of ${name}`]);
  const fieldOf = (text: string): RuleField => (text === own ? 'id' : text === element.type ? 'type' : 'material');
  const ruleOf = (text: string): DensityRule | undefined => ruleFor(rules, { match: text, by: fieldOf(text) });

  const inForce = scopes.map(([text]) => ruleOf(text)).find(Boolean);
  const [isOpen, setOpen] = useState(startsOpen);
  const [match, setMatch] = useState(scopes.find(([text]) => ruleOf(text))?.[0] ?? own);
  const [quantity, setQuantity] = useState<RuleQuantity>(inForce ? amountOf(inForce).quantity : 'mass');
  if (!isOpen) {
    return (
      <p>
        <Link onClick={() => setOpen(true)}>{inForce ? 'Change your' : 'Set its'} mass or density</Link>
      </p>
    );
  }

  const unit = ruleUnitOf(quantity, controller.units);
  const rule = ruleOf(match);
  const save = (text: string): void => {
    if (!text) return controller.changeSettings({ densities: rules.filter((other) => other !== rule) });
    const figure = typedRule(match, quantity, text, unit);
    const typed = match === own ? forElement(figure, finding) : { ...figure, by: fieldOf(match) };
    // A rule for this one element would hide what was just typed for a wider scope.
    const others = match === own ? rules : rules.filter((other) => other.match !== own);
    controller.changeSettings({ densities: withRule(others, typed) });
  };
  // A material mostly gets a density, and a figure meant as one must not become the mass of each element.
  const chooseScope = (text: string): void => {
    const known = ruleOf(text);
    setMatch(text);
    if (known) setQuantity(amountOf(known).quantity);
    else if (text !== own && text !== element.type && quantity === 'mass') setQuantity('density');
  };
  const value = rule?.[quantity];
  return (
    <div class="bc-editor" role="group" aria-label="Your mass or density">
      <Choice label="For" value={match} options={scopes} onChange={chooseScope} />
      <div class="bc-rule">
        <Choice<typeof quantity>
          label="Set"
          value={quantity}
          options={RULE_QUANTITIES.map((each) => [
            each,
            each === 'mass' && match !== own ? 'Mass of each' : QUANTITY_NAMES[each],
          ])}
          onChange={setQuantity}
        />
        <TextInput
          key={`${match} ${quantity}`}
          numeric
          label={`Your ${QUANTITY_NAMES[quantity].toLowerCase()}`}
          value={value ? figureIn(value, unit) : ''}
          onCommit={save}
        />
        <span class="bc-unit">{unit.label}</span>
      </div>
      <p class="bc-muted">
        {sizeText(finding, quantity, controller.units)}
        {controller.state.remembered
          ? 'It is kept in your table, under Densities.'
          : 'This browser cannot remember it.'}
        {value && ' Empty the field to take it back.'}
      </p>
    </div>
  );
}

/** What the figure will be multiplied by. */
function sizeText(finding: Entry['finding'], quantity: RuleQuantity, units: DisplayUnit): string {
  if (quantity === 'massPerLength') {
    const length = lengthOf(finding);
    return length
      ? `Its length is ${tapeFigure(length, units)} ${units}. `
      : 'Its length along its section is not known. ';
  }
  if (quantity !== 'massPerArea') return '';
  const area = faceAreaOf(finding);
  return area
    ? `One face has ${readableQuantity(area, 'area', units)}. `
    : 'It is not flat or is mostly gaps, and has no one face. ';
}
