// The article, and the claims that it makes about its figures.

import { inside, test } from "./support/host.js";
import { expect, ready } from "./support/index.js";
import { answer, report } from "./support/numbers.js";
import { block, expectAccessible } from "./support/playground.js";

test("every figure loads unscrolled, as printing needs, with no warning, and fits a phone", async ({ page, site }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto("companion.html");
  const figures = await page.locator("slatewise-figure").all();
  expect(figures).toHaveLength(8);
  await expect(page.locator(".standfirst")).toContainText("eight figures");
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

test("axe finds nothing in the whole tour, light or dark, wide or narrow", async ({ page }) => {
  test.slow(); // axe goes through eight frames, four times
  await page.goto("companion.html");
  for (const guess of await page.locator(".guess").all()) await guess.getByRole("button").first().click();
  for (const [i] of (await page.locator("slatewise-figure").all()).entries()) await ready(inside(page, i));
  for (const width of [1360, 390]) {
    await page.setViewportSize({ width, height: 800 });
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      await expectAccessible(page, `${width} px, ${colorScheme}`);
    }
  }
});

test("the replayed round is one that the queues overturn, until λ is zero", async ({ page }) => {
  await page.goto("companion.html#round");
  const frame = page.locator("#round").frameLocator("iframe");
  await ready(frame);
  const decision = block(frame, "decision");
  const [, passedOver] = (await decision.textContent()).match(/passed over (.+?\(\d{4}\)) for/);
  const winner = decision.locator("svg text", { hasText: "· picked" });
  await expect(winner).not.toContainText(passedOver);
  await frame.getByRole("slider", { name: /Fairness pressure/ }).press("Home");
  await expect(winner).toContainText(passedOver);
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

test.describe("with no script", () => {
  test.use({ javaScriptEnabled: false });
  test.beforeEach(({ page }) => page.goto("companion.html"));

  /** The scenario of a figure or a link in the tour. */
  async function scenarioOf(page, id) {
    const element = page.locator(`#${id}`);
    return (await element.getAttribute("scenario")) ?? (await element.getAttribute("href")).split("#")[1];
  }

  /** Runs a figure's or a link's scenario with some changes, and returns the policies' results by id. */
  async function results(page, id, ...flags) {
    const { policies } = await report("--link", await scenarioOf(page, id), ...flags);
    return Object.fromEntries(policies.map((result) => [result.policy, result]));
  }

  const says = (page, text) => expect(page.locator("main p", { hasText: text })).toBeVisible({ timeout: 1000 });
  const cr = (result) => result.cr.mean.toFixed(3);

  test("a worked slate stands in for the game, and no text is withheld", async ({ page }) => {
    await expect(page.locator("#game").getByRole("row")).toHaveCount(5);
    await says(page, "Suppose that you follow the advice");
    await expect(page.getByRole("button")).toHaveCount(0);
    for (const paragraph of await page.locator("main p").all()) await expect(paragraph).toBeVisible();
  });

  test("the prose on bias and on the frontier is what their scenarios give", async ({ page }) => {
    expect((await results(page, "bias"))["fair-la"].exposure[0]).toBeLessThan(1 / 3);
    await says(page, /travels up at first.*Only a heavy λ costs reward.*the gain in reward is gone/);
    const [usual, heavy] = [await results(page, "frontier"), await results(page, "frontier", "--lambda", "1")];
    expect(usual["fair-la"].cr.low).toBeGreaterThan(usual["robust-la"].cr.high);
    expect(heavy["fair-la"].cr.high).toBeLessThan(usual["fair-la"].cr.low);
    expect(heavy["fair-la"].gap.high).toBeLessThan(usual["fair-la"].gap.low);
    const benign = await results(page, "frontier", "--regime", "benign");
    expect(benign["fair-la"].cr.mean).toBeLessThan(benign["robust-la"].cr.high);
  });

  test("the prose on the warm-up is what its scenario gives", async ({ page }) => {
    await says(page, /The gap then settles at the tolerance, and the reward stays higher/);
    const [tolerant, alone] = [await results(page, "warm-up"), await results(page, "warm-up", "--tolerance", "0")];
    expect(tolerant["fair-la"].gap.mean).toBeCloseTo(0.15, 2);
    expect(alone["fair-la"].gap.mean).toBeLessThan(0.01);
    expect(tolerant["fair-la"].cr.mean).toBeGreaterThan(alone["fair-la"].cr.mean + 0.01);
  });

  test("the prose on stock is what its scenarios give", async ({ page }) => {
    const once = await results(page, "stock");
    await says(
      page,
      `from FAIR-LA's ${cr(once["fair-la"])} to ${cr(once["priced-la"])}, where PLANNER has ${cr(once.planner)}.`,
    );
    const shifted = await results(page, "stock-shift");
    expect(shifted["priced-la"].cr.mean).toBeLessThan(shifted["fair-la"].cr.high);
    expect(shifted.balance.cr.high).toBeLessThan(Math.min(shifted["fair-la"].cr.low, shifted["priced-la"].cr.low));
    const misled = await results(page, "triangle");
    expect(misled["priced-la"].cr.mean).toBe(misled["fair-la"].cr.mean);
    await says(page, `FAIR-LA and PRICED-LA earn ${cr(misled["fair-la"])}, and BALANCE ${cr(misled.balance)}.`);
  });

  test("the prose on the arms race is what its scenario gives", async ({ page }) => {
    const { outcomes } = await answer("race", "--link", await scenarioOf(page, "race"));
    const at = (alpha, lambda) => outcomes.find((each) => each.alpha === alpha && each.lambda === lambda);
    const honest = ({ most }) => most.every((m) => m === 0);
    const bare = at(0, 0);
    expect(bare.ending).toBe("equilibrium");
    await says(
      page,
      `adding ${Math.min(...bare.least)} or more, and CR falls from ${cr(bare.honest)} to ${cr(bare.inflated)}.`,
    );
    await says(page, "at α 0.6 they all still cheat");
    expect(Math.min(...at(0.6, 0).least)).toBeGreaterThan(0);
    expect(at(0.6, 0).inflated.cr.low).toBeGreaterThan(bare.inflated.cr.high);
    await says(page, /at λ 0.002 nobody starts.* at λ 0.0005 the race is still on/);
    for (const alpha of [0, 0.3, 0.6])
      expect([honest(at(alpha, 0.0005)), honest(at(alpha, 0.002))]).toEqual([false, true]);
  });
});
