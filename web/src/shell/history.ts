// Keeps the scenario in the address, without flooding the browser's history.

import type { Edit } from "../engine/model";

/** Safari throws at 100 writes in 30 seconds. This allowance makes 90. */
const burst = 30;
const refill = 500; // milliseconds for each further write
/** Edits of the same settings closer than this, in milliseconds, are one gesture and one step for Back. */
const gesturePause = 1200;

export class History {
  private allowance = burst;
  private counted = performance.now();
  private gesture = "";
  private gestureAt = 0;
  /** A drag is one gesture however long it rests: the slider last pressed, and whether it has made an edit yet. */
  private drag: { key: string; begun: boolean; held: boolean } | undefined;
  private waiting: { link: string; push: boolean } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private latest: string | undefined;

  constructor(follow: (link: string) => void) {
    addEventListener("hashchange", () => {
      this.waiting = undefined;
      this.gesture = "";
      follow(this.link);
    });
    addEventListener("pointerdown", ({ target }) => {
      const isSlider = target instanceof HTMLInputElement && target.type === "range";
      this.drag = isSlider ? { key: target.name, begun: false, held: true } : undefined;
    });
    addEventListener("pointerup", () => {
      if (this.drag) this.drag.held = false;
      this.flush();
    });
    addEventListener("keydown", () => {
      this.drag = undefined;
    });
  }

  get link(): string {
    return location.hash.slice(1);
  }

  /** An address that the user opened stays as it was written, until they change something. */
  record(link: string, edits: Edit[]): void {
    const unchanged = link === this.latest;
    this.latest = link;
    const edit = edits.at(-1);
    if (!edit || unchanged) return;
    const keys = Object.keys(edit);
    const continuous = keys.length === 1 && (keys[0] === "rule" || !Number.isNaN(Number(Object.values(edit)[0])));
    const now = performance.now();
    const drag = this.drag?.key === keys[0] ? this.drag : undefined;
    const goesOn = drag?.begun || now - this.gestureAt <= gesturePause;
    const push = !continuous || keys[0] !== this.gesture || !goesOn;
    if (drag) drag.begun = true;
    [this.gesture, this.gestureAt] = [continuous ? (keys[0] ?? "") : "", now];
    this.waiting = { link, push: push || !!this.waiting?.push };
    if (push) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), refill);
  }

  /** A write takes the browser some milliseconds, so within a gesture it waits for this or for the timer. */
  settle(): void {
    if (!this.drag?.held) this.flush();
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const now = performance.now();
    this.allowance = Math.min(burst, this.allowance + (now - this.counted) / refill);
    this.counted = now;
    if (!this.waiting) return;
    if (this.allowance < 1) {
      this.timer = setTimeout(() => this.flush(), (1 - this.allowance) * refill);
      return;
    }
    this.allowance--;
    const { link, push } = this.waiting;
    this.waiting = undefined;
    history[push ? "pushState" : "replaceState"](null, "", `#${link}`);
  }
}
