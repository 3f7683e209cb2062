// The stories at the top of the page: a few in sight, the rest in a menu, and what to notice in the latest.

import build from "slatewise-build";
import { button, fill, h } from "../dom";
import type { Preset, State } from "../engine/model";
import type { Session } from "../session";

export function presets(element: HTMLElement, hint: HTMLElement, session: Session): (state: State) => void {
  const summary = h("summary", {}, "More");
  const menu = h("details", { class: "more" }, summary);
  const buttons: HTMLElement[] = [];

  function close(): void {
    if (menu.contains(document.activeElement)) summary.focus();
    menu.open = false;
  }

  function offer({ id, label }: Preset, about?: string): HTMLElement {
    const choose = (): void => {
      close();
      session.edit({ preset: id });
    };
    const choice = button(label, choose, { "data-preset": id, "aria-pressed": "false" });
    if (about) choice.append(" ", h("small", {}, about));
    buttons.push(choice);
    return choice;
  }

  const kinds = [...new Set(build.presets.map(({ kind }) => kind))].map((kind) =>
    h(
      "div",
      { role: "group", "aria-label": kind },
      h("strong", {}, kind),
      ...build.presets.filter((preset) => preset.kind === kind).map((preset) => offer(preset, preset.help)),
    ),
  );
  menu.append(h("div", { class: "menu" }, ...kinds));
  menu.addEventListener("keydown", (event) => event.key === "Escape" && close());
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, (event) => {
      if (!menu.contains(event.target as Node)) menu.open = false;
    });
  }
  const own = button("Use your own data", () => session.edit({ view: "data" }), { class: "own" });
  const featured = build.presets.filter((preset) => preset.featured).map((preset) => offer(preset));
  fill(element, h("span", {}, "Try"), ...featured, menu, own);

  let told: Preset | undefined;
  let source = "";
  return ({ preset, values }) => {
    for (const each of buttons) each.ariaPressed = String(each.dataset.preset === preset);
    // The line asks for a setting to be moved, so it stays when one is, but not into another view or onto other data.
    const place = `${values.view} ${values.example} ${values.fingerprint}`;
    told = build.presets.find(({ id }) => id === preset) ?? (place === source ? told : undefined);
    source = place;
    hint.hidden = told?.view !== values.view;
    if (told && hint.dataset.preset !== told.id) {
      hint.dataset.preset = told.id;
      fill(hint, h("strong", {}, `${told.label}. `), told.notice, " ", h("strong", {}, "Try next: "), told.next);
    }
  };
}
