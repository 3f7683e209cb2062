// The files that figures and tables are saved as.

import { crc32 } from "node:zlib";
import { figure, inside, test } from "./support/host.js";
import { cli, expect, ready } from "./support/index.js";
import { printedNumbers, report } from "./support/numbers.js";
import {
  block,
  download,
  enter,
  expectNumbers,
  exporting,
  open,
  openFigureData,
  readSVG,
  reveal,
  small,
} from "./support/playground.js";

const figures = [
  { id: "frontier", view: "frontier", legend: ["Best of those (Pareto envelope)", "FAIR-LA as λ varies"] },
  { id: "exposure", view: "frontier", legend: ["Share owed", "ADVICE", "FAIR-LA"] },
  { id: "cr-benign", view: "noise", legend: ["POPULARITY", "ADVICE", "FAIR-LA"] },
];
const green = [0, 118, 90]; // FAIR-LA in the light theme

/** Returns a PNG's chunks by type, and fails on a wrong checksum. */
function chunks(bytes) {
  const found = {};
  for (let at = 8; at < bytes.length; ) {
    const end = at + 8 + bytes.readUInt32BE(at);
    expect(bytes.readUInt32BE(end)).toBe(crc32(bytes.subarray(at + 4, end)));
    found[bytes.toString("latin1", at + 4, at + 8)] = bytes.subarray(at + 8, end);
    at = end + 4;
  }
  return found;
}

/** Draws an image on a clear canvas, and returns its width and the shares of its pixels that are white and green. */
function paint(page, type, bytes) {
  return page.evaluate(
    async ([source, green]) => {
      const image = new Image();
      image.src = source;
      await image.decode();
      const brush = new OffscreenCanvas(image.width, image.height).getContext("2d");
      brush.drawImage(image, 0, 0);
      const pixels = new Uint32Array(brush.getImageData(0, 0, image.width, image.height).data.buffer);
      function share(colour) {
        const [wanted] = new Uint32Array(new Uint8Array([...colour, 255]).buffer);
        return pixels.filter((pixel) => pixel === wanted).length / pixels.length;
      }
      return { width: image.width, white: share([255, 255, 255]), green: share(green) };
    },
    [`data:${type};base64,${bytes.toString("base64")}`, green],
  );
}

test.describe("in dark mode", () => {
  test.use({ colorScheme: "dark" });

  for (const { id, view, legend } of figures) {
    test(`the figure ${id} is saved for print, as SVG and PNG`, async ({ page, site }) => {
      await open(page, `${small}&view=${view}`);
      const permalink = `${site.url}#v=1&n=3&horizon=200&seeds=2&view=${view}`;
      await reveal(block(page, id));
      const title = await block(page, id).getByRole("heading").textContent();

      const svg = await download(block(page, id), "SVG");
      expect(svg.name).toBe(`slatewise-${id}.svg`);
      const content = await readSVG(page, svg.text);
      expect(content).toMatchObject({ error: undefined, title, metadata: permalink });
      expect(content.texts).toEqual(expect.arrayContaining([title, ...legend, permalink]));
      // Editors and PDF converters know none of these.
      expect(svg.text).not.toMatch(/var\(|light-dark|:hover|ecmeta|paint-order|dominant-baseline|font: /);

      const png = await download(block(page, id), "PNG");
      const { iTXt, pHYs } = chunks(png.bytes);
      expect(iTXt.toString()).toBe(`Source\0\0\0\0\0${permalink}`);
      expect(pHYs.readUInt32BE(0) * 0.0254).toBeCloseTo(300, 1);

      const drawn = [await paint(page, "image/svg+xml", svg.bytes), await paint(page, "image/png", png.bytes)];
      expect(drawn.map(({ width }) => width)).toEqual([720, 2160]);
      for (const { white, green } of drawn) {
        expect(white).toBeGreaterThan(0.3);
        expect(green).toBeGreaterThan(0.0004); // the legend's key alone is less
      }
    });
  }
});

test("a table is saved as CSV, JSON and LaTeX, with the latest numbers and their permalink", async ({ page }) => {
  await open(page);
  await enter(page, "alpha", 0.7);
  await expectNumbers(page, small, "--alpha", 0.7);
  const expected = await printedNumbers("--link", small, "--alpha", 0.7);
  const numbers = (rows) => rows.map(({ policy, cr, gap }) => ({ policy, cr: Number(cr), gap: Number(gap) }));
  const results = block(page, "results");

  const lines = (await download(results, "CSV")).text.trim().split("\n");
  const [keys, ...records] = lines.map((line) => line.split(","));
  const rows = records.map((record) => Object.fromEntries(keys.map((key, i) => [key, record[i]])));
  expect(numbers(rows)).toEqual(expected);
  expect(rows[0].permalink).toBe(page.url());

  const json = JSON.parse((await download(results, "JSON")).text);
  expect(numbers(json.rows)).toEqual(expected);
  expect(json.permalink).toBe(page.url());

  const latex = await download(results, "LaTeX");
  expect(latex.name).toBe("slatewise-results.tex");
  expect(latex.text).toMatch(/\\toprule.*\\midrule.*\\bottomrule/s);
  expect(latex.text).toContain(`% ${page.url()}\n`);
  expect(latex.text).toMatch(/\\caption.*MovieLens.*alpha\$ = 0\.7;.*\n *\\label\{tab:results-/);
  expect(latex.text).toContain(`FAIR-LA & ${expected.at(-1).cr.toFixed(3)} $\\pm$`);
});

test("a figure's data is saved as a table", async ({ page }) => {
  await open(page);
  const exposure = block(page, "exposure");
  await openFigureData(exposure);
  const { rows } = JSON.parse((await download(exposure, "JSON")).text);
  const { groups, policies } = await report("--link", small);
  expect(rows.map((row) => row.group)).toEqual(groups);
  expect(rows.map((row) => row.advice)).toEqual(policies.find(({ policy }) => policy === "advice").exposure);
});

test("a figure for a paper has type of 7 points or more, and can go without its title and link", async ({ page }) => {
  await open(page);
  const frontier = block(page, "frontier");
  const title = await frontier.getByRole("heading").textContent();
  await exporting(frontier);
  // The widths are those of a column, and of the page, in LaTeX's two-column article.
  for (const [size, inches, narrowest] of [
    ["column", 3.25, 229.5],
    ["full", 6.75, 469],
  ]) {
    await frontier.getByLabel("Size").selectOption(size);
    const { text } = await download(frontier, "SVG");
    expect(text).toMatch(new RegExp(`^<svg width="${inches}in"`));
    const pixels = [...text.matchAll(/font-size:([\d.]+)px/g)].map((match) => Number(match[1]));
    expect(pixels).toHaveLength(text.match(/<text/g).length);
    expect((Math.min(...pixels) * narrowest) / Number(text.match(/viewBox="0 0 (\d+)/)[1])).toBeGreaterThanOrEqual(7);
    expect((await download(frontier, "PNG")).bytes.readUInt32BE(16)).toBe(inches * 300);
  }
  await frontier.getByLabel("Title").uncheck();
  await frontier.getByLabel("Link").uncheck();
  const blind = (await download(frontier, "SVG")).text;
  expect((await readSVG(page, blind)).texts).not.toContain(title);
  expect(blind).not.toContain(new URL(page.url()).host);
  // The choices hold for the paper's other figures too.
  expect(chunks((await download(block(page, "exposure"), "PNG")).bytes).iTXt).toBeUndefined();
});

test("slates that take many pieces are saved whole", async ({ page }) => {
  const link = "v=1&seeds=1&horizon=5000&view=data";
  await open(page, link);
  const { bytes, text } = await download(block(page, "downloads"), "Slates as CSV");
  expect(bytes.length).toBeGreaterThan(3 << 20);
  expect(text === (await cli("export", "slates", "--link", link))).toBe(true);
});

test("a fold stays as it was left, opens to print, and is dropped for an embed's part", async ({ page, host }) => {
  const link = "v=1&seeds=2&slate=2&view=paper";
  await open(page, link);
  await page.getByText("Our data and settings").click();
  await page.evaluate((link) => {
    location.hash = `${link}&seed=5`;
  }, link);
  await expect(block(page, "settings")).toContainText("from seed 5");
  await expect(block(page, "settings")).toBeVisible();
  await ready(page);
  const printed = await page.evaluate(() => {
    dispatchEvent(new Event("beforeprint"));
    const state = {
      closed: document.querySelectorAll(".fold:not([open])").length,
      charts: document.querySelectorAll(".fold .chart svg").length,
    };
    dispatchEvent(new Event("afterprint"));
    return state;
  });
  expect(printed).toEqual({ closed: 0, charts: 4 });
  await expect(page.locator(".fold[open]")).toHaveCount(1);

  await host(figure({ scenario: link, view: "paper", parts: "table-benign" }));
  await expect(block(inside(page), "table-benign")).toBeVisible();
});
