// Logs in the shapes in which people store them, and the round that shows how they were understood.

import { join } from "node:path";
import { choose, fact, loaded, openData, press, refusal, settled } from "./support/data-view.js";
import { expect, root, test } from "./support/index.js";
import { expectAccessible } from "./support/playground.js";

test.beforeEach(({ page }) => openData(page));

async function pick(page, names, button) {
  const paths = [names].flat().map((name) => join(root, "sim/read/testdata/inputs", name));
  await choose(page, paths, button);
  await settled(page);
}

const unfold = (page) => page.getByText(/^Correct how .* is read$/).click();
const heads = (page) => page.locator(".example th");
const firstRow = (page) => page.locator(".example tbody tr").first().locator("td");
const warning = (page, words) => page.getByText(words).first();

test("shards and lists are the same data as the plain table", async ({ page }) => {
  await pick(page, "base.csv");
  const fingerprint = await fact(page, "Fingerprint").textContent();
  await expect(heads(page)).toHaveText([
    "roundrequest_id",
    "itemitem_id",
    "groupcategory",
    "rewardclick",
    "advicescore",
  ]);
  await expect(firstRow(page)).toHaveText(["2", "i6", "Folk", "1", "0.955"]);
  await expect(fact(page, "Unused")).toHaveCount(0);
  await expectAccessible(page);

  await pick(page, "by-day", "Choose a folder");
  await expect(loaded(page)).toHaveText("Loaded: by-day");
  await expect(fact(page, "Fingerprint")).toHaveText(fingerprint);
  await expect(fact(page, "Unused")).toHaveText("day");
  await pick(page, "row-per-request.parquet");
  await expect(loaded(page)).toHaveText("Loaded: row-per-request.parquet");
  await expect(fact(page, "Fingerprint")).toHaveText(fingerprint);
});

test("top-N lists are joined to their test set, and the round outlasts a reload", async ({ page }) => {
  await pick(page, ["recs-and-test/recs.csv", "recs-and-test/test.csv"]);
  await expect(fact(page, "Counts")).toContainText("800 candidates, 40 rounds");
  await expect(warning(page, "An item outside the test set counts as 0")).toBeVisible();
  await page.reload();
  await settled(page);
  await expect(page.locator(".example figcaption")).toContainText(
    "Round 1 as it was understood: 8 of its 20 candidates",
  );
  await expect(firstRow(page).nth(3)).toHaveText("unrated → 0");
  await expect(page.locator(".example tbody tr").nth(1)).toContainText("5 → 1");
});

test("a second column tells the rounds apart", async ({ page }) => {
  await pick(page, "id-restarts-daily.csv");
  await expect(warning(page, "--column round=request_id,date")).toBeVisible();
  await unfold(page);
  await page.getByLabel("Also split rounds by").selectOption("date");
  await press(page, "Read again");
  await expect(fact(page, "Counts")).toContainText("60 rounds");
  await expect(firstRow(page).first()).toHaveText("2, 2024-03-01");
  await unfold(page);
  await press(page, "Read again");
  await expect(fact(page, "Counts")).toContainText("60 rounds");
});

test("a cost is questioned until it is reversed", async ({ page }) => {
  await pick(page, "bandit-cost.csv");
  await expect(refusal(page)).toContainText("no column was found for reward");
  await page.getByLabel("Column for reward").selectOption("cost");
  await page.getByLabel("Rescale scores").check();
  await press(page, "Read again");
  await expect(warning(page, "the results may be upside down")).toBeVisible();
  await unfold(page);
  await page.getByLabel("Lower is better in").selectOption("Reward");
  await press(page, "Read again");
  await expect(page.locator(".example tbody")).toContainText("-1.0 → 1");
  await expect(page.getByText("the results may be upside down")).toHaveCount(0);
});

test("a rank from 0 puts its 0 on top, unless the form says otherwise", async ({ page }) => {
  await pick(page, "rank-from-zero.csv");
  await expect(fact(page, "Unused")).toHaveText("rank");
  await unfold(page);
  await page.getByLabel("Another policy’s picks").selectOption("rank");
  await press(page, "Read again");
  await expect(firstRow(page).last()).toHaveText("0 → 1");
  await unfold(page);
  await page.getByLabel("Positions start at").selectOption("1");
  await press(page, "Read again");
  await expect(firstRow(page).last()).toBeEmpty();
});

test("a shown list is read as clicks, top first, unless the form says that it was judged", async ({ page }) => {
  await pick(page, "position-only.csv");
  await expect(page).toHaveURL(/positions=4/);
  await expect(firstRow(page).last()).toHaveText("1");
  await expect(fact(page, "Rewards")).toHaveText("Known only for the items shown");
  await unfold(page);
  await page.getByLabel("A shown list’s rewards are").selectOption("judged");
  await press(page, "Read again");
  await expect(fact(page, "Notices")).toContainText("taken as judged relevance");
});

test("the refusal of a row with no group leads to the option that keeps it", async ({ page }) => {
  await pick(page, "unknown-group.csv");
  await press(page, "Show the option");
  await page.keyboard.press("Space");
  await press(page, "Read again");
  await expect(fact(page, "Groups")).toContainText("No group (owed nothing)");
  await expect(page).toHaveURL(/at-least=1/);
});
