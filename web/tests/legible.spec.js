// What a reader sees: every view under every preset, and on logs, wide and narrow.

import { give } from "./support/data-view.js";
import { cli, expect, ready, test } from "./support/index.js";
import { garbledCharts, garbledTables } from "./support/legibility.js";
import { choosePreset, linkOf, open, presetIds, views } from "./support/playground.js";

const screens = { wide: { width: 1360, height: 900 }, narrow: { width: 390, height: 844 } };
const rivals = "adaptive-la,fairco,dual-descent,quota,planner,hindsight";

/** Opens every fold and every figure's table, and returns what is garbled on each screen. */
async function garbled(page) {
  await page.evaluate(() => {
    for (const fold of document.querySelectorAll(".view details")) fold.open = true;
  });
  const faults = [];
  for (const [screen, size] of Object.entries(screens)) {
    await page.setViewportSize(size);
    await page.waitForFunction(() =>
      [...document.querySelectorAll(".chart")]
        .filter((chart) => chart.checkVisibility())
        .every(
          (chart) => Number(chart.querySelector(".layer:last-child svg")?.getAttribute("width")) === chart.clientWidth,
        ),
    );
    await page.evaluate(() => {
      for (const data of document.querySelectorAll('.tools [aria-expanded="false"]')) data.click();
    });
    const found = [...(await page.evaluate(garbledCharts)), ...(await page.evaluate(garbledTables))];
    faults.push(...[...new Set(found)].map((fault) => `${screen}, ${fault}`));
  }
  return faults;
}

/** Visits views of the open scenario, with settings laid over it. */
async function expectLegible(page, settings, visited = views) {
  const link = new URLSearchParams(linkOf(page) || "v=1");
  link.delete("n");
  const faults = [];
  for (const view of visited) {
    for (const [key, value] of Object.entries({ ...settings, view })) link.set(key, value);
    await page.evaluate(
      (hash) => {
        location.hash = hash;
      },
      String(link).replaceAll("+", "%20"),
    );
    await expect(page.getByRole("tab", { selected: true })).toHaveText(new RegExp(view, "i"));
    await ready(page);
    faults.push(...(await garbled(page)).map((fault) => `${view}, ${fault}`));
  }
  expect.soft(faults).toEqual([]);
}

for (const id of presetIds) {
  test(`nothing is garbled under the preset ${id}`, async ({ page }) => {
    await open(page);
    await choosePreset(page, id);
    expect.soft(await garbled(page), "as it opens").toEqual([]);
    // The Paper and Data views take no preset's settings but the slate's size.
    let visited = id === presetIds[0] ? views : views.filter((view) => view !== "paper" && view !== "data");
    // These differ from the first only in the advice, which moves the marks but adds none.
    if (["noisy", "audience", "sours", "perfect", "paper"].includes(id)) visited = ["frontier", "replay"];
    await expectLegible(page, { seeds: "2", horizon: "400" }, visited);
  });
}

test("nothing is garbled with every rival, a pin and a dozen groups", async ({ page }) => {
  await open(page);
  const settings = { policies: rivals, rule: "advice - 0.01*queue", "pin.horizon": "200", "pin.seeds": "2" };
  await expectLegible(page, { ...settings, alpha: "0.6" }, ["frontier", "noise", "replay"]);
  await expectLegible(page, { "group-count": "12", cover: "true", slate: "24", lambda: "1e-9" }, [
    "frontier",
    "replay",
    "guarantees",
  ]);
});

for (const [kind, flags] of Object.entries({ "a log": [], "a production log": ["--explore", 0.3] })) {
  test(`nothing is garbled on ${kind}`, async ({ page }) => {
    await open(page, "v=1&view=data");
    await give(page, { "log.csv": await cli("export", "slates", "--horizon", 300, "--slate", 6, ...flags) });
    await expectLegible(page, {});
  });
}

test("the checks see text that overlaps, leaves its frame, or is broken", async ({ page }) => {
  await page.setContent(`
    <div class="chart"><div class="drawing" style="width: 100px"><svg width="100" height="60" font-size="12">
      <text y="12">one</text><text y="19">two</text><text x="90" y="50">three</text>
    </svg></div></div>
    <table style="width: 30px; table-layout: fixed">
      <tr><td style="overflow-wrap: anywhere">Current</td></tr><tr><td>Suggested</td></tr><tr><td>ok</td></tr>
    </table>`);
  expect(await page.evaluate(garbledCharts)).toEqual([
    "the figure: “one” overlaps “two”",
    "the figure: “three” leaves the frame",
  ]);
  expect(await page.evaluate(garbledTables)).toEqual([
    "a table: “Current” is broken",
    "a table: “Suggested” leaves its cell",
  ]);
});
