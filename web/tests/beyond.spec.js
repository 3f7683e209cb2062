// Stock, lists and production logs, set by hand in the page and in an embed.

import { expect, ready, test } from "./support/index.js";
import { block, download, enter, expectNumbers, open, small } from "./support/playground.js";

async function setStock(within, value) {
  const box = within.locator('input[name="stock"]');
  await box.fill(value);
  await box.press("Enter");
}

test("stock is shown, typed, refused and lifted", async ({ page }) => {
  await open(page, `${small}&stock=1&policies=planner`);
  const control = block(page, "problem");
  await expect(control.locator("input")).toHaveValue("1");
  await setStock(control, "3");
  await expectNumbers(page, `${small}&stock=3&policies=planner`);
  expect((await download(block(page, "results"), "CSV")).text).toMatch(/^planner,.*ignores max-gap/m);
  await setStock(control, "0");
  await expect(control.getByRole("alert")).toContainText("a whole number from 1");
  await setStock(control, "unlimited");
  await expectNumbers(page, `${small}&policies=planner`);
});

test("an embed's controls reach each problem, and refuse two that clash", async ({ page }) => {
  await page.goto(`./embed.html?controls=stock+positions+explore#${small}&rule=advice`);
  await ready(page);
  await enter(page, "positions", 3);
  await expect(block(page, "results")).toContainText("NDCG");
  await setStock(page, "2");
  await expect(page.getByRole("alert")).toContainText("stock needs one pick a round");
  await expect(block(page, "results")).toContainText("NDCG");
  await enter(page, "positions", 1);
  await setStock(page, "2");
  await expect(block(page, "results")).toContainText("Unserved");
  await setStock(page, "unlimited");
  await enter(page, "explore", 0.5);
  await expect(block(page, "results")).toContainText("Hidden truth");
});
