/** What rays find in an element's solids and cavities that their plain sum does not allow for. */
import { sumOf } from '../maths/lists.ts';
import { hasBentCap, isInsideOut, isSound, type Shell } from '../shells/shell.ts';
import type { Box } from '../types.ts';
import { castRays, type Surface } from './ray-grid.ts';
import { SampledRegion } from './sampled-region.ts';

export interface Tally {
  /** Space that the sum counts more than once, as many times as it is too often. */
  twice: SampledRegion;
  /** Where a shell is inside out against the rest of itself, and so was taken off. */
  lobes: Map<Shell, SampledRegion>;
  /** Where a shell with a bent cap overlaps itself, which that cap may have caused. */
  overcapped: Map<Shell, SampledRegion>;
  /** Where a cavity was taken off although no solid is there. */
  protrusions: Map<Shell, SampledRegion>;
  /** For each solid that may be a void: how much of it is free, how much in other solids, and one of those. */
  suspects: Map<Shell, { free: number; covered: number; host: Shell | null }>;
  /** For the errors of the regions. */
  resolution: number;
}

function surfaceOf({ faces, inward, kind }: Shell): Surface {
  return { faces, inward, plain: kind === 'solid' };
}

export function tallyShells(bodies: Shell[], box: Box, crossings: number): Tally {
  const tally: Tally = {
    twice: new SampledRegion(),
    lobes: new Map(),
    overcapped: new Map(),
    protrusions: new Map(),
    suspects: new Map(),
    resolution: 0,
  };
  const isHost = (shell: Shell): boolean => shell.kind === 'solid' && !isInsideOut(shell);
  const hosts = bodies.filter(isHost).length;
  const surfaces = bodies.map((shell) => {
    if (shell.kind !== 'solid' || isSound(shell) || hosts === (isHost(shell) ? 1 : 0)) return surfaceOf(shell);
    tally.suspects.set(shell, { free: 0, covered: 0, host: null });
    return { ...surfaceOf(shell), plain: false };
  });
  const regionOf = (regions: Tally['lobes'], shell: Shell): SampledRegion =>
    regions.get(shell) ?? regions.set(shell, new SampledRegion()).get(shell)!;

  const area = sumOf(bodies, (shell) => shell.area + shell.capArea);
  tally.resolution = castRays({ surfaces, box, area }, crossings, (span) => {
    const { inside, windings } = span;
    let depth = 0;
    let cavity: Shell | undefined;
    for (const index of inside) {
      const shell = bodies[index];
      if (windings[index] < 0) regionOf(tally.lobes, shell).add(span, -windings[index]);
      if (windings[index] > 1 && hasBentCap(shell)) regionOf(tally.overcapped, shell).add(span);
      if (shell.kind === 'cavity') cavity = shell;
      depth += Math.abs(windings[index]) * (shell.kind === 'cavity' ? -1 : 1);
    }
    if (depth > 1) tally.twice.add(span, depth - 1);
    if (depth < 0) regionOf(tally.protrusions, cavity!).add(span, -depth);
    for (const index of inside) {
      const suspect = tally.suspects.get(bodies[index]);
      if (!suspect) continue;
      const host = depth > 1 ? inside.find((other) => other !== index && isHost(bodies[other])) : undefined;
      if (host === undefined) suspect.free += span.volume;
      else [suspect.covered, suspect.host] = [suspect.covered + span.volume, bodies[host]];
    }
  });
  return tally;
}
