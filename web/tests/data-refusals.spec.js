// Files that are refused, and corrections to how files are read.

import { truncate } from "node:fs/promises";
import { latestLayout, log, millionLayout, ratings, slates, table } from "./fixtures/tables.js";
import { zip } from "./fixtures/zip.js";
import {
  choose,
  fact,
  frontierNumbers,
  give,
  inUse,
  loaded,
  openData,
  press,
  refusal,
  write,
} from "./support/data-view.js";
import { expect, ready, test } from "./support/index.js";
import { printedNumbers } from "./support/numbers.js";
import { expectAccessible } from "./support/playground.js";

const fewEach = table("user,item,rating,time", ratings({ each: 15 }));

test.beforeEach(({ page }) => openData(page));

async function chooseColumns(page, columns) {
  for (const [role, label] of Object.entries(columns))
    await page.getByLabel(`Column for ${role}`).selectOption({ label });
}

test("each refusal names its cause, and leaves the loaded data in place", async ({ page }) => {
  const [path] = await give(page, { "log.csv": log() });
  const whole = zip(latestLayout());
  const refused = [
    ["cut.zip", whole.subarray(0, whole.length >> 1), /cut\.zip.*(cut short|truncated|incomplete)/],
    ["nothing.csv", "", /nothing\.csv.*empty/],
    ["photo.png", await page.screenshot(), /photo\.png.*(image|not text|binary)/],
    ["movies.csv", latestLayout()["movies.csv"], /movies\.csv.*ratings/],
    ["few.csv", fewEach, /too few ratings per user/i],
    ["crowd.csv", log({ groups: 20_001, rounds: 20_001 }), /crowd\.csv.*20,000 groups/],
  ];
  for (const [name, content, cause] of refused) {
    await give(page, { [name]: content });
    await expect(refusal(page)).toContainText(cause);
    await expect(loaded(page)).toHaveText("Loaded: log.csv");
  }

  const [huge] = await write({ "huge.csv": fewEach });
  await truncate(huge, 3e9); // a hole, which takes no room on the disk
  await choose(page, huge);
  await expect(refusal(page)).toContainText(/huge\.csv.*2,000,000,000 bytes.*command line/);
  await truncate(huge);

  const expected = await printedNumbers("--slates", path);
  expect(await frontierNumbers(page)).toEqual(expected);
  await page.reload();
  await ready(page);
  expect(await frontierNumbers(page)).toEqual(expected);
});

test("on a phone a refusal comes into sight, and fits", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await page.emulateMedia({ colorScheme: "dark" });
  const long = "a_long_name_".repeat(6);
  await give(page, { [`${long}.csv`]: log() });
  await give(page, { [`${long}2.csv`]: table("who,what,liked,when", ratings()) });
  await expect(refusal(page)).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  await expectAccessible(page);
});

test("columns are chosen after a refusal, and then the slate size, which is remembered", async ({ page }) => {
  const [path] = await give(page, { "odd.csv": table("who,what,liked,when", ratings({ each: 15 })) });
  await expect(refusal(page)).toContainText("no column was found");
  await expectAccessible(page);
  await chooseColumns(page, { user: "who", item: "what", rating: "liked" });
  await press(page, "Read again");
  await expect(refusal(page)).toContainText(/too few ratings per user/i);
  await page.locator(".corrections").getByLabel("Slate size").fill("3");
  await press(page, "Read again");
  await expect(fact(page, "Columns")).toHaveText("user ← who, item ← what, rating ← liked");
  await expect(page.locator(".data :focus")).toHaveCount(1);

  await openData(page);
  await page.reload();
  await press(page, "Use this data");
  await expect(inUse(page)).toHaveText("In use: odd.csv");
  const columns = ["user=who", "item=what", "rating=liked"].flatMap((column) => ["--column", column]);
  expect(await frontierNumbers(page)).toEqual(await printedNumbers("--ratings", path, ...columns, "--slate", 3));
});

test("the scale and slate size are corrected after a success, and a wrong scale is refused", async ({ page }) => {
  const [path] = await give(page, { "ml-1m.zip": zip(millionLayout()) });
  await page.getByText("Correct how ml-1m.zip is read").click();
  await page.getByLabel("Highest possible rating").fill("4");
  await press(page, "Read again");
  await expect(refusal(page)).toContainText(/outside.*1 to 4/);
  await expect(fact(page, "Scale")).toHaveText("1 to 5");

  await page.getByLabel("Highest possible rating").fill("10");
  await page.locator(".corrections").getByLabel("Slate size").fill("4");
  await press(page, "Read again");
  await expect(fact(page, "Scale")).toHaveText("1 to 10");
  await expect(fact(page, "Genres")).toContainText("Western");
  expect(await frontierNumbers(page)).toEqual(await printedNumbers("--ratings", path, "--scale", "1,10", "--slate", 4));
});

test("a log is rescaled after a refusal, and its columns and scale changed after the success", async ({ page }) => {
  const [path] = await give(page, { "stars.csv": log({ top: 5 }) });
  await expect(refusal(page)).toContainText(/line 2.*rescale/);
  await page.getByLabel("Rescale scores").check();
  await press(page, "Read again");
  expect(await frontierNumbers(page)).toEqual(await printedNumbers("--slates", path, "--rescale"));

  await page.getByRole("tab", { name: "Data" }).click();
  await page.getByText("Correct how stars.csv is read").click();
  await chooseColumns(page, { advice: "fallback", fallback: "advice" });
  await page.getByLabel("Lowest possible score").fill("-5");
  await page.getByLabel("Highest possible score").fill("5");
  await press(page, "Read again");
  const flags = ["--rescale", "--scale=-5,5", "--column", "advice=fallback", "--column", "fallback=advice"];
  expect(await frontierNumbers(page)).toEqual(await printedNumbers("--slates", path, ...flags));
});

test("a table with unknown headers can be declared a log", async ({ page }) => {
  await give(page, { "odd.csv": table("visit,thing,shop,got,guess,safe", slates()) });
  await page.getByLabel("This is").selectOption("A slate log");
  await press(page, "Read again");
  await chooseColumns(page, { round: "visit", group: "shop", reward: "got", advice: "guess" });
  await press(page, "Read again");
  await expect(fact(page, "Counts")).toContainText("600 candidates, 120 rounds");
});
