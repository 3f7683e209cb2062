// What minifiers, bundlers, slides and printers do to a figure. tests/generators has the real tools.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { figure, inside, test } from "./support/host.js";
import { expect, ready, siteFolder } from "./support/index.js";
import { block, expectNumbers, open, share, small } from "./support/playground.js";
import { expectWithin } from "./support/published.js";

test("a controls attribute that lost its value warns, and adjust wins over it", async ({ page, host }) => {
  await host(figure({ parts: "verdict" }).replace(">", " controls>"));
  await expect(inside(page).getByRole("alert")).toContainText("Use adjust");
  await page.locator("slatewise-figure").evaluate((element) => element.setAttribute("adjust", "alpha"));
  await expect(inside(page).locator(".control")).toHaveCount(1);
  await expect(inside(page).locator(".notice")).toHaveCount(0);
});

test("a script that lost its address says so, and site mends it", async ({ page, site, host, problems }) => {
  problems.allow("404");
  const code = await readFile(join(siteFolder, "embed.js"), "utf8");
  const element = page.locator("slatewise-figure");
  for (const script of [`<script>${code}</script>`, '<script src="app.js"></script>']) {
    await host(script + figure({ parts: "results" }), { script: false, overrides: { "app.js": code } });
    await expect(element.getByRole("alert")).toContainText('site="https://');
    await expect(element.locator("iframe")).toBeHidden();
  }
  await element.evaluate((element, address) => element.setAttribute("site", address), site.url);
  await expectNumbers(inside(page), small);
  await expect(element.getByRole("alert")).toBeHidden();
});

test("a figure fits itself to a fixed height, and its points still answer the pointer", async ({ page, host }) => {
  await host(figure({ parts: "frontier verdict", adjust: "alpha", height: 440 }));
  const [element, frame] = [page.locator("slatewise-figure"), inside(page)];
  await ready(frame);
  expect((await element.boundingBox()).height).toBe(440);
  await expectWithin(frame, element);
  await block(frame, "frontier").locator(".chart").press("ArrowLeft");
  const tip = frame.locator(".tip:visible");
  const [text, ring] = [await tip.textContent(), await frame.locator(".ring:visible").boundingBox()];
  expect(ring.width).toBeLessThan(19);
  await page.keyboard.press("Escape");
  await expect(tip).toHaveCount(0);
  await page.mouse.move(ring.x + ring.width / 2, ring.y + ring.height / 2);
  await expect(tip).toContainText(text.slice(text.indexOf("Share of the best"))); // two points may share the place
});

test("Share's iframe fits its parts, unscrolled and in a narrower column", async ({ page, host }) => {
  await page.setViewportSize({ width: 1280, height: 300 });
  await open(page);
  const { iframe } = await share(page);
  await expect(iframe).not.toHaveValue(/height="720"/);
  await host(`<div style="width:420px">${await iframe.inputValue()}</div>`, { script: false });
  await ready(page.frameLocator("iframe"));
  await expectWithin(page.frameLocator("iframe"), page.locator("iframe"));
});
