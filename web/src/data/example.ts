// One round of a log, as the readers understood it.

import { h } from "../dom";
import type { Round } from "../engine/loading";

export function exampleRound({ number, candidates, columns, rows }: Round): HTMLElement {
  const some = rows.length < candidates ? `${rows.length} of its ${candidates.toLocaleString("en")} candidates, ` : "";
  const changed = rows.some((row) => row.some(({ written }) => written));
  const caption = `Round ${number} as it was understood: ${some}the highest advice first.`;
  const heads = columns.map(({ role, header }) =>
    h("th", { scope: "col" }, h("strong", {}, role), header !== role && h("span", {}, header || "no column")),
  );
  const body = rows.map((row) =>
    h("tr", {}, ...row.map(({ value, written }) => h("td", {}, !!written && h("span", {}, `${written} → `), value))),
  );
  return h(
    "figure",
    { class: "example" },
    h("figcaption", {}, caption, changed && " An arrow leads from what the file says to what it counts as."),
    h(
      "div",
      { role: "region", "aria-label": `Round ${number}`, tabindex: 0 },
      h("table", {}, h("thead", {}, h("tr", {}, ...heads)), h("tbody", {}, ...body)),
    ),
  );
}
