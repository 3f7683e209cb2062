// One block of a view. It is updated in place, part by part, so that focus and scrolling survive a new result.

import { type Context, mayApply } from "../context";
import { createControl } from "../controls/control";
import type { Control } from "../controls/field";
import { arrange, button, type Child, fill, h, write } from "../dom";
import type { Action, Block, Caveats, State, Table } from "../engine/model";
import { permalink } from "../share/address";
import { FigureView } from "./figure";
import { formula } from "./math";
import { exportMenu, saveButton, tableButtons, written } from "./save";
import { allocatorButton, listing } from "./service";
import { renderTable } from "./table";
import { explained } from "./terms";

/** An element that is filled again only when what it shows has changed. */
class Part {
  private shown = "";

  constructor(private readonly element: HTMLElement) {}

  show<T>(value: T | undefined, render: (value: T) => Child[]): HTMLElement[] {
    if (value === undefined || (Array.isArray(value) && value.length === 0)) return [];
    const key = JSON.stringify(value);
    if (key !== this.shown) fill(this.element, ...render(value));
    this.shown = key;
    return [this.element];
  }
}

/** Where a block's numbers come from, and what must go with them into any file. */
interface Origin {
  link: string;
  caveats: Caveats;
}

export class BlockView {
  readonly element = h("section");
  private readonly header = h("div", { class: "block-head" });
  private readonly title = new Part(h("h2"));
  private readonly status = new Part(h("p", { class: "verdict" }));
  private readonly text = new Part(h("div", { class: "prose" }));
  private readonly formulas = new Part(h("div", { class: "formulas" }));
  private readonly table = new Part(h("div", { class: "table" }));
  private readonly caption = new Part(h("p", { class: "caption" }));
  private readonly actions = new Part(h("div", { class: "actions" }));
  private readonly code = new Part(h("div", { class: "listings" }));
  private readonly controlRow = h("div", { class: "controls" });
  private readonly controls = new Map<string, Control>();
  private readonly switch = button("", () => this.context.session.edit(this.block.switch?.set ?? {}), {
    class: "switch",
  });
  private figure: FigureView | undefined;
  private tableTools: HTMLElement | undefined;

  constructor(
    private readonly context: Context,
    private block: Block,
    private origin: Origin,
  ) {}

  update(block: Block, origin: Origin, sharesLegend: boolean): void {
    this.block = block;
    this.origin = origin;
    this.element.style.minHeight = block.pending ? `${this.element.offsetHeight}px` : "";
    const figure = this.updateFigure(sharesLegend);
    const tools = figure?.tools ?? (block.table && this.toolsForTable());
    arrange(this.header, [
      ...this.title.show(block.title, (title) => [title]),
      ...this.status.show(block.status, ({ text, tone }) => [h("span", { class: tone }, text)]),
      ...this.updateSwitch(),
      ...(tools ? [tools] : []),
    ]);
    arrange(this.controlRow, this.updateControls());
    const labels = this.offered().map((action) => action.label);
    const parts = [
      ...(this.header.firstChild ? [this.header] : []),
      ...this.text.show(block.text, (text) => {
        const met = new Set<string>();
        return text.map((paragraph) => h("p", {}, ...explained(paragraph, met)));
      }),
      ...this.formulas.show(block.formulas, (formulas) => formulas.map(formula)),
      ...(this.controlRow.firstChild ? [this.controlRow] : []),
      ...(figure ? [figure.element] : []),
      ...this.table.show(block.table, (table) => [renderTable(table)]),
      ...this.caption.show(block.caption, (caption) => explained(caption)),
      ...this.keepingFocus(() => this.actions.show(labels, () => this.offered().map((_, i) => this.actionButton(i)))),
      ...this.code.show(block.code, (code) => code.map(listing)),
    ];
    arrange(this.element, parts);
    this.element.className = ["block", block.look, block.width].filter(Boolean).join(" ");
    this.element.dataset.block = block.id;
    this.element.hidden = parts.length === 0;
  }

  sync(state: State): void {
    for (const control of this.controls.values()) control.update(state);
  }

  dispose(): void {
    this.figure?.dispose();
    for (const control of this.controls.values()) control.dispose?.();
  }

  private updateSwitch(): HTMLElement[] {
    const action = this.block.switch;
    if (!action || !mayApply(this.context, action.set ?? {})) return [];
    write(this.switch, action.label);
    return [this.switch];
  }

  private updateFigure(sharesLegend: boolean): FigureView | undefined {
    const { figure, id, title = "Figure", cursor } = this.block;
    if (!figure) {
      this.figure?.dispose();
      this.figure = undefined;
      return undefined;
    }
    const print = { figure, title, ...this.origin, permalink: permalink(this.origin.link) };
    this.figure ??= new FigureView(this.context, id, print);
    this.figure.update(print, cursor, sharesLegend);
    return this.figure;
  }

  private toolsForTable(): HTMLElement {
    const current = () => {
      // A file is read away from the page, so it takes the small print along.
      const table = this.block.table as Table;
      const caption = this.block.caption ? `${table.caption}. ${this.block.caption}` : table.caption;
      const { link, caveats } = this.origin;
      return { table: { ...table, ...caveats, caption }, link, permalink: permalink(link) };
    };
    this.tableTools ??= exportMenu(h("div", { class: "tools" }, ...tableButtons(this.context, this.block.id, current)));
    return this.tableTools;
  }

  private updateControls(): HTMLElement[] {
    const keys = (this.block.controls ?? []).filter((key) => this.context.offers(key));
    return keys.map((key) => {
      let control = this.controls.get(key);
      if (!control) {
        control = createControl(key, this.context);
        this.controls.set(key, control);
        if (this.context.state) control.update(this.context.state);
      }
      return control.element;
    });
  }

  private offered(): Action[] {
    return (this.block.actions ?? []).filter((action) => mayApply(this.context, action.set ?? {}));
  }

  /** A button looks its action up when pressed, as the next result may change it and keep its label. */
  private actionButton(index: number): HTMLElement {
    const { context } = this;
    const { label, download } = this.offered()[index] as Action;
    if (download === "allocator") return allocatorButton(context, () => this.offered()[index] as Action);
    if (download) {
      return saveButton(context, label, `${download}.csv`, () =>
        written(context, { kind: download, link: this.origin.link }),
      );
    }
    return button(label, () => {
      const { set, link } = this.offered()[index] as Action;
      if (set) context.session.edit(set);
      if (!link) return;
      context.session.move(link);
      // Another scenario is read from its top.
      this.element.closest<HTMLElement>(".panel")?.focus({ preventScroll: true });
      scrollTo(0, 0);
    });
  }

  private keepingFocus(replace: () => HTMLElement[]): HTMLElement[] {
    const focused = this.element.querySelector(".actions :focus");
    const place = focused ? [...(focused.parentElement?.children ?? [])].indexOf(focused) : 0;
    const shown = replace();
    if (focused && !focused.isConnected) {
      const buttons = shown[0]?.querySelectorAll("button");
      (buttons?.[place] ?? buttons?.[0])?.focus();
    }
    return shown;
  }
}
