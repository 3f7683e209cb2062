// The part of the Share dialog that writes embed code, with a preview.

import build from "slatewise-build";
import { packedName } from "../data/download";
import { packedButton, packedCaution } from "../data/offer";
import { h } from "../dom";
import type { Block, State } from "../engine/model";
import type { Bytes } from "../engine/protocol";
import { copyable } from "./copy";
import { draftSite, type Embedding, elementAttributes, elementSnippet, frameSnippet } from "./snippets";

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

/** The data that a scenario needs, and its address if it is published already. */
interface Data {
  packed: Bytes;
  address: string | undefined;
}

function offer({ packed }: Data): HTMLElement {
  const place = `Put ${packedName} beside your page, or for the iframe beside the site's embed.html. `;
  const text = h("p", {}, !build.single && place, h("strong", {}, packedCaution));
  return h(
    "div",
    { class: "offer" },
    text,
    packedButton(() => packed),
  );
}

export function embedding(state: State, blocks: Block[], data: Data | undefined): (HTMLElement | false)[] {
  if (build.single)
    return [h("p", {}, "Embedding needs the hosted site: this file stands alone."), !!data && offer(data)];
  if (!data && (state.values.ratings || state.values.slates)) {
    return [h("p", {}, "Give this scenario's data first: a figure needs it as a packed file.")];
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
    shown.map(({ id, spare }) => ({ value: id, label: id, checked: !spare })),
  );
  const element = copyable("With a script: it sizes itself and follows the page's theme", "", 4);
  const frame = copyable("As an iframe, where scripts are banned", "", 3);
  const preview = Object.assign(document.createElement("slatewise-figure"), { packed: data?.packed });
  preview.setAttribute("loading", "eager"); // its height is needed, whether or not anyone scrolls to it
  let height = usualHeight;

  function update(): void {
    const chosen = checked(parts);
    // An empty list would mean every part.
    for (const box of parts.querySelectorAll("input")) box.disabled = box.checked && chosen.length === 1;
    const wanted: Embedding = {
      link: state.link,
      view,
      controls: checked(controls),
      parts: shown.every(({ id, spare }) => chosen.includes(id) !== !!spare) ? [] : chosen,
      data: data ? data.address || packedName : "",
    };
    element.set(elementSnippet(wanted));
    frame.set(frameSnippet(wanted, height));
    for (const [name, value] of Object.entries(elementAttributes(wanted))) {
      if (value) preview.setAttribute(name, value);
      else preview.removeAttribute(name);
    }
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
    !!data && !data.address && offer(data),
    !!draftSite(data?.address ?? "") &&
      h("p", {}, "These are for the published folder's own index.html, and work wherever you upload it."),
    controls,
    shown.length > 1 && parts,
    element.element,
    frame.element,
    h("h3", {}, "Preview"),
    h("div", { class: "preview" }, preview),
  ];
}
