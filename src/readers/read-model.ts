/** The way in to all readers: it picks one for a path or address, and words a failure for the user. */
import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { triangleCount } from '../geometry/mesh.ts';
import { InputError, messageOf } from '../model/input-error.ts';
import { withUp, type SourceModel } from '../model/source.ts';
import { checkLimit } from './limits.ts';
import type { Reader, ReadOptions } from './reader.ts';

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

/** Formats that hold no triangles which can be read here, and how to get some. */
const ADVICE: [RegExp, string][] = [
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

/** Reads a file, the 3D SVF in a folder, or an Onshape tab. Whatever goes wrong is an InputError of one sentence. */
export async function readModel(path: string, options: ReadOptions = {}): Promise<SourceModel> {
  try {
    const model = await (await readerFor(path))(path, options);
    let triangles = 0;
    for (const { parts } of model.elements) for (const { mesh } of parts) triangles += triangleCount(mesh);
    checkLimit('triangles', triangles);
    checkLimit('elements', model.elements.length);
    // Rows that failed say more than this sentence could.
    if (triangles === 0 && !model.elements.some(({ failure }) => TELLING.includes(failure))) {
      const damage = model.isDamaged ? model.warnings.map((warning) => `. ${warning.slice(0, -1)}`) : [];
      throw new InputError(`it holds no triangles${damage.join('')}`);
    }
    return withUp(model, options.up);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${causeOf(error)}.`, { cause: error });
  }
}

export function isModelFile(path: string): boolean {
  return Object.hasOwn(READERS, extname(path).toLowerCase());
}

async function readerFor(path: string): Promise<Reader> {
  if (/^https?:\/\//i.test(path)) return (await import('./onshape/read-onshape.ts')).readOnshape;
  const found = await stat(path);
  if (found.isDirectory()) return READERS['.svf']();
  if (found.size === 0) throw new InputError('the file is empty');
  const ending = extname(path).toLowerCase();
  if (isModelFile(path)) return READERS[ending]();
  const endings = Object.keys(READERS).join(', ');
  throw new InputError(
    adviceFor(path) ?? `its name ends in none of ${endings}; if Autodesk translates its format, ${UPLOAD}`,
  );
}

/** What to do with a format that is known and cannot be read here, as a clause. */
export function adviceFor(path: string): string | undefined {
  return ADVICE.find(([endings]) => endings.test(extname(path).toLowerCase()))?.[1];
}

/** As a clause. */
export function causeOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return 'there is no such file';
  if (code === 'EACCES') return 'permission is denied';
  return `it is damaged (${messageOf(error).split('\n')[0]})`;
}
