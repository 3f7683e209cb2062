// What the figures of one page share.

import { downloadPacked } from "../data/download";
import type { Bytes } from "../engine/protocol";

const files = new Map<string, Promise<Bytes>>();

/** Downloads a file once for every figure that names it, unless a reader asks to try again. */
export function packedFile(address: string, again: boolean): Promise<Bytes> {
  const file = (!again && files.get(address)) || downloadPacked(address, "cors");
  files.set(address, file);
  return file;
}

/** A figure that never settles holds up the next for this long, in milliseconds. */
const longestTurn = 20_000;
let queue = Promise.resolve();

/** Runs tasks one after another, so that the figures out of sight leave the processor to the one being read. */
export function inTurn(task: () => Promise<void>): void {
  queue = queue.then(() => Promise.race([task(), new Promise<void>((next) => setTimeout(next, longestTurn))]));
}
