// Thousands of seeded elements of known mass, which the model and the table state rightly, wrongly or not at all.
import { expect, test } from 'vitest';
import { trustOf } from '../../src/report/trust.ts';
import { amended, entriesOf } from '../support/models.ts';
import { random } from '../support/placements.ts';
import { mapPoints } from '../support/shapes.ts';
import { block, material, thing } from '../support/weighing.ts';

/** What each truly has, in kg/m³, and all that its name could mean. */
const MATERIALS = [
  { name: 'Concrete', truly: [2300, 2500], could: [2200, 2650] },
  { name: 'Stahlbeton', truly: [2400, 2600], could: [2300, 2700] },
  { name: 'Granite', truly: [2600, 2800], could: [2400, 3000] },
  { name: 'Brick', truly: [1500, 2000], could: [700, 2400] },
  { name: 'Glulam', truly: [420, 480], could: [300, 800] },
  { name: 'EPS', truly: [15, 30], could: [10, 60] },
  { name: 'S355', truly: [7850, 7850], could: [7700, 8000] },
];

/** Tonnes, pounds, newtons and cubic feet taken for one another, and figures that belong to something else. */
const SLIPS = [1e-3, 1e3, 1e9, 2.2046, 1 / 2.2046, 9.81, 9.81e-3, 1 / 16.02, 0.7, 1.4];

/** By which a wrong figure must miss a witness, for that to speak against it. The user is given more room than the model. */
const MARGINS = { model: 1.06, loose: 1.12, own: 1.52 };

function elementOf(id, next) {
  const oneOf = (...choices) => choices[Math.floor(next() * choices.length)];
  const between = ([least, most]) => least + next() * (most - least);
  const [width, depth] = [between([2, 6]), between([1, 4])];
  const layerOf = (of, thickness) => ({ of, thickness, density: of ? between(of.truly) : 0 });
  const isLayered = next() < 0.3;
  const layers = isLayered
    ? [MATERIALS[oneOf(0, 1, 3)], oneOf(null, MATERIALS[5]), MATERIALS[oneOf(2, 3, 5)]].map((of) =>
        layerOf(of, between([0.05, 0.2])),
      )
    : [layerOf(oneOf(...MATERIALS), between([0.02, 0.1]))];
  const height = layers.reduce((sum, { thickness }) => sum + thickness, 0);
  // The top layer is laid to falls, and so is thicker or thinner than it says. The planes of the layers may be unknown.
  const fall = isLayered && next() < 0.35 ? oneOf(between([0.02, 0.25]), -layers[2].thickness) : 0;
  const hasPlanes = next() < 0.7;
  const shape = mapPoints(block(width, depth, height), ([x, y, z]) => [x, y, z && z + (fall * x) / width]);
  const massAt = (densityOf) =>
    width *
    depth *
    layers.reduce((sum, layer, i) => sum + densityOf(layer) * (layer.thickness + (i === 2 ? fall / 2 : 0)), 0);
  const [truth, volume] = [massAt(({ density }) => density), massAt(() => 1)];

  // Each says a mass, or a range of them. All but the first layer are stated rightly.
  const [witnesses, errors] = [[], []];
  const [first] = layers;
  const naming = oneOf('right', 'right', 'right', 'unknown', 'other');
  const named = naming === 'other' ? oneOf(...MATERIALS.slice(0, 6)) : first.of;
  const density = oneOf(null, null, first.density, first.density * oneOf(...SLIPS));
  const withFirst = (figure) => massAt((layer) => (layer === first ? figure : layer.density));
  const ofOthers = (figure, end) => massAt((layer) => (layer === first ? figure : (layer.of?.could[end] ?? 0)));
  // What a fall adds may be anything, and without planes so may what it takes away.
  const leeway = fall < 0 && hasPlanes ? 0 : (width * depth * Math.abs(fall)) / 2;
  const rangeOf = ([least, most]) => [
    ofOthers(least, 0) - leeway * (fall > 0 ? layers[2].of.could[0] : Math.max(3000, least)),
    ofOthers(most, 1) + leeway * 3000,
  ];
  const ofFirst = { witnesses: [], errors: [] };
  if (naming !== 'unknown') (named === first.of ? ofFirst.witnesses : ofFirst.errors).push(named.could);
  if (density) (density === first.density ? ofFirst.witnesses : ofFirst.errors).push([density, density]);
  witnesses.push(...ofFirst.witnesses.map(rangeOf));
  const isRefuted = ([least, most]) =>
    ofFirst.witnesses.some(([from, to]) => least > to * MARGINS.model || most * MARGINS.model < from);
  errors.push(
    ...ofFirst.errors
      .filter((said) => !isRefuted(said))
      .map((said) => ({ said: rangeOf(said), margin: MARGINS.model })),
  );

  const mass = oneOf(null, null, truth, truth * oneOf(...SLIPS), density && withFirst(density));
  if (mass === truth) witnesses.push([truth, truth]);
  else if (mass) errors.push({ said: [mass, mass], margin: MARGINS.model });

  const rules = [];
  const kind = oneOf(null, null, 'loose', 'loose', 'own');
  if (kind) {
    const said = truth * (next() < 0.3 ? 1 : oneOf(...SLIPS.filter((slip) => slip < 10 && slip > 0.01)));
    const match = kind === 'own' ? `Type ${id}` : `<${id}>`;
    // A loose density is taken for that of what is solid.
    const solid = kind === 'own' ? volume : massAt(({ of }) => (of ? 1 : 0));
    rules.push(next() < 0.5 ? { match, mass: said } : { match, density: said / solid });
    if (said !== truth) errors.push({ said: [said, said], margin: MARGINS[kind] });
  }

  const materials = layers.map(({ of }, i) =>
    i > 0 ? material(of?.name ?? 'Air') : material(naming === 'unknown' ? 'Product X' : named.name, density),
  );
  const layering = {
    normal: [0, 0, 1],
    start: 0,
    layers: layers.map(({ thickness }, i) => ({ material: materials[i], thickness })),
  };
  const element = amended(thing(isLayered ? 'IfcSlab' : 'IfcFooting', materials, shape), {
    id,
    name: `Unit <${id}>`,
    type: `Type ${id}`,
    makeup: !isLayered
      ? {}
      : hasPlanes
        ? { layering }
        : { layers: layers.map(({ thickness }) => thickness), thickness: height },
    stated: { mass, isMassWhole: true },
  });
  const speaksAgainst = ({ said: [least, most], margin }) =>
    witnesses.some(([from, to]) => least > to * margin || most * margin < from);
  const isNamelessFoam = naming === 'unknown' && first.density < 100;
  const isSound = errors.length + ofFirst.errors.length === 0 && !fall && witnesses.length > 0 && !isNamelessFoam;
  return { element, rules, truth, isSound, isWitnessed: errors.every(speaksAgainst) };
}

test.each([1, 2, 3])(
  'seed %d: the truth is in the range, or there is no mass, wherever a witness speaks against the error',
  async (seed) => {
    const next = random(seed);
    const cases = Array.from({ length: 1500 }, (_, i) => elementOf(i + 1, next)).filter(
      ({ isWitnessed }) => isWitnessed,
    );
    const entries = await entriesOf(
      cases.map(({ element }) => element),
      { densities: cases.flatMap(({ rules }) => rules) },
    );
    const missed = cases.flatMap(({ element, rules, truth }, i) => {
      const { mass, massRange, notes } = entries[i].row;
      const holds = mass === null || (massRange[0] <= truth * 1.0001 && truth <= massRange[1] * 1.0001);
      return holds
        ? []
        : JSON.stringify([element.makeup.materials, element.stated.mass, rules, { truth, mass, massRange, notes }]);
    });
    expect(missed).toEqual([]);

    // To give no mass, or to doubt all, would pass too.
    const sound = entries.filter((_, i) => cases[i].isSound);
    const share = (some, test) => some.filter(test).length / some.length;
    expect(cases.length).toBeGreaterThan(1000);
    expect(share(entries, ({ row }) => row.mass !== null)).toBeGreaterThan(0.75);
    expect(share(sound, (entry) => entry.row.mass !== null && trustOf([entry]).mass !== 'in doubt')).toBeGreaterThan(
      0.97,
    );
  },
);
