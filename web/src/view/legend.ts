// A figure's legend, or the one that neighbouring panels share.

import { type Context, mayApply } from "../context";
import { type Child, fill, h } from "../dom";
import type { Block, Style } from "../engine/model";
import { symbol } from "./symbol";
import { explained, term } from "./terms";

export class Legend {
  readonly element = h("ul", { class: "legend" });
  private shown = "";

  constructor(private readonly context: Context) {}

  show(styles: Style[]): void {
    const key = JSON.stringify(styles);
    if (key === this.shown) return;
    this.shown = key;
    const adoptable = mayApply(this.context, { alpha: "", lambda: "" });
    const met = new Set<string>();
    const named = ({ name, about, colour }: Style): Child[] => {
      if (colour.startsWith("var(--series")) return [name]; // a group's name may be any word
      return about && !name.includes(" ") ? [term(about, name)] : explained(name, met);
    };
    const entries = styles.map((style) =>
      h(
        "li",
        {},
        symbol(style),
        h("span", {}, ...named(style), adoptable && style.colour === "var(--cloud)" && " (click to adopt)"),
      ),
    );
    fill(this.element, ...entries);
  }
}

/** Reports whether two blocks are panels that would repeat one legend. */
export function shareLegend(a: Block | undefined, b: Block | undefined): boolean {
  if (!a?.width || !b?.width || a.fold !== b.fold || !a.figure?.legend) return false;
  return JSON.stringify(a.figure.legend) === JSON.stringify(b.figure?.legend);
}
