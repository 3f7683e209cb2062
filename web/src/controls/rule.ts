// The editor of the user's formula. Go parses it, and says where a mistake is.

import build from "slatewise-build";
import type { Context } from "../context";
import { button, type Child, fill, h } from "../dom";
import type { Mistake, State } from "../engine/model";
import { sentence } from "../failure";
import type { Control, Field } from "./field";

function names(): HTMLElement {
  const entries = build.names.flatMap(({ name, meaning }) => [h("dt", {}, h("code", {}, name)), h("dd", {}, meaning)]);
  return h(
    "details",
    { class: "names" },
    h("summary", {}, "Names: ", h("code", {}, build.names.map(({ name }) => name).join(" "))),
    h("dl", {}, ...entries),
    h(
      "p",
      {},
      "Use numbers, + − * / and brackets; < <= > >=, which give 1 or 0; and min, max, abs, sqrt, log and exp.",
    ),
  );
}

/** It answers every key. While the text is refused, the scenario keeps the last rule that was not. */
export function ruleControl(field: Field, { session }: Context): Control {
  const plain = { spellcheck: "false", autocapitalize: "off", autocomplete: "off", autocorrect: "off" };
  const box = h("textarea", { id: field.id, rows: 1, ...plain, ...field.attributes });
  const fault = h("div", { id: `${field.id}-fault`, class: "fault", "aria-live": "polite" });
  box.setAttribute("aria-describedby", fault.id);
  const text = (): string => (box.value.trim() === "" ? "" : box.value);
  const enter = (formula: string): void => {
    box.value = formula;
    field.set(formula);
  };
  box.addEventListener("input", () => field.set(text()));
  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing) event.preventDefault();
  });

  const examples = build.examples.map(({ label, formula }) => button(label, () => enter(formula), { title: formula }));
  const element = h(
    "div",
    { class: "control formula-editor", "data-key": "rule" },
    h("label", { for: field.id }, ...field.name, h("small", {}, " picks the highest score of")),
    box,
    fault,
    h("div", { class: "examples", role: "group", "aria-label": "Examples" }, "Examples", ...examples),
    names(),
  );

  function pointAt({ before, at, after, suggestion }: Mistake): Child[] {
    const accept = (): void => {
      enter(before + suggestion + after);
      box.focus();
    };
    return [
      h("code", {}, before, h("mark", {}, at || " "), after),
      !!suggestion && button(`Use ${suggestion}`, accept, { class: "link" }),
    ];
  }

  let shown: string | undefined;
  function update({ values: { rule = "" }, refusal }: State): void {
    if (session.ahead) return;
    const moved = rule !== shown;
    shown = rule;
    if (refusal?.key === "rule") {
      const kept = rule && " The results are still those of the last good rule.";
      const reason = h("p", {}, sentence(refusal.message), kept);
      fill(fault, reason, ...(refusal.mistake ? pointAt(refusal.mistake) : []));
    } else if (moved || rule === text()) {
      // Otherwise another control was moved, and the unfinished text stays with its mistake.
      if (rule !== text()) box.value = rule;
      fill(fault);
    }
    box.ariaInvalid = String(fault.hasChildNodes());
    element.classList.toggle("refused", fault.hasChildNodes());
    examples.forEach((each, i) => {
      each.ariaPressed = String(build.examples[i]?.formula === box.value);
    });
  }
  return { element, update };
}
