// The place of the rule's editor on the page. It is outside the view, so that it outlasts a run that fails.

import type { Context } from "../context";
import { createControl } from "../controls/control";
import type { Control } from "../controls/field";
import { button, h } from "../dom";
import type { State } from "../engine/model";

export class Editor {
  readonly element = h("div", { class: "editor", hidden: true });
  private readonly control: Control;

  constructor(context: Context) {
    this.control = createControl("rule", context);
    const remove = (): void => {
      this.element.closest<HTMLElement>(".panel")?.focus({ preventScroll: true });
      context.session.edit({ rule: "" });
    };
    this.element.append(this.control.element, button("Remove", remove, { class: "link" }));
  }

  update(state: State): void {
    this.control.update(state);
    // Someone who has emptied the box is about to write another rule.
    const editing = this.element.contains(document.activeElement);
    this.element.hidden = "rule" in state.idle || (!state.values.rule && !editing);
  }
}
