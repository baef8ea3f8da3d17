// An IFC file of four walls with properties. Wall n has n m³, so that a total tells which of them it holds.
import { integer, option, typed } from '../../sample/step.ts';
import { flag, ifcText, UNITS } from './ifc-files.ts';

/** `rating` is the fire rating of wall 1. The file is in millimetres and degrees. */
export function describedWalls({ rating = 'REI 60', phase = 'New' } = {}) {
  return ifcText(
    ({ step, add, product, shape, box, aggregate }) => {
      const single = ([name, value]) => add('IfcPropertySingleValue', name, null, value, null);
      const setOf = (name, values, ...more) =>
        step.root('IfcPropertySet', name, [...Object.entries(values).map(single), ...more]);
      const give = (wall, ...args) => step.root('IfcRelDefinesByProperties', null, [wall], setOf(...args));
      const [label, mm] = [(text) => typed('IfcLabel', text), (figure) => typed('IfcLengthMeasure', figure)];
      const walls = [1, 2, 3, 4].map((n) =>
        product([shape(box([10 * n, 0, 0, 11 * n, 1, 1]))], { className: 'IfcWall', name: `Wall ${n}` }),
      );

      const common = setOf('Pset_WallCommon', {
        FireRating: label('REI 30'),
        IsExternal: typed('IfcBoolean', flag(true)),
      });
      const type = step.root('IfcWallType', 'Party wall', null, [common], null, null, null, option('STANDARD'));
      step.root('IfcRelDefinesByType', null, walls.slice(0, 3), type);
      give(walls[0], 'Fire', { FireRating: label(rating) });
      give(walls[0], 'Sizes', {
        Width: mm(200),
        Pitch: typed('IfcPlaneAngleMeasure', 30),
        Volume: typed('IfcVolumeMeasure', 9),
      });
      give(walls[1], 'Sizes', {
        Width: mm(199),
        A: typed('IfcInteger', integer(1)),
        a: typed('IfcInteger', integer(2)),
      });
      give(walls[2], 'Sizes', { Width: mm(300) });
      give(walls[2], 'Survey', { Width: mm(310), 'Code, old': label('=1+1'), ['__proto__']: label('007') });
      give(
        walls[3],
        'Sizes',
        { Width: label('varies') },
        add('IfcPropertyListValue', 'Trades', null, [label('Mason'), label('Joiner')], null),
      );
      walls.forEach((wall, i) => give(wall, 'Phasing', { Phase: label(i < 2 ? phase : 'Existing') }));

      const whole = aggregate(product([], { className: 'IfcElementAssembly' }), walls[0], walls[3]);
      give(whole, 'Site', {
        Lot: label('A'),
        Phase: label('Later'),
        Level: label('Loft'),
        Height: mm(9000),
        Width: typed('IfcReal', 5),
      });
      const table = add('IfcClassification', null, null, null, 'Uniclass', null, null, null);
      const reference = (code, source) => add('IfcClassificationReference', null, code, 'Walls', source, null, null);
      step.root('IfcRelAssociatesClassification', null, [type], reference('EF_25_10', reference('EF_25', table)));
      for (const [name, members] of [
        ['North', walls.slice(0, 2)],
        ['South', walls.slice(1, 3)],
      ])
        step.root('IfcRelAssignsToGroup', null, members, null, step.root('IfcBuildingSystem', name, null, null, null));
      step.root('IfcRelAssignsToGroup', null, [walls[3]], null, step.root('IfcZone', 'Flat 1', null, null));
    },
    { units: UNITS[1] },
  );
}
