// A preset shows what its hint speaks of, whatever was open before.

import { expect, test } from "./support/index.js";
import { block, choosePreset, open, presetIds, small } from "./support/playground.js";

const screens = { narrow: { width: 390, height: 844 }, wide: { width: 1360, height: 900 } };

/** Chooses a preset on a narrow screen, where the page may scroll to its subject. On a wide one it need not. */
async function expectSubject(page, id, after) {
  const hint = page.locator(".hint");
  await page.setViewportSize(screens.narrow);
  await choosePreset(page, id);
  for (const [screen, size] of Object.entries(screens)) {
    const where = `${id} after ${after}, ${screen}`;
    await page.setViewportSize(size);
    await expect(hint, where).toHaveAttribute("data-about", id);
    await expect(hint, where).toBeInViewport({ ratio: 1 });
    await expect(block(page, await hint.getAttribute("data-subject")), where).toBeInViewport({ ratio: 0.3 });
    await page.evaluate(() => scrollTo(0, 0));
  }
}

test("after another preset, a preset's hint and its subject are on screen", async ({ page }) => {
  await open(page);
  const offered = await page.locator(".menu [data-preset]").evaluateAll((all) => all.map((one) => one.dataset.preset));
  expect(offered).toEqual(presetIds);
  const walk = [...presetIds, ...presetIds.toReversed().slice(1)];
  for (const [i, id] of walk.entries()) await expectSubject(page, id, walk[i - 1]);
});

test("a typed rule never hides a preset's subject, and Back restores one that is set aside", async ({ page }) => {
  const rule = page.getByRole("textbox", { name: "Your rule" });
  for (const id of presetIds) {
    await open(page, `${small}&rule=fallback&view=noise`);
    await expectSubject(page, id, "a typed rule");
    if (!page.url().includes("rule=fallback")) {
      await expect(page.locator(".notice")).toContainText("Set aside: your rule");
      await page.goBack();
    }
    await expect(rule).toHaveValue("fallback");
  }
});
