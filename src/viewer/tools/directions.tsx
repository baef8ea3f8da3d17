/** A sign of which way the model's axes point, and the views along them. */
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Vec3 } from '../../geometry/types.ts';
import type { BuiltinHost } from '../builtin-host.ts';

/** From where, in the world. The view from the top leans by a hair, which keeps the front at the bottom. */
const VIEWS: Record<string, Vec3> = { Top: [0, 1, 1e-4], Front: [0, 0, 1], Side: [1, 0, 0] };

/** Pixels from the middle of the sign to that of a letter. */
const ARM = 26;

export function Directions({ host }: { host: BuiltinHost }): VNode {
  return (
    <div class="directions">
      <AxesSign host={host} />
      <span>Model axes</span>
      <div class="joined" role="group" aria-label="Look from">
        {Object.entries(VIEWS).map(([name, direction]) => (
          <button key={name} type="button" onClick={() => host.fit(host.selection(), direction)}>
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}

function AxesSign({ host }: { host: BuiltinHost }): VNode {
  const [, refresh] = useState({});
  useLayoutEffect(() => host.on('view', () => refresh({})), []);
  const arms = host.axes.map((axis, i) => ({ name: 'XYZ'[i], seen: host.stage.asSeen(axis) }));
  return (
    <svg viewBox="-36 -36 72 72" role="img" aria-label="The model's axes">
      {arms
        .sort((a, b) => a.seen[2] - b.seen[2])
        .map(({ name, seen: [right, up, near] }) => (
          <g key={name} class={`axis-${name}`} opacity={near < -0.9 ? 0.5 : 1}>
            <line x2={ARM * right} y2={-ARM * up} />
            <circle cx={ARM * right} cy={-ARM * up} r={8} />
            <text x={ARM * right} y={-ARM * up}>
              {name}
            </text>
          </g>
        ))}
    </svg>
  );
}
