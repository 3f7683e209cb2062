// The worker that reads the user's files and trains on them. It is used once, which gives its memory back.

import type { LoadOptions } from "./model";
import type { Bytes, FromLoader, NamedFile } from "./protocol";
import { type LoaderFunctions, orThrow, type ReadableFile, startGo } from "./runtime";

declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

/** Each read is a round trip to the browser, so one that carries on from the last takes this many bytes. */
const readAhead = 4 << 20;

/** WebKit lets no worker read a file in a page opened from a folder. The page itself can. */
function askPage(file: number, from: number, to: number): Promise<ArrayBuffer | null> {
  return new Promise((answered) => {
    self.onmessage = ({ data }: MessageEvent<ArrayBuffer | null>) => answered(data);
    postMessage({ type: "piece", file, from, to } satisfies FromLoader);
  });
}

function readable({ name, file }: NamedFile, index: number): ReadableFile {
  let start = 0;
  let piece: Bytes = new Uint8Array();
  function read(into: Bytes, offset: number, length: number): ReturnType<ReadableFile["read"]> {
    function copy(): number {
      const wanted = piece.subarray(offset - start, offset - start + length);
      into.set(wanted);
      return wanted.length;
    }
    function take(buffer: ArrayBuffer | null): number | Error {
      if (!buffer) return new Error("the browser cannot read it: it may have been moved or changed since you chose it");
      [start, piece] = [offset, new Uint8Array(buffer)];
      return copy();
    }
    if (offset >= start && Math.min(offset + length, file.size) <= start + piece.length) return copy();
    // Parquet's columns are read in turn, and would each throw away what the one before had read ahead.
    const ahead = offset >= start && offset <= start + piece.length ? readAhead : 0;
    const end = offset + Math.max(length, ahead);
    try {
      return take(new FileReaderSync().readAsArrayBuffer(file.slice(offset, end)));
    } catch {
      return askPage(index, offset, end).then(take);
    }
  }
  return { name, size: file.size, read };
}

export async function read(module: WebAssembly.Module, files: NamedFile[], options: LoadOptions): Promise<void> {
  const go = await startGo<LoaderFunctions>(module);
  const progress = (stage: string, done: number): void =>
    postMessage({ type: "progress", stage, done } satisfies FromLoader);
  const { loaded, packed } = orThrow(await go.load(files.map(readable), JSON.stringify(options), progress));
  postMessage({ type: "loaded", json: loaded, packed } satisfies FromLoader, { transfer: [packed.buffer] });
}
