// The controls of the form that corrects how files are read.

import { h } from "../dom";
import type { Column } from "../engine/loading";

export type Choice = [value: string, label: string];

export function menu(name: string, chosen: string | undefined, choices: Choice[]): HTMLSelectElement {
  return h(
    "select",
    { name },
    ...choices.map(([value, label]) => h("option", { value, selected: value === chosen }, label)),
  );
}

/** Labels a control. It shows the flag of the same effect, because notices and warnings name options by flag. */
export function field(text: string, input: HTMLElement, option: string, flag = `--${option}`): HTMLElement {
  const box = input.matches("[type=checkbox]");
  const parts = box ? [h("span", { class: "flag" }, input, text)] : [h("span", {}, text), input];
  return h("label", { "data-option": option }, ...parts, h("code", {}, flag));
}

/** A box for numbers joined by commas or spaces. */
export function numberList(name: string, numbers: number[] = []): { input: HTMLElement; read(): number[] } {
  const input = h("input", { type: "text", name, value: numbers.join(", "), placeholder: "None", autocomplete: "off" });
  const read = (): number[] => (input.value.replaceAll("−", "-").match(/[^\s,]+/g) ?? []).map(Number);
  input.addEventListener("input", () =>
    input.setCustomValidity(read().every(Number.isFinite) ? "" : "Give a number, or several joined by commas."),
  );
  return { input, read };
}

export interface ColumnMenus {
  element: HTMLElement;
  read(): Record<string, string>;
}

/**
 * A menu for each role of a table. Only what the user chose is read back: the readers take a chosen column as
 * confirmed, and would stop warning of a doubtful one. A required role may be `waivable`: the table can do without it if
 * the user says so.
 */
export function columnMenus(
  table: { option: string; legend: string; label(role: string): string; header: string[]; columns: Column[] },
  chosen: Record<string, string> = {},
  waivable: string[] = [],
): ColumnMenus {
  const headers = table.header.map((name, i): Choice => [`${i + 1}`, name || `column ${i + 1}`]);
  const menus = table.columns.map(({ role, number, required }) => {
    const found = headers[number - 1]?.[1] ?? (required ? "" : "none");
    const unchosen = chosen[role] ? "Detect" : found ? `Detect (${found})` : "Choose…";
    const none: Choice[] = required && !waivable.includes(role) ? [] : [["none", "None"]];
    const select = menu(`${table.option}-${role}`, chosen[role], [["", unchosen], ...none, ...headers]);
    return { role, select, label: h("label", { "data-lacking": !found }, h("span", {}, table.label(role)), select) };
  });
  return {
    element: h(
      "fieldset",
      { "data-option": table.option },
      h("legend", {}, `${table.legend} `, h("code", {}, `--${table.option}`)),
      ...menus.map(({ label }) => label),
    ),
    read: () => Object.fromEntries(menus.flatMap(({ role, select }) => (select.value ? [[role, select.value]] : []))),
  };
}
