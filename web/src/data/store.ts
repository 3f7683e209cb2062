// Keeps the user's packed data in IndexedDB. The bytes carry their own format version.

import { createStore, delMany, get, getMany, setMany } from "idb-keyval";
import type { Bytes } from "../engine/protocol";

export interface Kept {
  packed: Bytes;
  /** The link to start on, which has a slate size that the data can fill. */
  start: string | undefined;
}

// Browsers hold data under these names, so every later release must look there.
const store = createStore("slatewise", "data");
const packedKey = "loaded";
const startKey = "start";
const patience = 5000;

/** All that can be promised. Chromium has one store for every local page, and Safari clears a store that lies unused. */
export const keeping = `The browser remembers the data until you press Forget or it clears its storage, so keep your files.${
  location.protocol === "file:" ? " Other pages opened from this computer's folders may be able to read it." : ""
}`;

/** Rejects if the store does not answer. Only this small read is timed, as large data may rightly take long. */
async function reach(): Promise<void> {
  await Promise.race([get(startKey, store), new Promise((_, giveUp) => setTimeout(giveUp, patience))]);
}

function succeeds(change: () => Promise<void>): Promise<boolean> {
  return reach()
    .then(change)
    .then(
      () => true,
      () => false,
    );
}

export async function recall(): Promise<Kept | undefined> {
  try {
    await reach();
    const [packed, start] = await getMany([packedKey, startKey], store);
    return packed && { packed, start };
  } catch {
    return undefined;
  }
}

/** Returns false if the store is full or unavailable. */
export function keep({ packed, start }: Kept): Promise<boolean> {
  return succeeds(async () => {
    // Erasing first frees the room, and a failed write then cannot bring the earlier data back.
    await erase();
    await setMany(
      [
        [packedKey, packed],
        [startKey, start],
      ],
      store,
    );
  });
}

/** Returns false if the store is unavailable. */
export function forget(): Promise<boolean> {
  return succeeds(erase);
}

function erase(): Promise<void> {
  return delMany([packedKey, startKey], store);
}
