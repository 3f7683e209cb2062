// The choices for saved figures. They hold for every figure until the page is left, as a paper's figures go together.

import type { Layout } from "../chart/print";
import { h } from "../dom";

export const layout: Layout = { size: "screen", title: true, link: true };

const sizes: [Layout["size"], string][] = [
  ["screen", "Screen"],
  ["column", "One column (3.25 in)"],
  ["full", "Full width (6.75 in)"],
];

/** Makes every figure's controls show the current choices. */
function sync(): void {
  for (const select of document.querySelectorAll<HTMLSelectElement>(".print-layout select")) select.value = layout.size;
  for (const box of document.querySelectorAll<HTMLInputElement>(".print-layout input"))
    box.checked = layout[box.value as "title" | "link"];
}

function flag(key: "title" | "link", label: string, title: string): HTMLElement {
  const box = h("input", { type: "checkbox", value: key, checked: layout[key] });
  box.addEventListener("change", () => {
    layout[key] = box.checked;
    sync();
  });
  return h("label", { title }, box, label);
}

export function layoutControls(): HTMLElement {
  const select = h("select", {}, ...sizes.map(([value, label]) => h("option", { value }, label)));
  select.value = layout.size;
  select.addEventListener("change", () => {
    layout.size = select.value as Layout["size"];
    sync();
  });
  return h(
    "div",
    { class: "print-layout", role: "group", "aria-label": "The figure for a paper" },
    h("label", {}, "Size", select),
    flag("title", "Title", "Leave it out if your caption gives it"),
    flag("link", "Link", "Leave it out for blind review: the file then holds no address"),
  );
}
