// Starts a Go module inside a worker. Go cannot throw, so its functions return errors.

import type { Bytes, Crashed } from "./protocol";

declare class Go {
  importObject: WebAssembly.Imports;
  exit: (code: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

export interface EngineFunctions {
  resolve(request: string): string | Error;
  render(link: string, emit: (document: string) => void): Promise<null | Error>;
  report(link: string): Promise<string | Error>;
  compute(task: string, seed: number): Bytes | Error;
  hold(packed: Bytes): null | Error;
  supply(packed: Bytes): null | Error;
  /** Emits the file in pieces, each at the start of one reused buffer, and returns its size. */
  write(download: string, image: Bytes, emit: (buffer: Bytes, length: number) => void): number | Error;
}

export interface ReadableFile {
  name: string;
  size: number;
  /** Copies to the start of into, and gives the number of bytes. Go makes one call at a time. */
  read(into: Bytes, offset: number, length: number): number | Error | Promise<number | Error>;
}

export interface LoaderFunctions {
  load(
    files: ReadableFile[],
    options: string,
    progress: (stage: string, done: number) => void,
  ): Promise<{ loaded: string; packed: Bytes } | Error>;
}

type Schedule = (task: string, count: number, width: number) => Promise<Bytes[] | Error>;

/** What wasm/internal/bridge sees of the worker. */
const host: { schedule?: Schedule } = {};
let running: Promise<unknown> | undefined;

/** A worker runs one module, once. It may have been started before the worker was given its part. */
export function startGo<Functions>(module: WebAssembly.Module, schedule?: Schedule): Promise<Functions> {
  host.schedule = schedule;
  running ??= run(module);
  return running as Promise<Functions>;
}

async function run(module: WebAssembly.Module): Promise<unknown> {
  const go = new Go();
  // main never returns, so an exit is a panic or the end of memory. Go's glue would let the call under way return
  // undefined, as if it had succeeded.
  go.exit = () => {
    throw new Error("it ran out of memory or met a bug");
  };
  const instance = await WebAssembly.instantiate(module, go.importObject);
  const schedule: Schedule = (...job) =>
    host.schedule?.(...job) ?? Promise.resolve(new Error("this worker is no lead"));
  return new Promise((resolve) => {
    const started = (functions: Record<string, GoFunction>): void =>
      resolve(Object.fromEntries(Object.entries(functions).map(([name, each]) => [name, fatalIfThrows(each)])));
    Object.assign(globalThis, { slatewise: { schedule, started } });
    go.run(instance).catch(crash);
  });
}

type GoFunction = (...args: unknown[]) => unknown;

/** Whatever is thrown through Go leaves its runtime broken, so no caller may take it for an ordinary failure. */
function fatalIfThrows(call: GoFunction): GoFunction {
  return (...args) => {
    try {
      return call(...args);
    } catch (failure) {
      crash(failure);
      throw failure;
    }
  };
}

export function crash(reason: unknown): void {
  const message = reason instanceof Error ? reason.message : String(reason);
  postMessage({ type: "crashed", message } satisfies Crashed);
}

export function orThrow<T>(result: T | Error): T {
  if (result instanceof Error) throw result;
  return result;
}
