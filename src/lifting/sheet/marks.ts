/** The signs on a view: the corner with its axes, the centre of gravity, the picks and the hook. */
import { LETTER, LINE, namesOf } from './dimensions.ts';
import { label, line, placed, type Spot } from './markup.ts';

export const SIGNS = {
  centre: '<circle r="6" fill="#fff" stroke="#000"/><path d="M0-6A6 6 0 0 1 6 0H-6A6 6 0 0 0 0 6Z"/>',
  pick: '<circle r="3.2" fill="#0645ad" stroke="#fff"/>',
  hook: '<circle r="4" fill="#fff" stroke="#0645ad" stroke-width="2"/>',
  tape: '<path d="M0-5L4.5 3H-4.5Z" fill="#fff" stroke="#076b33" stroke-width="1.6"/>',
  added: '<path d="M0-5L5 0L0 5L-5 0Z" fill="#fff" stroke="#000"/>',
  corner: '<path d="M-3-3H3V3H-3Z" fill="#076b33"/>',
};

/** Pixels within which picks look like one, and share a label. */
const TOGETHER = 7;

/** An arrow from the corner, at `turn` degrees clockwise from the right, with its name at a spot. */
export function axisArrow(corner: Spot, turn: number, name: string, at: Spot): string {
  const arrow = line('axis', [0, 0], [24, 0]) + line('axis', [19, -3], [24, 0], [19, 3]);
  return placed(corner, arrow, turn) + label('green', at, name);
}

/**
 * Numbers each pick where that is clear of the picks, their numbers and the `signs`, and near the view between two `corners`. One
 * that has no such place is known by its ordinates. The slings lean towards the first sign, so the side away from it is tried first.
 */
export function numberedPicks(spots: Spot[], signs: Spot[], corners: Spot[]): string {
  const [[left, top], [right, bottom]] = [Math.min, Math.max].map((end) =>
    [0, 1].map((axis) => end(...corners.map((corner) => corner[axis]))),
  );
  const groups: { name: string; spot: Spot }[][] = [];
  spots.forEach((spot, i) => {
    const near = groups.find((group) =>
      group.some(({ spot: [x, y] }) => Math.hypot(x - spot[0], y - spot[1]) < TOGETHER),
    );
    if (near) near.push({ name: `${i + 1}`, spot });
    else groups.push([{ name: `${i + 1}`, spot }]);
  });
  // Each with half its width and half its height.
  const taken = [...spots, ...signs].map((spot) => ({ spot, size: [4, 5] }));
  const numbers = groups.map((group) => {
    const [[x, y], names] = [group[0].spot, namesOf(group)];
    const size = [(LETTER * names.length) / 2, LINE / 2 - 0.5];
    const aside = (x < signs[0][0] ? -1 : 1) * (size[0] + 2);
    const places = [-11, 12, -22, 23, 34]
      .filter((down) => y + down >= top - LINE && y + down <= bottom + LINE)
      .flatMap((down) =>
        [aside, 0, -aside].map((by): Spot => [
          Math.max(left - 18 + size[0], Math.min(right + 16 - size[0], x + by)),
          y + down,
        ]),
      );
    const isClear = (place: Spot): boolean =>
      taken.every((box) =>
        place.some((value, axis) => Math.abs(value - box.spot[axis]) >= box.size[axis] + size[axis]),
      );
    const spot = places.find(isClear);
    if (!spot) return '';
    taken.push({ spot, size });
    return label('name halo', spot, names);
  });
  return spots.map((spot) => placed(spot, SIGNS.pick)).join('') + numbers.join('');
}
