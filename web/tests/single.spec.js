// slatewise.html, alone in a folder, with no network.

import { copyFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { cli, distFolder, expect, test } from "./support/index.js";
import { block, download, enter, expectNumbers, loadLog, share, slider, small } from "./support/playground.js";

test.use({ offline: true });

test.beforeEach(async ({ page }, info) => {
  const path = info.outputPath("slatewise.html");
  await copyFile(join(distFolder, "slatewise.html"), path);
  await page.goto(`${pathToFileURL(path)}#${small}`);
  await expectNumbers(page, small);
});

test("a slider, Back, downloads and Share work", async ({ page }) => {
  await slider(page, "sigma").fill("0.5");
  await expectNumbers(page, small, "--sigma", 0.5);
  await page.goBack();
  await expectNumbers(page, small);
  const permalink = "slatewise.html#v=1&n=3&horizon=200&seeds=2&view=frontier";
  expect((await download(block(page, "frontier"), "PNG")).text).toContain(`\0${permalink}`);
  const { dialog, link } = await share(page);
  await expect(link).toHaveValue(permalink);
  await expect(dialog).toContainText("this file stands alone");
});

test("a slate log loads", async ({ page }, info) => {
  const path = info.outputPath("log.csv");
  await writeFile(path, await cli("export", "slates", "--horizon", 100, "--seed", 3));
  await loadLog(page, path);
  await page.getByRole("tab", { name: "Frontier" }).click();
  await expectNumbers(page, page.url(), "--slates", path);
});

test("a slate log loads where no worker may read a file, as in WebKit", async ({ page }, info) => {
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    // A worker fails on these as it does there. The page still has the real files.
    Worker.prototype.postMessage = function (message, transfer) {
      const files = message?.files?.map(({ name, file }) => ({ name, file: { size: file.size } }));
      postMessage.call(this, files ? { ...message, files } : message, transfer);
    };
  });
  const path = info.outputPath("log.csv");
  await writeFile(path, await cli("export", "slates", "--horizon", 100));
  await loadLog(page, path);
  await page.getByRole("tab", { name: "Frontier" }).click();
  await expectNumbers(page, page.url(), "--slates", path);
});

test("it trains on another split", async ({ page }) => {
  await page.getByText("Size of the experiment").click();
  await enter(page, "split", 2);
  await expectNumbers(page, small, "--split", 2);
});

test("it says that stored data is neither safe from clearing nor its own alone", async ({ page }) => {
  await page.getByRole("tab", { name: "Data" }).click();
  await expect(page.locator(".data")).toContainText(/or it clears its storage.*Other pages opened from/);
});

test("it holds the licences, and links to no file beside it", async ({ page }) => {
  await expect(page.locator(".licences")).toContainText(/GroupLens.*Apache License/s);
  await expect(page.locator('a[href]:not([href^="https:"], [href^="#"])')).toHaveCount(0);
});
