// Downloads a packed file. embed.js holds this too, so it imports nothing that the build generates.

import type { Bytes } from "../engine/protocol";

/** The name that Share's snippets and the download agree on. */
export const packedName = "study.slatewise";

/** dataset.MostPackedBytes. */
const mostBytes = 1e9;
const signature = new TextEncoder().encode("slatewise data");

export function describeFile(address: string): string {
  return /^(data|blob):|^$/.test(address) ? "The data file" : `The data file ${address}`;
}

/** Stops as soon as the reply is known to be too large, or no packed file. The engine checks the rest. */
export async function downloadPacked(address: string, mode: RequestMode): Promise<Bytes> {
  const refusal = (why: string): Error => new Error(`${describeFile(address)} ${why}.`);
  if (address.startsWith("file:")) {
    throw refusal("is on disk, where a page may not read it. Serve the folder, or use slatewise publish --single-file");
  }
  const remedy =
    mode === "cors" && !address.startsWith(`${location.origin}/`)
      ? "It is on another site, which must allow that with Access-Control-Allow-Origin"
      : "Check the connection, and that this page's Content-Security-Policy allows it";
  // The file keeps its name when its author replaces it, so a cached copy is checked with the host.
  const response = await fetch(address, { mode, cache: "no-cache" }).catch(() => {
    throw refusal(`could not be downloaded. ${remedy}`);
  });
  if (!response.ok) throw refusal(`is missing: the host answered ${response.status}`);

  const announced = Number(response.headers.get("Content-Length"));
  const foreign = refusal("is not a packed Slatewise file. Write one with slatewise pack, and check its address");
  const pieces: Bytes[] = [];
  let length = 0;
  const reader = response.body?.getReader();
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw refusal("was cut short on its way. Check the connection");
    });
    if (done) break;
    const fits = signature.subarray(length, length + value.length).every((byte, i) => value[i] === byte);
    length += value.length;
    if (!fits || Math.max(length, announced) > mostBytes) {
      void reader.cancel();
      throw fits ? refusal(`is past the limit of ${mostBytes.toLocaleString("en")} bytes`) : foreign;
    }
    pieces.push(value);
  }
  if (length < signature.length) throw refusal("is empty or cut short");
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
