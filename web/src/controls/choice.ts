// Controls for what is chosen or typed.

import { fill, h } from "../dom";
import { policyStyle, symbol } from "../view/symbol";
import type { Control, Field } from "./field";

/** Radio buttons for a choice of one, or check boxes for a list. */
export function optionsControl(field: Field, type: "radio" | "checkbox"): Control {
  const inputs: HTMLInputElement[] = [];
  const labels = (field.parameter.options ?? []).map(({ value, label }) => {
    const input = h("input", { type, value, ...field.attributes });
    const style = field.parameter.key === "policies" ? policyStyle(value) : undefined;
    inputs.push(input);
    return h("label", { title: style?.about }, input, style && symbol(style), label);
  });
  const options = h("div", { class: type === "radio" ? "segments" : "chips" }, ...labels);
  options.addEventListener("change", () =>
    field.set(inputs.flatMap((input) => (input.checked ? [input.value] : [])).join(",")),
  );
  return field.control(h("fieldset", {}, h("legend", {}, ...field.name), options), (value, { shape }) => {
    for (const [i, input] of inputs.entries()) {
      input.checked = value.split(",").includes(input.value);
      // One that is ticked stays, so that it can be taken off.
      const unfit = field.parameter.key === "policies" && !input.checked && !!shape?.unfit?.includes(input.value);
      labels[i]?.toggleAttribute("hidden", unfit);
    }
  });
}

/** A menu of the parameter's options or, if it has none, of the scenario's groups. */
export function menuControl(field: Field): Control {
  const menu = h("select", { id: field.id, ...field.attributes });
  menu.addEventListener("change", () => field.set(menu.value));
  let listed = "";
  return field.control(h("div", {}, h("label", { for: field.id }, ...field.name), menu), (value, { shape }) => {
    const groups = shape?.groups ?? (value ? [value] : []);
    const options = field.parameter.options ?? [
      { value: "", label: value || !shape ? "The largest" : `The largest (${shape.favoured})` },
      ...groups.map((group) => ({ value: group, label: group })),
    ];
    if (JSON.stringify(options) !== listed) {
      listed = JSON.stringify(options);
      fill(menu, ...options.map((option) => h("option", { value: option.value }, option.label)));
    }
    menu.value = value;
  });
}

export function flagControl(field: Field): Control {
  const input = h("input", { type: "checkbox", ...field.attributes });
  input.addEventListener("change", () => field.set(String(input.checked)));
  return field.control(h("div", {}, h("label", { class: "flag" }, input, ...field.name)), (value) => {
    input.checked = value === "true";
  });
}

/** A box for text, which suggests the usual values. */
export function textControl(field: Field, usual: string[]): Control {
  const suggestions = h("datalist", { id: `${field.id}-list` }, ...usual.map((value) => h("option", {}, value)));
  const { box, show } = field.box({ type: "text", list: suggestions.id, spellcheck: "false" }, false);
  return field.control(h("div", {}, h("label", { for: field.id }, ...field.name), box, suggestions), show);
}

/** The target: a word, or shares by name. */
export function targetControl(field: Field): Control {
  const { element, update } = textControl(field, ["pool", "uniform"]);
  const groups = h("p", { class: "help" });
  element.append(groups);
  return {
    element,
    update(state) {
      update(state);
      const names = state.shape?.groups ?? [];
      fill(groups, names.length > 0 && `Groups: ${names.slice(0, 12).join(", ")}${names.length > 12 ? ", …" : "."}`);
    },
  };
}
