// Running on slate logs, and downloading them.

import { latestLayout, log, slates } from "./fixtures/tables.js";
import { fact, frontierNumbers, give, openData, press, refusal, show } from "./support/data-view.js";
import { cli, expect, ready, test } from "./support/index.js";
import { printedNumbers } from "./support/numbers.js";
import { download, expectAccessible } from "./support/playground.js";

const sum = (numbers) => numbers.reduce((total, x) => total + x, 0);

for (const groups of [3, 200]) {
  test(`every view works on a log with ${groups} groups, or says why not`, async ({ page }) => {
    await openData(page);
    const [path] = await give(page, { "log.csv": log({ groups }) });
    await expect(fact(page, "Counts")).toHaveText("600 candidates, 120 rounds, 400 items");
    await expect(fact(page, "Groups")).toContainText(groups === 3 ? "Shop 3 (200)" : "and 188 more");
    await expectAccessible(page);

    const numbers = await frontierNumbers(page);
    expect(numbers).toEqual(await printedNumbers("--slates", path));
    const logged = slates({ groups });
    const rounds = [...new Set(logged.map(([round]) => round))].map((t) => logged.filter(([round]) => round === t));
    const [reward, advice] = [3, 4];
    const earned = (by) => sum(rounds.map((rows) => rows.reduce((a, b) => (b[by] > a[by] ? b : a))[reward]));
    expect(numbers.find(({ policy }) => policy === "advice").cr).toBeCloseTo(earned(advice) / earned(reward), 12);

    const blocks = {
      Noise: "cr-benign",
      Replay: "queues",
      Guarantees: "promises",
      Incentives: "with-queue",
      Tune: "price",
    };
    for (const [view, block] of Object.entries(blocks)) {
      await show(page, view);
      await expect(page.locator(`[data-block="${block}"]`)).toBeVisible();
      await expect(page.locator(".view")).not.toContainText(/NaN|undefined|\bInf\b/);
      await expect(page.locator(".notice")).toHaveCount(0);
    }
    await show(page, "Paper");
    await expect(page.locator(".view")).toContainText("The paper's study needs ratings");
    await expect(page.locator(".view [data-value]")).toHaveCount(0);
  });
}

test("a production log is corrected, understood, stored and exported", async ({ page }) => {
  const rows = ["1,a,A,1,0.6,1,0.5,0", "1,b,B,,0.7,0,,1", "2,a,A,,0.4,0,,1", "2,b,B,0,0.3,1,0.25,0"];
  await openData(page);
  await give(page, { "served.csv": ["round,item,group,reward,advice,seen,pscore,<b>new", ...rows].join("\n") });
  await expect(refusal(page)).toContainText("add a column named shown");
  await page.getByLabel("Column for shown").selectOption("seen");
  await page.getByLabel("Another policy’s picks").selectOption("<b>new");
  await press(page, "Read again");
  await expect(fact(page, "Rewards")).toHaveText("Known only for the item shown");
  await expect(fact(page, "Columns")).toContainText("shown ← seen, propensity ← pscore, policy:<b>new ← <b>new");

  await page.reload();
  await ready(page);
  const exported = (await download(page.locator("body"), "Slates as CSV")).text.split("\n");
  expect(exported[0]).toContain("popularity,shown,policy:<b>new,propensity");
  expect(exported[3]).toContain("2,a,A,,0.4,0.5,0.5,0,1,");
  expect(exported[4]).toContain("2,b,B,0,0.3,0.5,0.5,1,0,0.25");
});

test("the sample log loads", async ({ page }) => {
  await openData(page);
  const sample = (await download(page.locator("body"), "Download a sample log")).text;
  const rows = sample.trimEnd().split("\n").length - 1;
  await give(page, { "sample.csv": sample });
  await expect(fact(page, "Counts")).toContainText(`${rows.toLocaleString("en")} candidates, 300 rounds`);
});

test("the slates and decisions are the command line's, and the slates load back", async ({ page }) => {
  await openData(page);
  const [path] = await give(page, latestLayout());
  await page.goto("./#v=1&ratings=ratings.csv&horizon=200&seeds=1&seed=3&view=data");
  await expect(page.locator('[data-block="downloads"]')).toContainText("seed 3");
  await ready(page);
  const flags = ["--ratings", path, "--horizon", 200, "--seeds", 1, "--seed", 3];
  const exported = (await download(page.locator("body"), "Slates as CSV")).text;
  expect(exported).toBe(await cli("export", "slates", ...flags));
  expect((await download(page.locator("body"), "Decisions as CSV")).text).toBe(
    await cli("export", "decisions", ...flags),
  );

  // RANDOM alone draws on the seed, which a log does not record.
  const unseeded = (numbers) => numbers.filter(({ policy }) => policy !== "random");
  await give(page, { "exported.csv": exported });
  await expect(fact(page, "Counts")).toContainText("2,400 candidates, 200 rounds");
  expect(unseeded(await frontierNumbers(page))).toEqual(unseeded(await printedNumbers(...flags)));
});
