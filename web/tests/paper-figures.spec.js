// Every view's figures at the sizes of a two-column paper.

import { writeFile } from "node:fs/promises";
import { expect, test } from "./support/index.js";
import { download, open } from "./support/playground.js";

/** The widths of a column, and of the page, in LaTeX's two-column article. */
const points = { column: 229.5, full: 469 };

/** Draws an SVG file, and returns the texts that are cut, or under 7 points at this width. */
function misfits([text, width]) {
  document.body.innerHTML = text;
  const svg = document.querySelector("svg");
  const outer = svg.getBoundingClientRect();
  return [...svg.querySelectorAll("text")].flatMap((label) => {
    const { left, top, right, bottom } = label.getBoundingClientRect();
    const beyond = Math.max(outer.left - left, outer.top - top, right - outer.right, bottom - outer.bottom);
    const size = (Number.parseFloat(getComputedStyle(label).fontSize) * width) / svg.viewBox.baseVal.width;
    return beyond > 1 || size < 7 || label.textContent.endsWith("...") ? { text: label.textContent, beyond, size } : [];
  });
}

const links = [
  "view=frontier",
  "view=frontier&policies=adaptive-la,fairco,dual-descent,quota,hindsight&pin.alpha=0.8",
  "view=frontier&policies=hindsight&seeds=20", // its axis is broken
  "view=frontier&positions=3",
  "view=frontier&stock=2",
  "view=noise",
  "view=replay&policies=adaptive-la",
  "view=guarantees",
  "view=incentives",
  "view=paper&slate=2",
  "view=tune",
];

for (const link of links) {
  test(`the figures of ${link} hold all their text, at 7 points or more`, async ({ page, context }, info) => {
    await open(page, `v=1&horizon=200${link.includes("seeds") ? "" : "&seeds=2"}&${link}`);
    for (const fold of await page.locator(".fold > summary").all()) await fold.click();
    const blocks = await page.locator("[data-block]:has(.chart)").all();
    expect(blocks.length).toBeGreaterThan(0);
    await download(blocks[0], "SVG"); // this offers the sizes
    const viewer = await context.newPage();
    for (const [size, width] of Object.entries(points)) {
      await blocks[0].getByLabel("Size").selectOption(size);
      for (const block of blocks) {
        await page.waitForTimeout(120); // Chromium drops downloads past ten a second
        const { name, text } = await download(block, "SVG");
        await writeFile(info.outputPath(`${size}-${name}`), text);
        expect.soft(await viewer.evaluate(misfits, [text, width]), `${size} ${name}`).toEqual([]);
      }
    }
  });
}
