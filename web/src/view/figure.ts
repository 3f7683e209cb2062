// A chart with its legend, its downloads and its data.

import { Chart } from "../chart/chart";
import type { Print } from "../chart/print";
import { type Context, mayApply } from "../context";
import { button, fill, h } from "../dom";
import type { Playback } from "../engine/model";
import { close } from "../popup";
import { layoutControls } from "./layout";
import { Legend } from "./legend";
import { Player } from "./playback";
import { exportMenu, figureButtons, tableButtons } from "./save";
import { renderTable } from "./table";

export class FigureView {
  readonly element: HTMLElement;
  readonly tools: HTMLDetailsElement;
  private readonly chart: Chart;
  private readonly legend: Legend;
  private readonly rows = h("div", {
    class: "scroller",
    tabindex: 0,
    role: "group",
    "aria-label": "The figure's data",
  });
  private readonly data: HTMLElement;
  private player: Player | undefined;

  constructor(
    context: Context,
    name: string,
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
        close(this.tools);
      },
      { "aria-expanded": "false", title: "Show the figure's data as a table" },
    );
    const table = () => ({
      table: { ...this.print.figure.data, ...this.print.caveats },
      link: this.print.link,
      permalink: this.print.permalink,
    });
    const saves = figureButtons(context, name, () => this.print);
    this.tools = exportMenu(h("div", { class: "tools" }, ...saves, toggle), layoutControls());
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
    const { playback } = print.figure;
    this.play(playback);
    this.chart.element.hidden = !!playback;
    this.chart.update(print.figure, print.title, cursor);
    this.legend.show(print.figure.legend ?? []);
    this.legend.element.hidden = sharesLegend || !!playback;
    if (changed) this.showData();
  }

  dispose(): void {
    this.chart.dispose();
    this.play(undefined);
  }

  private play(playback: Playback | undefined): void {
    if (playback && !this.player) {
      this.player = new Player();
      this.element.prepend(this.player.element);
    }
    if (playback) this.player?.update(playback);
    else {
      this.player?.dispose();
      this.player = undefined;
    }
  }

  private showData(): void {
    fill(this.rows, !this.data.hidden && renderTable(this.print.figure.data));
  }
}
