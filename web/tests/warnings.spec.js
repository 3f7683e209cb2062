// Warnings beside the results and in every file, and splits other than the default.

import { join } from "node:path";
import { figure, inside, test } from "./support/host.js";
import { expect, ready, root } from "./support/index.js";
import { report } from "./support/numbers.js";
import {
  block,
  download,
  enter,
  expectAccessible,
  expectNumbers,
  loadLog,
  open,
  openFigureData,
  readSVG,
  small,
} from "./support/playground.js";

const warnings = (page) => page.locator(".warnings");
/** Few users' ratings span all of twelve genres. */
const fewUsers = `${small}&cover=true&group-count=12`;

test("a log's warning stands above its results, and goes into its files", async ({ page }) => {
  const log = join(root, "sim/read/testdata/logs/unshown-as-zero.csv");
  const printed = await report("--slates", log);
  const [warning] = printed.warnings;
  await open(page);
  await expect(warnings(page)).toHaveCount(0);
  await loadLog(page, log);
  await expect(page.getByText(warning)).toHaveCount(1);
  await page.getByRole("tab", { name: "Frontier" }).click();
  await expectNumbers(page, printed.link, "--slates", log);
  await expect(warnings(page)).toHaveText(`Warning: ${warning}`);
  await expectAccessible(page, "with a warning");

  const { rows, warnings: saved } = JSON.parse((await download(block(page, "results"), "JSON")).text);
  expect(saved).toEqual([warning]);
  expect(rows.map((row) => row.cr_low)).toEqual(printed.policies.slice(0, 5).map(({ cr }) => cr.low));
  const { texts } = await readSVG(page, (await download(block(page, "frontier"), "SVG")).text);
  expect(texts.join(" ")).toContain(`Warning: ${warning}`);
  await openFigureData(block(page, "frontier"));
  expect((await download(block(page, "frontier"), "CSV")).text).toContain(warning);
});

test("an embed shows a warning whatever its parts, while it holds", async ({ page, host }) => {
  await host(figure({ scenario: fewUsers, parts: "results", controls: "group-count" }));
  const frame = inside(page);
  await expect(warnings(frame)).toContainText("of 671 users");
  await enter(frame, "group-count", 2);
  await expectNumbers(frame, fewUsers, "--group-count", 2);
  await expect(warnings(frame)).toHaveCount(0);
});

test("another split fetches the ratings once, and gives the command line's numbers", async ({ page }) => {
  let fetched = 0;
  page.on("request", (request) => {
    if (/ratings-\w+\.bin\.gz$/.test(request.url())) fetched++;
  });
  await open(page);
  expect(fetched).toBe(0);
  await page.getByText("Size of the experiment").click();
  for (const split of [3, 4]) {
    await enter(page, "split", split);
    await expectNumbers(page, small, "--split", split);
  }
  await page.getByRole("tab", { name: "Paper" }).click();
  await ready(page);
  await expect(block(page, "splits")).toContainText("rest on one split");
  expect(fetched).toBe(1);
});
