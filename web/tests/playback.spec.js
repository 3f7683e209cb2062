// "Who got the picks", played.

import { figure, inside, test } from "./support/host.js";
import { expect, ready } from "./support/index.js";
import { report } from "./support/numbers.js";
import { block, enter, expectAccessible, open, small } from "./support/playground.js";

const shares = (within, policy) => within.locator(`.side[data-policy="${policy}"] .share`);

async function expectRunsShares(within, ...flags) {
  const { policies } = await report("--link", small, ...flags);
  for (const id of ["advice", "fair-la"]) {
    const { exposure } = policies.find(({ policy }) => policy === id);
    // Half a percent may be rounded either way.
    const printed = exposure.map((share) => expect.closeTo(100 * share, -0.01));
    await expect.poll(async () => (await shares(within, id).allTextContents()).map(parseFloat)).toEqual(printed);
  }
}

test("the keyboard plays it, it rests at the run's shares, and λ changes it where it stands", async ({ page }) => {
  await page.clock.install();
  await open(page);
  const picks = block(page, "picks");
  await picks.getByRole("button", { name: "Play" }).press("Enter");
  await expect(picks.locator(".title")).toHaveText("Request 1 of 200");
  await expect(picks.getByRole("button", { name: "Close" })).toBeFocused();
  await page.clock.runFor(30_000);
  await expect(picks.locator(".title")).toHaveText("The mean of 2 sequences");
  await expectRunsShares(picks);
  await enter(page, "lambda", 0.5);
  await expectRunsShares(picks, "--lambda", 0.5);
  await picks.getByRole("button", { name: "Close" }).press("Enter");
  await expect(picks.locator(".playback")).toHaveCount(0);
  await expect(picks.locator(".chart svg")).toContainText("Owed");
});

test("under reduced motion it goes in steps, in an embed too", async ({ page, host }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.setViewportSize({ width: 390, height: 844 });
  await host(`<main><h1>A paper</h1>${figure({ parts: "picks" })}</main>`);
  const frame = inside(page);
  await ready(frame);
  await frame.getByRole("button", { name: "Play" }).click();
  await expect(frame.locator(".playback button:visible")).toHaveText(["‹", "›"]);
  const told = [];
  for (let step = 0; step < 6; step++) {
    told.push(await frame.locator(".told").textContent());
    await frame.getByRole("button", { name: "Next step" }).press("Enter");
  }
  expect(told.join(" ")).toMatch(/FAIR-LA passed over .* ahead of its share/);
  await expectRunsShares(frame);
  await frame.getByRole("button", { name: "Previous step" }).press("Enter");
  await expect(frame.locator(".title")).toHaveText("Request 200 of 200");
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
});
