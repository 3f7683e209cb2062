// Fetches and compiles a Go module, and says what is wrong with the host if it cannot.

import build from "slatewise-build";
import { browserFault } from "../supported";
import { download, type Progress, wasm } from "./download";
import type { Asset } from "./model";
import type { Bytes } from "./protocol";

export async function compile(asset: Asset, progress: Progress, get = download): Promise<WebAssembly.Module> {
  const fault = browserFault();
  if (fault) throw new Error(fault);
  const early = asset === build.engine ? window.slatewiseHeadStart : undefined;
  if (early) early.progress = progress;
  const compiled = await early?.module;
  if (compiled) return compiled;
  if (location.protocol === "file:" && !build.single) {
    throw new Error(
      "A browser will not run this site from a folder. Run “make serve”, or “python3 -m http.server” in the site's " +
        "folder, and open the address that it prints. Or open the single-file build, slatewise.html, which needs no server.",
    );
  }
  if (typeof WebAssembly === "undefined") throw new Error("Slatewise needs WebAssembly, which this browser has off.");
  await WebAssembly.compile(wasm.signature).catch(() => {
    throw new Error(
      "This host's Content-Security-Policy forbids WebAssembly. Add 'wasm-unsafe-eval' to its script-src directive.",
    );
  });
  return WebAssembly.compile(await get(asset, progress));
}

/** The bundled ratings, which only a split other than the default needs. */
export function downloadRatings(): Promise<Bytes> {
  const signature = new TextEncoder().encode("slatewise ratings");
  return download(build.ratings, () => {}, { name: "The file of ratings", signature });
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
