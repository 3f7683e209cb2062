// Spreads a job's seeds over the lead worker and its helpers. A seed always goes to the same worker, which
// therefore has its slates already.

import { pause } from "./pause";
import type { Bytes, FromHelper, ToHelper } from "./protocol";
import { type EngineFunctions, startGo } from "./runtime";

type Compute = EngineFunctions["compute"];

/** How long a worker computes before it reads its messages, in milliseconds. */
const stint = 6;

async function computeEach(seeds: number[], stopped: () => boolean, compute: (seed: number) => void): Promise<void> {
  let since = performance.now();
  for (const seed of seeds) {
    if (performance.now() - since > stint) {
      await pause();
      since = performance.now();
    }
    if (stopped()) return;
    compute(seed);
  }
}

interface Job {
  task: string;
  count: number;
  width: number;
  compute: Compute;
  interrupted(): boolean;
  progress(done: number): void;
}

export class Scheduler {
  private latest = 0;
  private receive: (message: FromHelper) => void = () => {};
  private review: () => void = () => {};

  constructor(private readonly helpers: MessagePort[]) {
    for (const helper of helpers) helper.onmessage = (event: MessageEvent<FromHelper>) => this.receive(event.data);
  }

  tell(message: ToHelper): void {
    for (const helper of this.helpers) helper.postMessage(message);
  }

  /** Makes the running job ask again whether it is interrupted. */
  nudge(): void {
    this.review();
  }

  async run({ task, count, width, compute, interrupted, progress }: Job): Promise<Bytes[] | Error> {
    const job = ++this.latest;
    const ways = Math.min(this.helpers.length + 1, count, width);
    const share = (way: number): number[] =>
      Array.from({ length: Math.ceil((count - way) / ways) }, (_, i) => way + i * ways);
    this.helpers.slice(0, ways - 1).forEach((helper, i) => {
      helper.postMessage({ type: "job", job, task, seeds: share(i + 1) } satisfies ToHelper);
    });

    const rows = new Array<Bytes>(count);
    let arrived = 0;
    let failure: Error | undefined;
    const over = (): boolean => arrived === count || failure !== undefined || interrupted();
    this.receive = (message) => {
      if (message.job !== job) return;
      if (message.row instanceof Error) failure ??= message.row;
      else {
        rows[message.seed] = message.row;
        progress(++arrived / count);
      }
      this.review();
    };
    await pause(); // Go is still on the stack
    await computeEach(share(0), over, (seed) => this.receive({ job, seed, row: compute(task, seed) }));
    while (!over()) {
      await new Promise<void>((review) => {
        this.review = review;
      });
    }
    this.receive = () => {};
    if (arrived === count) return rows;
    this.tell({ type: "stop" });
    return failure ?? new Error("interrupted");
  }
}

/** Makes this worker a helper. */
export async function help(module: WebAssembly.Module, lead: MessagePort): Promise<void> {
  const go = await startGo<EngineFunctions>(module);
  let latest: ToHelper | undefined;
  lead.onmessage = async ({ data }: MessageEvent<ToHelper>) => {
    latest = data;
    if (data.type === "hold" || data.type === "supply") go[data.type](data.packed); // the lead has checked the bytes
    if (data.type !== "job") return;
    await computeEach(
      data.seeds,
      () => latest !== data,
      (seed) => lead.postMessage({ job: data.job, seed, row: go.compute(data.task, seed) } satisfies FromHelper),
    );
  };
}
