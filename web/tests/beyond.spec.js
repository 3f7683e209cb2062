// Stock, lists and production logs, set by hand in the page and in an embed.

import { expect, ready, test } from "./support/index.js";
import { report } from "./support/numbers.js";
import { block, download, enter, expectNumbers, open, rows, small, unfold } from "./support/playground.js";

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
  await expect(page.locator('input[name="stock"]')).toHaveValue("unlimited"); // or typing 2 again would change nothing
  await setStock(page, "2");
  await expect(block(page, "results")).toContainText("Unserved");
  await setStock(page, "unlimited");
  await enter(page, "explore", 0.5);
  await expect(block(page, "results")).toContainText("Hidden truth");
});

test("exploring on lists logs clicks, under a curve or one's own weights", async ({ page }) => {
  await open(page, `${small}&positions=3`);
  await unfold(page);
  await enter(page, "explore", 0.3);
  await expect(page).toHaveURL(/baseline=fitted/);
  const attention = page.locator('[data-key="attention"]').first();
  await attention.getByRole("combobox").selectOption("Your own weights");
  await attention.getByRole("textbox").fill("1, 0.5, 0.6");
  await page.keyboard.press("Enter");
  await expect(attention.getByRole("alert")).toContainText("position 3 cannot draw more attention");
  await attention.getByRole("textbox").fill("1,0.5,0.4");
  await page.keyboard.press("Enter");
  const { policies } = await report("--link", `${small}&positions=3&explore=0.3&baseline=fitted&attention=1,0.5,0.4`);
  const { reward, gap, truth } = policies.find(({ policy }) => policy === "fair-la");
  await expect
    .poll(() => rows(block(page, "results")))
    .toContainEqual(expect.objectContaining({ policy: "fair-la", reward: reward.mean, gap: gap.mean, truth }));
  await expect(block(page, "positions")).toContainText("The click rate goes from");
  await expect(block(page, "trust")).toContainText("from the hidden truth");
});
