// Lays out a document's blocks.

import type { Context } from "../context";
import { arrange, type Child, fill, h } from "../dom";
import type { Block, Caveats, State } from "../engine/model";
import { BlockView } from "./block";
import { Fold } from "./fold";
import { Legend, shareLegend } from "./legend";
import { quietRepeats } from "./terms";

/** Sets apart the flags that a warning names, so that no line breaks after their dashes. */
function withFlags(text: string): Child[] {
  return text.split(/(--[a-z][a-z-]*)/).map((piece, i) => (i % 2 === 1 ? h("code", {}, piece) : piece));
}

export class View {
  readonly element = h("div", { class: "view" });
  private blocks = new Map<string, BlockView>();
  /** They are kept by label while out of use, so that each comes back as the reader left it. */
  private readonly folds = new Map<string, Fold>();
  /** The legends that panels share, by the first panel of each. */
  private readonly legends = new WeakMap<BlockView, Legend>();
  private readonly warnings = h("div", { class: "notice warning warnings", role: "status" });
  private shownWarnings = "";

  constructor(private readonly context: Context) {}

  /** Link is the scenario that the blocks were computed for, which their downloads carry with the caveats. */
  show(blocks: Block[], link: string, { warnings = [], intervals }: Caveats = {}): void {
    const origin = { link, caveats: { warnings, intervals } };
    const previous = this.blocks;
    this.blocks = new Map();
    for (const [i, block] of blocks.entries()) {
      const view = previous.get(block.id) ?? new BlockView(this.context, block, origin);
      previous.delete(block.id);
      view.update(block, origin, shareLegend(blocks[i - 1], block) || shareLegend(block, blocks[i + 1]));
      this.blocks.set(block.id, view);
    }
    for (const gone of previous.values()) gone.dispose();
    arrange(this.element, [...this.warn(warnings), ...this.layOut(blocks)]);
    quietRepeats(this.element);
  }

  clear(): void {
    this.show([], "");
  }

  sync(state: State): void {
    for (const block of this.blocks.values()) block.sync(state);
  }

  /** Returns the blocks' elements, with each fold in the place of its first block. */
  private layOut(blocks: Block[]): HTMLElement[] {
    const elements = (block: Block): HTMLElement[] => {
      const [view, i] = [this.blocks.get(block.id) as BlockView, blocks.indexOf(block)];
      if (shareLegend(blocks[i - 1], block) || !shareLegend(block, blocks[i + 1])) return [view.element];
      const legend = this.legends.get(view) ?? new Legend(this.context);
      this.legends.set(view, legend);
      legend.show(block.figure?.legend ?? []);
      return [legend.element, view.element];
    };
    return blocks.flatMap((block) => {
      if (!block.fold) return elements(block);
      const members = blocks.filter((other) => other.fold === block.fold);
      if (block !== members[0]) return [];
      const fold = this.folds.get(block.fold) ?? new Fold(block.fold);
      this.folds.set(block.fold, fold);
      fold.show(members.flatMap(elements));
      return [fold.element];
    });
  }

  /** Warnings stand above the numbers, and cannot be dismissed. */
  private warn(warnings: string[]): HTMLElement[] {
    const key = JSON.stringify(warnings);
    if (key !== this.shownWarnings)
      fill(this.warnings, ...warnings.map((text) => h("p", {}, h("strong", {}, "Warning: "), ...withFlags(text))));
    this.shownWarnings = key;
    return warnings.length > 0 ? [this.warnings] : [];
  }
}
