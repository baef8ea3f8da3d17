/** Reads round bodies a second time, in a model whose host may have measured them as prisms. */
import { pauseIfDue } from '../../common/time-slices.ts';
import type { ElementId, SourceElement } from '../../model/source.ts';
import type { BodyReader } from './bodies/read-body.ts';

/** A host's volume within this share of ours leaves nothing for prisms to explain. It is the noise of their fit. */
const SAME_VOLUME = 2e-4;

/** Where one differs, those that agree are read too: they are the witnesses that the host draws true circles. */
export async function addRoundVolumes(
  elements: SourceElement[],
  volumesWithArcs: Map<ElementId, number>,
  { roundVolumeOf }: BodyReader,
  onProgress: (share: number) => void,
): Promise<void> {
  const round = elements.filter(({ id, stated }) => stated.volume && volumesWithArcs.has(id));
  const volumeOf = ({ id }: SourceElement): number => volumesWithArcs.get(id)!;
  if (!round.some((each) => Math.abs(volumeOf(each) / each.stated.volume!.value - 1) > SAME_VOLUME)) return;
  for (const [done, each] of round.entries()) {
    each.meshing.roundVolume = roundVolumeOf(each.id as number, volumeOf(each));
    onProgress(done / round.length);
    await pauseIfDue();
  }
}
