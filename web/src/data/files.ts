// Gathers the files that the user picked or dropped.

import type { NamedFile } from "../engine/protocol";

/** One more than the readers take, so that they refuse a huge folder, and it is not walked to its end. */
const mostFiles = 1001;

/** What is hidden inside a folder is passed over, as in a dropped one and on the command line. */
export function picked(files: Iterable<File>): NamedFile[] {
  return [...files]
    .filter((file) => !file.webkitRelativePath.includes("/."))
    .slice(0, mostFiles)
    .map((file) => ({ name: file.webkitRelativePath || file.name, file }));
}

async function walk(entry: FileSystemEntry, found: NamedFile[]): Promise<void> {
  if (found.length >= mostFiles) return;
  if (entry.isFile) {
    const file = await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail));
    found.push({ name: entry.fullPath.slice(1), file });
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const batch = (): Promise<FileSystemEntry[]> => new Promise((done, fail) => reader.readEntries(done, fail));
  for (let children = await batch(); children.length > 0 && found.length < mostFiles; children = await batch()) {
    for (const child of children) {
      if (!child.name.startsWith(".")) await walk(child, found);
    }
  }
}

/** It must be called during the drop event, after which the browser empties the transfer. */
export async function dropped(transfer: DataTransfer): Promise<NamedFile[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return picked(transfer.files);
  const found: NamedFile[] = [];
  for (const entry of entries) await walk(entry, found);
  return found;
}
