// Each policy's CR and gap, from the page and from the command line, in one shape.

import { cli } from "./built.js";

/** Runs a command, and returns its JSON. */
export async function answer(command, ...flags) {
  return JSON.parse(await cli(command, ...flags, "--format", "json"));
}

export const report = (...flags) => answer("run", ...flags);

/** A report has every policy. The page shows the paper's five, and the rivals and the rule of its link. */
export function numbersOf({ link, policies }) {
  const rivals = new URLSearchParams(link).get("policies")?.split(",") ?? [];
  const shown = policies.filter(({ policy }, i) => i < 5 || rivals.includes(policy) || policy === "custom");
  return shown.map(({ policy, cr, gap }) => ({ policy, cr: cr.mean, gap: gap.mean }));
}

export async function printedNumbers(...flags) {
  return numbersOf(await report(...flags));
}

/** Reads the results table of a page or frame: Playwright's, or Puppeteer's. The prefix "pinned_" reads the pinned. */
export function shownNumbers(page, prefix = "") {
  const selector = '[data-block="results"] tr[data-policy]';
  const read = (rows, prefix) =>
    rows.map((row) => {
      const value = (metric) => Number(row.querySelector(`[data-metric="${prefix}${metric}"]`)?.dataset.value);
      return { policy: row.dataset.policy, cr: value("cr"), gap: value("gap") };
    });
  return page.$$eval ? page.$$eval(selector, read, prefix) : page.locator(selector).evaluateAll(read, prefix);
}
