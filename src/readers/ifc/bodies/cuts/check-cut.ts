/** Checks a Boolean operation with rays: a tool that reaches into a body must have taken away what it covers. */
import { allFaces, integrate } from '../../../../geometry/maths/integrals.ts';
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { joinBoxes } from '../../../../geometry/maths/vector.ts';
import { roughBoundsOf } from '../../../../geometry/outlines/extent.ts';
import { castRays } from '../../../../geometry/rays/ray-grid.ts';
import { SampledRegion } from '../../../../geometry/rays/sampled-region.ts';
import type { Box, Mesh } from '../../../../geometry/types.ts';

/** How often rays cross the faces to check a cut, and the share of the subject that they may find cut wrongly. */
const CROSSINGS = 1000;
const MISCUT = 1e-3;

/** The most that the result can have where it should have nothing, or lack where it should be. 0 if that is negligible. */
export function miscutVolume(
  subjects: Required<Mesh>[],
  tools: Required<Mesh>[],
  result: Required<Mesh>,
  inside: boolean,
  box: Box,
): number {
  const faces = [result, ...subjects, ...tools].map(({ positions, indices }) =>
    allFaces(positions, new Int32Array(indices)),
  );
  const scene = {
    surfaces: faces.map((some) => ({ faces: [some], inward: false, plain: false })),
    box: joinBoxes([box, roughBoundsOf(tools.map((mesh) => ({ mesh })))]),
    area: sumOf(faces, (some) => integrate(some, [0, 0, 0]).area),
  };
  const wrong = new SampledRegion();
  let whole = 0;
  const resolution = castRays(scene, CROSSINGS, (span) => {
    let depth = 0, isInTool = false; // prettier-ignore
    for (const surface of span.inside) {
      if (surface > subjects.length) isInTool = true;
      else if (surface > 0) depth += Math.abs(span.windings[surface]);
    }
    whole += depth * span.volume;
    const times = Math.abs(Math.abs(span.windings[0]) - (isInTool === inside ? depth : 0));
    if (times > 0) wrong.add(span, times);
  });
  return wrong.volume > MISCUT * whole && whole > 0 ? wrong.volume + wrong.error(resolution) : 0;
}
