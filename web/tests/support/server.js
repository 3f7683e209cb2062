// A static host on loopback that can be told to behave as badly as real ones do.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, posix } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { siteFolder } from "./built.js";

const usualTypes = {
  ".css": "text/css; charset=utf-8",
  ".gz": "application/gzip",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * @typedef {{ status?: number, headers?: Record<string, string>, body?: string | Uint8Array }} Reply
 *
 * @typedef {object} Options They are read at each request, so a test may change `server.options` as it goes.
 * @property {string | null} [folder] What to serve: the built site by default, and with null only the overrides.
 * @property {"localhost"} [hostname] Another name for loopback, which a browser counts as another site.
 * @property {string} [prefix] Where the folder appears, such as "/a/b/".
 * @property {Record<string, string>} [headers] Sent with every reply.
 * @property {Record<string, string | null>} [types] Content-Type by extension, such as ".wasm". With null, none.
 * @property {boolean} [fallback] Answer a missing file with an HTML page and status 200.
 * @property {boolean} [gzip] Compress for the clients that accept it.
 * @property {Record<string, Override>} [overrides] By path below the prefix, in which * stands for anything.
 *
 * @typedef {string | Reply | null | ((file?: Buffer) => any)} Override A body, a reply, or null for a missing file.
 * A function gets the real file and returns one of those, or undefined to serve it. It may be async, to delay a reply.
 */

function matches(pattern, name) {
  const pieces = pattern.split("*").map((piece) => piece.replace(/\W/g, "\\$&"));
  return new RegExp(`^${pieces.join(".*")}$`).test(name);
}

async function readIfThere(path) {
  try {
    return await readFile(path);
  } catch (error) {
    if (!["ENOENT", "ENOTDIR", "EISDIR"].includes(error.code)) throw error;
    return undefined;
  }
}

/** Resolves to the reply for a path below the prefix, or to null if nothing is there. */
async function find(name, { folder = siteFolder, overrides = {}, types = {} }) {
  const file = folder === null ? undefined : await readIfThere(join(folder, name));
  let found = Object.entries(overrides).find(([pattern]) => matches(pattern, name))?.[1];
  if (typeof found === "function") found = await found(file);
  if (found === undefined) found = file ?? null;
  if (found === null) return null;
  const reply = typeof found === "string" || found instanceof Uint8Array ? { body: found } : found;
  const type = { ...usualTypes, ...types }[extname(name)];
  return { body: file, ...reply, headers: { ...(type && { "Content-Type": type }), ...reply.headers } };
}

/** @returns {Promise<Reply>} */
async function answer(path, options) {
  const { prefix = "/", fallback = false } = options;
  const name = posix.normalize(decodeURIComponent(path)).replace(/\/$/, "/index.html");
  const found = name.startsWith(prefix) && (await find(name.slice(prefix.length), options));
  if (found) return found;
  // A browser asks for this by itself on a page that names no icon, and logs an error for a 404.
  if (name === "/favicon.ico") return { status: 204 };
  const body = '<!doctype html><html lang="en"><title>Not found</title><p>There is no such page.</p></html>';
  return { status: fallback ? 200 : 404, headers: { "Content-Type": usualTypes[".html"] }, body };
}

/**
 * Starts a server on a free port. Its `url` ends with the prefix. Its `requests` lists `{ path, status, bytes }` for
 * each reply so far, where bytes is the body's size as sent.
 *
 * @param {Options} options
 */
export async function startServer(options = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = request.url.split("?")[0];
    const reply = await answer(path, options).catch((error) => ({ status: 500, body: String(error.stack) }));
    const { status = 200 } = reply;
    let body = Buffer.from(reply.body ?? "");
    for (const [name, value] of Object.entries({ ...options.headers, ...reply.headers }))
      response.setHeader(name, value);
    if (options.gzip && body.length > 0 && /\bgzip\b/.test(request.headers["accept-encoding"] ?? "")) {
      body = await promisify(gzip)(body);
      response.setHeader("Content-Encoding", "gzip");
    }
    requests.push({ path, status, bytes: body.length });
    response.statusCode = status;
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://${options.hostname ?? "127.0.0.1"}:${server.address().port}`;
  return {
    origin,
    url: origin + (options.prefix ?? "/"),
    options,
    requests,
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}

/** Holds back the replies whose overrides return `passed`, until `open` is called. */
export function gate() {
  let open;
  const passed = new Promise((resolve) => {
    open = resolve;
  });
  return { passed, open };
}
