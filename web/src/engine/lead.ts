// The worker that answers the page.

import type { State } from "./model";
import type { Bytes, Call, FromLead, News, Outcome, ToLead } from "./protocol";
import { type EngineFunctions, orThrow, startGo } from "./runtime";
import { Scheduler } from "./scheduler";

/** How long a superseded view may take to show something, in milliseconds. Without it, a drag would show nothing. */
const grace = 200;
const progressInterval = 100;

/** A call that may schedule work. */
class Turn {
  private readonly start = performance.now();
  private reported = this.start;
  shown = false;
  interruption: { urgent: boolean } | undefined;
  cutShort = false;

  constructor(readonly id: number) {}

  interrupted(): boolean {
    return !!this.interruption && (this.interruption.urgent || this.shown || performance.now() - this.start > grace);
  }

  progress(done: number): void {
    if (performance.now() - this.reported < progressInterval) return;
    this.reported = performance.now();
    this.send({ type: "seeds", done });
  }

  send(message: News | Outcome): void {
    const transfer = message.type === "piece" ? [message.bytes.buffer] : [];
    postMessage({ ...message, id: this.id } satisfies FromLead, { transfer });
  }
}

/** Makes this worker the lead, and returns its handler of messages. */
export function lead(module: WebAssembly.Module, helpers: MessagePort[]): (message: ToLead) => void {
  const scheduler = new Scheduler(helpers);
  const turns = new Map<number, Turn>();
  let current = new Turn(0);

  const started: Promise<EngineFunctions> = startGo(module, async (task, count, width) => {
    const turn = current;
    const rows = await scheduler.run({
      task,
      count,
      width,
      compute: (await started).compute,
      interrupted: () => turn.interrupted(),
      progress: (done) => turn.progress(done),
    });
    turn.cutShort = rows instanceof Error && turn.interrupted();
    return rows;
  });

  async function show(go: EngineFunctions, request: Call, turn: Turn): Promise<Outcome> {
    const json = orThrow(go.resolve(JSON.stringify(request)));
    const state: State = JSON.parse(json);
    if (state.wants_ratings) return { type: "wants-ratings" };
    turn.send({ type: "state", json });
    if (state.error) throw new Error(state.error);
    const emit = (json: string): void => {
      turn.shown = true;
      turn.send({ type: "document", json });
    };
    orThrow(await go.render(state.link, emit));
    return { type: "done" };
  }

  async function perform(go: EngineFunctions, call: Call, turn: Turn): Promise<Outcome> {
    if (call.type === "write") {
      const emit = (buffer: Bytes, length: number) => turn.send({ type: "piece", bytes: buffer.slice(0, length) });
      return { type: "done", result: orThrow(go.write(JSON.stringify(call.download), call.image, emit)) };
    }
    current = turn;
    if (call.type === "show") return show(go, call, turn);
    if (call.type === "report") return { type: "done", result: orThrow(await go.report(call.link)) };
    orThrow(go[call.type](call.packed));
    scheduler.tell(call);
    return { type: "done" };
  }

  async function answer(call: Call, turn: Turn): Promise<void> {
    const go = await started;
    try {
      turn.send(await perform(go, call, turn));
    } catch (error) {
      turn.send(turn.cutShort ? { type: "interrupted" } : { type: "failed", message: (error as Error).message });
    }
    turns.delete(turn.id);
  }

  let queue = Promise.resolve();
  return (message) => {
    if (message.type === "interrupt") {
      const turn = turns.get(message.id);
      if (turn) turn.interruption = { urgent: message.urgent || !!turn.interruption?.urgent };
      scheduler.nudge();
      return;
    }
    const turn = new Turn(message.id);
    turns.set(turn.id, turn);
    // A download need not wait for a long study.
    if (message.type === "write") void answer(message, turn);
    else queue = queue.then(() => answer(message, turn));
  };
}
