// Every view's figures at the sizes of a two-column paper.

import { readFile, writeFile } from "node:fs/promises";
import { expect, test } from "./support/index.js";
import { garbledCharts } from "./support/legibility.js";
import { block, download, exporting, open } from "./support/playground.js";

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

/** Draws a saved frontier, and says of each policy's name whether a reader would take it for its own mark's. */
function readings(text) {
  document.body.innerHTML = text;
  const all = (selector) => [...document.querySelectorAll(selector)];
  const marks = all('path[transform^="matrix"][stroke]').map((path) => {
    const { left, top, width, height } = path.getBoundingClientRect();
    return { colour: path.getAttribute("fill"), x: left + width / 2, y: top + height / 2, width };
  });
  const names = all("text:not([stroke])").filter((name) => /^[A-Z-]+$/.test(name.textContent));
  return names.map((name) => {
    const [colour, box] = [name.getAttribute("fill"), name.getBoundingClientRect()];
    const away = ({ x, y }) =>
      Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom));
    const own = marks.findLast((mark) => mark.colour === colour);
    const others = marks.filter((mark) => mark.width > 8 && Math.hypot(mark.x - own.x, mark.y - own.y) > 7);
    const led = document.querySelector(`path[stroke="${colour}"][stroke-width="0.7"]`) !== null;
    return [name.textContent, led || others.every((mark) => away(mark) > away(own))];
  });
}

test("in one column, with rivals and a pin, each name is nearest its own mark or has a line to it", async ({
  page,
  context,
}) => {
  const settings = ["horizon=400", "seeds=3", "policies=adaptive-la,fairco,dual-descent,quota,hindsight"];
  const viewer = await context.newPage();
  for (const pin of ["alpha=0.8", "lambda=0.01", "sigma=0.4"]) {
    await open(page, ["v=1", ...settings, ...[...settings, pin].map((setting) => `pin.${setting}`)].join("&"));
    const frontier = block(page, "frontier");
    await exporting(frontier);
    await frontier.getByLabel("Size").selectOption("column");
    const names = await viewer.evaluate(readings, (await download(frontier, "SVG")).text);
    expect(names).toHaveLength(10);
    expect(
      names.filter(([, clear]) => !clear),
      pin,
    ).toEqual([]);
  }
});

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
    const viewer = await context.newPage();
    for (const [size, width] of Object.entries(points)) {
      await (await exporting(blocks[0])).getByLabel("Size").selectOption(size);
      for (const figure of blocks) {
        await page.waitForTimeout(120); // Chromium drops downloads past ten a second
        // Other tests go through the menu. Here that would take most of the time.
        const save = figure.locator('button[title="Download the figure as SVG"]');
        const [file] = await Promise.all([page.waitForEvent("download"), save.dispatchEvent("click")]);
        const [name, text] = [file.suggestedFilename(), await readFile(await file.path(), "utf8")];
        await writeFile(info.outputPath(`${size}-${name}`), text);
        expect.soft(await viewer.evaluate(misfits, [text, width]), `${size} ${name}`).toEqual([]);
        expect.soft(await viewer.evaluate(garbledCharts, "svg"), `${size} ${name}`).toEqual([]);
      }
    }
  });
}
