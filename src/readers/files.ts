/** The only place where readers open or unpack files, so that the limits and the folder rule hold for all. */
import { open, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { unzipSync } from 'fflate';
import { InputError } from '../model/input-error.ts';
import { checkLimit, LIMITS } from './limits.ts';

/** Bytes, for the size that a file states may be false. */
const LARGEST_CHUNK = 2 ** 24;

export async function readBytes(path: string): Promise<Buffer> {
  await checkedSize(path);
  return readFile(path);
}

/** Into memory that other threads can use without a copy. */
export async function readShared(path: string): Promise<Buffer> {
  const bytes = Buffer.from(new SharedArrayBuffer(await checkedSize(path)));
  const file = await open(path);
  try {
    for (let filled = 0; ;) {
      const { bytesRead } = await file.read(bytes, filled, bytes.length - filled);
      if (bytesRead === 0) return bytes.subarray(0, filled);
      filled += bytesRead;
    }
  } finally {
    await file.close();
  }
}

async function checkedSize(path: string): Promise<number> {
  const found = await stat(path);
  if (!found.isFile()) throw new InputError(`${basename(path)} is not a regular file`);
  checkLimit('fileSize', found.size);
  return found.size;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The real path of a file that a model names. It must lie in the tree of `root`, with links followed. */
export async function companionPath(modelPath: string, name: string, root = dirname(modelPath)): Promise<string> {
  if (/^[a-z][a-z\d+.-]+:/i.test(name)) throw new InputError(`it refers to the URL ${name}, and none is fetched`);
  const outside = new InputError(`it refers to ${name}, which is outside its own folder`);
  const path = resolve(dirname(modelPath), name.replaceAll('\\', '/'));
  if (!isInside(resolve(root), path)) throw outside;
  const real = await realpath(path).catch(() => {
    throw new InputError(`its companion file ${name} is missing`);
  });
  if (!isInside(await realpath(root), real)) throw outside;
  return real;
}

/** Unpacks gzip on another thread, and returns anything else as it is. */
export async function gunzip(bytes: Buffer): Promise<Buffer> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    // Its last bytes state its size. In one chunk of that size, the other thread need not wait for this one.
    const chunkSize = Math.min(bytes.readUInt32LE(bytes.length - 4), LARGEST_CHUNK) + zlib.constants.Z_MIN_CHUNK;
    return await promisify(zlib.gunzip)(bytes, { maxOutputLength: LIMITS.unpackedSize, chunkSize });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') checkLimit('unpackedSize', Infinity);
    throw new InputError('its compressed data is cut off or damaged');
  }
}

/** The wanted entries of a zip archive, by name. */
export function unzip(bytes: Buffer, wanted: (name: string) => boolean): Map<string, Buffer> {
  let total = 0;
  try {
    const entries = unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        if (!wanted(name)) return false;
        checkLimit('unpackedSize', (total += originalSize));
        return true;
      },
    });
    return new Map(Object.entries(entries).map(([name, b]) => [name, Buffer.from(b.buffer, b.byteOffset, b.length)]));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('its zip archive is cut off or damaged');
  }
}
