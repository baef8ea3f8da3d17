/** Reads Wavefront OBJ: its objects or groups become elements, and its polygons triangles. */
import { listOf } from '../common/text.ts';
import { append } from '../geometry/maths/lists.ts';
import { triangulate } from '../geometry/maths/triangulate.ts';
import { rootOf } from '../geometry/maths/union-find.ts';
import { InputError } from '../model/input-error.ts';
import { sourceElement, sourceModel, type SourceElement, type SourceModel, type SourcePart } from '../model/source.ts';
import { joinFaces } from './faces/join-faces.ts';
import { stemOf } from './file-names.ts';
import { checkLimit } from './limits.ts';
import type { ModelFile, ReadOptions } from './reader.ts';
import { coordinate, textLines, type Lines } from './text-lines.ts';

/** Faces that follow each other under one object, group and material. */
interface Run {
  /** The number of its "o" statement, or 0 before the first. */
  object: number;
  objectName: string;
  group: string;
  material: string;
  /** Each face as its number of corners, then their vertices. */
  faces: number[];
}

/** Statements that say nothing of the shape of polygons. */
const IGNORED = /^(vt|vn|vp|s|l|p|mg|mtllib|maplib|usemap|lod|bevel|[cd]_interp|(shadow|trace)_obj)$/;
const FREE_FORM = /^(cstype|deg|bmat|step|curv2?|surf|parm|trim|hole|scrv|sp|end|con|[cs]tech)$/;

export async function readObj({ name, bytes }: ModelFile, { onProgress }: ReadOptions): Promise<SourceModel> {
  const lines = await textLines(bytes, onProgress);
  if (!lines) throw new InputError('it is not an OBJ file, which is text');
  checkLimit('elements', countObjects(bytes));
  const { points, runs, warnings } = parseObj(lines);
  const objects = objectsOf(runs, points.length / 3);
  checkLimit('elements', objects.length);
  const elements = objects.map((own, index) => elementOf(own, index + 1, points, stemOf(name)));
  return joinFaces(sourceModel({ name, elements, unitAssumed: true, upAxis: 'y', upAssumed: true, warnings }));
}

/** The lines that begin with "o ", which are counted far sooner than they are parsed. */
function countObjects(bytes: Uint8Array): number {
  let count = 0;
  for (let at = bytes.indexOf(111); at >= 0; at = bytes.indexOf(111, at + 1))
    if (bytes[at + 1] === 32 && (at === 0 || bytes[at - 1] === 10)) count++;
  return count;
}

function parseObj(lines: Lines): { points: number[]; runs: Run[]; warnings: string[] } {
  const points: number[] = [];
  const runs: Run[] = [{ object: 0, objectName: '', group: '', material: '', faces: [] }];
  const shortFaceLines: number[] = [];
  let hasFreeForm = false;
  for (const [[keyword, ...words], line] of lines) {
    const run = runs.at(-1)!;
    if (keyword === 'v') {
      points.push(coordinate(words[0], line), coordinate(words[1], line), coordinate(words[2], line));
    } else if (keyword === 'f') {
      const comment = words.findIndex((word) => word.startsWith('#'));
      const corners = comment < 0 ? words : words.slice(0, comment);
      if (corners.length === 0 || !corners.every((corner) => /^-?\d+(\/-?\d*){0,2}$/.test(corner))) {
        throw new InputError(`the face in line ${line} is cut off or damaged`);
      }
      if (corners.length < 3) {
        shortFaceLines.push(line);
        continue;
      }
      run.faces.push(corners.length);
      // They count from 1, or back from the latest vertex.
      for (const corner of corners)
        run.faces.push(parseInt(corner) + (corner.startsWith('-') ? points.length / 3 : -1));
    } else if (keyword === 'o') {
      runs.push({ ...run, object: run.object + 1, objectName: words.join(' '), group: '', faces: [] });
    } else if (keyword === 'g' || keyword === 'usemtl') {
      runs.push({ ...run, [keyword === 'g' ? 'group' : 'material']: words.join(' '), faces: [] });
    } else if (FREE_FORM.test(keyword)) {
      hasFreeForm = true;
    } else if (!keyword.startsWith('#') && !IGNORED.test(keyword)) {
      throw new InputError(`it is damaged or no OBJ file: line ${line} begins with "${keyword.slice(0, 40)}"`);
    }
  }
  const warnings = hasFreeForm ? ['Its free-form curves and surfaces are left out: only polygons are measured.'] : [];
  if (shortFaceLines.length > 0) {
    const lines = `${shortFaceLines.length > 1 ? 'lines' : 'line'} ${listOf(shortFaceLines)}`;
    warnings.push(`Faces of fewer than three corners have no area, and are passed over: see ${lines}.`);
  }
  return { points, runs: runs.filter(({ faces }) => faces.length > 0), warnings };
}

function* facesOf({ faces }: Run): Generator<number[]> {
  for (let at = 0; at < faces.length; at += faces[at] + 1) yield faces.slice(at + 1, at + 1 + faces[at]);
}

/** The runs of each object. Many programs write only groups: those are objects too, unless they share vertices. */
function objectsOf(runs: Run[], vertices: number): Run[][] {
  const sets = Int32Array.from(runs.keys());
  const join = (a: number, b: number): void => {
    const [p, q] = [rootOf(sets, a), rootOf(sets, b)];
    sets[Math.max(p, q)] = Math.min(p, q);
  };
  const firstOf = new Map<string | number, number>();
  const firstUser = new Int32Array(vertices).fill(-1);
  runs.forEach((run, index) => {
    const key = run.object || run.group;
    if (!firstOf.has(key)) firstOf.set(key, index);
    join(firstOf.get(key)!, index);
    for (const face of run.object ? [] : facesOf(run)) {
      for (const vertex of face) {
        if (firstUser[vertex] >= 0) join(firstUser[vertex], index);
        else firstUser[vertex] = index;
      }
    }
  });
  const objects = new Map<number, Run[]>();
  runs.forEach((run, index) => append(objects, rootOf(sets, index), run));
  return [...objects.values()];
}

function elementOf(runs: Run[], id: number, points: number[], fileName: string): SourceElement {
  const name = runs[0].objectName || runs[0].group || fileName;
  const materials = new Map(
    runs.filter((run) => run.material).map((run) => [run.material, { name: run.material, density: null }]),
  );
  const parts: SourcePart[] = [];
  for (const run of runs) {
    const used = new Map<number, number>();
    const indices: number[] = [];
    for (const face of facesOf(run)) {
      if (!face.every((vertex) => vertex >= 0 && 3 * vertex < points.length))
        return sourceElement({ id, name, failure: 'index-out-of-range' });
      for (const vertex of triangulate(points, [face]))
        indices.push(used.get(vertex) ?? used.set(vertex, used.size).size - 1);
    }
    const positions = new Float64Array(3 * used.size);
    for (const [vertex, index] of used) positions.set(points.slice(3 * vertex, 3 * vertex + 3), 3 * index);
    parts.push({ mesh: { positions, indices: Uint32Array.from(indices) }, material: materials.get(run.material) });
  }
  return sourceElement({ id, name, parts, makeup: { materials: [...materials.values()] } });
}
