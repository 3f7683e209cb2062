import { h } from "../dom";
import type { Amount } from "./model";

/** Draws an amount as a bar, with a tick at a target. The caller writes the number beside it. */
export function bar(amount?: Amount, target?: Amount): HTMLElement {
  const element = h("span", { class: target ? "bar ticked" : "bar" });
  element.style.setProperty("--value", `${amount?.value ?? 0}`);
  if (target) element.style.setProperty("--target", `${target.value}`);
  return element;
}
