// The page's end of the engine.

import type { MissingFile } from "../failure";
import type { Download, Edit, Figure, State, ViewDocument } from "./model";
import { downloadRatings } from "./module";
import type { Bytes, Call, FromLead, Gift, News, Outcome, ToLead } from "./protocol";
import { spawn } from "./spawn";

interface Watcher {
  state(state: State): void;
  document(view: ViewDocument): void;
  seeds(done: number): void;
}

interface Pending {
  call: Call;
  news(news: News): void;
  settle(outcome: Outcome): void;
  fail(failure: Error): void;
}

export class Engine {
  /** Told when a worker dies. The calls under way then count as interrupted, and the next starts fresh workers. */
  onCrash: (reason: string) => void = () => {};

  private workers: Worker[] = [];
  private readonly pending = new Map<number, Pending>();
  private calls = 0;
  /** What the workers have been given, for the fresh ones that follow a crash. */
  private readonly given = new Map<Gift["type"], Gift>();
  private figures = new Map<string, Figure | undefined>();

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly size: number,
  ) {}

  /** Applies edits to a link and renders its view. The result is false if it was interrupted. */
  async show(link: string, edits: Edit[], watcher: Watcher): Promise<boolean> {
    const outcome = await this.call({ type: "show", link, edits }, (news) => {
      if (news.type === "state") watcher.state(JSON.parse(news.json));
      else if (news.type === "document") watcher.document(this.complete(JSON.parse(news.json)));
      else if (news.type === "seeds") watcher.seeds(news.done);
    });
    if (outcome.type !== "wants-ratings") return outcome.type === "done";
    await this.give({ type: "supply", packed: await downloadRatings() });
    return this.show(link, edits, watcher);
  }

  /** Returns what `slatewise run --format json` prints, unless it is interrupted. */
  async report(link: string): Promise<unknown> {
    const outcome = await this.call({ type: "report", link });
    return outcome.type === "done" ? JSON.parse(outcome.result as string) : undefined;
  }

  /** Gives every worker the user's packed data. With no bytes, they forget it. */
  hold(packed: Bytes): Promise<void> {
    return this.give({ type: "hold", packed });
  }

  /** Each piece becomes a blob as it comes, which the browser may keep on disk. */
  async write(download: Download, image: Bytes = new Uint8Array()): Promise<Blob> {
    const pieces: Blob[] = [];
    const size = await this.finish({ type: "write", download, image }, (news) => {
      if (news.type === "piece") pieces.push(new Blob([news.bytes]));
    });
    const file = new Blob(pieces);
    if (file.size !== size) throw new Error("The simulator stopped before it had written the whole file.");
    // A blob that the browser had no room for fails only when it is read.
    if (pieces.length > 1)
      await file
        .slice(-1)
        .arrayBuffer()
        .catch(() => {
          throw new Error(
            "The browser has no room for a file this large. Use the command line's export, or fewer rounds.",
          );
        });
    return file;
  }

  interrupt(urgent: boolean): void {
    for (const [id, { call }] of this.pending) {
      this.post({ type: "interrupt", id, urgent: urgent || call.type === "report" });
    }
  }

  private async give(gift: Gift): Promise<void> {
    await this.finish(gift);
    this.given.set(gift.type, gift);
  }

  private async finish(call: Call, news?: Pending["news"]): Promise<string | number | undefined> {
    const outcome = await this.call(call, news);
    if (outcome.type !== "done") throw new Error("The simulator stopped before it had finished.");
    return outcome.result;
  }

  private async call(call: Call, news: Pending["news"] = () => {}): Promise<Outcome> {
    if (this.workers.length === 0) this.start();
    const id = ++this.calls;
    const outcome = await new Promise<Outcome>((settle, fail) => {
      this.pending.set(id, { call, news, settle, fail });
      this.post({ ...call, id });
    });
    if (outcome.type === "failed") throw new Error(outcome.message);
    return outcome;
  }

  private post(message: ToLead): void {
    this.workers[0]?.postMessage(message);
  }

  private start(): void {
    const { module } = this;
    const channels = Array.from({ length: this.size - 1 }, () => new MessageChannel());
    const receive = (message: FromLead): void => this.receive(message);
    const crashed = (reason: string | MissingFile): void => {
      if (this.workers === workers) this.crashed(reason);
    };
    const workers = [
      spawn({ type: "lead", module, helpers: channels.map((channel) => channel.port1) }, receive, crashed),
      ...channels.map((channel) => spawn({ type: "helper", module, lead: channel.port2 }, receive, crashed)),
    ];
    this.workers = workers;
    for (const gift of this.given.values()) this.post({ ...gift, id: ++this.calls });
  }

  private receive(message: FromLead): void {
    const pending = this.pending.get(message.id);
    if (message.type === "state" || message.type === "document" || message.type === "seeds" || message.type === "piece")
      pending?.news(message);
    else {
      this.pending.delete(message.id);
      pending?.settle(message);
    }
  }

  private crashed(reason: string | MissingFile): void {
    for (const worker of this.workers) worker.terminate();
    this.workers = [];
    for (const { settle, fail } of this.pending.values()) {
      if (typeof reason === "string") settle({ type: "interrupted" });
      else fail(reason); // fresh workers would lack their script too
    }
    this.pending.clear();
    if (typeof reason === "string") this.onCrash(reason);
  }

  /** Puts back the figures and backdrops that the engine left out because the previous document had them. */
  private complete(view: ViewDocument): ViewDocument {
    for (const block of view.blocks) {
      const { figure } = block;
      const previous = this.figures.get(block.id);
      if (view.kept?.includes(block.id)) block.figure = previous;
      else if (previous && figure?.backdrop?.kept) {
        figure.option.series.unshift(...previous.option.series.slice(0, figure.backdrop.series));
        figure.data.rows.unshift(...previous.data.rows.slice(0, figure.backdrop.rows));
      }
    }
    this.figures = new Map(view.blocks.map((block) => [block.id, block.figure]));
    return view;
  }
}
