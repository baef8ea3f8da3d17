/** What all reading shares: the choice of a reader, the checks on its model, and the words for a failure. */
import { triangleCount } from '../geometry/mesh.ts';
import { InputError, messageOf } from '../model/input-error.ts';
import { withUp, type SourceModel, type UpAxis } from '../model/source.ts';
import { endingOf } from './file-names.ts';
import { checkLimit } from './limits.ts';
import type { Reader } from './reader.ts';

const ifc = async (): Promise<Reader> => (await import('./ifc/read-ifc.ts')).readIfc;
const gltf = async (): Promise<Reader> => (await import('./gltf/read-gltf.ts')).readGltf;

/** By file extension. Each is loaded only when it is needed. */
const READERS: Record<string, () => Promise<Reader>> = {
  '.svf': async () => (await import('./svf/read-svf.ts')).readSvf,
  '.ifc': ifc,
  '.ifczip': ifc,
  '.gltf': gltf,
  '.glb': gltf,
  '.stl': async () => (await import('./stl.ts')).readStl,
  '.obj': async () => (await import('./obj.ts')).readObj,
};

/** Failures whose rows name a cause. */
const TELLING: (string | null)[] = ['not-meshed', 'no-solid', 'damaged-line'];

const UPLOAD = 'open it with "bim-centroid view --upload", which sends the file to Autodesk, who may charge for it';

const ARCHIVE = /^\.(zip|7z|rar)$/;

/** Formats that hold no triangles which can be read here, and how to get some. */
const ADVICE: [RegExp, string][] = [
  [ARCHIVE, 'it is an archive, so unpack it first, and open what it holds'],
  [/^\.(csv|xlsx)$/, 'it is a table and no model; give densities in the Densities tab, or with --densities'],
  [/^\.(rvt|rfa|rte)$/, `it is Revit's own format, so export IFC from Revit (File > Export > IFC), or ${UPLOAD}`],
  [
    /^\.nw[dcf]$/,
    `it is Navisworks' own format, so export IFC from the programs that the models came from, or ${UPLOAD}`,
  ],
  [
    /^\.(step|stp|iges|igs)$/,
    `it holds exact surfaces and no triangles, so export STL, OBJ or glTF from a CAD program such as FreeCAD, or ${UPLOAD}`,
  ],
  [
    /^\.(dwg|dxf|dgn|skp|3dm|fbx|pln|f3d|ipt|iam|sldprt|sldasm)$/,
    `export it as IFC, glTF, OBJ or STL from the program that made it, or ${UPLOAD}`,
  ],
];

export const isModelFile = (name: string): boolean => Object.hasOwn(READERS, endingOf(name));

export const isArchive = (name: string): boolean => ARCHIVE.test(endingOf(name));

/** Hidden files, such as those that macOS leaves beside each file, are none. */
export const isSvfView = (name: string): boolean => /(^|[\\/])[^.\\/][^\\/]*\.svf$/i.test(name);

/** For a file of so many bytes, before any of them is read. */
export async function readerFor(name: string, size: number): Promise<Reader> {
  if (size === 0) throw new InputError('the file is empty');
  if (isModelFile(name)) return READERS[endingOf(name)]();
  const endings = Object.keys(READERS).join(', ');
  throw new InputError(
    adviceFor(name) ?? `its name ends in none of ${endings}; if Autodesk translates its format, ${UPLOAD}`,
  );
}

/** Refuses a model that is too large or holds nothing. `up` is the axis that the user has said is up. */
export function checkedModel(model: SourceModel, up: UpAxis | undefined): SourceModel {
  let triangles = 0;
  for (const { parts } of model.elements) for (const { mesh } of parts) triangles += triangleCount(mesh);
  checkLimit('triangles', triangles);
  checkLimit('elements', model.elements.length);
  // Rows that failed say more than this sentence could.
  if (triangles === 0 && !model.elements.some(({ failure }) => TELLING.includes(failure))) {
    const damage = model.isDamaged ? model.warnings.map((warning) => `. ${warning.slice(0, -1)}`) : [];
    throw new InputError(`it holds no triangles${damage.join('')}`);
  }
  return withUp(model, up);
}

/** Models of the same name get their path as a name. */
export function withDistinctNames(models: SourceModel[], paths: string[]): SourceModel[] {
  return models.map((model, i) =>
    models.some((other) => other !== model && other.name === model.name) ? { ...model, name: paths[i] } : model,
  );
}

/** What to do with a format that is known and cannot be read here, as a clause. */
export function adviceFor(name: string): string | undefined {
  return ADVICE.find(([endings]) => endings.test(endingOf(name)))?.[1];
}

/** By the words of V8 and of Firefox, since no kind of error stands for it. */
export const isOutOfMemory = (error: unknown): boolean =>
  /allocation (failed|size)|out of memory|invalid string length/i.test(messageOf(error));

/** Whatever a reader has thrown, as a clause. */
export function clauseOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return isOutOfMemory(error) ? 'there is not enough memory' : `it is damaged (${messageOf(error).split('\n')[0]})`;
}
