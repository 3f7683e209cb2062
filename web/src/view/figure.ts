// A chart with its legend, its downloads and its data.

import { Chart } from "../chart/chart";
import type { Print } from "../chart/print";
import { type Context, mayApply } from "../context";
import { button, fill, h } from "../dom";
import { figureButtons, tableButtons } from "./save";
import { symbol } from "./symbol";
import { renderTable } from "./table";

export class FigureView {
  readonly element: HTMLElement;
  readonly tools: HTMLElement;
  private readonly chart: Chart;
  private readonly legend = h("ul", { class: "legend" });
  private readonly rows = h("div", {
    class: "scroller",
    tabindex: 0,
    role: "group",
    "aria-label": "The figure's data",
  });
  private readonly data: HTMLElement;
  private legendKey = "";

  constructor(
    private readonly context: Context,
    name: string,
    private print: Print,
  ) {
    this.chart = new Chart(
      (edit) => context.session.edit(edit),
      (edit) => mayApply(context, edit),
    );
    const toggle = button(
      "Data",
      () => {
        this.data.hidden = !this.data.hidden;
        toggle.ariaExpanded = String(!this.data.hidden);
        this.showData();
      },
      { "aria-expanded": "false", title: "Show the figure's data as a table" },
    );
    const table = () => ({
      table: { ...this.print.figure.data, ...this.print.caveats },
      permalink: this.print.permalink,
    });
    this.tools = h("div", { class: "tools" }, toggle, ...figureButtons(context, name, () => this.print));
    this.data = h(
      "div",
      { class: "figure-data", hidden: true },
      this.rows,
      h("div", { class: "tools" }, ...tableButtons(context, `${name}-data`, table)),
    );
    this.element = h("figure", {}, this.chart.element, this.legend, this.data);
  }

  update(print: Print, cursor: number | undefined): void {
    const changed = print.figure !== this.print.figure;
    this.print = print;
    this.chart.update(print.figure, print.title, cursor);
    const legend = print.figure.legend ?? [];
    const key = JSON.stringify(legend);
    if (key !== this.legendKey) {
      this.legendKey = key;
      const adoptable = mayApply(this.context, { alpha: "", lambda: "" });
      const entries = legend.map((style) =>
        h(
          "li",
          { title: style.about },
          symbol(style),
          style.name,
          adoptable && style.colour === "var(--cloud)" && " (click to adopt)",
        ),
      );
      fill(this.legend, ...entries);
    }
    if (changed) this.showData();
  }

  dispose(): void {
    this.chart.dispose();
  }

  private showData(): void {
    fill(this.rows, !this.data.hidden && renderTable(this.print.figure.data));
  }
}
