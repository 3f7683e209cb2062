// Reading and choosing a chart's points, by mouse, touch or keyboard.

import { fill, h } from "../dom";
import type { Edit, Figure, Item } from "../engine/model";
import { meaningOf } from "../view/terms";
import { type Frame, items, type Point } from "./frame";

/** How near the pointer must be to a point, in pixels. */
const reach = 22;

interface Target {
  item: Item;
  at: Point;
  prominent: boolean;
}

const steps: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export class Pointer {
  private readonly tip = h("div", { class: "tip", role: "tooltip", "aria-live": "polite", hidden: true });
  private readonly ring = h("div", { class: "ring", hidden: true });
  private figure: Figure | undefined;
  private frame: Frame | undefined;
  /** The points as the arrow keys see them. */
  private rows: Target[][] = [];
  private place: [row: number, column: number] | undefined;

  constructor(
    private readonly surface: HTMLElement,
    private readonly adopt: (edit: Edit) => void,
    private readonly mayAdopt: (edit: Edit) => boolean,
  ) {
    surface.append(this.ring, this.tip);
    surface.addEventListener("pointermove", (event) => this.pointAt(event));
    surface.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.moveTo(undefined));
    surface.addEventListener("blur", () => this.moveTo(undefined));
    surface.addEventListener("keydown", (event) => this.press(event));
    surface.addEventListener("click", (event) => {
      this.pointAt(event);
      if (!this.offer) return;
      this.choose();
      this.moveTo(undefined); // a finger never leaves, so the offer would stay
    });
  }

  update(figure: Figure, frame: Frame): void {
    this.figure = figure;
    this.frame = frame;
    const singles: Target[] = [];
    this.rows = [];
    for (const series of figure.option.series) {
      const targets = items(series)
        .filter((item) => item.row || item.tip)
        .map((item) => ({ item, at: frame.pixel(item.value, series.symbolOffset), prominent: !!series.label }));
      const isGrid = series.type === "scatter" && targets[0]?.item.set;
      const width = (isGrid && figure.columns) || targets.length;
      if (targets.length === 1) singles.push(...targets);
      else for (let i = 0; i < targets.length; i += width) this.rows.push(targets.slice(i, i + width));
    }
    if (singles.length > 0) this.rows.push(singles.sort((a, b) => a.at[0] - b.at[0]));
    this.moveTo(this.place);
  }

  private get target(): Target | undefined {
    return this.place && this.rows[this.place[0]]?.[this.place[1]];
  }

  private get offer(): Edit | undefined {
    const edit = this.target?.item.set;
    return edit && this.mayAdopt(edit) ? edit : undefined;
  }

  private choose(): void {
    if (this.offer) this.adopt(this.offer);
  }

  private pointAt(event: MouseEvent): void {
    const { left, top, width } = this.surface.getBoundingClientRect();
    const scale = width / this.surface.offsetWidth; // an embed of fixed height may be scaled down
    const [x, y] = [(event.clientX - left) / scale, (event.clientY - top) / scale];
    let nearest: typeof this.place;
    let least = reach;
    this.rows.forEach((row, r) => {
      row.forEach(({ at, prominent }, c) => {
        const distance = Math.hypot(at[0] - x, at[1] - y) - (prominent ? 3 : 0);
        if (distance <= least) [nearest, least] = [[r, c], distance];
      });
    });
    this.moveTo(nearest);
  }

  private press(event: KeyboardEvent): void {
    const step = steps[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (step) {
      const clamp = (i: number, length: number): number => Math.max(0, Math.min(i, length - 1));
      const row = this.place ? clamp(this.place[0] + step[1], this.rows.length) : 0;
      this.moveTo([row, this.place ? clamp(this.place[1] + step[0], this.rows[row]?.length ?? 0) : 0]);
    } else if ((event.key === "Enter" || event.key === " ") && this.offer) this.choose();
    else if (event.key === "Escape" && this.place) this.moveTo(undefined);
    else return;
    event.preventDefault();
  }

  private lines({ tip, row = 0 }: Item): string[] {
    const data = this.figure?.data;
    const cells = data?.rows[row - 1]?.cells;
    if (!cells) return tip ?? [];
    return [0, 2, 1].map((i) => {
      const text = `${cells[i]?.text} ${cells[i]?.margin ?? ""}`.trim();
      return i === 0 ? text : `${data.columns[i]?.label.replace(/;.*\)$/, ")")}: ${text}`;
    });
  }

  private moveTo(place: typeof this.place): void {
    this.place = place;
    const { target, frame, tip, ring } = this;
    tip.hidden = ring.hidden = !target;
    this.surface.classList.toggle("offering", !!this.offer);
    if (!target || !frame) return;
    const [title, ...rest] = this.lines(target.item);
    const about = target.prominent && target.item.row && meaningOf(title ?? "");
    fill(
      tip,
      h("strong", {}, title),
      !!about && h("small", {}, about),
      ...rest.map((line) => h("span", {}, line)),
      !!this.offer && h("em", {}, "Click or press Enter to adopt"),
    );
    const [x, y] = target.at;
    const left = Math.max(0, Math.min(x - tip.offsetWidth / 2, this.surface.clientWidth - tip.offsetWidth));
    const above = y - tip.offsetHeight - 14;
    ring.style.translate = `${x}px ${y}px`;
    tip.style.translate = `${Math.round(left)}px ${Math.round(above < 0 ? y + 16 : above)}px`;
  }
}
