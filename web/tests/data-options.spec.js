// The form's options reach the readers, and what the readers say leads back to the form.

import { execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { films, latestLayout, log, ratings, slates, table } from "./fixtures/tables.js";
import { choose, fact, give, inUse, openData, press, refusal, settled, write } from "./support/data-view.js";
import { expect, root, test } from "./support/index.js";
import { expectAccessible } from "./support/playground.js";

test.beforeEach(({ page }) => openData(page));

const unfold = (page) => page.getByText(/^Correct how .* is read$/).click();

test("a refusal leads to its option, and the warning is listed only while the data is not in use", async ({ page }) => {
  await give(page, { "r.csv": table("user,item,rating", [...ratings().map((row) => row.slice(0, 3)), [1, 999, ""]]) });
  await expect(page.locator(".mending")).toHaveText(/Skip bad rows.*--skip-bad-rows/);
  await expectAccessible(page);
  await unfold(page);
  await refusal(page).getByRole("button", { name: "Show the option" }).click();
  await expect(page.getByLabel("Skip bad rows")).toBeFocused();
  await page.keyboard.press("Space");
  await press(page, "Read again");

  await expect(fact(page, "Counts")).toContainText("3,600 ratings");
  await expect(fact(page, "Skipped")).toHaveText("1 bad row");
  await expect(fact(page, "Samples")).toContainText("user 1 2 3");
  await expect(page.locator(".corrections")).toBeHidden();
  await expect(fact(page, "Notices")).not.toContainText("Skipped 1 bad row");
  await press(page, "Use the bundled data");
  await expect(fact(page, "Notices")).toContainText("Skipped 1 bad row");
});

test("codes for not rated, the scale for counts and an item file's columns add up", async ({ page }) => {
  const plays = ratings().map(([user, item, stars], row) => [user, item, row % 10 === 0 ? -1 : 10 ** stars]);
  await give(page, { "plays.csv": table("user,item,rating", plays), "info.csv": table("key,title,genres", films()) });
  await expect(fact(page, "Genres")).toHaveText("None");
  await unfold(page);
  await page.getByLabel("Item's id").selectOption("key");
  await page.getByLabel("Scale for counts").selectOption("Log");
  await press(page, "Read again");
  await expect(page.locator(".mending")).toContainText("--unrated");

  await page.getByLabel("not rated").fill("none");
  await expect(page.locator(".corrections input:invalid")).toHaveCount(1);
  await page.getByLabel("not rated").fill("-1, 99");
  await press(page, "Read again");
  await expect(fact(page, "Counts")).toContainText("3,240 ratings");
  await expect(fact(page, "Genres")).toContainText("Western");
  await expect(fact(page, "Notices")).toContainText("ln(1 + x)");
});

test("another correction does not confirm a doubtful reading of the columns", async ({ page }) => {
  const rows = ratings({ each: 15 }).map(([user, item, stars], row) => [user, item, 1 + (row % 4), stars]);
  await give(page, { "r.txt": table("", rows, " ") });
  await page.locator(".corrections").getByLabel("Slate size").fill("3");
  await press(page, "Read again");
  await press(page, "Use the bundled data");
  await expect(fact(page, "Notices")).toContainText("--column rating=4");
});

test("a chosen folder's hidden files do not count", async ({ page }) => {
  const hidden = Array.from({ length: 1100 }, (_, i) => [`.venv/lib/${i}.py`, ""]);
  const [path] = await write({ ...latestLayout(), ...Object.fromEntries(hidden) }, "project");
  await choose(page, dirname(path), "Choose a folder");
  await expect(inUse(page)).toHaveText("In use: project");
  await expect(page.locator(".facts")).not.toContainText(".venv");
});

test("a log in Parquet has the fingerprint of its CSV", async ({ page }) => {
  const size = { rounds: 4000 };
  const lines = slates(size).map(([round, item, group, reward, advice, fallback]) =>
    JSON.stringify({ round, item, group, reward, advice, fallback }),
  );
  const [path] = await write({ "log.parquet": "" });
  execFileSync("go", ["run", "./web/tests/fixtures/parquet", path], { cwd: root, input: lines.join("\n") });
  await give(page, { "log.csv": log(size) });
  const fingerprint = await fact(page, "Fingerprint").textContent();
  await choose(page, path);
  await expect(inUse(page)).toHaveText("In use: log.parquet");
  await settled(page);
  await expect(fact(page, "Format")).toContainText("Parquet");
  await expect(fact(page, "Fingerprint")).toHaveText(fingerprint);
});
