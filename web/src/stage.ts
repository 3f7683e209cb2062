// What the playground and an embed share: a session, the view that it renders, and the state of both.

import { chartsDrawn } from "./chart/chart";
import type { Context } from "./context";
import { button, type Child, h } from "./dom";
import type { Engine } from "./engine/client";
import type { Block, Edit, State, Stored, ViewDocument } from "./engine/model";
import { sentence } from "./failure";
import { type Listener, Session } from "./session";
import { Lingering, list, Notices, Pace, Progress, reloadOffer } from "./status";
import { learnStyles } from "./view/symbol";
import { View } from "./view/view";

/** What differs between the two. */
interface Shell {
  start(progress: (done: number) => void): Promise<Engine>;
  offers(key: string): boolean;
  /** Returns the blocks to show. */
  select(view: ViewDocument): Block[];
  state(state: State, edits: Edit[]): void;
  /** Says what to do about a link that was made on data that is not here. */
  missing(state: State): Child[];
  /** The view is whole, cancelled or refused. */
  settled?(): void;
  result?(report: unknown): void;
}

type Phase = "loading" | "running" | "ready" | "error";

/** The browser keeps every measure until told otherwise. */
const mostMeasures = 500;

export class Stage implements Listener, Context {
  readonly session: Session;
  readonly view = new View(this);
  readonly notices = new Notices();
  readonly progress = new Progress(() => this.session.cancel());
  readonly result: Shell["result"];
  state: State | undefined;
  /** Those of the latest document. */
  blocks: Block[] = [];
  private readonly stale = new Lingering((stale) => this.view.element.classList.toggle("stale", stale));
  private waiting: (() => void)[] = [];
  private step = { label: "Running", done: 0, total: 1 };
  private readonly pace = new Pace();
  /** The link that the view on screen was computed for. */
  private shown = "";
  /** The link of the latest view that was whole. */
  private whole = "";
  /** The link of the preview, while that is on screen. */
  private previewed = "";
  private phase: Phase = "loading";
  private occupants = 0;
  private turn = 0;
  private measures = 0;

  constructor(private readonly shell: Shell) {
    document.body.toggleAttribute("data-started", true); // for guard.ts
    this.result = shell.result;
    this.session = new Session(
      () => shell.start((done) => this.progress.show("Loading the simulator", done, false)),
      this,
    );
  }

  offers(key: string): boolean {
    return this.shell.offers(key);
  }

  complain(failure: unknown): void {
    this.notices.show("complaint", "warning", `${sentence(failure)} `, reloadOffer(failure));
    this.notices.reveal();
  }

  /** Returns the state once it reflects all that the user has done, unless the engine cannot start. */
  async current(): Promise<State | undefined> {
    while ((!this.state || this.session.unresolved) && this.phase !== "error")
      await new Promise<void>((wake) => this.waiting.push(wake));
    return this.state;
  }

  /** Keeps the page from counting as ready, during work outside the session, until the result is called. */
  occupy(): () => void {
    this.occupants++;
    this.setPhase(this.phase);
    return () => {
      this.occupants--;
      this.setPhase(this.phase);
    };
  }

  /** Shows a view that was worked out ahead of time, until the engine has the whole of it or of another. */
  preview({ state, document }: Stored): void {
    this.resolved(state, []);
    this.rendered(document);
    this.whole = this.previewed = state.link;
    this.stale.end();
  }

  started(): void {
    this.turn++;
    this.step = { label: "Running", done: 0, total: 1 };
    this.pace.restart();
    this.notices.clear("cancelled");
    this.stale.begin();
    this.setPhase(this.session.isStarted ? "running" : "loading");
    this.progress.show(this.session.isStarted ? "Running" : "Loading the simulator", 0, this.session.isStarted);
  }

  resolved(state: State, edits: Edit[]): void {
    const identity = (s?: State): string => `${s?.values.view} ${s?.values.example} ${s?.values.fingerprint}`;
    if (identity(state) !== identity(this.state)) {
      this.view.clear();
      this.blocks = [];
    }
    if (state.link !== this.state?.link) this.notices.clear("link", "edit", "complaint");
    if (state.link === this.previewed) this.stale.end();
    else this.previewed = "";
    this.state = state;
    learnStyles(state.styles);
    this.notices.clear("failure");
    if (state.faults) {
      const whole = state.faults.every((fault) => fault.repaired);
      const opening = whole
        ? "This link was mended."
        : "This link is damaged, so this may not be the sender's scenario.";
      const faults = list(state.faults.map((fault) => sentence(fault.message)));
      this.notices.show("link", whole ? "info" : "warning", h("strong", {}, opening), faults);
    }
    this.shell.state(state, edits);
    this.view.sync(state);
    this.wake();
    // A control shows the refusal of its own value.
    const unshown = state.refusal && !document.querySelector(".control.refused") ? [state.refusal.message] : [];
    const remarks = [...(state.notices ?? []), ...unshown];
    if (remarks.length > 0) this.notices.show("edit", "info", remarks.map(sentence).join(" "));
    if (unshown.length > 0) this.reveal();
  }

  rendered(view: ViewDocument): void {
    if (!view.progress) this.previewed = "";
    if (!this.previewed) {
      this.shown = this.state?.link ?? "";
      this.blocks = view.blocks;
      this.view.show(this.shell.select(view), this.shown, view);
    }
    this.stale.end();
    if (this.session.ahead) this.stale.begin();
    if (view.progress) {
      this.step = view.progress;
      this.advanced(0);
    }
    for (const { name, milliseconds } of view.timings ?? []) {
      if (++this.measures % mostMeasures === 0) performance.clearMeasures(name);
      performance.measure(name, { start: Math.max(0, performance.now() - milliseconds), duration: milliseconds });
    }
  }

  advanced(done: number): void {
    const { label, done: steps, total } = this.step;
    this.progress.show(label, (steps + done) / total, true, this.pace.left(done, total > 1));
    this.setPhase("running");
  }

  finished(): void {
    this.whole = this.shown;
    void this.settle("ready");
  }

  cancelled(): void {
    const partial = this.shown === this.state?.link;
    if (!partial) this.view.clear();
    const text = partial ? "Cancelled. This is what was measured so far. " : "Cancelled. ";
    this.notices.show("cancelled", "info", text, this.again("Run again"), " ", this.back());
    this.reveal();
    void this.settle("ready");
  }

  failed(failure: unknown): void {
    // A rule that is half typed may well give a score that is not a number.
    const ofRule = failure instanceof Error && /^custom: (round .*)/s.exec(failure.message)?.[1];
    if (ofRule && this.view.element.hasChildNodes()) {
      const text = `Your rule stopped in ${sentence(ofRule)} Below is the last good result.`;
      this.notices.show("failure", "error", text);
      void this.settle("error");
      return;
    }
    this.clear();
    this.notices.clear("crash");
    const { state } = this;
    const refused = failure instanceof Error && failure.message === state?.error;
    const content =
      refused && state.missing ? this.shell.missing(state) : [`${sentence(failure)} `, reloadOffer(failure), " "];
    // A setting that is out of sight may be the cause, so there is always a way back.
    const reset =
      state &&
      !state.missing &&
      this.offers("reset") &&
      button("Reset the settings", () => this.session.edit({ reset: "all" }));
    this.notices.show(
      "failure",
      "error",
      ...content,
      this.back(),
      " ",
      reset,
      " ",
      !refused && this.again("Try again"),
    );
    this.reveal();
    void this.settle("error");
  }

  clear(): void {
    this.view.clear();
    this.shown = this.previewed = "";
  }

  recovered(reason: string): void {
    this.notices.show(
      "crash",
      "warning",
      `The simulator stopped (${reason}). A fresh one has taken over, with your scenario.`,
    );
  }

  private again(label: string): HTMLElement {
    return button(label, () => this.session.refresh());
  }

  /** Offers the scenario that was on screen before this one was cancelled or failed. */
  private back(): Child {
    const { whole, state } = this;
    if (!whole || whole === state?.link || state?.missing) return undefined;
    return button("Back to the last result", () => this.session.go(whole));
  }

  /** An embed that fails while it loads must not scroll its host's page. */
  private reveal(): void {
    if (document.hasFocus()) this.notices.reveal();
  }

  private async settle(phase: "ready" | "error"): Promise<void> {
    const { turn } = this;
    this.progress.hide();
    await chartsDrawn();
    if (turn !== this.turn) return;
    this.stale.end();
    this.shell.settled?.();
    this.setPhase(phase);
    this.wake();
  }

  private wake(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }

  private setPhase(phase: Phase): void {
    this.phase = phase;
    if (document.body.hasAttribute("data-halted")) return; // by guard.ts
    const shown = this.occupants > 0 && phase !== "loading" ? "running" : phase;
    if (document.body.dataset.state !== shown) document.body.dataset.state = shown;
  }
}
