// What early.ts leaves for the page's own script.

export interface HeadStart {
  /** Workers that are running but have no part yet, by the part that they are named for. */
  idle: Record<string, Worker[]>;
  /** The engine's module, or nothing if anything went wrong. */
  module: Promise<WebAssembly.Module | undefined>;
  progress(done: number): void;
}

declare global {
  interface Window {
    slatewiseHeadStart?: HeadStart;
  }
}

/** Each worker holds its own copy of the data, and more than four gain little on twenty seeds. */
export function teamSize(): number {
  return Math.min(navigator.hardwareConcurrency || 1, 4);
}
