// The settings: a rail beside the view, or a sheet over it on a phone.

import build from "slatewise-build";
import type { Context } from "../context";
import { createControl } from "../controls/control";
import type { Control } from "../controls/field";
import { button, fill, h, write } from "../dom";
import type { State } from "../engine/model";
import { formula } from "../view/math";
import { policyTag } from "../view/table";

const first = ["regime", "alpha", "lambda", "sigma"];
const folds: Record<string, string[]> = {
  "Advice and fallback": ["bias", "favoured", "shift", "onset", "advice", "fallback"],
  "Groups and targets": ["groups", "group-count", "target", "at-least", "at-most", "tolerance", "cover"],
  "Size of the experiment": ["horizon", "slate", "seeds", "seed", "split", "shuffle"],
  "Beyond the paper": ["positions", "attention", "stock", "explore", "baseline"],
};
/** The rule has an editor of its own, above the view. */
const placed = ["rule", ...first, ...Object.values(folds).flat()];
const rest = build.parameters.filter((p) => p.role === "setting" && !placed.includes(p.key)).map((p) => p.key);

const queueIs = {
  exact: "A group's queue is how many picks it is ahead of its share.",
  banded: "A group's queue is how many picks it is above its band. Below the band it is negative, and within it 0.",
};

function glossary(): HTMLElement {
  const entries = build.policies.flatMap(({ policy = "", about }) => [
    h("dt", {}, policyTag(policy)),
    h("dd", { class: "help" }, about),
  ]);
  return h("details", {}, h("summary", {}, "What each policy does"), h("dl", { class: "glossary" }, ...entries));
}

export class Rail {
  private readonly controls: Control[] = [];
  private readonly rule = h("div");
  private readonly queue = h("p", { class: "help" }, queueIs.exact);
  private readonly glance = h("span", { class: "glance" });
  private shownRule = "";

  constructor(
    private readonly element: HTMLElement,
    results: HTMLElement,
    context: Context,
  ) {
    const create = (key: string): HTMLElement => {
      const control = createControl(key, context);
      this.controls.push(control);
      return control.element;
    };
    const fold = ([title, keys]: [string, string[]]): HTMLElement =>
      h("details", {}, h("summary", {}, title), ...keys.map(create));
    const open = (wanted: boolean): void => {
      handle.ariaExpanded = String(wanted);
      element.classList.toggle("open", wanted);
      // The sheet covers half the screen, so the results move into the other half.
      const chart = results.querySelector('[data-block="frontier"] .chart, [data-block="decision"] .chart');
      const main = chart ?? results;
      if (wanted && main.getBoundingClientRect().top > 0) main.scrollIntoView();
    };
    const handle = button(h("span", {}, "Settings"), () => open(handle.ariaExpanded !== "true"), {
      class: "handle",
      "aria-expanded": "false",
    });
    handle.append(this.glance);
    element.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || handle.ariaExpanded !== "true") return;
      open(false);
      handle.focus();
    });
    const rule = h("div", { class: "rule" }, h("p", {}, "FAIR-LA picks the highest score of"), this.rule, this.queue);
    const folded = Object.entries({ ...folds, "Rival policies": rest }).map(fold);
    const reset = button("Reset", () => context.session.edit({ reset: "all" }), {
      class: "link reset",
      title: "Go back to the starting settings. Your data stays.",
    });
    const head = h("div", { class: "rail-head" }, handle, h("span", {}, "Settings"), reset);
    fill(element, head, h("div", { class: "settings" }, ...first.map(create), rule, ...folded, glossary()));
    element.inert = true; // until there are values to show
  }

  update(state: State): void {
    this.element.inert = false;
    for (const control of this.controls) control.update(state);
    if (state.rule !== this.shownRule) fill(this.rule, formula(state.rule));
    this.shownRule = state.rule;
    write(this.queue, state.shape?.bands || state.values.tolerance !== "0" ? queueIs.banded : queueIs.exact);
    this.element.classList.toggle("fixed-rule", "alpha" in state.idle || "lambda" in state.idle);
    const inForce = build.parameters.filter(({ key, symbol }) => symbol && first.includes(key) && !(key in state.idle));
    write(this.glance, inForce.map(({ key, symbol }) => `${symbol} ${state.values[key]}`).join(" · "));
  }
}
