// The metrics beside the gap, and floors, caps and tolerance.

import { log } from "./fixtures/tables.js";
import { give, openData, show } from "./support/data-view.js";
import { expect, ready, test } from "./support/index.js";
import { report } from "./support/numbers.js";
import {
  block,
  choosePreset,
  expectAccessible,
  expectNumbers,
  figureRows,
  linkOf,
  open,
  rows,
  small,
} from "./support/playground.js";

test("one click shows the other metrics, and each is the command line's on every kind of problem", async ({ page }) => {
  await open(page);
  await block(page, "results").getByRole("button", { name: "Gini, coverage and more" }).click();
  await expect(block(page, "more-results")).toContainText("Item Gini");
  for (const kind of ["tolerance=0.05", "positions=3&at-least=0.8", "stock=1", "explore=0.5"]) {
    const link = `${small}&more=true&policies=quota,planner&${kind}`;
    const { policies } = await report("--link", link);
    await open(page, link);
    await expect(async () => {
      const [first, more] = [await rows(block(page, "results")), await rows(block(page, "more-results"))];
      expect(first).toHaveLength(kind.startsWith("explore") ? 8 : 7); // exploring adds the logger
      for (const [i, { policy }] of first.entries()) {
        const printed = Object.entries(policies.find((each) => each.policy === policy));
        const means = printed.flatMap(([key, value]) =>
          value.mean === undefined || key === "welfare" ? [] : [[key, value.mean]],
        );
        expect(means.length).toBeGreaterThanOrEqual(7);
        expect({ ...first[i], ...more[i] }).toMatchObject(Object.fromEntries(means));
      }
    }).toPass({ timeout: 30_000 });
  }
});

test("the measure of fairness changes the frontier's axis", async ({ page }) => {
  await open(page);
  await block(page, "compare").getByText("Least served").click();
  await expect(block(page, "frontier").locator("svg").first()).toContainText("least served group");
  await ready(page);
  const { policies } = await report("--link", linkOf(page));
  const drawn = (await figureRows(page, "frontier")).find(({ name }) => name === "FAIR-LA");
  expect(drawn.least_served).toBe(policies[4].least_served.mean);
});

test("a group's floor and cap can be typed, and an impossible one is named and not taken", async ({ page }) => {
  await open(page);
  await choosePreset(page, "floor");
  const box = (name) => block(page, "problem").getByRole("textbox", { name });
  const type = async (name, value) => {
    await box(name).fill(value);
    await box(name).press("Enter");
  };
  await expect(box("Least rated: floor")).toHaveValue("0.15");
  await type("Least rated: floor", "0.2");
  await expect(page).toHaveURL(/at-least=Most%20rated=0.15,.*Least%20rated=0.2&/);
  await type("Most rated: cap", "0.3");
  await expect(page).toHaveURL(/at-most=Most%20rated=0.3&/);
  await expectNumbers(page, linkOf(page));
  expect((await figureRows(page, "exposure"))[0]).toMatchObject({ name: "Most rated", floor: 0.15, cap: 0.3 });
  await expectAccessible(page);

  const before = linkOf(page);
  await type("Most rated: floor", "0.4");
  await expect(block(page, "problem").getByRole("alert")).toContainText(/floor of "Most rated" is 0.4, above its cap/);
  await expect(box("Most rated: floor")).toHaveValue("0.4");
  expect(linkOf(page)).toBe(before);
});

test("a log of 20,000 groups gets a Lorenz curve and its worst served", async ({ page }) => {
  await openData(page);
  await give(page, { "log.csv": log({ groups: 20_000, rounds: 5000 }) });
  await show(page, "Frontier");
  await expect(block(page, "exposure")).toContainText("How evenly the 20,000 groups are served");
  expect(await rows(block(page, "worst-served"))).toHaveLength(12);
  await expect(block(page, "summary")).toContainText(/gives Shop \d+ nothing, and [\d,]+ other groups under half/);
  await show(page, "Replay");
  await expect(block(page, "queues")).toContainText("12 of 20,000 groups");
});
