// The guided tour's game and guesses, checked against the command line.

import { cli, expect, test } from "./support/index.js";
import { report } from "./support/numbers.js";
import { expectAccessible, strictPolicy } from "./support/playground.js";

test.use({ hosting: { headers: { "Content-Security-Policy": strictPolicy } } });

// Neither needs the figures' engines, which companion.spec.js runs.
test.beforeEach(async ({ page }) => {
  await page.route("**/embed.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.goto("companion.html");
});

const named = (within, name) => within.getByRole("button", { name });
const films = (page) => page.locator(".films").getByRole("button");
const onward = (page) => named(page, /^(Next visitor|See how you did)$/);
const scores = (page, name) => page.locator(".scores tr", { hasText: name }).getByRole("cell");

async function play(page, picks, press = "click") {
  for (const pick of picks) {
    await films(page).nth(pick)[press]();
    await onward(page)[press]();
  }
}

/** The slates of a scenario. Only a title can hold a comma, so a row is read from both ends. */
async function slatesOf(link) {
  const slates = [];
  for (const row of (await cli("export", "slates", "--link", link)).trim().split(/\r?\n/).slice(1)) {
    const [, round, title, genre, reward, advice] = row.match(/^(\d+),"?(.*?)"?,(\w+),([^,]+),([^,]+),[^,]+,[^,]+$/);
    slates[round - 1] ??= [];
    slates[round - 1].push({ title, genre, reward: Number(reward), advice: Number(advice) });
  }
  return slates;
}

/** Plays each game through, which leads back to the first, and returns their links. */
async function gameLinks(page) {
  const links = [];
  while (links.length < 3) {
    await play(page, [0, 0, 0, 0, 0]);
    links.push(await page.getByRole("link", { name: "Replay these rounds" }).getAttribute("href"));
    await named(page, "Play again").click();
  }
  return links;
}

test("a reader who follows the predictions ties with ADVICE, and sees FAIR-LA halve the gap", async ({ page }) => {
  for (let game = 0; game < 3; game++) {
    for (let round = 0; round < 5; round++) {
      const predicted = (await films(page).allInnerTexts()).map((card) => Number(card.match(/Predicted\s+(\S+)/)[1]));
      await play(page, [predicted.indexOf(Math.max(...predicted))]);
    }
    const [mine, advice] = await scores(page, "Reward").allInnerTexts();
    expect(mine).toBe(advice);
    const gaps = (await scores(page, "Exposure gap").allInnerTexts()).map(Number);
    expect(gaps[3]).toBeLessThanOrEqual(gaps[0] / 2);
    await expect(page.locator("#game")).toContainText("These slates were chosen");
    await named(page, "Play again").click();
  }
});

test("each game shows a seed's slates, and scores the reader and the policies on them", async ({ page }) => {
  const picks = [3, 0, 2, 1, 1];
  const sum = (values) => values.reduce((a, b) => a + b);
  const links = await gameLinks(page);
  expect(new Set(links).size).toBe(3);
  for (const link of [...links, links[0]]) {
    const slates = await slatesOf(link);
    for (const [t, slate] of slates.entries()) {
      const cards = slate.map(({ title, genre, advice }) => `${title} ${genre} Predicted ${advice.toFixed(2)} Rated `);
      await expect(films(page)).toHaveText(cards.map((card) => `${card}?`));
      await films(page).nth(picks[t]).click();
      await expect(films(page)).toHaveText(cards.map((card, i) => card + slate[i].reward.toFixed(2)));
      await expect(onward(page)).toHaveAccessibleDescription(RegExp(`^You earn ${slate[picks[t]].reward.toFixed(2)}`));
      await onward(page).click();
    }

    const picked = slates.map((slate, t) => slate[picks[t]]);
    const share = (list, name) => list.filter(({ genre }) => genre === name).length / list.length;
    const best = sum(slates.map((slate) => Math.max(...slate.map(({ reward }) => reward))));
    const cr = sum(picked.map(({ reward }) => reward)) / best;
    const gap = Math.max(
      ...slates.flat().map(({ genre }) => Math.abs(share(picked, genre) - share(slates.flat(), genre))),
    );
    const replayed = await page.getByRole("link", { name: "Replay these rounds" }).getAttribute("href");
    expect(replayed).toBe(link);
    const { policies } = await report("--link", link);
    const rivals = ["advice", "popularity", "fair-la"].map((id) => policies.find(({ policy }) => policy === id));
    const written = (values) => values.map((value) => value.toFixed(3));
    await expect(scores(page, "Reward")).toHaveText(written([cr, ...rivals.map((rival) => rival.cr.mean)]));
    await expect(scores(page, "Exposure gap")).toHaveText(written([gap, ...rivals.map((rival) => rival.gap.mean)]));
    await expect(scores(page, "Action").first()).toHaveText(`${Math.round(100 * share(picked, "Action"))}%`);
    await expect(page.locator("#game")).toContainText("5 rounds prove little");
    await named(page, "Play again").click();
  }
});

test("the keyboard alone plays a game, starts another, and answers a guess", async ({ page }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Tab");
  for (let round = 1; round <= 5; round++) {
    await press("Tab", "Tab", "Space");
    await expect(films(page).nth(1)).toHaveClass("chosen");
    await expect(onward(page)).toBeFocused();
    await press("Enter");
  }
  await expect(page.getByRole("heading", { name: /^You earned/ })).toBeFocused();
  await press("Tab", "Tab", "Enter");
  await expect(page.getByRole("heading", { name: "Visitor 1 of 5" })).toBeFocused();
  await press("Tab", "Tab", "Tab", "Tab", "Tab", "Enter");
  await expect(page.locator(".verdict")).toBeFocused();
});

test("a guess is judged by the scenario of its figure, which waits for an answer or a skip", async ({ page }) => {
  const policiesOf = async (id) => {
    const { policies } = await report("--link", await page.locator(`#${id}`).getAttribute("scenario"));
    return Object.fromEntries(policies.map((result) => [result.policy, result]));
  };
  const action = (await policiesOf("bias")).advice.exposure[0];
  const { "robust-la": robust, "fair-la": fair } = await policiesOf("frontier");
  expect(action).toBeGreaterThan(0.75);
  expect(fair.cr.low).toBeGreaterThan(robust.cr.high);
  const share = `ADVICE gives Action ${Math.round(100 * action)}% of the picks.`;
  const reward = `CR goes from ${robust.cr.mean.toFixed(3)} to ${fair.cr.mean.toFixed(3)}.`;

  for (const [id, choice, verdict] of [
    ["bias", "Over three quarters", `Right. ${share}`],
    ["bias", "Up to half", `Not so. ${share}`],
    ["frontier", "It rises", `Right. ${reward}`],
    ["frontier", "It falls", `Not so. ${reward}`],
    ["frontier", "Skip the guess", reward],
  ]) {
    await page.reload();
    const answers = await page.locator(`[data-answers=${id}]`).all();
    expect(answers).toHaveLength(2);
    for (const answer of answers) await expect(answer).toBeHidden();
    await named(page.locator(`.guess:has(+ #${id})`), choice).click();
    await expect(page.locator(".verdict")).toHaveText(verdict);
    await expect(page.locator(".guess .wrong")).toHaveText(verdict.startsWith("Not so") ? [`${choice} ✗`] : []);
    for (const answer of answers) await expect(answer).toBeVisible();
  }
});

test("on paper nothing is withheld, and the game is a worked slate or the reader's result", async ({ page }) => {
  const [example, board] = [page.locator(".example"), page.locator(".board")];
  await expect(example).toBeHidden();
  await page.emulateMedia({ media: "print" });
  await expect(example).toBeVisible();
  await expect(page.getByRole("button")).toHaveCount(0);
  for (const answer of await page.locator("[data-answers]").all()) await expect(answer).toBeVisible();
  await page.emulateMedia({ media: "screen" });
  await play(page, [0, 0, 0, 0, 0]);
  await page.emulateMedia({ media: "print" });
  await expect(example).toBeHidden();
  await expect(board.getByRole("table")).toBeVisible();
});

for (const width of [390, 1360]) {
  test.describe(`by touch, at ${width} px`, () => {
    test.use({ hasTouch: true, viewport: { width, height: 844 } });

    test("each step passes axe in light and dark, fits, and is not animated", async ({ page }) => {
      const check = async (step) => {
        expect(await page.evaluate(() => document.getAnimations().length), step).toBe(0);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), step).toBe(width);
        for (const colorScheme of ["light", "dark"]) {
          await page.emulateMedia({ colorScheme });
          await expectAccessible(page, `${step}, ${colorScheme}`);
        }
      };
      await check("at the start");
      await named(page, "Up to half").tap();
      await films(page).first().tap();
      await check("after a guess and a pick");
      await onward(page).tap();
      await play(page, [1, 2, 3, 0], "tap");
      await check("at the end");
    });
  });
}
