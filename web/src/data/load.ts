// Reads and trains in a worker of its own, so that the playground stays usable and Cancel is immediate.

import build from "slatewise-build";
import type { Loaded, LoadOptions } from "../engine/model";
import { compile } from "../engine/module";
import type { Bytes, FromLoader, NamedFile, PieceWanted } from "../engine/protocol";
import { spawn } from "../engine/spawn";

let module: WebAssembly.Module | undefined;

async function sendPiece(
  worker: Worker | undefined,
  files: NamedFile[],
  { file, from, to }: PieceWanted,
): Promise<void> {
  const piece = await files[file]?.file
    .slice(from, to)
    .arrayBuffer()
    .catch(() => undefined);
  worker?.postMessage(piece ?? null, piece ? [piece] : []);
}

export async function load(
  files: NamedFile[],
  options: LoadOptions,
  progress: (stage: string, done: number) => void,
  signal: AbortSignal,
): Promise<{ loaded: Loaded; packed: Bytes }> {
  const cancelled = new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  if (!module) {
    const fetching = (done: number): unknown => signal.aborted || progress("Fetching the file readers", done);
    fetching(0);
    module = await Promise.race([compile(build.loader, fetching), cancelled]);
  }
  const start = { type: "loader", module, files, options } as const;
  let worker: Worker | undefined;
  try {
    return await new Promise((resolve, reject) => {
      cancelled.catch(reject);
      const receive = (message: FromLoader): void => {
        if (message.type === "progress") progress(message.stage, message.done);
        else if (message.type === "piece") void sendPiece(worker, files, message);
        else resolve({ loaded: JSON.parse(message.json), packed: message.packed });
      };
      worker = spawn(start, receive, (reason) =>
        reject(
          typeof reason === "string"
            ? new Error(
                `Reading stopped (${reason}). For large data, use the command line: slatewise run --ratings PATH.`,
              )
            : reason,
        ),
      );
    });
  } finally {
    worker?.terminate();
  }
}
