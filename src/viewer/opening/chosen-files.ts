/** The files that the user has picked or dropped, named with their folders. */
import type { NamedFile } from '../../browser/file-tasks.ts';

/** Chromium's newer way into what is dropped. */
type WithHandle = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

export function namedFilesOf(files: FileList): NamedFile[] {
  return Array.from(files, (file) => ({ name: file.webkitRelativePath || file.name, bytes: file }));
}

/** The files that were dropped, and all those in folders that were. Call it while the event lasts. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<NamedFile[]> {
  const dropped: WithHandle[] = Array.from(items).filter(({ kind }) => kind === 'file');
  const entries = dropped.flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return namedFilesOf(files);
  // In a page that is opened from disk, Chromium lists no folder in the older way. Other browsers have only that.
  const needsHandles = location.protocol === 'file:' && dropped[0].getAsFileSystemHandle;
  try {
    const lists = needsHandles
      ? dropped.map(async (item) => filesUnderHandle((await item.getAsFileSystemHandle!())!, ''))
      : entries.map(filesUnderEntry);
    return (await Promise.all(lists)).flat().sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (cause) {
    throw new Error('The browser does not let this page look into the dropped folder. Use “Open folder…”.', { cause });
  }
}

async function filesUnderHandle(handle: FileSystemHandle, folder: string): Promise<NamedFile[]> {
  const name = folder + handle.name;
  if (handle.kind === 'file') return [{ name, bytes: await (handle as FileSystemFileHandle).getFile() }];
  const lists: NamedFile[][] = [];
  for await (const inner of (handle as FileSystemDirectoryHandle).values())
    lists.push(await filesUnderHandle(inner, `${name}/`));
  return lists.flat();
}

async function filesUnderEntry(entry: FileSystemEntry): Promise<NamedFile[]> {
  if (entry.isFile) {
    const bytes = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), bytes }];
  }
  // A folder gives its entries some at a time.
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const next = (): Promise<FileSystemEntry[]> => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const lists: NamedFile[][] = [];
  for (let some = await next(); some.length > 0; some = await next())
    for (const inner of some) lists.push(await filesUnderEntry(inner));
  return lists.flat();
}
