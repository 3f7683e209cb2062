// Progress, and messages to the user.

import { button, type Child, fill, h, write } from "./dom";
import { MissingFile } from "./failure";

/**
 * A sign of work that appears only if the work lasts. A delay in CSS would look the same, but would have the browser
 * lay out and paint for every move of a slider.
 */
export class Lingering {
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly show: (visible: boolean) => void,
    private readonly milliseconds = 300,
  ) {}

  begin(): void {
    if (this.milliseconds === 0) this.show(true);
    else this.timer ??= setTimeout(() => this.show(true), this.milliseconds);
  }

  end(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.show(false);
  }
}

/** Estimates how long a pass over the seeds has still to go. */
export class Pace {
  private began = 0;
  private done = 0;

  restart(): void {
    [this.began, this.done] = [performance.now(), 0];
  }

  /** Returns the words for the time left, or none until the pass has run for long enough to tell. */
  left(done: number, amongOthers: boolean): string {
    if (done === 0 || done < this.done) this.restart();
    this.done = done;
    const spent = (performance.now() - this.began) / 1000;
    if (spent < 2 || done === 0 || done === 1) return "";
    const left = (spent * (1 - done)) / done;
    const time = left < 100 ? `${Math.ceil(left)} s` : `${Math.round(left / 60)} min`;
    return `about ${time} left${amongOthers ? " in this step" : ""}`;
  }
}

export class Progress {
  private readonly label = h("span");
  private readonly bar = h("progress", { max: 1 });
  private readonly cancel: HTMLButtonElement;
  private readonly sign: Lingering;
  readonly element: HTMLElement;

  constructor(cancel: () => void, delay?: number) {
    this.sign = new Lingering((visible) => this.element.toggleAttribute("hidden", !visible), delay);
    this.cancel = button("Cancel", cancel);
    this.element = h("div", { class: "progress", hidden: true }, this.label, this.bar, this.cancel);
  }

  show(label: string, done: number, cancellable = true, left = ""): void {
    write(this.label, `${label}… ${left}`.trim());
    this.bar.ariaLabel = label;
    this.bar.value = done;
    this.cancel.hidden = !cancellable;
    this.sign.begin();
  }

  hide(): void {
    this.sign.end();
  }
}

/** Messages, at most one on each topic. */
export class Notices {
  readonly element = h("div", { class: "notices", "aria-live": "polite" });
  private readonly shown = new Map<string, HTMLElement>();

  /** An error stays until its cause is gone. Anything else can be dismissed. */
  show(topic: string, tone: "error" | "warning" | "info", ...content: Child[]): void {
    const notice = this.shown.get(topic) ?? h("div", { "data-topic": topic });
    notice.className = `notice ${tone}`;
    notice.role = tone === "info" ? null : "alert";
    const dismiss = button("×", () => this.clear(topic), { class: "close", "aria-label": "Dismiss" });
    fill(notice, h("div", {}, ...content), tone !== "error" && dismiss);
    this.shown.set(topic, notice);
    if (!notice.isConnected) this.element.append(notice);
  }

  reveal(): void {
    this.element.scrollIntoView({ block: "nearest" });
  }

  clear(...topics: string[]): void {
    for (const topic of topics) {
      this.shown.get(topic)?.remove();
      this.shown.delete(topic);
    }
  }
}

/** Returns a button that reloads the page, for a failure that this may mend. The scenario is in the address. */
export function reloadOffer(failure: unknown): Child {
  return failure instanceof MissingFile && button("Reload", () => location.reload());
}

export function list(lines: string[]): HTMLElement {
  return h("ul", {}, ...lines.map((line) => h("li", {}, line)));
}
