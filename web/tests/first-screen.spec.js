import { expect, ready, test } from "./support/index.js";
import { block, enter, expectAccessible, linkOf, open, rows, small } from "./support/playground.js";

const percent = (share) => `${Math.round(100 * share)}%`;

test("the opening sentence gives the table's rewards, above the chart", async ({ page }) => {
  await open(page, "v=1");
  const results = await rows(block(page, "results"));
  const [advice, fair] = ["advice", "fair-la"].map((id) => results.find(({ policy }) => policy === id));
  await expect(block(page, "summary")).toContainText(`from ${percent(advice.cr)} to ${percent(fair.cr)}`);
  const [summary, picks, chart] = await Promise.all(
    ["summary", "picks", "frontier"].map((id) => block(page, id).boundingBox()),
  );
  expect(picks.y).toBe(summary.y);
  expect(summary.y + summary.height).toBeLessThanOrEqual(chart.y);
});

test("a term explains itself by hover and by focus, until Escape", async ({ page }) => {
  await open(page);
  const tip = page.getByRole("tooltip");
  await block(page, "summary").getByText("fallback", { exact: true }).hover();
  await expect(tip).toContainText("ignores the user");
  await page.keyboard.press("Escape");
  await expect(tip).toHaveCount(0);
  const name = block(page, "results").locator(".term", { hasText: "ROBUST-LA" });
  await name.focus();
  await expect(name).toHaveAccessibleDescription(/fallback/);
  await expect(page.locator(".view .term[tabindex='0']", { hasText: /^FAIR-LA$/ })).toHaveCount(1);
  await expectAccessible(page);
});

test("the presets fold into two kinds, and each leads to its line of advice", async ({ page }) => {
  await open(page);
  const more = page.locator(".presets summary");
  await more.focus();
  await page.keyboard.press("Enter");
  await expect(page.locator(".menu").getByRole("group")).toHaveText([/^What goes wrong/, /^Beyond the paper/]);
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(more).toBeFocused();

  const choices = await page.locator(".menu button").all();
  expect(choices).toHaveLength(12);
  for (const choice of choices.reverse()) {
    const label = await choice.evaluate((button) => button.firstChild.textContent);
    await more.click();
    await choice.click();
    await expect(page.locator(".hint")).toContainText(`${label}. `);
    await ready(page);
    await expect(page.locator(".hint")).toBeVisible();
    await expect(page.locator(".hint")).toContainText(`${label}. Notice`);
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
  await enter(page, "lambda", 0);
  await ready(page);
  await expect(page.locator(".hint")).toContainText("Try next");
  await page.getByRole("button", { name: "Use your own data" }).click();
  await expect.poll(() => linkOf(page)).toContain("view=data");
  await expect(page.locator(".hint")).toBeHidden();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("the first screen holds the sentence and the chart, and a touch explains a term", async ({ page }) => {
    await open(page, "v=1");
    await expect(block(page, "summary")).toBeInViewport({ ratio: 1 });
    await expect(page.getByRole("button", { name: "Use your own data" })).toBeInViewport({ ratio: 1 });
    const chart = await block(page, "frontier").locator(".chart").boundingBox();
    const settings = await page.getByRole("button", { name: /^Settings/ }).boundingBox();
    expect(chart.y + chart.height).toBeLessThanOrEqual(settings.y);
    await block(page, "summary").getByText("owed", { exact: true }).tap();
    await expect(page.getByRole("tooltip")).toContainText("target share");
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      await expectAccessible(page);
    }
  });

  test("an embed keeps the order of its parts", async ({ page }) => {
    await page.goto(`embed.html?parts=picks+frontier#${small}`);
    await ready(page);
    const [picks, chart] = await Promise.all(["picks", "frontier"].map((id) => block(page, id).boundingBox()));
    expect(picks.y).toBeLessThan(chart.y);
  });
});
