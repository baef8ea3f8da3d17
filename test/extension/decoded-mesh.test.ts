// Real buildings, rounded as the Viewer rounds them to 16 bits, against themselves as floats.
import { expect, test } from 'vitest';
import { decodedMesh } from '../../extension/decoded-mesh.ts';
import { multiply, scaling, translation } from '../../src/geometry/maths/matrix.ts';
import { boxMiddle, boxSize, pointAt } from '../../src/geometry/maths/vector.ts';
import { roughBoundsOf } from '../../src/geometry/outlines/extent.ts';
import { readModel } from '../../src/node/read-path.ts';
import { createExaminer } from '../../src/comparing/examine.ts';
import { corpusPath, describeUnless, noCorpus } from '../support/needs.ts';

function rounded({ mesh, transform }) {
  const box = roughBoundsOf([{ mesh }]);
  const [middle, size] = [boxMiddle(box), Math.max(...boxSize(box))];
  const each = (visit) => {
    for (let i = 0; i < mesh.positions.length / 3; i++) {
      const [x, y, z] = pointAt(mesh.positions, i).map(
        (v, k) => Math.round(((v - middle[k]) / size + 0.5) * 65535) / 65535 - 0.5,
      );
      visit({ x, y, z });
    }
  };
  const toMesh = multiply(translation(...middle), scaling(size));
  return { mesh: decodedMesh(each, mesh.indices, false), transform: multiply(transform, toMesh) };
}

describeUnless(noCorpus, '16-bit positions', () => {
  test.each(['house', 'jay-street'])('every exact volume of %s is within the bound', async (name) => {
    const examine = createExaminer();
    const measure = (parts) => examine({ parts, hostVolume: null, viewBox: null });
    const { elements } = await readModel(corpusPath('svf', name));
    const pairs = elements
      .map(({ id, parts }) => ({ id, parts, exact: measure(parts) }))
      .filter(({ exact }) => exact.volumeError === 0)
      .map(({ id, parts, exact }) => ({ id, truth: exact.volume, ...measure(parts.map(rounded)) }));
    expect(pairs.length).toBeGreaterThan(400);
    const outside = pairs.filter(({ truth, volume, volumeError }) => !(Math.abs(volume - truth) < volumeError));
    expect(
      outside.map(({ id, truth, volume, volumeError, notes }) => `${[id, truth, volume, volumeError, notes]}`),
    ).toEqual([]);
  });
});
