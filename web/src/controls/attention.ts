// The control for attention: a curve by name, or the user's own weights.

import { h } from "../dom";
import type { Control, Field } from "./field";

const own = "own";

export function attentionControl(field: Field): Control {
  const curves = field.parameter.options ?? [];
  const options = [...curves, { value: own, label: "Your own weights" }];
  const menu = h(
    "select",
    { id: field.id, ...field.attributes },
    ...options.map(({ value, label }) => h("option", { value }, label)),
  );
  const { box, show } = field.box(
    { id: `${field.id}-own`, name: "weights", type: "text", spellcheck: "false", "aria-label": "Weights by position" },
    false,
  );
  box.hidden = true;
  menu.addEventListener("change", () => {
    box.hidden = menu.value !== own;
    if (box.hidden) field.set(menu.value);
    else box.focus();
  });
  let latest = "";
  return field.control(h("div", {}, h("label", { for: field.id }, ...field.name), menu, box), (value) => {
    const named = curves.some((curve) => curve.value === value);
    // An empty box stays open until the user has typed in it, or the value has changed elsewhere.
    if (value !== latest) {
      menu.value = named ? value : own;
      box.hidden = named;
    }
    latest = value;
    show(named ? "" : value);
    box.placeholder = "1, 0.6, 0.45";
  });
}
