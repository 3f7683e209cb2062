import { expect, ready, test } from "./support/index.js";
import { printedNumbers, shownNumbers } from "./support/numbers.js";
import { block, enter, linkOf, numberBox, open, slider, small, unfold } from "./support/playground.js";

test("every kind of control changes the scenario", async ({ page }) => {
  await open(page, small);
  await unfold(page);
  await page.getByRole("radio", { name: "Mean rating" }).check();
  await page.getByRole("checkbox", { name: "Every group in every slate" }).check();
  await page.getByLabel("Favoured group").selectOption("Drama");
  await page.getByLabel("Exposure owed").fill("Action=0.5,Drama=0.5");
  await page.getByLabel("Exposure owed").press("Enter");
  await enter(page, "seed", "9");
  await slider(page, "bias").fill("0.3");
  await slider(page, "lambda").press("Home");
  await ready(page);
  const wanted = `${small}&fallback=mean&cover=true&favoured=Drama&target=Action=0.5,Drama=0.5&seed=9&bias=0.3&lambda=0`;
  expect(await shownNumbers(page)).toEqual(await printedNumbers("--link", wanted));
  await expect(page.locator(".rule .formula")).toHaveText("0.7·advice+0.3·fallback−0·queue");
});

test("each story sets its scenario, and is marked while it holds", async ({ page }) => {
  await open(page, "v=1");
  const stories = {
    "Noisy advice": "regime=benign&sigma=0.5",
    "A new audience": "regime=shift",
    "Perfect advice": "regime=benign&sigma=0&advice=perfect",
    "The paper's settings": "lambda=0.0002",
    "Biased advice": "regime=adversarial",
  };
  for (const [name, settings] of Object.entries(stories)) {
    await page.locator(".presets summary").click();
    await page
      .locator(".menu")
      .getByRole("button", { name: new RegExp(`^${name}`) })
      .click();
    await ready(page);
    expect(await shownNumbers(page), name).toEqual(await printedNumbers("--link", `v=1&${settings}`));
    await expect(page.locator('.menu [aria-pressed="true"]')).toContainText(name);
  }
  await slider(page, "alpha").fill("0.9");
  await expect(page.locator('.presets [aria-pressed="true"]')).toHaveCount(0);
});

test("a value out of range is refused beside its box, and the scenario stays", async ({ page }) => {
  await open(page, small);
  await enter(page, "alpha", "1.5");
  await expect(page.getByRole("alert")).toHaveText('“Caution” must be a number from 0 to 1, got "1.5".');
  await expect(numberBox(page, "alpha")).toHaveAttribute("aria-invalid", "true");
  await ready(page);
  expect(linkOf(page)).toBe(small);
  expect(await shownNumbers(page)).toEqual(await printedNumbers("--link", small));

  await enter(page, "alpha", "1");
  await ready(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect(linkOf(page)).toContain("alpha=1&");
});

test("a scenario that cannot run says why, shows no numbers, and can be left", async ({ page }) => {
  const causes = {
    "horizon=1000000&seeds=200": /past the limit/,
    "cover=true&group-count=12&slate=4": /Every group in every slate/,
    "rule=sqrt(2-round)": /round 3/,
    "horizon=40&pin.stock=1&pin.positions=2": /pinned scenario: stock/,
  };
  for (const [settings, cause] of Object.entries(causes)) {
    await page.goto("about:blank"); // or a failing rule would leave the last good result
    await page.goto(`./#v=1&${settings}`);
    await expect(page.getByRole("alert")).toContainText(cause);
    await expect(page.locator("body")).toHaveAttribute("data-state", "error");
    await expect(page.locator("[data-policy]")).toHaveCount(0);
    await page.getByRole("button", { name: "Reset the settings" }).click();
    await ready(page);
    await expect(block(page, "results")).toBeVisible();
  }
});

test("a new grouping drops a name that it lacks, and says so", async ({ page }) => {
  await open(page, `${small}&favoured=Drama`);
  await unfold(page);
  await page.getByRole("radio", { name: "Era" }).check();
  await ready(page);
  await expect(page.locator(".notice")).toContainText('"Drama" is no longer a group');
  expect(await shownNumbers(page)).toEqual(await printedNumbers("--link", `${small}&groups=era`));
});

test("a slider that is moved before the engine has arrived is not forgotten", async ({ page }) => {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route("**/engine-*.wasm.gz", (route) => released.then(() => route.continue()));
  await page.goto("./");
  await slider(page, "alpha").fill("0.8");
  await expect(page.locator("body")).toHaveAttribute("data-state", "loading");
  await expect(block(page, "results").locator(".table")).toHaveCSS("opacity", "0.35");
  release();
  await ready(page);
  expect(await shownNumbers(page)).toEqual(await printedNumbers("--link", "v=1&alpha=0.8"));
});

test("the theme can be switched, repaints the charts, and is remembered", async ({ page }) => {
  await open(page, small);
  const label = block(page, "frontier").locator("svg text", { hasText: "FAIR-LA" });
  const light = await label.getAttribute("fill");
  await page.getByRole("button", { name: "Switch to the dark theme" }).click();
  await expect(label).not.toHaveAttribute("fill", light);
  await page.reload();
  await expect(page.getByRole("button", { name: "Switch to the light theme" })).toBeVisible();
});

test("on a phone the settings are a sheet that leaves the chart in sight", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page, small);
  await expect(slider(page, "alpha")).toBeHidden();
  await page.getByRole("button", { name: /^Settings/ }).click();
  await slider(page, "alpha").fill("0.6");
  await ready(page);
  await expect(page.getByRole("button", { name: /^Settings/ })).toContainText("α 0.6");
  const [chart, sheet] = [
    await block(page, "frontier").locator(".chart").boundingBox(),
    await page.locator("#rail").boundingBox(),
  ];
  expect(chart.y).toBeGreaterThanOrEqual(0);
  expect(chart.y + 0.9 * chart.height).toBeLessThan(sheet.y);
});
