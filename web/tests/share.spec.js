// The Share dialog.

import { execFile } from "node:child_process";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { inside, test } from "./support/host.js";
import { expect, ready, root } from "./support/index.js";
import { numbersOf, shownNumbers } from "./support/numbers.js";
import { block, enter, expectNumbers, open, openFigureData, share, small } from "./support/playground.js";

/** Runs a line as a reader would paste it into a shell. */
async function paste(line) {
  const env = { PATH: join(root, "build/bin") + delimiter + process.env.PATH };
  return (await promisify(execFile)("sh", ["-c", line], { env })).stdout;
}

test("the link is copied, and the command gives the page's numbers", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, `${small}&target=Action=0.4,Drama=0.6`);
  await enter(page, "alpha", 0.7);
  const { dialog, command } = await share(page);
  await expect(dialog.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
  expect(page.url()).toContain("alpha=0.7");
  await ready(page);
  expect(numbersOf(JSON.parse(await paste(`${await command.inputValue()} --format json`)))).toEqual(
    await shownNumbers(page),
  );
});

test("a view with a study of its own also gets that study's command", async ({ page }) => {
  await open(page, `${small}&view=noise`);
  const panel = block(page, "cr-shift");
  await openFigureData(panel);
  const values = await panel.locator('[data-metric="cr"]').evaluateAll((cells) => cells.map((c) => c.dataset.value));
  const [run, study] = (await (await share(page)).command.inputValue()).split("\n");
  expect(run).toMatch(/^slatewise run --link /);
  const rows = (await paste(`${study} --format csv`)).split("\n").filter((line) => line.startsWith("shift,"));
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.map((row) => row.split(",")[3]).toSorted()).toEqual(values.toSorted());
});

const clipboards = {
  absent: () => Object.defineProperty(navigator, "clipboard", { value: undefined }),
  refused: () => {
    navigator.clipboard.writeText = () => Promise.reject(new DOMException("Denied", "NotAllowedError"));
  },
};
for (const [name, script] of Object.entries(clipboards)) {
  test(`with the clipboard ${name}, the link is shown, selected`, async ({ page, site }) => {
    await page.addInitScript(script);
    await open(page);
    const { dialog, link } = await share(page);
    await expect(dialog.getByText("Selected: press Ctrl+C")).toBeVisible();
    await expect(link).toBeFocused();
    const selected = await link.evaluate((box) => box.value.slice(box.selectionStart, box.selectionEnd));
    expect(selected).toBe(`${site.url}#v=1&n=3&horizon=200&seeds=2&view=frontier`);
  });
}

test("the preview follows the choices, and both snippets work when pasted", async ({ page, host }) => {
  const link = `${small}&regime=shift`;
  async function expectChoices(frame) {
    await expectNumbers(frame, link);
    await expect(frame.locator(".block:visible")).toHaveCount(1);
    await expect(frame.locator(".control label")).toHaveText([/Caution/, /Noise/]);
  }
  await open(page, link);
  const { dialog, script, iframe } = await share(page);
  const preview = dialog.locator("slatewise-figure");
  await preview.scrollIntoViewIfNeeded();
  await expect(inside(page).locator(".block:visible")).toHaveCount(4);
  for (const name of ["Fairness pressure", "Noise", "summary", "picks", "frontier", "exposure"])
    await dialog.locator(".chips").getByText(name, { exact: true }).click();
  await expect(dialog.getByRole("checkbox", { name: "results" })).toBeDisabled();
  await expectChoices(inside(page));
  const { height } = await inside(page).locator("body").boundingBox();
  const spare = async () => Number((await iframe.inputValue()).match(/height="(\d+)"/)[1]) - height;
  await expect.poll(spare).toBeLessThanOrEqual(20);
  expect(await spare()).toBeGreaterThanOrEqual(0);

  const snippets = [await script.inputValue(), await iframe.inputValue()];
  for (const snippet of snippets) {
    await host(snippet, { script: false });
    await expectChoices(page.frameLocator("iframe"));
  }
});

test("BibTeX is offered for the paper and the data", async ({ page }) => {
  await open(page);
  await page.getByRole("button", { name: "Cite" }).click();
  await expect(page.getByRole("textbox", { name: "for the paper" })).toHaveValue(/^@misc\{.*Pokou.*\}$/s);
  await expect(page.getByRole("textbox", { name: "MovieLens" })).toHaveValue(/^@article\{.*10\.1145\/2827872.*\}$/s);
});
