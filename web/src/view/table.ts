import { type Child, h } from "../dom";
import type { Cell, Table } from "../engine/model";
import { policyStyle, symbol } from "./symbol";
import { explained, term } from "./terms";

/** How many cells a phone has room for beside a row's name, and on a line below it. */
const fitBeside = 2;
const fitBelow = 6;
/** How many letters it has room for on that line. */
const lettersBelow = 50;
/** A word that may not fit in its column. */
const longWord = /\S{16}/;

/** Returns how many letters a column on that line needs so that none of its words is broken, but for long ones. */
function lettersFor(texts: string[]): number {
  const words = texts.flatMap((text) => text.split(/[ -]/)).filter((word) => !longWord.test(word));
  return words.reduce((most, word) => Math.max(most, word.length), 7);
}

export function policyTag(id: string): Child {
  const style = policyStyle(id);
  return (
    style && h("span", { class: "policy" }, symbol(style), style.about ? term(style.about, style.name) : style.name)
  );
}

function content(cell: Cell, policy: string | undefined, amongMargins: boolean): Child[] {
  if (cell.policies) return cell.policies.flatMap((id) => [policyTag(id), " "]);
  if (policy && cell.text === policyStyle(policy)?.name) return [policyTag(policy)];
  // An empty margin keeps a number that has none in line with the others.
  const room = amongMargins && (!!cell.margin || cell.value !== undefined);
  return [cell.text || undefined, room && " ", room && h("small", {}, cell.margin ?? "")];
}

export function renderTable({ caption, columns, rows }: Table): HTMLTableElement {
  const kinds = columns.map((_, i) => {
    if (rows.some((row) => row.cells[i]?.policies)) return "tags";
    return i > 0 && rows.some((row) => row.cells[i]?.value !== undefined) ? "number" : undefined;
  });
  const met = new Set<string>();
  const margins = columns.map((_, i) => rows.some((row) => row.cells[i]?.margin));
  const head = columns.map(({ key, label }, i) => {
    const withArrowKept = label.replace(/ (?=[↑↓]$)/, "\u00a0");
    return h(
      "th",
      { scope: "col", class: kinds[i], "data-column": key, "data-margins": margins[i] },
      ...explained(withArrowKept, met),
    );
  });
  const body = rows.map(({ policy, strong, cells }) =>
    h(
      "tr",
      { "data-policy": policy, class: strong && "strong" },
      ...cells.map((cell, i) =>
        h(
          i === 0 ? "th" : "td",
          {
            scope: i === 0 && "row",
            class: [kinds[i], cell.tone, longWord.test(cell.text) && "long"].filter(Boolean).join(" ") || undefined,
            "data-label": columns[i]?.label,
            "data-metric": cell.value !== undefined && columns[i]?.key,
            "data-value": cell.value,
          },
          ...content(cell, policy, !!margins[i]),
        ),
      ),
    ),
  );
  const widths = columns.flatMap(({ label }, i) =>
    i === 0 || kinds[i] === "tags" ? [] : lettersFor([label, ...rows.map(({ cells }) => cells[i]?.text ?? "")]),
  );
  const cells = widths.length;
  const crowded = cells > fitBelow || (cells > fitBeside && widths.reduce((a, b) => a + b) > lettersBelow);
  const table = h(
    "table",
    { class: crowded ? "widest" : cells > fitBeside && "wide" },
    h("caption", { class: "unseen" }, caption),
    h("thead", {}, h("tr", {}, ...head)),
    h("tbody", {}, ...body),
  );
  table.style.setProperty("--columns", widths.map((letters) => `minmax(0, ${letters}fr)`).join(" "));
  return table;
}
