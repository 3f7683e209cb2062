// The tabs.

import build from "slatewise-build";
import { button, fill } from "../dom";
import type { State } from "../engine/model";
import type { Session } from "../session";

export const views = build.parameters.find((p) => p.key === "view")?.options ?? [];

export function tabs(element: HTMLElement, panel: HTMLElement, session: Session): (state: State) => void {
  function mark(view: string | undefined): void {
    for (const tab of buttons) {
      const selected = tab.id === `tab-${view}`;
      tab.ariaSelected = String(selected);
      tab.tabIndex = selected ? 0 : -1;
    }
    panel.setAttribute("aria-labelledby", `tab-${view}`);
  }
  const buttons = views.map(({ value, label }) => {
    const select = (): void => {
      mark(value);
      session.edit({ view: value, tab: value });
    };
    return button(label, select, {
      id: `tab-${value}`,
      role: "tab",
      "aria-selected": "false",
      "aria-controls": panel.id,
    });
  });
  element.role = "tablist";
  panel.role = "tabpanel";
  fill(element, ...buttons);
  element.addEventListener("keydown", (event) => {
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const moves: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
    const to = moves[event.key];
    if (to === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    const tab = buttons.at(to % buttons.length);
    tab?.focus();
    tab?.click();
  });
  return (state) => {
    if (!session.ahead) mark(state.values.view);
  };
}
