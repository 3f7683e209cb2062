// A form to correct what the readers detected.

import build from "slatewise-build";
import { button, h } from "../dom";
import type { Loaded, LoadOptions, Summary } from "../engine/model";
import { type Choice, type ColumnMenus, columnMenus, field, menu, numberList } from "./fields";

const detect: Choice = ["", "Detect"];

const reversals: Choice[] = [
  ["none", "None"],
  ["reward", "Reward"],
  ["advice", "Advice"],
  ["fallback", "Fallback"],
  ["reward,advice", "Reward and advice"],
  ["reward,fallback", "Reward and fallback"],
  ["advice,fallback", "Advice and fallback"],
  ["reward,advice,fallback", "All three"],
];

/** Adds a menu for a second column that tells a log's rounds apart, as in round=session,step. */
function withFinerRound(menus: ColumnMenus, { header, columns }: Summary, chosen: string[]): ColumnMenus {
  const choices = header.map((name, i): Choice => [`${i + 1}`, name || `column ${i + 1}`]);
  const finer = menu("column-round-too", chosen[1], [["", "None"], ...choices]);
  menus.element.querySelector("label")?.after(h("label", {}, h("span", {}, "Also split rounds by"), finer));
  const read = (): Record<string, string> => {
    const roles = menus.read();
    const first = roles.round ?? columns[0]?.number;
    return finer.value && first ? { ...roles, round: `${first},${finer.value}` } : roles;
  };
  return { element: menus.element, read };
}

function mainColumns(summary: Summary, options: LoadOptions): ColumnMenus {
  const { kind, header, columns, files } = summary;
  const label = (role: string): string => `Column for ${role}`;
  const table = { option: "column", legend: `Columns of ${files[0]}`, label, header, columns };
  if (kind !== "slates") return columnMenus(table, options.columns);
  const round = options.columns?.round?.split(",") ?? [];
  const chosen = { ...options.columns, round: round[0] ?? "" };
  const menus = withFinerRound(columnMenus(table, chosen, ["group", "reward", "advice"]), summary, round);
  // A column named policy:NAME has a menu above. Any other spare column can become a policy named after it.
  const spare = header.flatMap((name, i): Choice[] =>
    name && !/^policy:/i.test(name) && !columns.some(({ number }) => number === i + 1) ? [[`${i + 1}`, name]] : [],
  );
  if (spare.length === 0) return menus;
  const picks = menu("column-policy", "", [["", "None"], ...spare]);
  menus.element.append(h("label", {}, h("span", {}, "Another policy’s picks"), picks));
  const added = (): Record<string, string> =>
    picks.value ? { [`policy:${header[Number(picks.value) - 1]}`]: picks.value } : {};
  return { element: menus.element, read: () => ({ ...menus.read(), ...added() }) };
}

function itemColumns({ item_file: file }: Summary, options: LoadOptions): ColumnMenus | undefined {
  if (!file) return undefined;
  // A file that was passed over is joined only once its ids are chosen, so none is shown as found.
  const columns = file.columns.map((c) => (c.required && !file.used ? { ...c, number: 0 } : c));
  const legend = `Columns of ${file.name}${file.used ? "" : ", which is not used"}`;
  const label = (role: string): string => (role === "item" ? "Item's id" : `Item's ${role}`);
  return columnMenus({ option: "item-column", legend, label, header: file.header, columns }, options.item_columns);
}

/** The two ends of the scale. One needs the other, unless the data has given it. */
function scaleBoxes(summary: Summary | undefined, options: LoadOptions) {
  const known = summary?.fingerprint ? [...summary.scale].sort((a, b) => a - b) : [];
  const box = (name: string, end: number): HTMLInputElement =>
    h("input", { type: "number", step: "any", name, value: options.scale?.[end], placeholder: known[end] });
  const [low, high] = [box("low", 0), box("high", 1)];
  const given = (): boolean => low.value !== "" || high.value !== "";
  for (const input of [low, high]) {
    input.addEventListener("input", () => {
      low.required = high.required = known.length === 0 && given();
    });
  }
  const end = (input: HTMLInputElement): number => Number(input.value || input.placeholder);
  return { low, high, read: (): LoadOptions["scale"] => (given() ? [end(low), end(high)] : undefined) };
}

function controls({ summary, mend }: Loaded, options: LoadOptions): { parts: HTMLElement[]; read(): LoadOptions } {
  const isLog = summary?.kind === "slates";
  const columns = summary && mainColumns(summary, options);
  const items = summary && itemColumns(summary, options);
  const scale = scaleBoxes(summary, options);
  const unrated = numberList("unrated", options.unrated);
  const kind = menu("kind", options.kind, [detect, ["ratings", "Ratings"], ["slates", "A slate log"]]);
  const encoding = menu("encoding", options.encoding, [detect, ...build.encodings.map((e): Choice => [e, e])]);
  const decimal = menu("decimal", options.decimal, [detect, ["point", "Point: 0.5"], ["comma", "Comma: 0,5"]]);
  const counts = menu("counts", options.counts, [
    ["", "Linear"],
    ["log", "Log"],
    ["rank", "Rank"],
  ]);
  const reverse = menu("reverse", options.reverse?.join(), [["", "Not said"], ...reversals]);
  const first = menu("first-position", options.first_position, [detect, ["0", "0"], ["1", "1"]]);
  const rewards = menu("rewards", options.rewards, [detect, ["clicks", "Clicks"], ["judged", "Judged relevance"]]);
  const slate = h("input", { type: "number", name: "slate-size", min: 2, max: 50, placeholder: 12 });
  slate.value = `${options.slate ?? ""}`;
  const rescale = h("input", { type: "checkbox", name: "rescale", checked: options.rescale });
  const skip = h("input", { type: "checkbox", name: "skip-bad-rows", checked: options.skip_bad_rows });
  const ungrouped = h("input", { type: "checkbox", name: "keep-ungrouped", checked: options.keep_ungrouped });

  const value = isLog ? "score" : "rating";
  const group = (legend: string, ...fields: (HTMLElement | false)[]): HTMLElement =>
    h("fieldset", {}, h("legend", {}, legend), ...fields);
  const parts = [
    group(
      "The file",
      field("This is", kind, "kind", "--ratings, --slates"),
      !isLog && field("Slate size", slate, "slate"),
      field("Encoding", encoding, "encoding"),
      field("Decimal mark", decimal, "decimal"),
      field("Skip bad rows", skip, "skip-bad-rows"),
      isLog && field("Keep rows with no group", ungrouped, "keep-ungrouped"),
    ),
    group(
      `The ${value}s`,
      field(`Lowest possible ${value}`, scale.low, "scale"),
      field(`Highest possible ${value}`, scale.high, "scale"),
      field("Codes for “not rated”", unrated.input, "unrated"),
      isLog ? field("Rescale scores to 0–1", rescale, "rescale") : field("Scale for counts", counts, "counts"),
      isLog && field("Lower is better in", reverse, "reverse"),
      isLog && field("Positions start at", first, "first-position"),
      isLog && field("A shown list’s rewards are", rewards, "rewards"),
    ),
    ...[columns, items].flatMap((menus) => menus?.element ?? []),
  ];
  const read = (): LoadOptions => {
    // The other kind has other roles. So has a table that goes back to being detected.
    const sameKind = kind.value === (options.kind ?? "") || kind.value === summary?.kind;
    return {
      kind: kind.value,
      columns: sameKind ? columns?.read() : undefined,
      // A refusal of the main table can come before the item file is looked at.
      item_columns: items?.read() ?? (mend === "item-column" ? undefined : options.item_columns),
      scale: scale.read(),
      rescale: sameKind && isLog && (rescale.checked || !!scale.read()),
      reverse: sameKind && reverse.value ? reverse.value.split(",") : undefined,
      first_position: sameKind ? first.value : undefined,
      rewards: sameKind ? rewards.value : undefined,
      keep_ungrouped: sameKind && ungrouped.checked,
      unrated: unrated.read(),
      counts: sameKind && !isLog ? counts.value : undefined,
      skip_bad_rows: skip.checked,
      encoding: encoding.value,
      decimal: decimal.value,
      slate: slate.value ? Number(slate.value) : undefined,
    };
  };
  return { parts, read };
}

export interface Corrections {
  element: HTMLElement;
  /** A button that leads to the control that may mend the refusal, if there is one. */
  pointer: HTMLElement | undefined;
}

export function corrections(
  name: string,
  loaded: Loaded,
  options: LoadOptions,
  submit: (options: LoadOptions) => void,
): Corrections {
  const { parts, read } = controls(loaded, options);
  const form = h("form", { class: "corrections" }, ...parts, h("button", { class: "primary" }, "Read again"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit(read());
  });
  const mending = [...form.querySelectorAll<HTMLElement>("[data-option]")].filter(
    (part) => part.dataset.option === loaded.mend,
  );
  for (const part of mending) part.classList.add("mending");
  const element = h("details", { open: !!loaded.mend }, h("summary", {}, `Correct how ${name} is read`), form);
  const [first] = mending;
  const control = first?.querySelector("[data-lacking] select") ?? first?.querySelector("input, select");
  if (!(control instanceof HTMLElement)) return { element, pointer: undefined };
  const show = (): void => {
    element.open = true;
    control.focus({ preventScroll: true });
    control.scrollIntoView({ block: "center" });
  };
  return { element, pointer: button("Show the option", show) };
}
