// The control for floors or for caps: one factor for every group, or a share for each.

import { fill, h } from "../dom";
import type { State } from "../engine/model";
import { textControl } from "./choice";
import type { Control, Field } from "./field";

/** Past this many groups, their shares are typed by name in the one box. */
const mostBoxes = 12;

export function limitControl(field: Field, edge: "floor" | "cap"): Control {
  const { element, update } = textControl(field, edge === "floor" ? ["0.5", "0.8"] : ["1.2", "1.5"]);
  const list = h("div", { class: "limits" });
  field.help.before(list);
  const unstated = edge === "floor" ? 0 : 1;
  let groups: string[] = [];
  let boxes: HTMLInputElement[] = [];
  /** The box whose text has not been sent yet, which a new state must leave alone. */
  let typing: EventTarget | null = null;

  list.addEventListener("input", ({ target }) => {
    typing = target;
  });
  list.addEventListener("change", () => {
    typing = null;
    field.set(boxes.flatMap((box, g) => (box.value.trim() ? [`${groups[g]}=${box.value.trim()}`] : [])).join(","));
  });

  function offer(names: string[]): void {
    groups = names;
    boxes = names.map((name) =>
      h("input", { type: "text", inputmode: "decimal", placeholder: "none", "aria-label": `${name}: ${edge}` }),
    );
    fill(list, ...names.map((name, g) => h("label", {}, h("span", { title: name }, name), boxes[g])));
  }

  function show({ shape, values }: State): void {
    const names = shape && shape.groups.length <= mostBoxes ? shape.groups : [];
    if (JSON.stringify(names) !== JSON.stringify(groups)) offer(names);
    // A factor gives shares of many digits. A share that was typed is shown as it was.
    const byName = values[field.parameter.key]?.includes("=");
    for (const [g, box] of boxes.entries()) {
      const share = shape?.bands?.[g]?.[edge] ?? unstated;
      if (box !== typing) box.value = share === unstated ? "" : String(byName ? share : Number(share.toPrecision(3)));
    }
  }

  return {
    element,
    update(state) {
      update(state);
      if (!field.refused && !field.ahead) show(state);
    },
  };
}
