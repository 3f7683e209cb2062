// A chart with its legend, its downloads and its data.

import { Chart } from "../chart/chart";
import type { Print } from "../chart/print";
import { type Context, mayApply } from "../context";
import { button, fill, h } from "../dom";
import { layoutControls } from "./layout";
import { Legend } from "./legend";
import { figureButtons, tableButtons } from "./save";
import { renderTable } from "./table";

export class FigureView {
  readonly element: HTMLElement;
  readonly tools: HTMLElement;
  private readonly chart: Chart;
  private readonly legend: Legend;
  private readonly rows = h("div", {
    class: "scroller",
    tabindex: 0,
    role: "group",
    "aria-label": "The figure's data",
  });
  private readonly data: HTMLElement;
  private layout: HTMLElement | undefined;

  constructor(
    private readonly context: Context,
    private readonly name: string,
    private print: Print,
  ) {
    this.chart = new Chart(
      (edit) => context.session.edit(edit),
      (edit) => mayApply(context, edit),
    );
    this.legend = new Legend(context);
    const toggle = button(
      "Data",
      () => {
        this.data.hidden = !this.data.hidden;
        toggle.ariaExpanded = String(!this.data.hidden);
        this.showData();
        this.showLayout(!this.data.hidden);
      },
      { "aria-expanded": "false", title: "Show the figure's data as a table, and its sizes for a paper" },
    );
    const table = () => ({
      table: { ...this.print.figure.data, ...this.print.caveats },
      link: this.print.link,
      permalink: this.print.permalink,
    });
    const saves = figureButtons(context, name, () => this.print);
    for (const save of saves) save.addEventListener("click", () => this.showLayout(true));
    this.tools = h("div", { class: "tools" }, toggle, ...saves);
    this.data = h(
      "div",
      { class: "figure-data", hidden: true },
      this.rows,
      h("div", { class: "tools" }, ...tableButtons(context, `${name}-data`, table)),
    );
    this.element = h("figure", {}, this.chart.element, this.legend.element, this.data);
  }

  update(print: Print, cursor: number | undefined, sharesLegend: boolean): void {
    const changed = print.figure !== this.print.figure;
    this.print = print;
    this.chart.update(print.figure, print.title, cursor);
    this.legend.show(print.figure.legend ?? []);
    this.legend.element.hidden = sharesLegend;
    if (changed) this.showData();
  }

  dispose(): void {
    this.chart.dispose();
  }

  /** The choices for a paper stay out of sight until someone saves the figure or looks into it. */
  private showLayout(shown: boolean): void {
    if (shown === !!this.layout) return;
    this.layout?.remove();
    this.layout = shown
      ? layoutControls(...figureButtons(this.context, this.name, () => this.print, "Save "))
      : undefined;
    if (this.layout) this.data.before(this.layout);
  }

  private showData(): void {
    fill(this.rows, !this.data.hidden && renderTable(this.print.figure.data));
  }
}
