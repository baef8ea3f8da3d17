// Lists the classes of each IFC schema with their parents and attributes. web-ifc knows them, but takes 0.6 s to load.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const { Constructors, SchemaNames } = createRequire(import.meta.url)('web-ifc');

/** Where a schema derives an attribute, a file has `*` and web-ifc has nothing. Only these classes have any. */
const DERIVED = {
  IfcSIUnit: [0],
  IfcOrientedEdge: [0, 1],
  IfcMirroredProfileDef: [3],
  IfcGeometricRepresentationSubContext: [2, 3, 4, 5],
};

/** More than any class has. Each is an argument, so the field that gets one tells its place. */
const MARKERS = Array.from({ length: 64 }, () => Symbol());

function describe(construct) {
  const instance = construct(MARKERS);
  const { name } = instance.constructor;
  const attributes = [];
  for (const [field, value] of Object.entries(instance))
    if (MARKERS.includes(value)) attributes[MARKERS.indexOf(value)] = field;
  for (const place of DERIVED[name] ?? []) attributes.splice(place, 0, '*');
  return [name.toUpperCase(), { name, parent: Object.getPrototypeOf(instance.constructor).name, attributes }];
}

const schemas = SchemaNames.flatMap((names, schema) => ({
  names,
  classes: Object.fromEntries(Object.values(Constructors[schema]).map(describe)),
}));
// As text, which is parsed in less time than the same in JavaScript.
writeFileSync(process.argv[2], `export default JSON.parse(${JSON.stringify(JSON.stringify(schemas))});\n`);
