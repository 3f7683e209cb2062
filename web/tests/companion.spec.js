// The article, and the claims that it makes about its figures.

import { inside, test } from "./support/host.js";
import { expect, ready } from "./support/index.js";
import { report } from "./support/numbers.js";

test("every figure loads unscrolled, as printing needs, with no warning, and fits a phone", async ({ page, site }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto("companion.html");
  const figures = await page.locator("slatewise-figure").all();
  expect(figures).toHaveLength(6);
  const overflow = (element) => element.scrollWidth - element.clientWidth;
  for (const [i, figure] of figures.entries()) {
    const frame = inside(page, i);
    await ready(frame);
    await expect(frame.locator(".block:visible")).toHaveCount((await figure.getAttribute("parts")).split(" ").length);
    await expect(frame.locator(".notice")).toHaveCount(0);
    expect(await frame.locator("body").evaluate(overflow)).toBe(0);
  }
  expect(await page.locator("html").evaluate(overflow)).toBe(0);
  expect(site.requests.filter(({ path }) => path.endsWith(".wasm.gz"))).toHaveLength(1);
});

test("the numbers in the prose are those of the scenarios", async () => {
  const policy = async (id, link) => (await report("--link", `v=1&${link}`)).policies.find((p) => p.policy === id);
  const { groups, target } = await report();
  expect(groups[0]).toBe("Action");
  expect(target[0]).toBeLessThan(1 / 3);
  expect((await policy("advice", "bias=0.15")).exposure[0]).toBeGreaterThan(4 / 5);
  expect((await policy("advice", "bias=0.05")).exposure[0]).toBeCloseTo(1 / 2, 1);
  const { cr } = await policy("popularity", "regime=benign");
  expect((await policy("advice", "regime=benign&sigma=0.1")).cr.mean).toBeGreaterThan(cr.mean);
  expect((await policy("advice", "regime=benign&sigma=0.15")).cr.mean).toBeLessThan(cr.mean);
});
