// The editor of the user's own rule, under the strict content security policy.

import { expect, ready, test } from "./support/index.js";
import {
  block,
  enter,
  expectAccessible,
  expectNumbers,
  open,
  rows,
  small,
  strictPolicy,
} from "./support/playground.js";

test.use({ hosting: { headers: { "content-security-policy": strictPolicy } } });

const box = (page) => page.getByRole("textbox", { name: "Your rule" });
const resultOf = async (page, id) => (await rows(block(page, "results"))).find(({ policy }) => policy === id);

test("a rule is typed, mended, shared and removed", async ({ page }) => {
  await open(page);
  await expect(box(page)).toBeHidden();
  await page.getByRole("button", { name: "Your own rule" }).click();
  await expect(block(page, "rule")).toContainText("earns the same as FAIR-LA", { timeout: 60_000 });
  await expect(page.locator('[data-policy="custom"] .symbol').first()).toBeVisible();

  await open(page, `${small}&rule=advice+0`);
  await expect(box(page)).toHaveValue("advice+0");
  await box(page).fill("advice − lamda × queue");
  await expect(page.locator(".fault mark")).toHaveText("lamda");
  await expect(page.locator(".fault")).toContainText("last good rule");
  await enter(page, "sigma", 0.3);
  await expect(page).toHaveURL(/sigma=0.3/);
  await ready(page);
  await expect(box(page)).toHaveValue("advice − lamda × queue");
  expect((await resultOf(page, "custom")).cr).toBe((await resultOf(page, "advice")).cr);
  await expectAccessible(page, "a mistake");

  await page.getByRole("button", { name: "Use lambda" }).click();
  await expect(page).toHaveURL(/lambda%20%C3%97/);
  await expectNumbers(page, page.url());
  const good = await resultOf(page, "custom");
  await box(page).fill("sqrt(2 - round)");
  await expect(page.locator(".notice.error")).toContainText(/round 3.*last good result/);
  expect(await resultOf(page, "custom")).toEqual(good);

  await box(page).fill("");
  await expect(block(page, "rule")).toHaveCount(0);
  await page.getByRole("button", { name: "A dead band" }).click();
  await expect(block(page, "rule")).toContainText("your rule earns");
  await page.getByRole("button", { name: "Remove" }).click();
  await expect(box(page)).toBeHidden();
});

test("the chart stays where it is while an edited rule is compared", async ({ page }) => {
  await open(page, "v=1&rule=advice");
  await block(page, "rule").evaluate((verdict) => {
    window.heights = new Map([["before", verdict.offsetHeight]]);
    const note = () => window.heights.set(verdict.textContent.slice(0, 9), verdict.offsetHeight);
    new MutationObserver(note).observe(verdict, { childList: true, subtree: true });
  });
  await box(page).fill("fallback");
  await expect(page).toHaveURL(/rule=fallback/);
  await ready(page);
  const heights = await page.evaluate(() => Object.fromEntries(window.heights));
  expect(heights.Comparing).toBe(heights.before);
});

test("hostile text stays text, in a link and in an embed's editor", async ({ page }) => {
  const hostile = "advice<img src=x onerror=alert(1)></textarea>";
  await open(page, `${small}&rule=${encodeURIComponent(hostile)}`);
  await expect(page.locator(".notice.warning")).toContainText(hostile);
  await expect(page.locator("img")).toHaveCount(0);

  await page.goto(`./embed.html?controls=rule#${small}&rule=advice`);
  await expect(block(page, "rule")).toContainText("your rule earns");
  await box(page).fill(hostile);
  await expect(page.locator(".fault code")).toHaveText(hostile);
  await expect(page.locator("img")).toHaveCount(0);
});
