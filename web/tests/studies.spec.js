import { expect, ready, test } from "./support/index.js";
import { answer } from "./support/numbers.js";
import { block, figureRows, linkOf, open, rows, slider, small } from "./support/playground.js";

test("Noise draws the command line's sweep, of σ or of another parameter", async ({ page }) => {
  await open(page, small);
  await page.getByRole("tab", { name: "Noise" }).click();
  await ready(page);
  await expect(page.locator(".chart")).toHaveCount(6);
  await expect(page.locator(".legend:visible")).toHaveCount(1);
  const drawn = async (id, parameter, metric) =>
    (await figureRows(page, id)).filter(({ name }) => name === "FAIR-LA").map((row) => [row[parameter], row[metric]]);
  const printed = async (link, regime, metric) =>
    (await answer("sweep", "--link", link)).points
      .filter((point) => point.regime === regime)
      .map(({ value, policies }) => [value, policies.find(({ policy }) => policy === "fair-la")[metric].mean]);
  expect(await drawn("cr-shift", "sigma", "cr")).toEqual(await printed(small, "shift", "cr"));

  await page.getByLabel("Vary").selectOption("lambda");
  await ready(page);
  expect(await drawn("gap-benign", "lambda", "gap")).toEqual(await printed(`${small}&sweep=lambda`, "benign", "gap"));
});

test("a long study shows progress, fills in, and can be cancelled and run again", async ({ page }) => {
  await page.goto("./#v=1&view=noise&seeds=200&horizon=10000");
  const cancel = page.getByRole("button", { name: "Cancel" });
  const bar = page.getByRole("progressbar", { name: "Sweeping sigma" });
  await expect(bar).toBeVisible({ timeout: 120_000 });
  await expect(page.locator("body")).toHaveAttribute("data-state", "running");
  await expect(block(page, "cr-benign").getByRole("img", { name: /ADVICE goes from/ })).toBeVisible();
  await cancel.click();
  await expect(page.locator(".notice")).toContainText("Cancelled. This is what was measured so far.");
  await expect(bar).toBeHidden();
  const measured = await figureRows(page, "cr-benign");
  expect(measured.length).toBeGreaterThanOrEqual(5);
  expect(measured.length).toBeLessThan(50);

  await page.getByRole("button", { name: "Run again" }).click();
  await expect(cancel).toBeVisible();
  await page.getByRole("tab", { name: "Data" }).click();
  await ready(page);
  await expect(block(page, "about")).toContainText("100,004 ratings");
});

test("Paper sets our table beside the quoted one, and judges each claim", async ({ page }) => {
  const link = "v=1&seeds=3&lambda=0.0002&view=paper";
  await open(page, link);
  const paper = await answer("paper", "--link", link);
  await expect(block(page, "verdicts").locator("tbody tr")).toHaveCount(paper.claims.length);
  await expect(block(page, "table-benign")).toBeHidden();
  await page.getByText("Table 1, ours beside").press("Enter");
  await expect(block(page, "table-benign")).toBeVisible();
  for (const regime of paper.regimes) {
    const shown = await rows(block(page, `table-${regime}`));
    expect(shown.map(({ policy, sigma, cr, gap }) => [policy, sigma, cr, gap])).toEqual(
      paper.rows
        .filter((row) => row.regime === regime)
        .map((row) => [row.policy, row.sigma, row.cr.mean, row.gap.mean]),
    );
  }
  await expect(block(page, "table-benign")).toContainText("(quoted)");
  for (const { id, verdict } of paper.claims)
    await expect(block(page, `claim-${id}`).locator(".verdict")).toHaveText(verdict);
  await expect(block(page, "unsupported")).toContainText("always earn more than POPULARITY");
  await expect(page.locator(".chart")).toHaveCount(6);
});

test("Guarantees gives each bound's status and numbers, and can make all apply", async ({ page }) => {
  await open(page, `${small}&view=guarantees`);
  await expect(block(page, "exposure-gap")).toContainText("does not apply");
  await page.getByRole("button", { name: /^Make the exposure bounds apply/ }).click();
  await ready(page);
  const { bounds } = await answer("run", "--link", `${small}&cover=true`);
  expect(bounds).toHaveLength(10);
  expect(await figureRows(page, "promises")).toMatchObject(bounds.map(({ bound, observed }) => ({ bound, observed })));
  for (const { name, bound, observed, status } of bounds) {
    expect(await rows(block(page, name)), name).toMatchObject([{ bound, observed }]);
    await expect(block(page, name).locator(".verdict")).toHaveText(
      status === "vacuous" ? "holds but says nothing" : status,
    );
    await expect(block(page, name).locator(".formula")).toHaveCount(2);
  }
});

const counterexamples = [
  ["corollary4", "certificate", "certificate-corrected"],
  ["theorem5-spread", "exposure-spread", "exposure-corrected"],
  ["theorem5-gap", "exposure-gap", "exposure-corrected"],
];

for (const [index, [example, printed, corrected]] of counterexamples.entries()) {
  test(`the counterexample ${example} opens with a click, and has a permalink`, async ({ page }) => {
    await open(page, `${small}&view=guarantees`);
    await block(page, "counterexamples").getByRole("button").nth(index).click();
    await ready(page);
    await expect(block(page, "example")).toBeInViewport();
    expect(linkOf(page)).toContain(`example=${example}`);
    await page.reload();
    await ready(page);
    await expect(block(page, printed).locator(".verdict")).toHaveText("violated");
    await expect(block(page, corrected).locator(".verdict")).toHaveText(/^holds/);
  });
}

test("Incentives moves the break-even with the cost", async ({ page }) => {
  await open(page, `${small}&view=incentives`);
  await slider(page, "cost").fill("0.14");
  await ready(page);
  const atOwnAlpha = (await rows(block(page, "break-even"))).find(({ alpha }) => alpha === 0.3);
  expect(atOwnAlpha.break_even).toBeCloseTo(0.14 / 0.7, 12);
  expect(atOwnAlpha.robust).toBeGreaterThan(atOwnAlpha.fair);
  await expect(block(page, "without-queue").locator(".legend")).toContainText("Break-even");
});

test("Tune finds the command line's answer, and one click adopts it", async ({ page }) => {
  await open(page, `${small}&max-gap=0.05&view=tune`);
  await page.getByRole("radio", { name: "Worst regime" }).check();
  await ready(page);
  const { recommended } = await answer("tune", "--link", `${small}&max-gap=0.05&scope=worst`);
  await block(page, "answer").getByRole("button").click();
  await ready(page);
  const adopted = new URLSearchParams(linkOf(page));
  for (const key of ["alpha", "lambda", "tolerance"]) expect(Number(adopted.get(key))).toBe(recommended[key]);
  const prices = await figureRows(page, "price");
  expect(prices).toHaveLength(recommended.prices.length + 1); // and what runs today
});

test("Tune says so when nothing meets the limit", async ({ page }) => {
  await open(page, `${small}&max-gap=0&view=tune`);
  await expect(block(page, "answer")).toContainText(/No (setting|α)/);
});
