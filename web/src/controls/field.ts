// What every control has: a name, a line of help, and a place to say why a value was refused.

import type { Context } from "../context";
import { h, newId, write } from "../dom";
import type { Parameter, State } from "../engine/model";
import { sentence } from "../failure";

export interface Control {
  readonly element: HTMLElement;
  update(state: State): void;
  dispose?(): void;
}

export class Field {
  readonly id = newId();
  readonly help: HTMLElement;
  /** True while the user's latest value stands refused, and so must stay in its box. */
  refused = false;

  constructor(
    readonly parameter: Parameter,
    private readonly context: Context,
  ) {
    this.help = h("p", { id: newId(), class: "help" }, parameter.help);
  }

  get name(): (Node | string)[] {
    const { label, symbol } = this.parameter;
    return symbol ? [`${label} `, h("var", {}, symbol)] : [label];
  }

  get attributes(): Record<string, string> {
    return { name: this.parameter.key, "aria-describedby": this.help.id };
  }

  /** True while the user has done something that the latest state does not have yet. */
  get ahead(): boolean {
    return this.context.session.ahead;
  }

  set(value: string): void {
    this.context.session.edit({ [this.parameter.key]: value });
  }

  /** Makes a control of an element. It shows a state only if the user has done nothing since. */
  control(element: HTMLElement, show: (value: string, state: State) => void): Control {
    const { key, help } = this.parameter;
    element.classList.add("control");
    element.dataset.key = key;
    element.append(this.help);
    const update = (state: State): void => {
      const refusal = state.refusal?.key === key ? sentence(state.refusal.message) : undefined;
      const fresh = refusal !== undefined && !this.refused;
      this.refused = refusal !== undefined;
      this.help.role = this.refused ? "alert" : null;
      write(this.help, refusal ?? state.idle[key] ?? help);
      element.classList.toggle("refused", this.refused);
      if (fresh && element.contains(document.activeElement)) this.help.scrollIntoView({ block: "nearest" });
      element.classList.toggle("idle", key in state.idle);
      if (!this.ahead) show(state.values[key] ?? "", state);
    };
    return { element, update };
  }

  /** Returns a box that sends its value on Enter, on leaving, and after a pause in typing if eager. */
  box(
    attributes: Record<string, string | number>,
    eager: boolean,
  ): { box: HTMLInputElement; show(value: string): void } {
    const box = h("input", { id: this.id, autocomplete: "off", ...this.attributes, ...attributes });
    let typing = false;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const send = (): void => {
      clearTimeout(timer);
      if (typing) this.set(box.value);
      typing = false;
    };
    box.addEventListener("input", () => {
      typing = true;
      clearTimeout(timer);
      if (eager && box.value !== "") timer = setTimeout(send, 500);
    });
    box.addEventListener("change", send);
    const show = (value: string): void => {
      box.ariaInvalid = String(this.refused);
      const agrees = box === document.activeElement && box.value !== "" && Number(box.value) === Number(value);
      if (typing || this.refused || agrees) return;
      // A slate log's horizon is "all", which a number box cannot hold.
      box.placeholder = value;
      box.value = box.type === "number" && Number.isNaN(Number(value)) ? "" : value;
    };
    return { box, show };
  }
}
