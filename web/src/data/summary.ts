// What the readers understood.

import { h } from "../dom";
import type { Summary } from "../engine/model";
import { list } from "../status";
import { exampleRound } from "./example";

const mostGroups = 12;

function count(n: number, noun: string): string {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
}

function samples({ columns, samples }: Summary): HTMLElement | undefined {
  const roles = (columns ?? []).flatMap(({ role }) => {
    const values = (samples?.[role] ?? []).map((value) => h("samp", {}, value));
    return values.length > 0 ? h("span", {}, role, ...values.flatMap((value) => [" ", value])) : [];
  });
  return roles.length > 0 ? h("div", { class: "samples" }, ...roles) : undefined;
}

function knownRewards({ columns, positions = 1 }: Summary): string {
  if (columns?.some(({ role, number }) => role === "reward" && number === 0)) return "None are known";
  return `Known only for the ${positions > 1 ? "items" : "item"} shown`;
}

/** While the data is in use its warnings stand at the top of every view, so they are not said twice. */
export function understood(summary: Summary, inUse: boolean): HTMLElement[] {
  const { kind, rows, users, items, rounds, scale } = summary;
  // Go writes a list that was never filled as null, and stored summaries stay as they were written.
  const [files, groups, columns, notices] = [
    summary.files ?? [],
    summary.groups ?? [],
    summary.columns ?? [],
    (summary.notices ?? []).filter((notice) => !inUse || !summary.warnings?.includes(notice)),
  ];
  const named = groups.slice(0, mostGroups).map((group) => `${group.name} (${group.count.toLocaleString("en")})`);
  if (groups.length > mostGroups) named.push(`and ${groups.length - mostGroups} more`);
  const counts =
    kind === "ratings"
      ? [count(rows, "rating"), count(users, "user"), count(items, "rated item")]
      : [count(rows, "candidate"), count(rounds, "round"), count(items, "item")];
  const mapped = columns.filter((column) => column.number > 0);
  const facts = {
    Format: `${summary.format}; ${summary.encoding}`,
    Files: files.join(", "),
    Counts: counts.join(", "),
    Skipped: !!summary.skipped && count(summary.skipped, "bad row"),
    Rewards: !!summary.production && knownRewards(summary),
    Scale: `${scale[0]} to ${scale[1]}`,
    Columns: mapped.map(({ role, header }) => (role === header ? role : `${role} ← ${header}`)).join(", "),
    Unused: summary.unused?.join(", "),
    Samples: samples(summary),
    [kind === "ratings" ? "Genres" : "Groups"]: named.join(", ") || "None",
    Fingerprint: summary.fingerprint + (summary.extras ? `; of its decisions and stock, ${summary.extras}` : ""),
    Notices: notices.length > 0 && list(notices),
  };
  const entries = Object.entries(facts).flatMap(([term, fact]) => (fact ? [h("dt", {}, term), h("dd", {}, fact)] : []));
  const described = h("dl", { class: "facts" }, ...entries);
  return summary.example ? [exampleRound(summary.example), described] : [described];
}
