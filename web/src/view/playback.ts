// Shows a playback's frames in turn, or one stop at a time for a reader who wants no motion.

import { button, fill, h, write } from "../dom";
import type { Frame, Playback } from "../engine/model";
import { Bins } from "./bins";
import { symbol } from "./symbol";

const still = matchMedia("(prefers-reduced-motion: reduce)");
/** A pick takes at most this long to fall, and is not seen to in a frame briefer than the second. In milliseconds. */
const [longestFall, briefest] = [500, 90];

export class Player {
  private readonly title = h("p", { class: "title" });
  private readonly text = h("p", { class: "told" });
  private readonly sides = h("div", { class: "sides" });
  private readonly legend = h("ul", { class: "legend" });
  private readonly toggle = button("Pause", () => (this.request === undefined ? this.resume() : this.pause()));
  readonly element = h(
    "div",
    { class: "playback" },
    h(
      "div",
      { class: "transport" },
      this.toggle,
      button("‹", () => this.step(-1), { "aria-label": "Previous step" }),
      button("›", () => this.step(1), { "aria-label": "Next step" }),
      this.title,
    ),
    this.sides,
    this.legend,
    this.text,
  );
  private playback: Playback | undefined;
  private frames: Frame[] = [];
  private bins: Bins[] = [];
  private builtFor = "";
  private at = 0;
  private request: number | undefined;

  /** A new playback goes on from the round that the last had come to. */
  update(playback: Playback): void {
    if (playback === this.playback) return;
    const [round, ended] = [this.frames[this.at]?.round, this.at === this.frames.length - 1];
    [this.playback, this.frames] = [playback, playback.frames];
    this.build(playback);
    const same = this.frames.findIndex((frame) => frame.round >= (round ?? 0));
    this.show(ended || same < 0 ? this.frames.length - 1 : same, round === undefined && !still.matches);
    if (round === undefined && !still.matches) this.resume();
    else if (this.request === undefined) this.pause();
  }

  dispose(): void {
    this.pause();
    this.element.remove();
  }

  private build({ policies, bins, key }: Playback): void {
    const wanted = JSON.stringify([policies, bins, key]);
    if (wanted === this.builtFor) return;
    this.builtFor = wanted;
    this.bins = policies.map((policy) => new Bins(policy, bins));
    fill(this.sides, ...this.bins.map(({ element }) => element));
    fill(this.legend, ...[...bins, ...key].map((style) => h("li", {}, symbol(style), style.name)));
  }

  private show(at: number, moving: boolean): void {
    const frame = this.frames[at];
    if (!frame) return;
    this.at = at;
    write(this.title, frame.title);
    write(this.text, frame.text ?? this.playback?.about ?? "");
    const fall = moving && frame.hold >= briefest ? Math.min(frame.hold, longestFall) : 0;
    for (const [i, side] of frame.sides.entries()) this.bins[i]?.show(side, frame.brick, fall);
  }

  private resume(): void {
    if (this.at === this.frames.length - 1) this.show(0, true);
    write(this.toggle, "Pause");
    this.title.ariaLive = this.text.ariaLive = null; // a screen reader could not keep up
    let since = performance.now();
    const tick = (now: number): void => {
      if (now - since >= (this.frames[this.at]?.hold ?? 0)) {
        since = now;
        this.show(this.at + 1, true);
      }
      if (this.at === this.frames.length - 1 || still.matches) this.pause();
      else this.request = requestAnimationFrame(tick);
    };
    this.request = requestAnimationFrame(tick);
  }

  private pause(): void {
    cancelAnimationFrame(this.request ?? 0);
    this.request = undefined;
    this.toggle.hidden = still.matches;
    this.title.ariaLive = this.text.ariaLive = "polite";
    write(this.toggle, this.at === this.frames.length - 1 ? "Again" : "Resume");
  }

  private step(by: number): void {
    let at = this.at + by;
    while (this.frames[at] && !this.frames[at]?.stop) at += by;
    this.show(at, false);
    this.pause();
  }
}
