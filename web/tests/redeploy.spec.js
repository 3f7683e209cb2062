// Pages and caches that outlive the release that they came from.

import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { log } from "./fixtures/tables.js";
import { figure, inside, test } from "./support/host.js";
import { expect, ready, siteFolder } from "./support/index.js";
import { expectNumbers, loadLog, open, small } from "./support/playground.js";

const reload = (page) => page.getByRole("button", { name: "Reload" });
const forEver = { "Cache-Control": "public, max-age=31536000, immutable" };
const strayPage = { headers: { ...forEver, "Content-Type": "text/html" }, body: "<!doctype html><title>Home</title>" };

/** An override that gives its reply once, and the real file from then on. */
function once(reply) {
  const replies = [reply];
  return () => replies.pop();
}

test("a 404.html ships, and names no file, as it is served at any depth", async () => {
  const text = await readFile(join(siteFolder, "404.html"), "utf8");
  expect(text).toContain("Not found");
  expect(text).not.toMatch(/ (src|href)=/);
});

test("a page that was cached for ever as the module is fetched again", async ({ page, site }) => {
  site.options.overrides = { "assets/engine-*": strayPage };
  await page.goto(`./#${small}`);
  await expect(page.locator(".notice.error")).toContainText("sent something else");
  site.options.overrides = {};
  await reload(page).click();
  await expectNumbers(page, small);
});

for (const file of ["page-*.js", "page-*.css", "worker-*.js"]) {
  test(`Reload gets past a page that was cached for ever as ${file}`, async ({ page, site, problems }) => {
    problems.allow(/MIME type|Unexpected token/);
    site.options.overrides = { [`assets/${file}`]: file.startsWith("worker") ? once(strayPage) : strayPage };
    await page.goto(file.startsWith("worker") ? "./" : `./#${small}`);
    await expect(reload(page)).toBeVisible();
    // Without its styles the page still runs, which must not make it count as ready.
    if (file.endsWith(".css")) await page.waitForFunction(() => performance.getEntriesByName("frontier").length > 0);
    await expect(page.locator("body")).toHaveAttribute("data-state", "error");
    site.options.overrides = {};
    await reload(page).click();
    await ready(page);
  });
}

for (const file of ["loader-*", "worker-*"]) {
  test(`a tab that has lost ${file} offers a reload, not the command line`, async ({ page, site, problems }, info) => {
    problems.allow(/404/);
    const path = info.outputPath("log.csv");
    await writeFile(path, log());
    await open(page, `${small}&view=data`);
    site.options.overrides = { [`assets/${file}`]: null };
    await page.locator('input[type="file"][multiple]').setInputFiles(path);
    const notice = page.locator('[data-topic="load"]');
    await expect(notice).toContainText("If the site was updated, reload the page");
    await expect(notice).not.toContainText("command line");
    site.options.overrides = {};
    await Promise.all([page.waitForEvent("load"), reload(notice).click()]);
    await loadLog(page, path);
  });
}

for (const files of ["*", "engine-*"]) {
  test(`an embed that has lost assets/${files} offers a reload`, async ({ page, site, host, problems }) => {
    problems.allow(/404|MIME type/);
    site.options.overrides = { [`assets/${files}`]: null };
    await host(figure());
    await expect(inside(page).locator(".notice.error")).toContainText("updated");
    site.options.overrides = {};
    await reload(inside(page)).click();
    await expectNumbers(inside(page), small);
  });
}
