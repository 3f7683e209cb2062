// What the oldest supported browsers get, and those before them. build/styles_test.go checks the sources.

import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { distFolder, expect, ready, siteFolder, test } from "./support/index.js";
import { open, small } from "./support/playground.js";

test("no style sheet needs light-dark() or nesting", async () => {
  const names = (await readdir(join(siteFolder, "assets"))).filter((name) => name.endsWith(".css"));
  const sheets = await Promise.all(names.map((name) => readFile(join(siteFolder, "assets", name), "utf8")));
  sheets.push((await readFile(join(distFolder, "slatewise.html"), "utf8")).match(/<style>(.*?)<\/style>/s)[1]);
  expect(sheets.length).toBeGreaterThan(2);
  for (const sheet of sheets) expect(sheet.match(/light-dark\(|[{};]&/)).toBeNull();
});

test("no view gives the browser a light-dark(), and each theme has its colours", async ({ page }) => {
  await page.addInitScript(() => {
    window.tooNew = [];
    new MutationObserver((changes) => {
      for (const { target, addedNodes } of changes) {
        for (const node of [target, ...addedNodes]) {
          const html = addedNodes.length > 0 && node === target ? "" : node.outerHTML;
          if (html?.includes("light-dark(")) window.tooNew.push(html.slice(0, 200));
        }
      }
    }).observe(document, { subtree: true, childList: true, attributeFilter: ["style", "fill", "stroke"] });
  });
  await open(page, "v=1&seeds=2&horizon=50");
  const [label, symbol] = [
    page.locator('[data-block="frontier"] text', { hasText: /^FAIR-LA$/ }),
    page.locator('[data-policy="fair-la"] .symbol'),
  ];
  const seen = new Set();
  for (const paper of ["rgb(255, 255, 255)", "rgb(22, 25, 29)"]) {
    await expect(page.locator("body")).toHaveCSS("background-color", paper);
    const colour = await symbol.first().evaluate((svg) => getComputedStyle(svg).color);
    await expect(label.first()).toHaveAttribute("fill", colour);
    seen.add(colour);
    await page.locator("#theme").click();
  }
  expect(seen.size).toBe(2);
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await ready(page);
  }
  expect(await page.evaluate(() => window.tooNew)).toEqual([]);
});

test("an older browser is told the versions that work", async ({ page, site, problems }) => {
  await page.addInitScript(() => delete window.DecompressionStream);
  problems.allow(/Unexpected/);
  // Older still, it cannot even parse the page's script.
  for (const overrides of [{}, { "assets/*.js": "}" }]) {
    site.options.overrides = overrides;
    for (const address of [`./#${small}`, "embed.html"]) {
      await page.goto(address);
      await expect(page.locator(".notice.error")).toContainText("needs Safari 16.4");
      await expect(page.locator("body")).toHaveAttribute("data-state", "error");
    }
  }
});
