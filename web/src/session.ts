// The scenario that is open, and the rule that the newest request wins.

import type { Engine } from "./engine/client";
import type { Edit, State, ViewDocument } from "./engine/model";

export interface Listener {
  /** What is on screen is out of date. */
  started(): void;
  /** Edits holds what the user did to reach the state: nothing, if it came from an address. */
  resolved(state: State, edits: Edit[]): void;
  rendered(view: ViewDocument): void;
  /** The share of the seeds that the step under way has been through. */
  advanced(done: number): void;
  finished(): void;
  cancelled(): void;
  failed(failure: unknown): void;
  recovered(reason: string): void;
  /** If present, it gets the run's JSON once the view is whole. */
  result?(report: unknown): void;
}

export class Session {
  private link = "";
  private edits: Edit[] = [];
  /** Counts the links opened. Answers about an earlier one are dropped. */
  private epoch = 0;
  private wanted = false;
  private busy = false;
  /** Since the user last acted. A success does not clear it, or a crash that follows each would loop for ever. */
  private crashes = 0;
  private fatal: Error | undefined;
  private engine: Engine | undefined;
  private starting: Promise<Engine> | undefined;

  constructor(
    private readonly start: () => Promise<Engine>,
    private readonly listener: Listener,
  ) {}

  /** True if a newer request waits behind the one under way. */
  get ahead(): boolean {
    return this.wanted;
  }

  get unresolved(): boolean {
    return this.edits.length > 0;
  }

  get isStarted(): boolean {
    return this.engine !== undefined;
  }

  open(link: string, ...edits: Edit[]): void {
    this.link = link;
    this.edits = edits;
    this.epoch++;
    this.refresh(true);
  }

  /** Opens a link at the user's wish. The empty edit marks it as something that they did. */
  go(link: string): void {
    this.open(link, {});
  }

  /** Turns to a link on other data. The engine keeps what it can of the open scenario, and names the rest. */
  move(link: string, view?: string): void {
    this.edit(view ? { move: link, view } : { move: link });
  }

  edit(edit: Edit): void {
    this.edits.push(edit);
    this.refresh("view" in edit || "move" in edit || "preset" in edit);
  }

  refresh(urgent = true): void {
    this.crashes = 0;
    this.request(urgent);
  }

  cancel(): void {
    this.engine?.interrupt(true);
  }

  /** Returns the engine, and starts it if need be. After a failure it tries again. */
  ready(): Promise<Engine> {
    this.starting ??= this.start().then(
      (engine) => {
        engine.onCrash = (reason) => this.crashed(reason);
        this.engine = engine;
        return engine;
      },
      (failure: unknown) => {
        this.starting = undefined;
        throw failure;
      },
    );
    return this.starting;
  }

  private request(urgent: boolean): void {
    if (!this.wanted || urgent) this.engine?.interrupt(urgent);
    this.wanted = true;
    this.fatal = undefined;
    this.listener.started();
    if (!this.busy) void this.work();
  }

  private crashed(reason: string): void {
    if (this.crashes++ === 0) {
      this.listener.recovered(reason);
      this.request(true);
      return;
    }
    this.fatal = new Error(
      `The simulator stopped twice on this scenario (${reason}). Your settings are kept. If it is a large one, ` +
        "lower the rounds or use the command line.",
    );
    this.wanted = false;
    this.listener.failed(this.fatal);
  }

  private async work(): Promise<void> {
    this.busy = true;
    while (this.wanted) {
      try {
        const engine = await this.ready().finally(() => {
          this.wanted = false;
        });
        await this.show(engine);
      } catch (failure) {
        if (!this.wanted) this.listener.failed(failure);
      }
    }
    this.busy = false;
  }

  private async show(engine: Engine): Promise<void> {
    const { epoch, listener } = this;
    const edits = [...this.edits];
    listener.started();
    const whole = await engine.show(this.link, edits, {
      state: (state) => {
        if (epoch !== this.epoch) return;
        this.link = state.link;
        this.edits.splice(0, edits.length);
        listener.resolved(state, edits);
      },
      document: (view) => {
        if (epoch === this.epoch) listener.rendered(view);
      },
      seeds: (done) => {
        if (!this.wanted) listener.advanced(done);
      },
    });
    if (this.wanted || this.fatal) return;
    if (!whole) {
      listener.cancelled();
      return;
    }
    listener.finished();
    if (!listener.result) return;
    const report = await engine.report(this.link);
    if (report && !this.wanted) listener.result(report);
  }
}
