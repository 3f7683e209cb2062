// The stories at the top of the page: a few in sight, the rest in a menu, and what to notice in the latest.

import build from "slatewise-build";
import { button, fill, h } from "../dom";
import type { Preset, State } from "../engine/model";
import type { Session } from "../session";

export function presets(element: HTMLElement, hint: HTMLElement, session: Session): (state: State) => void {
  const summary = h("summary", {}, "More");
  const menu = h("details", { class: "more" }, summary);
  const buttons: HTMLElement[] = [];
  let asked = false;

  function close(): void {
    if (menu.contains(document.activeElement)) summary.focus();
    menu.open = false;
  }

  function offer({ id, label }: Preset, about?: string): HTMLElement {
    const choose = (): void => {
      close();
      asked = true;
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
    if (place !== source) told = undefined;
    source = place;
    const current = build.presets.find(({ id }) => id === preset);
    if (current) told = asked || told === current || current.view === values.view ? current : undefined;
    asked = false;
    hint.hidden = !told;
    if (!told || hint.dataset.about === `${told.id} ${values.view}`) return;
    hint.dataset.about = `${told.id} ${values.view}`;
    // A preset keeps the view that is open, which may not be the one that it speaks of.
    const tab = told.view.charAt(0).toUpperCase() + told.view.slice(1);
    const [notice, next] = told.view === values.view ? [told.notice, told.next] : [told.help, `open the ${tab} tab.`];
    fill(hint, h("strong", {}, `${told.label}. `), notice, " ", h("strong", {}, "Try next: "), next);
  };
}
