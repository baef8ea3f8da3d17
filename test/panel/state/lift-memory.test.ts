// Which load the stored picks and slings belong to.
import { beforeEach, expect, test, vi } from 'vitest';
import { LiftMemory, loadKey } from '../../../src/panel/state/lift-memory.ts';
import { element, entriesOf } from '../../support/models.ts';
import { box } from '../../support/shapes.ts';

const KEY = 'bim-centroid-lifts';
let stored;
beforeEach(() => {
  stored = new Map();
  vi.stubGlobal('localStorage', { getItem: (key) => stored.get(key), setItem: (key, value) => stored.set(key, value) });
});

/** All have one id, one centroid and one volume. */
const keyOf = async (x, y) => loadKey(await entriesOf([element(1, box([-x, -y, -1], [x, y, 1]))]));
const [CUBE, BAR] = [await keyOf(1, 1), await keyOf(4, 0.25)];

test('picks and slings stay with their shape, and a default holds for the others', () => {
  const memory = new LiftMemory();
  memory.choose(CUBE, { picks: [[0, 0, 1]], slings: { reach: { hookHeight: 3 }, factor: 2 } });
  expect(new LiftMemory().riggingFor(CUBE)).toMatchObject({ picks: [[0, 0, 1]], reach: { hookHeight: 3 }, factor: 2 });
  expect(memory.riggingFor(BAR)).toMatchObject({ picks: null, reach: { slingAngle: 60 }, factor: 1 });
  memory.shareSlings(CUBE);
  expect(memory.riggingFor(BAR)).toMatchObject({ picks: null, factor: 2 });
});

test("one tab's choice keeps those of another, for the same load too", () => {
  const [first, second] = [new LiftMemory(), new LiftMemory()];
  first.choose(CUBE, { picks: [[0, 0, 1]] });
  second.choose(CUBE, { added: [{ mass: 5, at: [0, 0, 0] }] });
  expect(new LiftMemory().choicesFor(CUBE)).toMatchObject({ picks: [[0, 0, 1]], added: [{ mass: 5 }] });
});

test('a lift that was stored without its shape opens whole, and then belongs to that shape', () => {
  const choices = {
    picks: [[0, 0, 1]],
    proposed: [],
    anchorText: null,
    added: [{ mass: 5, at: [0, 0, 0] }],
    leftOut: [],
  };
  const slings = { reach: { slingLength: 4 }, factor: 1.3 };
  stored.set(KEY, JSON.stringify({ format: 1, slings, loads: [['Model #1 1054662461', choices]] }));
  const memory = new LiftMemory();
  expect(memory.riggingFor(CUBE)).toEqual({ ...choices, ...slings });
  memory.choose(CUBE, { anchorText: 'Eye' });
  expect([memory.choicesFor(CUBE).picks, memory.choicesFor(BAR).picks]).toEqual([choices.picks, null]);
});
