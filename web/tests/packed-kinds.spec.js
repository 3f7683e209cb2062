// Each kind of data keeps its numbers and fingerprints once it is packed, wherever it is opened.

import { readFile } from "node:fs/promises";
import { latestLayout, log, slates, table } from "./fixtures/tables.js";
import { choose, fact, loaded, openData, settled, write } from "./support/data-view.js";
import { figure, inside, test } from "./support/host.js";
import { cli, expect } from "./support/index.js";
import { report } from "./support/numbers.js";
import { block, download, linkOf, rows } from "./support/playground.js";

const size = 5;

/** Returns a log of 60 rounds with more columns. Cells gives a row's reward and then its further cells. */
function logWith(columns, cells) {
  const all = slates({ rounds: 60, size }).map(([round, item, group, reward, ...scores], row) => [
    ...[round, item, group, ...scores],
    ...cells({ reward, row, turn: (round + row) % size }),
  ]);
  return { "shop.csv": table(`round,item,group,advice,fallback,reward,${columns}`, all) };
}

const kinds = {
  ratings: { files: latestLayout(), flag: "--ratings", settings: "&split=2&horizon=100&seeds=2" },
  "a full log": { files: { "shop.csv": log({ rounds: 60 }) } },
  "a log with a policy's picks": {
    files: logWith("policy:ours", ({ reward, turn }) => [reward, Number(turn === 0)]),
    logged: "logged:ours",
    extras: true,
  },
  "a log with a policy's lists": {
    files: logWith("policy:ours", ({ reward, turn }) => [reward, turn <= 3 ? turn : 0]),
    settings: "&positions=3",
    logged: "logged:ours",
    extras: true,
  },
  "a production log": {
    files: logWith("shown,propensity", ({ reward, turn }) => (turn === 0 ? [reward, 1, 0.2] : ["", 0, ""])),
    logged: "logged:shown",
  },
  "clicks on lists, with users": {
    files: logWith("position,user", ({ reward, row, turn }) => [
      ...(turn >= 1 && turn <= 3 ? [Math.round(reward), turn] : ["", ""]),
      Math.floor(row / (2 * size)),
    ]),
    logged: "logged:shown",
  },
  "a log with stock": {
    files: logWith("stock", ({ reward, row }) => [reward, 1 + (row % 3)]),
    settings: "&stock=column",
    extras: true,
  },
};

for (const [kind, { files, flag = "--slates", settings = "", logged, extras = false }] of Object.entries(kinds)) {
  test(`packed, ${kind} gives the same in the Data view and in an embed`, async ({ page, host }, info) => {
    const paths = await write(files);
    const source = paths.flatMap((path) => [flag, path]);
    const packed = info.outputPath("study.slatewise");
    await cli("pack", ...source, "--out", packed);
    const bytes = await readFile(packed);
    const whole = await report(...source, "--link", `v=1${settings}`);
    const named = new URLSearchParams(whole.link);
    expect(named.has("extras")).toBe(extras);
    expect(await report(flag, packed, "--link", whole.link)).toEqual(whole);

    await openData(page);
    for (const given of [paths, [packed]]) {
      await choose(page, given);
      await expect(page).toHaveURL(/fingerprint=/);
      await settled(page);
      for (const key of ["fingerprint", "extras"]) {
        expect(new URLSearchParams(linkOf(page)).get(key)).toBe(named.get(key));
        if (named.has(key)) await expect(fact(page, "Fingerprint")).toContainText(named.get(key));
      }
      expect((await download(page.locator(".data"), "Download packed file")).bytes.equals(bytes)).toBe(true);
      if (given !== paths) break;
      await page.getByRole("button", { name: "Forget" }).click();
      await expect(loaded(page)).toHaveCount(0);
    }

    async function expectResults(within) {
      await expect(block(within, "results")).toBeVisible();
      await settled(within);
      const shown = (await rows(block(within, "results"))).filter(({ policy }) => policy);
      expect(shown.map(({ policy }) => policy)).toEqual(expect.arrayContaining(["advice", logged ?? "fair-la"]));
      for (const { policy, cr, gap } of shown) {
        const printed = whole.policies.find((each) => each.policy === policy);
        expect({ policy, cr, gap }).toEqual({ policy, cr: printed.cr?.mean, gap: printed.gap.mean });
      }
    }
    await page.goto("about:blank"); // so that the data comes back from the browser's store
    await page.goto(`./#${whole.link}`);
    await expectResults(page);

    const embeds = [`v=1${settings}`, whole.link].map((scenario) =>
      figure({ data: "study", scenario, loading: "eager" }),
    );
    await host(embeds.join(""), { overrides: { study: bytes } });
    await expect.poll(() => page.evaluate(() => window.results), { timeout: 120_000 }).toEqual([whole, whole]);
    await expectResults(inside(page));
  });
}

test("an embed refuses a file with other decisions than its scenario names", async ({ page, host }, info) => {
  const picking = (pick) => logWith("policy:ours", ({ reward, turn }) => [reward, Number(turn === pick)]);
  const [[first], [second]] = [await write(picking(0), "first"), await write(picking(1), "second")];
  const packed = info.outputPath("study.slatewise");
  await cli("pack", "--slates", second, "--out", packed);
  const [named, held] = [await report("--slates", first), await report("--slates", packed)].map(({ link }) => link);
  await host(figure({ data: "study", scenario: named }), { overrides: { study: await readFile(packed) } });
  // The name and the first fingerprint are alike, so only these tell the reader what differs.
  for (const link of [named, held])
    await expect(inside(page).getByRole("alert")).toContainText(new URLSearchParams(link).get("extras"));
  await expect(inside(page).locator(".view > *")).toHaveCount(0);
});
