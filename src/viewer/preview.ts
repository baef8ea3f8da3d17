/** Draws a model as it is being read. Nothing in it can be clicked or measured yet. */
import { Group } from 'three';
import type { Matrix } from '../geometry/maths/matrix.ts';
import { boxSize, joinBoxes, length } from '../geometry/maths/vector.ts';
import type { Box } from '../geometry/types.ts';
import type { SourceModel } from '../model/source.ts';
import { Batches } from './batches.ts';
import { piecesOf } from './pieces.ts';
import { OPENING_VIEW, type Stage } from './stage.ts';

export class Preview {
  private readonly group = new Group();
  private readonly boxes: Box[] = [];
  private toWorld?: Matrix;
  private queue: Promise<unknown> = Promise.resolve();
  isEnded = false;

  /** `onFirst` is called before anything is drawn. */
  constructor(
    private readonly stage: Stage,
    private readonly onFirst: () => void,
  ) {}

  get isShown(): boolean {
    return this.boxes.length > 0;
  }

  /** Some more of the model. */
  add(some: Promise<SourceModel[]>): void {
    this.queue = this.queue.then(async () => this.draw(await some));
  }

  end(): void {
    this.isEnded = true;
    this.group.removeFromParent();
    for (const batches of this.group.children as Batches[]) batches.release();
  }

  private async draw(models: SourceModel[]): Promise<void> {
    if (this.isEnded) return;
    const { pieces, toWorld } = await piecesOf(models, models[0].upAxis, this.toWorld);
    if (this.isEnded || pieces.length === 0) return;
    if (!this.isShown) this.onFirst();
    this.toWorld = toWorld;
    const batches = new Batches(pieces);
    batches.paint(({ color }) => color);
    this.stage.scene.add(this.group.add(batches));
    this.boxes.push(joinBoxes(pieces.map(({ box }) => box)));
    const box = joinBoxes(this.boxes);
    this.stage.radius = length(boxSize(joinBoxes([box, [0, 0, 0, 0, 0, 0]])));
    this.stage.fit(box, OPENING_VIEW);
  }
}
