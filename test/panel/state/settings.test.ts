// The user's table among the stored settings.
import { afterEach, expect, test, vi } from 'vitest';
import { checkedSettings, loadSettings, saveSettings } from '../../../src/panel/state/settings.ts';

function storageWith(text) {
  const items = new Map([['bim-centroid', text]]);
  vi.stubGlobal('localStorage', { getItem: (key) => items.get(key) ?? null, setItem: items.set.bind(items) });
  return () => JSON.parse(items.get('bim-centroid'));
}
afterEach(() => vi.unstubAllGlobals());

const SETTINGS = {
  units: 'ft',
  tolerance: 2.5,
  semicolons: true,
  volumeProperty: 'Pour',
  spaces: true,
  densities: [
    { match: 'Brick', density: 1800.5 },
    { match: 'Pump', mass: 120 },
  ],
};

test('settings with densities and masses alone open whole', () => {
  storageWith(JSON.stringify({ format: 1, ...SETTINGS }));
  expect(loadSettings()).toEqual({ settings: SETTINGS, remembered: true });
});

test('masses per length and per area are stored beside them, in the same format', () => {
  const stored = storageWith(JSON.stringify({ format: 1, ...SETTINGS }));
  const densities = [...SETTINGS.densities, { match: 'Tray', massPerLength: 4.5 }, { match: 'Deck', massPerArea: 11 }];
  expect(saveSettings({ densities })).toBe(true);
  expect(stored()).toEqual({ format: 1, ...SETTINGS, densities });
  expect(loadSettings()).toEqual({ settings: { ...SETTINGS, densities }, remembered: true });
});

test.each([{ massPerLength: 0 }, { massPerArea: -1 }, { massPerLength: '4' }, {}])(
  'the amount %j is refused',
  (amount) => {
    expect(() => checkedSettings({ densities: [{ match: 'Tray', ...amount }] })).toThrow('"densities" must be');
  },
);
