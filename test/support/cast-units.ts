// A small model of marked cast units. Each is a slab of 4 × 2 × 0.25 m that weighs 4,800 kg, with a kerb of 240 kg.
import { ifcText } from './ifc-files.ts';
import { madeOf, withProperties } from './ifc-properties.ts';

/** Where each unit has its lifting anchors in plan, 20 mm under its top. */
export const ANCHORS = [[1, 0.5], [3, 0.5], [3, 1.5], [1, 1.5]]; // prettier-ignore

/** A unit is its `mark`, and may be `turned` half round, `mirrored`, or have a kerb of another `material`. They stand 10 m apart. */
export const castUnits = (units) =>
  ifcText((w) =>
    units.forEach(({ mark, turned, mirrored, material = 'Concrete' }, i) => {
      const member = (name, of, [x0, y0, z0, x1, y1, z1], className = 'IfcSlab') => {
        const [xs, ys] = [turned || mirrored ? [4 - x1, 4 - x0] : [x0, x1], turned ? [2 - y1, 2 - y0] : [y0, y1]];
        const body = w.shape(w.box([10 * i + xs[0], ys[0], z0, 10 * i + xs[1], ys[1], z1]));
        return madeOf(w, w.product([body], { className, name }), of);
      };
      const members = [
        member('Slab', 'Concrete', [0, 0, 0, 4, 2, 0.25]),
        member('Kerb', material, [0, 0, 0.25, 1, 0.25, 0.65]),
        ...ANCHORS.map(([x, y]) =>
          member('Transportanker', 'Steel', [x - 0.005, y - 0.005, 0.13, x + 0.005, y + 0.005, 0.23], 'IfcMember'),
        ),
      ];
      const unit = w.product([], { className: 'IfcElementAssembly', name: 'Cast unit' });
      w.aggregate(withProperties(w, unit, 'IfcLabel', { 'Cast unit mark': mark }), members);
    }),
  );
