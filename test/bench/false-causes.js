// How often a cause is named for a difference that was made up, by changing the host's volumes and nothing else.
import { isCounted } from '../../src/model/source.ts';
import { roundingStep } from '../../src/comparing/evidence.ts';
import { amended, rowsOf } from '../support/models.ts';
import { random } from '../support/placements.ts';

/** Each is one pass over every model, and turns a source of random numbers into the factor for one host volume. */
const up = (next) => 1.02 + 0.08 * next();
const down = (next) => 0.98 - 0.08 * next();
const either = (next) => (next() < 0.5 ? up : down)(next);
const double = () => 2;

/** A model that is wrong throughout gives itself away, so each change is also tried on a few of its figures. */
const oneInFive = (factorOf) => (next) => (next() < 0.2 ? factorOf(next) : 1);
const TRIALS = {
  'all host volumes shifted by 2 to 10 %': [up, down, either, either],
  'one in five shifted by 2 to 10 %': Array(5).fill(oneInFive(either)),
  'all host volumes doubled': [double],
  'one in five doubled': Array(2).fill(oneInFive(double)),
};

/** Equal figures stay equal, a gross volume moves with the net one, and a rounded figure is rounded again. */
function falsify(elements, nextFactor) {
  const factors = new Map();
  const modelStep = roundingStep(elements);
  return elements.map((element) => {
    const { volume, grossVolume } = element.stated;
    if (!volume) return element;
    const { value, step } = volume;
    if (!factors.has(value)) factors.set(value, nextFactor());
    const [factor, digit] = [factors.get(value), Math.min(step, modelStep)];
    const falsified = { value: value + Math.round(((factor - 1) * value) / digit) * digit, step };
    return amended(element, { stated: { volume: falsified, grossVolume: grossVolume && grossVolume * factor } });
  });
}

function judge({ viewBox, unitScale }, elements) {
  const only = elements.filter((element) => element.stated.volume && isCounted(element));
  return rowsOf(elements, { viewBox, unitScale, only });
}

/**
 * Prints a line for each kind of change. A row counts if its figure has changed and it does not match. Any cause that
 * it is then given is false, unless the crop really cuts it: such rows are left out.
 */
export async function reportFalseCauses(models) {
  const originals = [];
  for (const model of models) originals.push(await judge(model, model.elements));
  for (const [change, passes] of Object.entries(TRIALS)) {
    const causes = [];
    for (const [seed, factorOf] of passes.entries()) {
      for (const [m, model] of models.entries()) {
        const next = random(seed);
        const elements = falsify(model.elements, () => factorOf(next));
        (await judge(model, elements)).forEach(({ hostVolume, deviation, verdict, cause }, i) => {
          const original = originals[m][i];
          if (deviation === null || verdict === 'match' || hostVolume === original.hostVolume) return;
          if (original.cause !== 'clipped') causes.push(cause);
        });
      }
    }
    const named = causes.filter(Boolean).sort();
    const share = ((100 * named.length) / causes.length).toFixed(3);
    const kinds = [...new Set(named)].map((kind) => `, ${kind} ${named.filter((cause) => cause === kind).length}`);
    console.log(`False causes with ${change}: ${share} % (${named.length} of ${causes.length} rows${kinds.join('')})`);
  }
}
