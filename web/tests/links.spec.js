// The address: what it holds, and what the page does with it.

import { expect, ready, test } from "./support/index.js";
import { numbersOf, printedNumbers, report, shownNumbers } from "./support/numbers.js";
import { block, enter, expectNumbers, numberBox, open, slider, small } from "./support/playground.js";
import { gate } from "./support/server.js";

const settings = (page) => Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1)));
const expectAddress = (page, wanted) => expect.poll(() => settings(page)).toMatchObject(wanted);
const linkNotice = (page) => page.locator('[data-topic="link"]');

test("the address holds each kind of edit, and opens to the same numbers", async ({ page, context }) => {
  await open(page);
  for (const fold of ["Advice and fallback", "Groups and targets"]) await page.getByText(fold).click();
  const target = page.locator('input[name="target"]');
  const edits = [
    [{ alpha: "0.55" }, () => enter(page, "alpha", 0.55)],
    [{ sigma: "0.25" }, () => slider(page, "sigma").fill("0.25")],
    [{ favoured: "Drama" }, () => page.locator('select[name="favoured"]').selectOption("Drama")],
    [{ cover: "true" }, () => page.locator('input[name="cover"]').check()],
    [{ target: "uniform" }, () => target.fill("uniform").then(() => target.press("Enter"))],
    [{ regime: "shift" }, () => page.locator('label:has([name="regime"][value="shift"])').click()],
  ];
  const all = { seeds: "2", horizon: "200" };
  for (const [wanted, edit] of edits) {
    await edit();
    await expectAddress(page, Object.assign(all, wanted));
  }
  await expectNumbers(page, "v=1", ...Object.entries(all).map(([key, value]) => `--${key}=${value}`));
  const other = await context.newPage();
  await other.goto(page.url());
  await ready(other);
  expect(await shownNumbers(other)).toEqual(await shownNumbers(page));
  await other.close();

  // The grid's first point has neither caution nor pressure.
  await block(page, "frontier").locator(".chart").press("ArrowRight");
  await page.keyboard.press("Enter");
  await expectAddress(page, { alpha: "0", lambda: "0" });
  await page.locator('label:has([name="policies"][value="quota"])').click();
  await expectAddress(page, { policies: "quota" });
  await page.getByRole("tab", { name: "Replay" }).click();
  await enter(page, "round", 2);
  await expectAddress(page, { view: "replay", round: "2" });
  await page.getByRole("button", { name: "The price of fairness" }).click();
  await expectAddress(page, { regime: "benign", target: "uniform", view: "frontier" });
});

test("the page follows an edited hash, Back and Forward", async ({ page }) => {
  await open(page);
  await enter(page, "alpha", 0.9);
  await expectAddress(page, { alpha: "0.9" });
  await page.evaluate((link) => location.assign(`#${link}`), `${small}&regime=shift`);
  await expectNumbers(page, small, "--regime", "shift");
  await expect(numberBox(page, "alpha")).toHaveValue("0.3");
  await page.getByRole("tab", { name: "Replay" }).click();
  await expectAddress(page, { view: "replay" });

  await page.goBack();
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Frontier");
  await page.goBack();
  await expectNumbers(page, small, "--alpha", 0.9);
  await page.goBack();
  await expectNumbers(page, small);
  await page.goForward();
  await expectNumbers(page, small, "--alpha", 0.9);
  await expect(numberBox(page, "alpha")).toHaveValue("0.9");
});

test("a ten-second drag makes under 100 history writes, and one step for Back", async ({ page }) => {
  await page.clock.install({ time: 0 });
  await open(page, "v=1&seeds=1&horizon=20&view=data");
  await page.clock.pauseAt(3_600_000);
  const before = await page.evaluate(() => {
    window.writes = 0;
    for (const name of ["pushState", "replaceState"]) {
      const write = history[name].bind(history);
      history[name] = (...args) => {
        window.writes++;
        write(...args);
      };
    }
    return history.length;
  });
  await slider(page, "alpha").hover();
  await page.mouse.down();
  // Each step waits for the engine's answer, so none is skipped on a slow machine.
  const move = (value) =>
    slider(page, "alpha").evaluate(async (input, value) => {
      input.value = value;
      input.dispatchEvent(new Event("input"));
      while (document.body.dataset.state !== "ready")
        await new Promise((wake) => new MutationObserver(wake).observe(document.body, { attributes: true }));
    }, value);
  for (let step = 0; step < 125; step++) {
    await move((step % 100) / 100);
    await page.clock.fastForward(step === 60 ? 2560 : 60); // the hand rests once
  }
  await page.mouse.up();
  await page.clock.resume();
  await expectAddress(page, { alpha: "0.24" });
  expect(await page.evaluate(() => window.writes)).toBeLessThan(100);
  expect(await page.evaluate(() => history.length)).toBe(before + 1);
  await page.goBack();
  await expect(numberBox(page, "alpha")).toHaveValue("0.3");
});

const kept = `${small}&alpha=0.5`;
const damages = {
  "an unknown key": [`${kept}&colour=red`, "damaged", "colour=red"],
  "a value out of range": [`${kept}&sigma=7`, "damaged", "sigma=7"],
  "its end cut off": ["v=1&n=6&alpha=0.5&horizon=200&seeds=2&seed=1", "damaged", "cut short"],
  "a newer version": [kept.replace("v=1", "v=2"), "damaged", "version 2"],
  "a trailing full stop": [`${kept}&view=frontier.`, "mended", '"."'],
  "a mail client's &amp;": [kept.replaceAll("&", "&amp;"), "mended", "&amp;"],
};
for (const [name, [link, standing, named]] of Object.entries(damages)) {
  test(`a link with ${name} keeps what is valid, and says so`, async ({ page }) => {
    await open(page, link);
    await expect(linkNotice(page)).toContainText(standing);
    await expect(linkNotice(page)).toContainText(named);
    await expectNumbers(page, kept);
    expect(new URL(page.url()).hash).toBe(`#${link}`);
    await page.evaluate((link) => location.assign(`#${link}`), kept);
    await expect(linkNotice(page)).toHaveCount(0);
  });
}

test("a pinned scenario is drawn and tabled beside the current one, and the link holds both", async ({ page }) => {
  await open(page, `${small}&regime=shift`);
  await page.getByRole("button", { name: "Pin this scenario" }).click();
  await enter(page, "sigma", 0.6);
  await expectAddress(page, { sigma: "0.6", "pin.regime": "shift" });
  await page.reload();
  const pinned = await printedNumbers("--link", small, "--regime", "shift");
  await expectNumbers(page, small, "--regime", "shift", "--sigma", 0.6);
  expect(await shownNumbers(page, "pinned_")).toEqual(pinned);
  await expect(block(page, "frontier").locator(".legend")).toContainText("Pinned scenario");
  expect(numbersOf((await report("--link", page.url())).pinned)).toEqual(pinned);

  await page.getByRole("button", { name: "Swap" }).click();
  await expectAddress(page, { "pin.sigma": "0.6" });
  await expect.poll(() => shownNumbers(page)).toEqual(pinned);
  await page.getByRole("button", { name: "Unpin" }).click();
  await expect(page).not.toHaveURL(/pin/);
  await expect(page.locator('[data-metric="pinned_cr"]')).toHaveCount(0);
});

test("the default address shows the real frontier before the module has arrived", async ({ page, site }) => {
  const stalled = gate();
  site.options.overrides = { "assets/engine-*.wasm.gz": () => stalled.passed };
  await page.goto("./");
  await expect(block(page, "frontier").locator("svg text", { hasText: /^FAIR-LA$/ })).toBeVisible();
  expect(await shownNumbers(page)).toEqual(await printedNumbers());
  await expect(page.locator("body")).toHaveAttribute("data-state", "loading");

  await enter(page, "alpha", 0.8);
  stalled.open();
  await expectNumbers(page, "v=1&alpha=0.8");
  await expectAddress(page, { alpha: "0.8" });
});

test("any other link never shows the default's numbers", async ({ page }) => {
  await page.addInitScript(() => {
    window.seen = new Set();
    new MutationObserver((records) => {
      for (const node of records.flatMap((record) => [...record.addedNodes]))
        for (const cell of node.querySelectorAll?.("[data-metric]") ?? []) window.seen.add(Number(cell.dataset.value));
    }).observe(document, { childList: true, subtree: true });
  });
  await open(page);
  const own = (await printedNumbers("--link", small)).flatMap(({ cr, gap }) => [cr, gap]);
  expect(new Set(await page.evaluate(() => [...window.seen]))).toEqual(new Set(own));
});
