// The part of the Share dialog that writes embed code, with a preview.

import build from "slatewise-build";
import { h } from "../dom";
import type { Block, State } from "../engine/model";
import { copyable } from "./copy";
import { type Embedding, elementAttributes, elementSnippet, frameSnippet } from "./snippets";

const usualControls = ["regime", "alpha", "lambda", "sigma"];
/** For an iframe whose preview has not measured itself yet, in pixels. */
const usualHeight = 720;

function choices(title: string, options: { value: string; label: string; checked: boolean }[]): HTMLElement {
  const chips = options.map(({ value, label, checked }) =>
    h("label", {}, h("input", { type: "checkbox", value, checked }), label),
  );
  return h("fieldset", {}, h("legend", {}, title), h("div", { class: "chips" }, ...chips));
}

function checked(group: HTMLElement): string[] {
  return [...group.querySelectorAll<HTMLInputElement>(":checked")].map((input) => input.value);
}

export function embedding(state: State, blocks: Block[]): (HTMLElement | false)[] {
  if (build.single) return [h("p", {}, "Embedding needs the hosted site: this file stands alone.")];
  if (state.values.ratings || state.values.slates) {
    return [
      h(
        "p",
        {},
        "A scenario on your own data cannot be embedded, since the data stays in your browser. Download its figures instead.",
      ),
    ];
  }
  const view = state.values.view ?? "";
  const own = blocks.flatMap((block) => block.controls ?? []).filter((key) => key !== "round");
  const keys = [...usualControls.filter((key) => !(key in state.idle)), ...own];
  if (state.values.rule && !("rule" in state.idle)) keys.push("rule");
  const controls = choices(
    "Controls",
    build.parameters
      .filter(({ key }) => keys.includes(key))
      .map(({ key, label }) => ({ value: key, label, checked: key === "alpha" || key === "lambda" })),
  );
  const shown = blocks.filter((block) => block.title || block.text || block.table);
  const parts = choices(
    "Parts",
    shown.map(({ id }) => ({ value: id, label: id, checked: true })),
  );
  const element = copyable("With a script: it sizes itself and follows the page's theme", "", 4);
  const frame = copyable("As an iframe, where scripts are banned", "", 3);
  const preview = document.createElement("slatewise-figure");
  let height = usualHeight;

  function update(): void {
    const chosen = checked(parts);
    // An empty list would mean every part.
    for (const box of parts.querySelectorAll("input")) box.disabled = box.checked && chosen.length === 1;
    const wanted: Embedding = {
      link: state.link,
      view,
      controls: checked(controls),
      parts: chosen.length < shown.length ? chosen : [],
    };
    element.set(elementSnippet(wanted));
    frame.set(frameSnippet(wanted, height));
    for (const [name, value] of Object.entries(elementAttributes(wanted))) preview.setAttribute(name, value);
  }
  controls.addEventListener("change", update);
  parts.addEventListener("change", update);
  function measure(): void {
    const measured = 20 * Math.ceil(preview.offsetHeight / 20);
    if (measured === height || measured === 0) return;
    height = measured;
    update();
  }
  // Until its first result, the preview's height is only the room kept for it.
  preview.addEventListener("result", () => new ResizeObserver(measure).observe(preview), { once: true });
  update();
  if (!document.querySelector('script[src="embed.js"]')) document.head.append(h("script", { src: "embed.js" }));
  return [
    controls,
    shown.length > 1 && parts,
    element.element,
    frame.element,
    h("h3", {}, "Preview"),
    h("div", { class: "preview" }, preview),
  ];
}
