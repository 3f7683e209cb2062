import { expect, ready, test } from "./support/index.js";
import { block, expectAccessible, linkOf, open, openFigureData, small, views } from "./support/playground.js";

const crowded = `${small}&play=true&reveal=true&policies=adaptive-la,fairco,dual-descent,quota,planner,hindsight&pin.regime=benign`;

/** Opens the folded settings and the first figure's data. */
async function unfold(page) {
  await page.evaluate(() => {
    for (const details of document.querySelectorAll("#rail details")) details.open = true;
    document.querySelector(".tools [aria-expanded=false]")?.click();
    document.querySelector(".export")?.toggleAttribute("open", true);
  });
}

function overflowing(page) {
  return page.evaluate(() => {
    const scrolls = (e) => e.scrollWidth > e.clientWidth + 1 && /auto|scroll/.test(getComputedStyle(e).overflowX);
    const found = [...document.querySelectorAll("body *")].filter(scrolls).map((e) => e.outerHTML.slice(0, 80));
    return document.documentElement.scrollWidth > innerWidth ? ["the page", ...found] : found;
  });
}

for (const view of views) {
  test(`axe finds nothing in ${view}, light or dark, wide or narrow; and nothing scrolls sideways`, async ({
    page,
  }) => {
    await open(page, `${crowded}&view=${view}`);
    await unfold(page);
    await expectAccessible(page);
    await page.emulateMedia({ colorScheme: "dark" });
    await expectAccessible(page);
    await page.setViewportSize({ width: 360, height: 740 });
    await expect.poll(() => overflowing(page)).toEqual([]);
    await expectAccessible(page);
    await page.getByRole("button", { name: /^Settings/ }).click();
    expect(await overflowing(page)).toEqual([]);
  });
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in the messages and dialogs: ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.goto("./#v=1&alpha=7&horizon=1000000&seeds=200");
    await expect(page.getByRole("alert")).toHaveCount(2);
    await expectAccessible(page);
    await open(page, "v=1&example=corollary4&alpha=0.05&view=guarantees");
    await page.setViewportSize({ width: 360, height: 740 });
    for (const name of ["Share", "Cite"]) {
      await page.getByRole("button", { name, exact: true }).click();
      await expect(page.getByRole("dialog", { name })).toBeVisible();
      await expectAccessible(page);
      expect(await overflowing(page)).toEqual([]);
      await page.keyboard.press("Escape");
      await expect(page.getByRole("button", { name, exact: true })).toBeFocused();
    }
  });
}

test("every chart has a summary, and its data as a table", async ({ page }) => {
  for (const view of ["frontier", "noise", "replay", "incentives", "paper", "tune"]) {
    await page.goto("about:blank");
    await open(page, `${small}&view=${view}`);
    for (const fold of await page.locator(".fold > summary").all()) await fold.click();
    const charts = await page.locator(".block:has(.chart)").all();
    expect(charts.length, view).toBeGreaterThan(0);
    for (const chart of charts) {
      await expect(chart.getByRole("img").first()).toHaveAccessibleName(/\w.{30,}/);
      await openFigureData(chart);
      await expect(chart.locator("table [data-value]").first()).toBeVisible();
    }
  }
});

test("the keyboard alone reaches the frontier, chooses a point, and changes the view", async ({ page }) => {
  await open(page, small);
  const { keyboard } = page;
  await keyboard.press("Tab");
  await expect(page.getByRole("button", { name: "Skip to the results" })).toBeFocused();
  await keyboard.press("Enter");
  await keyboard.press("Tab");
  await expect(page.getByRole("tooltip")).toBeVisible(); // of the sentence's first term
  const chart = block(page, "frontier").locator(".chart");
  let stops = 1;
  for (; stops < 20 && !(await chart.evaluate((e) => e === document.activeElement)); stops++)
    await keyboard.press("Tab");
  await expect(chart).toBeFocused();
  for (const key of ["ArrowRight", "ArrowRight", "ArrowUp", "ArrowUp"]) await keyboard.press(key);
  await expect(page.getByRole("tooltip")).toContainText("α 0.2, λ 0.00001");
  await keyboard.press("Enter");
  await ready(page);
  expect(linkOf(page)).toContain("alpha=0.2&lambda=0.00001");

  for (; stops > 0; stops--) await keyboard.press("Shift+Tab");
  await keyboard.press("ArrowRight");
  await expect(page.getByRole("tab", { name: "Noise", selected: true })).toBeFocused();
  await ready(page);
  expect(linkOf(page)).toContain("view=noise");
});

test("with reduced motion, nothing moves between results", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, small);
  await page.getByRole("radio", { name: "Benign" }).check();
  await ready(page);
  const changes = await page.evaluate(async () => {
    const seen = [];
    new MutationObserver((records) => seen.push(...records)).observe(document.querySelector(".view"), {
      subtree: true,
      attributes: true,
    });
    for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
    return seen.length + document.getAnimations().length;
  });
  expect(changes).toBe(0);
});
