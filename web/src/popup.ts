// A menu under a button. It closes on Escape, and when the pointer or the focus goes elsewhere.

import { h } from "./dom";

export function popup(label: string, kind: string, ...content: Node[]): HTMLDetailsElement {
  const menu = h("details", { class: `popup ${kind}` }, h("summary", {}, label), ...content);
  menu.addEventListener("keydown", (event) => event.key === "Escape" && close(menu));
  return menu;
}

export function close(menu: HTMLDetailsElement): void {
  if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
  menu.open = false;
}

for (const type of ["pointerdown", "focusin"]) {
  addEventListener(type, ({ target }) => {
    for (const menu of document.querySelectorAll<HTMLDetailsElement>(".popup[open]")) {
      if (!(target instanceof Node && menu.contains(target))) menu.open = false;
    }
  });
}
