// Starts a Go module inside a worker. Go cannot throw, so its functions return errors.

import type { Bytes, Crashed } from "./protocol";

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

export interface EngineFunctions {
  resolve(request: string): string | Error;
  render(link: string, emit: (document: string) => void): Promise<null | Error>;
  report(link: string): Promise<string | Error>;
  compute(task: string, seed: number): Bytes | Error;
  hold(packed: Bytes): null | Error;
  supply(packed: Bytes): null | Error;
  write(download: string, image: Bytes): Bytes | Error;
}

export interface ReadableFile {
  name: string;
  size: number;
  read(offset: number, length: number): Bytes | Error;
}

export interface LoaderFunctions {
  load(
    files: ReadableFile[],
    options: string,
    progress: (stage: string, done: number) => void,
  ): Promise<{ loaded: string; packed: Bytes } | Error>;
}

type Schedule = (task: string, count: number, width: number) => Promise<Bytes[] | Error>;

export async function startGo<Functions>(module: WebAssembly.Module, schedule?: Schedule): Promise<Functions> {
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  return new Promise((started) => {
    Object.assign(globalThis, { slatewise: { schedule, started } });
    // main never returns, so an exit is a panic or the end of memory.
    go.run(instance).then(() => crash("it ran out of memory or met a bug"), crash);
  });
}

export function crash(reason: unknown): void {
  const message = reason instanceof Error ? reason.message : String(reason);
  postMessage({ type: "crashed", message } satisfies Crashed);
}

export function orThrow<T>(result: T | Error): T {
  if (result instanceof Error) throw result;
  return result;
}
