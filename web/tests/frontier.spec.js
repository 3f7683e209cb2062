import { expect, ready, test } from "./support/index.js";
import { answer, printedNumbers, shownNumbers } from "./support/numbers.js";
import {
  block,
  enter,
  expectNumbers,
  figureRows,
  linkOf,
  numberBox,
  open,
  rows,
  slider,
  small,
} from "./support/playground.js";

const scenarios = [
  "v=1",
  "v=1&regime=shift&groups=era&group-count=7&target=uniform&fallback=mean&seeds=3&sigma=0.37",
  "v=1&regime=benign&groups=popularity&cover=true&advice=perfect&slate=5&lambda=0&seed=77&seeds=1",
];

for (const link of scenarios) {
  test(`the page's numbers are the command line's, bit for bit: ${link}`, async ({ page }) => {
    await open(page, link);
    expect(await shownNumbers(page)).toEqual(await printedNumbers("--link", link));
    const { points } = await answer("frontier", "--link", link);
    const grid = (await figureRows(page, "frontier")).filter(({ name }) => name.startsWith("Other α and λ"));
    expect(grid).toHaveLength(11 * 16);
    expect(grid.map(({ cr, gap }) => [cr, gap])).toEqual(points.map(({ cr, gap }) => [cr.mean, gap.mean]));
  });
}

for (const cores of [1, 3]) {
  test(`the number of cores changes nothing: ${cores}`, async ({ page }) => {
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
    const link = "v=1&seeds=7&horizon=300";
    await open(page, link);
    expect(page.workers()).toHaveLength(cores);
    expect(await shownNumbers(page)).toEqual(await printedNumbers("--link", link));
  });
}

test("after α moves, the figure is the one that its link opens", async ({ page }) => {
  const drawn = async () => ({
    shapes: await block(page, "frontier")
      .locator(".drawing svg > g > path")
      .evaluateAll((paths) =>
        paths.map((path) => `${path.getAttribute("d")} ${path.getAttribute("transform")}`).sort(),
      ),
    rows: await figureRows(page, "frontier"),
  });
  await open(page, small);
  await enter(page, "alpha", 0.55);
  await expectNumbers(page, small, "--alpha", 0.55);
  const moved = await drawn();
  expect(moved.shapes.length).toBeGreaterThan(11 * 16);
  await page.reload();
  await ready(page);
  expect(moved).toEqual(await drawn());
});

test("the other policies are a click away, with their curves and the split of the loss", async ({ page }) => {
  await open(page, small);
  expect(await shownNumbers(page)).toHaveLength(5);
  for (const box of await block(page, "compare").getByRole("checkbox").all()) await box.check();
  await ready(page);
  const measured = await shownNumbers(page);
  expect(measured).toHaveLength(11);
  expect(measured).toEqual(await printedNumbers("--link", page.url()));
  await expect(block(page, "frontier").locator(".legend")).toContainText("HINDSIGHT as its limit varies");
  const losses = (await rows(block(page, "loss"))).map((row) => Object.values(row).at(-1));
  expect(losses[0] + losses[1] + losses[2]).toBeCloseTo(losses[3], 12);

  // One that means nothing here is offered only while it is ticked.
  await open(page, `${small}&alpha=0.5&policies=balance`);
  await expect(block(page, "results").getByRole("row", { name: "BALANCE" })).toContainText("does not apply");
  await block(page, "compare").getByRole("checkbox", { name: "BALANCE" }).click();
  await expect(block(page, "compare").getByRole("checkbox")).toHaveCount(6);
  await page.getByRole("button", { name: "Reset", exact: true }).click();
  await expect(page).toHaveURL(/#v=1$/);
});

test("α and λ reuse the grid, and σ measures it again", async ({ page }) => {
  const measures = (name) => page.evaluate((name) => performance.getEntriesByName(name, "measure").length, name);
  await open(page, small);
  await slider(page, "alpha").fill("0.55");
  await ready(page);
  await slider(page, "lambda").press("ArrowRight");
  await ready(page);
  expect([await measures("run"), await measures("frontier")]).toEqual([3, 1]);
  await slider(page, "sigma").fill("0.4");
  await ready(page);
  expect([await measures("run"), await measures("frontier")]).toEqual([4, 2]);
  expect(await shownNumbers(page)).toEqual(
    await printedNumbers("--link", `${small}&alpha=0.55&lambda=0.0022&sigma=0.4`),
  );
});

test("the newest request wins", async ({ page }) => {
  await open(page, "v=1&seeds=4");
  await slider(page, "sigma").evaluate(async (input) => {
    for (let step = 1; step <= 60; step++) {
      input.value = step / 100;
      input.dispatchEvent(new Event("input"));
      await new Promise((next) => setTimeout(next, step % 7));
    }
  });
  await ready(page);
  expect(await shownNumbers(page)).toEqual(await printedNumbers("--link", "v=1&seeds=4&sigma=0.6"));
  await expect(numberBox(page, "sigma")).toHaveValue("0.6");
});

test("a click on a point of the grid adopts its α and λ", async ({ page }) => {
  await open(page, small);
  const chart = block(page, "frontier").locator(".chart");
  // The keyboard's ring shows where a known point is.
  await chart.focus();
  for (const key of ["ArrowRight", ...Array(10).fill("ArrowUp"), ...Array(8).fill("ArrowRight")])
    await chart.press(key);
  const { x, y, width, height } = await chart.locator(".ring").boundingBox();
  await chart.press("Escape");
  await page.mouse.click(x + width / 2, y + height / 2);
  await ready(page);
  expect(linkOf(page)).toContain("alpha=1&lambda=0.00316");
  await expect(numberBox(page, "alpha")).toHaveValue("1");
});

test("the pointer's ring lies on the symbol that ECharts drew", async ({ page }) => {
  await open(page, small);
  const symbol = await block(page, "frontier").locator('.drawing path[fill="rgb(10, 108, 181)"]').boundingBox();
  const centre = (box) => [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(...centre(symbol));
  await expect(page.getByRole("tooltip")).toContainText("ROBUST-LA");
  const ring = centre(await block(page, "frontier").locator(".ring").boundingBox());
  expect(Math.hypot(ring[0] - centre(symbol)[0], ring[1] - centre(symbol)[1])).toBeLessThan(1.5);
});

test("a gap of 0 stays on the log axis", async ({ page }) => {
  await open(page, `${small}&target=uniform&cover=true&lambda=10`);
  expect((await shownNumbers(page)).at(-1)).toMatchObject({ policy: "fair-la", gap: 0 });
  const drawing = block(page, "frontier").locator(".drawing");
  await expect(drawing.getByText("0", { exact: true })).toBeVisible();
  await expect(drawing.getByText("FAIR-LA", { exact: true })).toBeInViewport({ ratio: 1 });
});

for (const width of [360, 1280]) {
  test(`no two policies' names overlap at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await open(page, "v=1&regime=benign&sigma=0&seeds=3");
    const names = block(page, "frontier").locator("svg text", { hasText: /^[A-Z-]+$/ });
    const boxes = await Promise.all((await names.all()).map((name) => name.boundingBox()));
    expect(boxes).toHaveLength(5);
    const apart = (a, b) => a.x + a.width <= b.x + 1 || a.y + a.height <= b.y + 2;
    for (const a of boxes) expect(boxes.filter((b) => !apart(a, b) && !apart(b, a))).toEqual([a]);
  });
}
