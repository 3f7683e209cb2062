// Figures that are drawn before the engine has arrived.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { inside } from "./support/host.js";
import { distFolder, expect, ready, test } from "./support/index.js";
import { printedNumbers, shownNumbers } from "./support/numbers.js";
import { block, enter, expectNumbers } from "./support/playground.js";
import { packedLog } from "./support/published.js";
import { gate } from "./support/server.js";

const link = "v=1&alpha=0.4";

test("a published study is drawn with no engine, but only for its own scenario and data", async ({
  page,
  serve,
}, info) => {
  const [{ path }, other] = [await packedLog(), await packedLog({ rounds: 60, seed: 2 }, "other")];
  const folder = info.outputPath("study");
  execFileSync(join(distFolder, "slatewise"), ["publish", "--slates", path, "--link", link, "--out", folder]);
  const stalled = gate();
  let asked = 0;
  const held = () => {
    asked++;
    return stalled.passed;
  };
  const { url, options } = await serve({ folder, overrides: { "*.wasm.gz": held } });
  const frame = inside(page);

  options.overrides["study.slatewise"] = other.bytes;
  await page.goto(url);
  await expect.poll(() => asked).toBeGreaterThan(0); // it asks only once any stored figure is drawn
  await expect(frame.locator(".block")).toHaveCount(0);

  delete options.overrides["study.slatewise"];
  await page.reload();
  await expect(block(frame, "frontier").locator(".layer svg").last()).toContainText("FAIR-LA");
  expect(await shownNumbers(frame)).toEqual(await printedNumbers("--link", link, "--slates", path));
  await enter(frame, "lambda", 2);

  const second = page.locator("slatewise-figure").nth(1);
  await second.scrollIntoViewIfNeeded();
  await expect(block(inside(page, 1), "queues").locator(".layer svg")).toBeVisible();
  await second.evaluate((figure) => figure.setAttribute("scenario", "v=1&alpha=0.5"));
  await expect(inside(page, 1).locator(".block")).toHaveCount(0);

  stalled.open();
  await expectNumbers(frame, link, "--slates", path, "--lambda", 2);
  await ready(inside(page, 1));
});

test("every figure of the tour is drawn with no engine", async ({ page, site }) => {
  site.options.overrides = { "*.wasm.gz": () => gate().passed };
  await page.goto("companion.html");
  for (const guess of await page.locator(".guess").all()) await guess.getByRole("button").first().click();
  for (const [i, figure] of (await page.locator("slatewise-figure").all()).entries()) {
    await figure.scrollIntoViewIfNeeded();
    await expect(inside(page, i).locator(".layer svg, table").first()).toBeVisible();
  }
  const stock = page.locator("#stock");
  const printed = await printedNumbers("--link", await stock.getAttribute("scenario"));
  expect(new Set(await shownNumbers(stock.frameLocator("iframe")))).toEqual(new Set(printed));
});
