// One policy's bins in a playback.

import { styled } from "../chart/palette";
import { h, write } from "../dom";
import type { Side, Style } from "../engine/model";
import { symbol } from "./symbol";

const percent = (length = 0): string => `${length / 10}%`;

function bin({ colour }: Style) {
  const parts = {
    pile: h("div", { class: "pile" }),
    floor: h("div", { class: "line" }),
    cap: h("div", { class: "line cap" }),
    falling: h("div", { class: "falling" }),
    share: h("span", { class: "share" }),
    push: h("i"),
    penalty: h("span"),
  };
  const well = h("div", { class: "well" }, parts.pile, parts.falling, parts.floor, parts.cap);
  const element = h("div", { class: "bin" }, well, parts.share, h("div", { class: "push" }, parts.push, parts.penalty));
  element.style.setProperty("--colour", styled(colour));
  return { element, ...parts };
}

export class Bins {
  readonly element: HTMLElement;
  private readonly item = h("p", { class: "item" });
  private readonly bins: ReturnType<typeof bin>[];
  private readonly row: HTMLElement;
  private drop: Animation | undefined;

  constructor(
    policy: Style,
    private readonly styles: Style[],
  ) {
    this.bins = styles.map(bin);
    this.row = h("div", { class: "bins", role: "img" }, ...this.bins.map(({ element }) => element));
    const name = h("p", { class: "policy" }, symbol(policy), h("strong", {}, policy.name));
    this.element = h("div", { class: "side", "data-policy": policy.policy }, name, this.item, this.row);
  }

  /** The latest pick falls onto its pile for so many milliseconds, if any. */
  show(side: Side, brick: number | undefined, fall: number): void {
    this.drop?.cancel();
    write(this.item, side.item ?? "");
    this.row.style.setProperty("--brick", brick ? `${brick / 1000}` : "2");
    this.row.ariaLabel = this.styles
      .map(({ name }, i) => [name, side.shares[i], side.penalties?.[i]].filter(Boolean).join(" "))
      .join(", ");
    for (const [i, { pile, floor, cap, falling, share, push, penalty }] of this.bins.entries()) {
      const pushed = side.pushes?.[i] ?? 0;
      pile.style.height = percent(side.heights[i]);
      floor.style.bottom = percent(side.floors[i]);
      cap.style.bottom = percent(side.caps?.[i]);
      cap.hidden = (side.caps?.[i] ?? Infinity) > 1000;
      write(share, side.shares[i] ?? "");
      write(penalty, side.penalties?.[i] ?? "");
      push.style.width = percent(Math.abs(pushed));
      push.className = penalty.className = pushed > 0 ? "bad" : pushed < 0 ? "good" : "muted";
      if (i !== side.bin || !fall) continue;
      const drop = { bottom: ["100%", percent(side.heights[i])], opacity: [1, 1] };
      this.drop = falling.animate(drop, { duration: fall, easing: "ease-in" });
    }
  }
}
