/** The files that the user has picked or dropped, named with their folders. */
import type { NamedFile } from '../../browser/file-tasks.ts';

export function namedFilesOf(files: FileList): NamedFile[] {
  return Array.from(files, (file) => ({ name: file.webkitRelativePath || file.name, bytes: file }));
}

/** The files that were dropped, and all those in folders that were. Call it while the event lasts. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<NamedFile[]> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (!entries.some(({ isDirectory }) => isDirectory)) return namedFilesOf(files);
  const found: NamedFile[] = [];
  for (const entry of entries) {
    if (entry.isFile) {
      const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      found.push({ name: entry.fullPath.slice(1), bytes: file });
      continue;
    }
    // A folder gives its entries some at a time.
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const next = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let some = await next(); some.length > 0; some = await next()) entries.push(...some);
  }
  return found;
}
