import { cli, expect, ready, test } from "./support/index.js";
import {
  block,
  choosePreset,
  download,
  enter,
  expectAccessible,
  figureRows,
  linkOf,
  numberBox,
  open,
  openFigureData,
  readSVG,
  rows,
  slider,
  small,
} from "./support/playground.js";

/** Returns the command line's decisions of one policy in the round that the page shows. */
async function exported(page, policy) {
  const start = `${await numberBox(page, "round").inputValue()},${policy},`;
  const lines = (await cli("export", "decisions", "--link", linkOf(page))).split("\n");
  return lines.filter((line) => line.startsWith(start));
}

test("a round shows the scores, and the picks that the command line exports", async ({ page }) => {
  await open(page, `${small}&round=40&view=replay`);
  const slate = await rows(block(page, "slate"));
  expect(slate).toHaveLength(12);
  for (const { advice, fallback, penalty, score } of slate)
    expect(score).toBeCloseTo(0.7 * advice + 0.3 * fallback - penalty, 12);

  const decisions = (await cli("export", "decisions", "--link", small)).split("\n").map((line) => line.split(","));
  const lines = block(page, "slate").locator("tbody tr");
  for (const policy of ["random", "popularity", "advice", "robust-la", "fair-la"]) {
    const position = Number(decisions.find(([round, id]) => round === "40" && id === policy)[2]);
    await expect(lines.nth(position - 1)).toContainText(policy.toUpperCase());
    if (policy === "fair-la") expect(slate[position - 1].score).toBe(Math.max(...slate.map(({ score }) => score)));
  }
});

test("play, pause, step and scrub move the round, which is in the link", async ({ page }) => {
  await open(page, `${small}&view=replay`);
  const heading = block(page, "player").getByRole("heading");
  await page.getByRole("button", { name: "Next round", exact: true }).click();
  await expect(heading).toHaveText("Round 2 of 200");
  await slider(page, "round").fill("150");
  await page.getByRole("button", { name: "Previous round" }).click();
  await expect(heading).toHaveText("Round 149 of 200");
  expect(linkOf(page)).toContain("round=149");

  await page.setViewportSize({ width: 390, height: 844 });
  await page.getByRole("button", { name: "Play" }).click();
  await expect(block(page, "queues")).toBeInViewport({ ratio: 1 });
  await expect(heading).not.toHaveText("Round 149 of 200");
  await page.getByRole("button", { name: "Pause" }).click();
  await ready(page);
  await expect(heading).toHaveText(`Round ${await numberBox(page, "round").inputValue()} of 200`);

  await page.getByLabel("Rounds a second").selectOption("200");
  await page.getByRole("button", { name: "Play" }).click();
  await expect(heading).toHaveText("Round 200 of 200");
  await expect(page.getByRole("button", { name: "Play" })).toBeVisible();
});

test("it finds a round that the queues decide, says why, and keeps the focus", async ({ page }) => {
  await open(page, `${small}&view=replay`);
  const next = page.getByRole("button", { name: "Next round that the queues decide" });
  await next.press("Enter");
  await ready(page);
  await expect(block(page, "story")).toContainText("FAIR-LA passed over");
  await expect(block(page, "slate").locator("tr.strong")).not.toContainText("ROBUST-LA");
  await expect(next).toBeFocused();
});

test("among 100,000 rounds, a step draws no chart over time again", async ({ page }) => {
  await open(page, "v=1&horizon=100000&view=replay");
  const cursor = block(page, "queues").locator(".cursor");
  const before = await cursor.boundingBox();
  await page.evaluate(() => {
    window.redrawn = 0;
    const observer = new MutationObserver((changes) => {
      window.redrawn += changes.length;
    });
    for (const drawing of document.querySelectorAll('.half:not([data-block="decision"]) .drawing')) {
      observer.observe(drawing, { subtree: true, childList: true, attributes: true });
    }
  });
  await slider(page, "round").fill("99999");
  await ready(page);
  await expect(block(page, "player").getByRole("heading")).toHaveText("Round 99,999 of 100,000");
  expect((await cursor.boundingBox()).x).toBeGreaterThan(before.x + 100);
  expect(await page.evaluate(() => window.redrawn)).toBe(0);
});

test("the story of advice that goes bad shows ADAPTIVE-LA's α rising", async ({ page }) => {
  await open(page, small);
  await choosePreset(page, "sours");
  await openFigureData(block(page, "alpha"));
  const path = await rows(block(page, "alpha"));
  expect(path.at(-1).alpha).toBeGreaterThan(path.findLast(({ round }) => round < 1000).alpha + 0.3);
});

test("the tab opens on a round that the queues decide, and with no pressure another film wins", async ({ page }) => {
  await open(page, small);
  await page.getByRole("tab", { name: "Replay" }).click();
  await ready(page);
  const decision = block(page, "decision");
  const bars = await figureRows(page, "decision");
  expect(bars.map(({ score }) => score)).toEqual(bars.map(({ score }) => score).sort((a, b) => b - a));
  for (const bar of bars) expect(bar.score).toBeCloseTo(bar.weighted_advice + bar.weighted_fallback - bar.penalty, 12);
  const unqueued = bars.reduce((a, b) => (b.score + b.penalty > a.score + a.penalty ? b : a));
  await expect(decision.locator(".prose")).toContainText(`FAIR-LA passed over ${unqueued.name} for ${bars[0].name}.`);
  const winner = decision.locator(".drawing text", { hasText: "· picked" });
  await expect(winner).toContainText(bars[0].name.slice(0, 12));
  const saved = await readSVG(page, (await download(decision, "SVG")).text);
  expect(saved.texts).toContain(await winner.textContent());

  await enter(page, "lambda", 0);
  await expect(winner).toContainText(unqueued.name.slice(0, 12));
  await expect(block(page, "slate")).toBeHidden();
});

test("a link or an embed with no round stays on the first", async ({ page }) => {
  for (const address of [`./#${small}&view=replay`, `./embed.html?view=replay&parts=player,decision#${small}`]) {
    await page.goto(address);
    await ready(page);
    await expect(block(page, "player").getByRole("heading")).toHaveText("Round 1 of 200");
    await expect(block(page, "decision").locator(".drawing text", { hasText: "· picked" })).toBeVisible();
  }
});

test("a list of ten shows why a film dropped, and is the list that is exported", async ({ page }) => {
  await open(page, small);
  await choosePreset(page, "list");
  await expect(block(page, "decision").locator(".prose")).toContainText(/FAIR-LA dropped .* from 1st to /);
  const [shown, lines] = [await rows(block(page, "list")), await exported(page, "fair-la")];
  expect(lines).toHaveLength(10);
  for (const [i, { name, attention }] of shown.entries()) {
    expect(lines[i]).toContain(name.match(/^\d+\. (.*) · /)[1]);
    expect(lines[i].split(",").slice(-2).map(Number)).toEqual([i + 1, attention]);
  }
});

test("limited stock shows what is sold out, and what PRICED-LA charges", async ({ page }) => {
  await open(page, small);
  await choosePreset(page, "stock");
  await enter(page, "round", 1500);
  await expect(block(page, "player").getByRole("heading")).toHaveText("Round 1,500 of 2,000");
  await expect(block(page, "decision").locator(".drawing")).toContainText("· sold out");
  const bars = (await figureRows(page, "decision")).filter(({ left }) => left > 0);
  for (const { score, weighted_advice, weighted_fallback, penalty, price } of bars)
    expect(score).toBeCloseTo(weighted_advice + weighted_fallback - penalty - price, 12);
  expect((await exported(page, "priced-la"))[0]).toContain(bars[0].name);
  // With a stock of 1, each earlier round sold one item out or went unserved.
  for (const { sold_out, unserved } of await rows(block(page, "stock"))) expect(sold_out + unserved).toBe(1499);
});

const kinds = {
  "a list": "slate=20&positions=10&policies=hindsight",
  stock: "stock=1&policies=priced-la",
  "a production log with a rule": "explore=0.3&rule=advice-lambda*queue",
};

for (const [kind, settings] of Object.entries(kinds)) {
  test(`axe finds nothing in the replay of ${kind}, and a phone holds its names`, async ({ page }) => {
    await open(page, `${small}&${settings}&round=150&view=replay`);
    for (const fold of await page.locator(".fold > summary").all()) await fold.click();
    await expectAccessible(page);
    await page.emulateMedia({ colorScheme: "dark" });
    await page.setViewportSize({ width: 390, height: 844 });
    const drawing = block(page, "decision").locator(".drawing");
    const overhang = (element) => {
      const rights = [...element.querySelectorAll("text")].map((text) => text.getBoundingClientRect().right);
      return Math.max(...rights) - element.getBoundingClientRect().right;
    };
    await expect.poll(() => drawing.evaluate(overhang)).toBeLessThanOrEqual(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
  });
}
