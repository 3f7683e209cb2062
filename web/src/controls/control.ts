import build from "slatewise-build";
import type { Context } from "../context";
import { attentionControl } from "./attention";
import { flagControl, menuControl, optionsControl, targetControl, textControl } from "./choice";
import { type Control, Field } from "./field";
import { limitControl } from "./limit";
import { numberControl } from "./number";
import { playerControl } from "./player";
import { ruleControl } from "./rule";

/** The keys that have a control. */
export const controllable = build.parameters.filter((p) => p.role !== "data").map((p) => p.key);

export function createControl(key: string, context: Context): Control {
  const parameter = build.parameters.find((p) => p.key === key);
  if (!parameter) throw new Error(`There is no parameter “${key}”.`);
  const field = new Field(parameter, context);
  if (key === "round") return playerControl(field, context);
  if (key === "stock") return textControl(field, ["unlimited", "1", "2", "5", "column"]);
  if (key === "at-least") return limitControl(field, "floor");
  if (key === "at-most") return limitControl(field, "cap");
  if (key === "attention") return attentionControl(field);
  if (key === "rule") return ruleControl(field, context);
  switch (parameter.kind) {
    case "number":
    case "integer":
      return numberControl(field);
    case "choice":
      return (parameter.options?.length ?? 0) <= 3 ? optionsControl(field, "radio") : menuControl(field);
    case "list":
      return optionsControl(field, "checkbox");
    case "flag":
      return flagControl(field);
    case "text":
      return key === "target" ? targetControl(field) : menuControl(field);
  }
}
