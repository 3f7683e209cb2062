// What a service takes away: the allocator's file, and the code that reads it.

import type { Context } from "../context";
import type { Action, Listing } from "../engine/model";
import { copyable } from "../share/copy";
import { saveButton, written } from "./save";

/** The action is looked up when the button is pressed, as a later result keeps the button and changes its link. */
export function allocatorButton(context: Context, current: () => Action): HTMLElement {
  return saveButton(context, current().label, "allocator.json", () => {
    const { link, warnings } = current();
    return written(context, { kind: "allocator", link, warnings });
  });
}

export function listing({ label, text }: Listing): HTMLElement {
  const { element } = copyable(label, text, 14);
  element.querySelector("textarea")?.setAttribute("wrap", "off");
  return element;
}
