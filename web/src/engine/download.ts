// Fetches one of the site's large files. They are stored gzipped, since many hosts compress nothing.

import { MissingFile } from "../failure";
import type { Asset } from "./model";
import type { Bytes } from "./protocol";

export type Progress = (done: number) => void;

/** What a file is called in messages, and the bytes that it begins with. */
export interface Kind {
  name: string;
  signature: Bytes;
}

export const wasm: Kind = { name: "The simulator's module", signature: new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]) };

const gzipFirstByte = 0x1f;

class Disconnected extends Error {}

/** A cache may hold a wrong answer for a year, so a bad file is asked for once more, past the cache. */
export async function download(asset: Asset, progress: Progress, kind = wasm): Promise<Bytes> {
  try {
    return await attempt(asset, progress, kind, "default");
  } catch (failure) {
    if (failure instanceof Disconnected) throw failure;
    return attempt(asset, progress, kind, "reload");
  }
}

/** Goes by the bytes alone: a host may give any Content-Type, and may have had the browser unzip them already. */
export async function attempt(asset: Asset, progress: Progress, kind: Kind, cache: RequestCache): Promise<Bytes> {
  const name = asset.url.startsWith("data:") ? kind.name : `${kind.name}, ${asset.url},`;
  const disconnected = (): never => {
    throw new Disconnected(`${name} could not be downloaded. Check the connection, and try again.`);
  };
  const response = await fetch(asset.url, { cache }).catch(disconnected);
  if (response.status >= 500) throw new Error(`${name} is unavailable: the host answered ${response.status}.`);
  if (!response.ok || !response.body)
    throw new MissingFile(`${name} is missing: the host answered ${response.status}.`);

  const source = response.body.getReader();
  let next = await source.read().catch(disconnected);
  const zipped = next.value?.[0] === gzipFirstByte;
  let received = 0;
  let lost: unknown;
  const sent = new ReadableStream<Bytes>({
    async pull(stream) {
      if (next.done) return stream.close();
      received += next.value.length;
      stream.enqueue(next.value);
      next = await source.read().catch((failure: unknown) => {
        lost = failure;
        throw failure;
      });
    },
  });
  const { bytes, whole } = await gather(
    zipped ? sent.pipeThrough(new DecompressionStream("gzip")) : sent,
    asset.bytes,
    progress,
  );
  if (lost) disconnected();
  if (!zipped && !kind.signature.every((byte, i) => bytes[i] === byte)) {
    throw new MissingFile(`${name} is missing: the host sent something else in its place.`);
  }
  if (!whole) {
    throw new Error(`${name} is damaged: it has ${received} bytes, which do not unpack. Upload the whole site again.`);
  }
  return bytes;
}

/** Reads a stream that should have the given length. */
async function gather(stream: ReadableStream<Bytes>, length: number, progress: Progress) {
  const bytes = new Uint8Array(length);
  const reader = stream.getReader();
  let filled = 0;
  let reported = 0;
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      bytes.set(piece.value, filled); // throws if the stream is too long
      filled += piece.value.length;
      if (performance.now() - reported < 50) continue;
      reported = performance.now();
      progress(filled / length);
    }
  } catch {
    return { bytes, whole: false };
  }
  return { bytes, whole: filled === length };
}
