// Fetches and compiles a Go module, and says what is wrong with the host if it cannot.

import build from "slatewise-build";
import type { Asset } from "./model";
import type { Bytes } from "./protocol";

type Progress = (done: number) => void;

const emptyModule = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);

export async function compile(asset: Asset, progress: Progress, get = download): Promise<WebAssembly.Module> {
  if (location.protocol === "file:" && !build.single) {
    throw new Error(
      "A browser will not run this site from a folder. Run “make serve”, or “python3 -m http.server” in the site's " +
        "folder, and open the address that it prints. Or open the single-file build, slatewise.html, which needs no server.",
    );
  }
  if (typeof WebAssembly === "undefined") throw new Error("Slatewise needs WebAssembly, which this browser has off.");
  await WebAssembly.compile(emptyModule).catch(() => {
    throw new Error(
      "This host's Content-Security-Policy forbids WebAssembly. Add 'wasm-unsafe-eval' to its script-src directive.",
    );
  });
  return WebAssembly.compile(await get(asset, progress));
}

/** The bundled ratings, which only a split other than the default needs. */
export function downloadRatings(): Promise<Bytes> {
  return download(build.ratings, () => {}, "The file of ratings", new TextEncoder().encode("slatewise ratings"));
}

/** Reads the bytes itself, so that the host's Content-Type does not matter. They must begin with signature. */
async function download(
  asset: Asset,
  progress: Progress,
  what = "The simulator's module",
  signature = emptyModule,
): Promise<Bytes> {
  const name = build.single ? what : `${what}, ${asset.url},`;
  const broken = (): never => {
    throw new Error(`${name} could not be downloaded. Check the connection, and try again.`);
  };
  const response = await fetch(asset.url).catch(broken);
  if (!response.ok || !response.body) {
    throw new Error(
      `${name} is missing: the host answered ${response.status}. If the site was just updated, reload the page.`,
    );
  }
  const reader = (
    build.single ? response.body.pipeThrough(new DecompressionStream("gzip")) : response.body
  ).getReader();
  const pieces: Bytes[] = [];
  let length = 0;
  for (let piece = await reader.read().catch(broken); !piece.done; piece = await reader.read().catch(broken)) {
    pieces.push(piece.value);
    length += piece.value.length;
    progress(length / asset.bytes);
  }
  const bytes = new Uint8Array(await new Blob(pieces).arrayBuffer());
  if (!signature.every((byte, i) => bytes[i] === byte)) {
    throw new Error(`${name} is missing: the host sent something else in its place. Upload the whole site again.`);
  }
  if (length !== asset.bytes) throw new Error(`${name} is damaged: it has ${length} bytes, not ${asset.bytes}.`);
  return bytes;
}

/**
 * Downloads once for all the embeds of a page, whatever caching the host allows: they take turns, and the first
 * leaves the bytes for the rest.
 */
export async function downloadOnce(asset: Asset, progress: Progress): Promise<Bytes> {
  const url = new URL(asset.url, location.href).href;
  const name = `slatewise ${new URL(".", url)}`;
  let cache: Cache;
  try {
    cache = await caches.open(name);
    await navigator.locks.query();
  } catch {
    return download(asset, progress); // plain http, or storage is refused: the HTTP cache is all there is
  }
  return navigator.locks.request(name, async () => {
    const kept = await cache
      .match(url)
      .then((response) => response?.arrayBuffer())
      .catch(() => undefined);
    if (kept?.byteLength === asset.bytes) return new Uint8Array(kept);
    const bytes = await download(asset, progress);
    try {
      for (const older of await cache.keys()) await cache.delete(older);
      await cache.put(url, new Response(bytes));
    } catch {
      // A full store only costs the next embed a download.
    }
    return bytes;
  });
}
