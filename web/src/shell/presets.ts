// The stories at the top of the page: a few in sight, the rest in a menu, and what to notice in the latest.

import build from "slatewise-build";
import { button, fill, h } from "../dom";
import type { Edit, Preset, State } from "../engine/model";
import { close, popup } from "../popup";
import type { Session } from "../session";

/** The commands that replace a scenario. So does an address, which comes with no edit or an empty one. */
const wholesale = ["preset", "move", "reset"];

export interface Presets {
  update(state: State, edits: Edit[]): void;
  settled(): void;
}

/** Scrolls the hint to the top if its subject is mostly out of sight, as it is on a phone below a rule's editor. */
function revealSubject(hint: HTMLElement): void {
  const subject = document.querySelector(`[data-block="${hint.dataset.subject}"]`)?.getBoundingClientRect();
  if (subject && !hint.hidden && subject.top + subject.height / 3 > innerHeight) hint.scrollIntoView();
}

export function presets(element: HTMLElement, hint: HTMLElement, session: Session): Presets {
  const menu = popup("More", "more");
  const buttons: HTMLElement[] = [];
  /** Where the page was scrolled to when a preset was chosen, until its view is whole. */
  let chosenAt: number | undefined;

  function offer({ id, label }: Preset, about?: string): HTMLElement {
    const choose = (): void => {
      close(menu);
      chosenAt = scrollY;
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
  const own = button("Use your own data", () => session.edit({ view: "data" }), { class: "own" });
  const featured = build.presets.filter((preset) => preset.featured).map((preset) => offer(preset));
  fill(element, h("span", {}, "Try"), ...featured, menu, own);

  let told: Preset | undefined;
  function update({ preset, values }: State, edits: Edit[]): void {
    for (const each of buttons) each.ariaPressed = String(each.dataset.preset === preset);
    // The line asks for a setting to be moved, so it stays when one is, but not when the whole scenario is replaced.
    const adjusts = (edit: Edit): boolean => Object.keys(edit).length > 0 && !wholesale.some((key) => key in edit);
    if (edits.length === 0 || !edits.every(adjusts)) told = undefined;
    told = build.presets.find(({ id }) => id === preset) ?? told;
    if (told?.view !== values.view) told = undefined;
    hint.hidden = !told;
    if (!told || hint.dataset.about === told.id) return;
    hint.dataset.about = told.id;
    hint.dataset.subject = told.subject;
    fill(hint, h("strong", {}, `${told.label}. `), told.notice, " ", h("strong", {}, "Try next: "), told.next);
  }

  function settled(): void {
    if (chosenAt === scrollY) revealSubject(hint);
    chosenAt = undefined;
  }
  return { update, settled };
}
