// Detail on request: blocks behind a disclosure, which opens for printing.

import { drawChartsNow } from "../chart/chart";
import { arrange, h } from "../dom";

export class Fold {
  readonly element: HTMLDetailsElement;
  private readonly blocks = h("div", { class: "folded" });

  constructor(label: string) {
    this.element = h("details", { class: "fold" }, h("summary", {}, label), this.blocks);
  }

  show(blocks: HTMLElement[]): void {
    arrange(this.blocks, blocks);
  }
}

const openedToPrint: HTMLDetailsElement[] = [];

addEventListener("beforeprint", () => {
  for (const fold of document.querySelectorAll<HTMLDetailsElement>("details.fold:not([open])")) {
    fold.open = true;
    openedToPrint.push(fold);
  }
  drawChartsNow();
});

addEventListener("afterprint", () => {
  for (const fold of openedToPrint.splice(0)) fold.open = false;
});
