/** Compares a length or a face area with what the model states. A cause is named only where the figures bear it out. */
import { isNear } from '../../geometry/maths/lists.ts';
import { dot } from '../../geometry/maths/vector.ts';
import { EQUAL, EXACT } from '../evidence.ts';
import type { Finding } from '../survey.ts';
import type { Verdict } from '../verdict.ts';
import { endsOf } from './dimensions.ts';
import type { Face } from './face.ts';
import { lengthsToJoins } from './joins.ts';
import type { Run } from './length.ts';
import { roleOf } from './roles.ts';
import { shapeOf } from './shapes.ts';

/** The host's figures under one name. Some exporters state it twice. */
export type Stated = number[];

export interface Judged {
  host: number | null;
  verdict: Verdict | null;
  cause: string | null;
  reason: string | null;
}

/** Each cause with its sentence, and its test of one of the host's figures. */
type Causes = [cause: string, reason: string, fits: (host: number) => unknown][];

/** A host's figure is worked out from the same shape, so a cause must fit far more closely than a tolerance allows. */
const equals = (figure: number, host: number): boolean => isNear(figure, host, EXACT);

function judge(ours: number | null, figures: Stated, tolerance: number, causes: () => Causes): Judged {
  const none = { host: figures[0] ?? null, verdict: null, cause: null, reason: null };
  if (ours === null || figures.length === 0) return none;
  const matched = figures.find((host) => Math.abs(ours / host - 1) <= tolerance);
  if (matched) return { ...none, host: matched, verdict: 'match' };
  for (const [cause, reason, fits] of causes()) {
    const host = figures.find(fits);
    if (host) return { host, verdict: 'explained', cause, reason };
  }
  return { ...none, verdict: 'differs' };
}

/** `power` is 1 for a length and 2 for an area. */
function commonCauses({ cutArea, split, element, examination }: Finding, ours: number, power: number): Causes {
  const share = examination.volume! / (element.stated.volume?.value ?? NaN);
  return [
    [
      'split',
      'This is one piece of several that each state the figure of the whole.',
      (host) => split && isNear(ours / host, share, 0.03),
    ],
    [
      'clipped',
      "The view's crop has cut some of it off.",
      (host) =>
        cutArea > 0 && ours < host && (power === 1 ? ours / host > share - 0.1 : isNear(ours / host, share, 0.1)),
    ],
    [
      'units',
      "The host's figure is in another unit than it says.",
      (host) => [1000, 0.001, 1 / 0.3048, 0.3048].some((factor) => equals(ours * factor ** power, host)),
    ],
    [
      'rounding',
      "It rounds to the host's figure, which has too few digits to differ.",
      (host) => equals(Number(ours.toFixed(2)), host) && Number(host.toFixed(2)) === host,
    ],
  ];
}

const ONE_SIDE =
  'Its two sides differ, as at a mitre or in a curve. The host states one of them, and this is their mean.';

/** Metres by which a length to the joins may miss the host's. */
const AT_JOIN = 0.002;

export function judgeLength(finding: Finding, run: Run | null, stated: Stated, tolerance: number): Judged {
  return judge(run && run.length, stated, tolerance, () => {
    const { length, bars, sides } = run!;
    const ends = roleOf(finding.element) === 'wall' && endsOf(finding, run!);
    return [
      [
        'per-bar',
        'The host states the length of one of its bars.',
        (host) => bars && isNear(length / bars, host, 0.01),
      ],
      [
        'joins',
        "The host's length runs to the middle of the walls that it meets.",
        (host) => ends && lengthsToJoins(finding, ends).some((each) => Math.abs(each - host) < AT_JOIN),
      ],
      ['one-side', ONE_SIDE, (host) => sides?.some((side) => Math.abs(side - host) < AT_JOIN)],
      ...commonCauses(finding, length, 1),
    ];
  });
}

export function judgeFace(finding: Finding, face: Face | null, stated: Stated, tolerance: number): Judged {
  return judge(face && face.area, stated, tolerance, () => {
    const { area, sides, outline, normal } = face!;
    const slope = normal ? Math.abs(dot(normal, shapeOf(finding).up)) : NaN;
    return [
      ['one-side', ONE_SIDE, (host) => sides.some((side) => isNear(side, host, EQUAL))],
      ...commonCauses(finding, Math.max(...sides), 2),
      [
        'gross',
        "The host's figure is that of its outline, with the openings in it.",
        (host) => outline && host > area && equals(outline.area, host),
      ],
      ['surface', "The host's figure is that of its whole surface.", (host) => equals(finding.examination.area!, host)],
      ['plan', "The host's figure is the area in plan, and it slopes.", (host) => equals(slope * area, host)],
    ];
  });
}
