// What the user has on the page is kept through a conflict, a cancelled run and a change of data.

import { give } from "./support/data-view.js";
import { cli, expect, ready, test } from "./support/index.js";
import { shownNumbers } from "./support/numbers.js";
import { block, enter, expectNumbers, linkOf, numberBox, open, small, unfold } from "./support/playground.js";

const pinned = `${small}&pin.horizon=200&pin.seeds=2&pin.alpha=0.8`;

test("a setting that conflicts with another is refused beside its control, and the view stays", async ({ page }) => {
  await open(page, pinned);
  await unfold(page);
  await enter(page, "positions", 5);
  await expect(page).toHaveURL(/positions=5/);
  await ready(page);
  const [link, numbers] = [linkOf(page), await shownNumbers(page)];

  await page.getByLabel("Stock of each item").fill("2");
  await page.getByLabel("Stock of each item").press("Enter");
  const refusal = page.locator('.control[data-key="stock"]').getByRole("alert");
  await expect(refusal).toContainText("Length of the list");
  await expect(refusal).not.toContainText("positions");
  await expect(refusal).toBeInViewport({ ratio: 1 });
  await ready(page);
  expect(linkOf(page)).toBe(link);
  expect(await shownNumbers(page)).toEqual(numbers);
  await expect(page.getByRole("button", { name: "Unpin" })).toBeVisible();
});

test("after Cancel, the last result and its settings can be had back", async ({ page }) => {
  await open(page, "v=1&alpha=0.6");
  await unfold(page);
  await enter(page, "horizon", 200000);
  await page.getByRole("button", { name: "Cancel" }).click();
  const back = page.getByRole("button", { name: "Back to the last result" });
  await expect(back).toBeInViewport();
  await back.click();
  await expectNumbers(page, "v=1&alpha=0.6");
  await expect(numberBox(page, "horizon")).toHaveValue("2000");
});

test("a rule comes along to a file, the pin is named as left behind, and Back restores it", async ({ page }) => {
  await open(page, `${pinned}&rule=fallback&view=data`);
  const before = linkOf(page);
  await give(page, { "log.csv": await cli("export", "slates", "--horizon", 100) });
  await expect(page).toHaveURL(/slates=log.csv/);
  expect(linkOf(page)).toContain("rule=fallback");
  await expect(page.locator(".notice", { hasText: "Set aside" })).toContainText("the pinned scenario");

  await page.goBack();
  await expect.poll(() => linkOf(page)).toBe(before);
  await page.getByRole("tab", { name: "Frontier" }).click();
  await expect(block(page, "results")).toContainText("Pinned, drawn hollow");
  await expect(block(page, "rule")).toContainText("your rule earns");
});
