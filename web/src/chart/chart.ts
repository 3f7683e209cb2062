// A chart on the page. It draws when it has a width, and again when that or the theme changes.

import { type EChartsCoreOption, type EChartsType, init } from "echarts/core";
import { h, newId, write } from "../dom";
import type { Edit, Figure } from "../engine/model";
import { pause } from "../engine/pause";
import { Frame } from "./frame";
import { optionFor } from "./option";
import { onScheme, scheme } from "./palette";
import { Pointer } from "./pointer";

const charts = new Set<Chart>();
const outdated = new Set<Chart>();
let drawing: Promise<void> | undefined;

/** How long to draw before letting input in, in milliseconds. Each break may cost the painting of a frame. */
const [stint, stintInSight] = [12, 25];

/** A hidden page or frame paints nothing, so the wait has a limit. */
function afterPaint(): Promise<void> {
  return new Promise((resume) => {
    requestAnimationFrame(() => void pause().then(resume));
    setTimeout(resume, 50);
  });
}

async function drawOutdated(): Promise<void> {
  try {
    await Promise.resolve(); // the rest of the view is laid out first
    let since = performance.now();
    let painted = true;
    while (outdated.size > 0) {
      const seen = [...outdated].find((chart) => chart.inSight);
      const chart = seen ?? ([...outdated][0] as Chart);
      // What is on screen is painted in one go, before any time is spent on the rest.
      const waits: boolean = !seen && !painted;
      if (waits || performance.now() - since > (seen ? stintInSight : stint)) {
        await (waits ? afterPaint() : pause());
        painted ||= waits;
        since = performance.now();
        continue;
      }
      outdated.delete(chart);
      chart.draw();
      if (seen) painted = false;
    }
  } finally {
    drawing = undefined;
  }
}

function redraw(chart: Chart): void {
  outdated.add(chart);
  drawing ??= drawOutdated();
}

/** Resolves when every chart shows its latest figure. */
export async function chartsDrawn(): Promise<void> {
  while (drawing) await drawing;
}

/** Draws every chart that is out of date or has just been given room. Printing waits for no later task. */
export function drawChartsNow(): void {
  for (const chart of charts) {
    if (outdated.delete(chart) || chart.resized) chart.draw();
  }
}

onScheme(() => charts.forEach(redraw));

/** One ECharts instance, made when it first has something to show. */
class Layer {
  readonly element = h("div", { class: "layer" });
  private instance: EChartsType | undefined;

  draw(option: EChartsCoreOption, width: number, height: number): void {
    this.instance ??= init(this.element, undefined, { renderer: "svg", width, height });
    if (this.instance.getWidth() !== width || this.instance.getHeight() !== height) {
      this.instance.clear();
      this.instance.resize({ width, height });
    }
    this.instance.setOption(option, { notMerge: true });
    this.instance.getZr().animation.stop(); // the drawing is done, and it would ask for ten more frames
  }

  dispose(): void {
    this.instance?.dispose();
    this.instance = undefined;
  }
}

export class Chart {
  private readonly back = new Layer();
  private readonly front = new Layer();
  /** What the back layer was drawn from. */
  private backOf: unknown[] = [];
  private readonly canvas = h("div", { class: "drawing", role: "img" }, this.back.element, this.front.element);
  private readonly hint = h("span", { id: newId(), hidden: true });
  private readonly cursor = h("div", { class: "cursor", hidden: true });
  readonly element = h(
    "div",
    { class: "chart", tabindex: 0, role: "application", "aria-describedby": this.hint.id },
    this.canvas,
    this.cursor,
    this.hint,
  );
  private readonly pointer: Pointer;
  private readonly observer = new ResizeObserver(() => {
    if (this.resized) redraw(this);
  });
  private figure: Figure | undefined;
  private frame: Frame | undefined;
  private width = 0;
  private cursorAt: number | undefined;

  constructor(adopt: (edit: Edit) => void, mayAdopt: (edit: Edit) => boolean) {
    this.pointer = new Pointer(this.element, adopt, mayAdopt);
    this.observer.observe(this.element);
    charts.add(this);
  }

  get inSight(): boolean {
    const { top, bottom } = this.element.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  }

  get resized(): boolean {
    return this.element.clientWidth !== this.width;
  }

  update(figure: Figure, title: string, cursor: number | undefined): void {
    this.cursorAt = cursor;
    this.element.setAttribute("aria-label", `Chart: ${title}`);
    if (figure === this.figure) {
      this.moveCursor();
      return;
    }
    this.figure = figure;
    this.element.style.setProperty("--height", `${figure.height}px`);
    this.element.classList.toggle("tall", figure.height > 360 && figure.option.yAxis.type !== "category");
    this.canvas.setAttribute("aria-label", figure.summary);
    write(
      this.hint,
      `The arrow keys move among the points.${figure.columns ? " Enter adopts a point's settings." : ""}`,
    );
    redraw(this);
  }

  draw(): void {
    const { figure } = this;
    const { clientWidth: width, clientHeight: height } = this.element;
    this.width = width;
    if (!figure || width === 0) return;
    this.frame = new Frame(figure, { left: 0, top: 0, right: width, bottom: height });
    const backOf = figure.backdrop ? [figure.option.series[0], width, height, scheme()] : [];
    if (!figure.backdrop) this.back.dispose();
    else if (backOf.some((source, i) => source !== this.backOf[i]))
      this.back.draw(optionFor(figure, this.frame, scheme(), "back"), width, height);
    this.backOf = backOf;
    this.front.draw(optionFor(figure, this.frame, scheme(), figure.backdrop && "front"), width, height);
    this.pointer.update(figure, this.frame);
    this.moveCursor();
  }

  dispose(): void {
    charts.delete(this);
    outdated.delete(this);
    this.observer.disconnect();
    this.back.dispose();
    this.front.dispose();
  }

  private moveCursor(): void {
    const { frame, cursorAt } = this;
    this.cursor.hidden = !frame || cursorAt === undefined;
    if (!frame || cursorAt === undefined) return;
    this.cursor.style.translate = `${frame.pixel([cursorAt, 0])[0]}px ${frame.top}px`;
    this.cursor.style.height = `${frame.bottom - frame.top}px`;
  }
}
