// Loading ratings, and running on them.

import { dirname } from "node:path";
import { genres, latestLayout, millionLayout, ratings } from "./fixtures/tables.js";
import { zip } from "./fixtures/zip.js";
import {
  choose,
  drop,
  fact,
  frontierNumbers,
  give,
  inUse,
  loaded,
  openData,
  show,
  write,
} from "./support/data-view.js";
import { cli, expect, ready, test } from "./support/index.js";
import { answer, printedNumbers } from "./support/numbers.js";
import { expectAccessible, rows } from "./support/playground.js";
import { gate } from "./support/server.js";

test.beforeEach(({ page }) => openData(page));

test("files, a folder and a zip give the same data, picked or dropped", async ({ page }) => {
  const files = latestLayout();
  const loose = await write(files, "picked");
  const [inFolder] = await write(files, "dropped");
  const [picked, dropped] = await write({ "picked.zip": zip(files), "dropped.zip": zip(files) });
  const ways = [
    ["ratings.csv", () => choose(page, loose)],
    ["picked", () => choose(page, dirname(loose[0]), "Choose a folder")],
    ["picked.zip", () => choose(page, picked)],
    ["ratings.csv", () => drop(page, loose)],
    ["dropped", () => drop(page, [dirname(inFolder)])],
    ["dropped.zip", () => drop(page, [dropped])],
  ];
  const fingerprints = new Set();
  for (const [name, act] of ways) {
    await act();
    await expect(inUse(page)).toHaveText(`In use: ${name}`);
    await ready(page);
    await expect(fact(page, "Counts")).toHaveText("3,600 ratings, 60 users, 120 rated items");
    await expect(fact(page, "Files")).toHaveText(/ratings\.csv, .*movies\.csv/);
    fingerprints.add(await fact(page, "Fingerprint").textContent());
  }
  expect([...fingerprints]).toEqual([expect.stringMatching(/^[0-9a-f]{16}$/)]);
});

test("a drop on another view opens the Data view", async ({ page }) => {
  await show(page, "Replay");
  await drop(page, await write(latestLayout()));
  await expect(loaded(page)).toHaveText("Loaded: ratings.csv");
  await expect(page.getByRole("tab", { name: "Data" })).toHaveAttribute("aria-selected", "true");
});

test("the summary says what was understood, and the RMSE and results are the command line's", async ({ page }) => {
  await expect(page.locator(".dropzone")).toContainText("Nothing leaves your browser.");
  await expectAccessible(page);
  const [path] = await give(page, { ...latestLayout(), "notes.md": "Made up.\n" });
  await expect(fact(page, "Format")).toHaveText(/MovieLens.*UTF-8/);
  await expect(fact(page, "Scale")).toHaveText("1 to 5");
  await expect(fact(page, "Columns")).toHaveText("user ← userId, item ← movieId, rating, time ← timestamp");
  await expect(fact(page, "Notices")).toContainText("Not used: notes.md");
  for (const [i, genre] of genres.entries()) {
    const count = ratings().filter(([, item]) => item % genres.length === i).length;
    await expect(fact(page, "Genres")).toContainText(`${genre} (${count})`);
  }
  await expectAccessible(page);

  // The command line reports its RMSE on stderr, which a failure hands over.
  const { stderr } = await cli("run", "--ratings", path, "--slate", 50).catch((failure) => failure);
  const printed = stderr.match(/RMSE: advice ([\d.]+), popularity ([\d.]+), mean rating (\d\.\d+)/).slice(1);
  await expect(page.locator('[data-metric="rmse"]')).toHaveText(printed);
  expect(Number(printed[0])).toBeLessThan(Number(printed[1]));

  expect(await frontierNumbers(page)).toEqual(await printedNumbers("--ratings", path));
  await expect(page.locator(".banner")).toHaveText("Running on your data: ratings.csv");
});

test("the Paper view redoes the study on a zip laid out as MovieLens 1M", async ({ page }) => {
  const [path] = await give(page, { "ml-1m.zip": zip(millionLayout()) });
  await expect(fact(page, "Counts")).toHaveText("3,600 ratings, 60 users, 120 rated items");
  await expect(fact(page, "Files")).toHaveText(/ratings\.dat, .*movies\.dat/);
  await page.goto("./#v=1&ratings=ml-1m.zip&seeds=2&view=paper");
  await expect(page.locator(".banner")).toHaveText("Running on your data: ml-1m.zip");
  await ready(page);
  const study = await answer("paper", "--ratings", path, "--seeds", 2);
  const shown = await rows(page.locator('[data-block^="table-"]'));
  expect(shown).toHaveLength(45);
  expect(shown.map(({ cr, gap }) => [cr, gap])).toEqual(study.rows.map(({ cr, gap }) => [cr.mean, gap.mean]));
});

test("Cancel during training keeps the data in use, and the files can be given again", async ({ page }) => {
  await give(page, latestLayout());
  // Pressed from within the page, since training could end before a click from outside arrived.
  await page.locator(".data .progress").evaluate((progress) => {
    window.stages = new Set();
    const observer = new MutationObserver(() => {
      const bar = progress.querySelector("progress");
      if (!bar.checkVisibility()) return;
      window.stages.add(bar.ariaLabel);
      if (bar.ariaLabel !== "Training" || bar.value === 0) return;
      observer.disconnect();
      progress.querySelector("button:not([hidden])").click();
    });
    observer.observe(progress, { subtree: true, attributes: true });
  });
  const other = { "other.zip": zip(latestLayout({ seed: 2, users: 1000 })) };
  await give(page, other);
  expect(await page.evaluate(() => [...window.stages])).toEqual(["Reading", "Training"]);
  await expect(page.locator(".data .notice")).toContainText("Cancelled.");
  await expect(page.locator(".data .progress")).toBeHidden();
  await expect(inUse(page)).toHaveText("In use: ratings.csv");

  await give(page, other);
  await expect(inUse(page)).toHaveText("In use: other.zip");
  await expect(page.locator(".data .notice")).toHaveCount(0);
});

test("Cancel does not wait for the readers to download", async ({ page, site }) => {
  const stalled = gate();
  site.options.overrides = { "assets/loader-*": () => stalled.passed };
  await choose(page, await write(latestLayout()));
  await expect(page.getByRole("progressbar", { name: "Fetching the file readers" })).toBeVisible();
  await expectAccessible(page);
  await page.locator(".data").getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator(".data .notice")).toContainText("Cancelled.");
  await ready(page);
  stalled.open();
});

test("loading and running ask the host for nothing but the site's own files", async ({ page, context }) => {
  const requests = [];
  context.on("request", (request) => requests.push(request));
  page.on("websocket", (socket) => requests.push(socket));
  await give(page, latestLayout());
  await show(page, "Replay");
  await page.reload();
  await ready(page);
  const sent = requests.filter((request) => /^(http|ws)/.test(request.url()));
  expect(sent.map((request) => request.url())).toContainEqual(expect.stringContaining("/assets/loader-"));
  for (const request of sent) {
    const { pathname, search } = new URL(request.url());
    expect(pathname + search).toMatch(/^\/(guard\.js|assets\/[\w-]+\.(js|css|wasm\.gz|woff2|svg))?$/);
    expect([request.method(), request.postData()]).toEqual(["GET", null]);
    expect(JSON.stringify(request.headers())).not.toContain("ratings.csv");
  }
});
