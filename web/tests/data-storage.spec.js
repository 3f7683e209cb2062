// Keeping the user's data between visits.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { latestLayout, log } from "./fixtures/tables.js";
import { frontierNumbers, give, inUse, loaded, openData, press } from "./support/data-view.js";
import { expect, ready, root, test } from "./support/index.js";
import { printedNumbers, shownNumbers } from "./support/numbers.js";
import { expectAccessible } from "./support/playground.js";

const sample = (name) => readFile(join(root, "sim/packed/testdata", name));
const storeNotice = (page) => page.locator('[data-topic="store"]');

/** Calls a method of the object store, whose names must never change: browsers hold data under them. */
function inStore(page, method, ...values) {
  return page.evaluate(
    async ([method, values]) => {
      const opening = indexedDB.open("slatewise");
      opening.onupgradeneeded = () => opening.result.createObjectStore("data");
      await new Promise((done) => opening.addEventListener("success", done));
      const transaction = opening.result.transaction("data", "readwrite");
      const request = transaction.objectStore("data")[method](...values);
      await new Promise((done) => transaction.addEventListener("complete", done));
      opening.result.close();
      return request.result;
    },
    [method, values],
  );
}

/** Opens a link in a browser that had kept this value. */
async function openWith(page, value, link) {
  await page.goto("./licences.txt");
  await inStore(page, "put", Buffer.isBuffer(value) ? new Uint8Array(value) : value, "loaded");
  await page.goto(`./#${link}`);
  await ready(page);
}

async function reload(page) {
  await page.reload();
  await ready(page);
}

test("ratings survive a reload without being read again, until they are forgotten", async ({ page, site }) => {
  await openData(page);
  const [path] = await give(page, latestLayout());
  site.requests.length = 0;
  await reload(page);
  await expect(inUse(page)).toHaveText("In use: ratings.csv");
  expect(await frontierNumbers(page)).toEqual(await printedNumbers("--ratings", path));
  expect(site.requests.filter((request) => request.path.includes("loader"))).toEqual([]);

  await page.getByRole("tab", { name: "Data" }).click();
  await press(page, "Forget");
  await expect(page.locator(".data .notice")).toContainText("Your data is forgotten.");
  await expect(inUse(page)).toContainText("October 2016");
  await expect(loaded(page)).toHaveCount(0);
  expect(await inStore(page, "count")).toBe(0);
  await page.goBack();
  await expect(page.getByRole("alert")).toContainText("This link was made on ratings.csv");
});

const unavailable = {
  "is refused": () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Denied.", "SecurityError");
    };
  },
  "never answers": () => {
    IDBFactory.prototype.open = () => ({});
  },
};

for (const [how, sabotage] of Object.entries(unavailable)) {
  test(`a store that ${how} costs only the memory of the data`, async ({ page }) => {
    await page.addInitScript(sabotage);
    await openData(page);
    const [path] = await give(page, { "log.csv": log() });
    await expect(storeNotice(page)).toContainText("gone after a reload");
    expect(await frontierNumbers(page)).toEqual(await printedNumbers("--slates", path));
    await page.getByRole("tab", { name: "Data" }).click();
    await press(page, "Forget");
    await expect(page.locator(".data .notice")).toContainText("could not be reached");
    await expect(loaded(page)).toHaveCount(0);
  });
}

test("a full store does not bring back the earlier data", async ({ page }) => {
  await openData(page);
  await give(page, { "first.csv": log() });
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("Full.", "QuotaExceededError");
    };
  });
  await give(page, { "second.csv": log({ seed: 2 }) });
  await expect(storeNotice(page)).toContainText("storage is full");
  await expect(inUse(page)).toHaveText("In use: second.csv");
  await expectAccessible(page);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("This link was made on second.csv");
  await expect(loaded(page)).toHaveCount(0);
});

test("damaged bytes are reported, and can be forgotten", async ({ page }) => {
  const bytes = await sample("data-log-v1.bin");
  bytes[bytes.length - 10] ^= 1;
  await openWith(page, bytes, "v=1&view=data");
  await expect(storeNotice(page)).toContainText(/could not be opened.*damaged/);
  await expect(inUse(page)).toContainText("October 2016");
  await expectAccessible(page);
  await press(page, "Forget it");
  await expect(storeNotice(page)).toHaveCount(0);
  expect(await inStore(page, "count")).toBe(0);
});

test("a newer release's bytes are left alone until other data is loaded", async ({ page }) => {
  const bytes = await sample("data-log-v1.bin");
  bytes["slatewise data".length] = 2 * 60; // the version, as a zigzag varint
  await openWith(page, bytes, "v=1&view=data");
  await expect(storeNotice(page)).toContainText("format version 60");
  expect(await inStore(page, "get", "loaded")).toEqual(new Uint8Array(bytes));
  await give(page, { "log.csv": log() });
  await expect(storeNotice(page)).toHaveCount(0);
});

test("a stored value that is not bytes is reported", async ({ page }) => {
  await openWith(page, { from: "another program" }, "v=1&view=data");
  await expect(storeNotice(page)).toContainText("could not be opened");
  await expect(page.locator(".notice")).toHaveCount(1);
});

// Every later release must pass these unchanged. The numbers are worked out from the samples' contents, which
// sim/packed/kinds_test.go lists.
test.describe("data stored in format version 1 opens", () => {
  test("a log", async ({ page }) => {
    await openWith(page, await sample("data-log-v1.bin"), "v=1&slates=log.csv&fingerprint=0123456789abcdef");
    // Round 1 offers a popular item worth 0.1 and an advised one worth 1. Round 2 has one item, worth 0, in the
    // advised one's group, which is owed 2/3 of the picks.
    expect(await shownNumbers(page)).toEqual(
      expect.arrayContaining([
        { policy: "popularity", cr: 0.1, gap: expect.closeTo(2 / 3 - 1 / 2, 12) },
        { policy: "advice", cr: 1, gap: expect.closeTo(1 - 2 / 3, 12) },
      ]),
    );
  });

  test("trained ratings", async ({ page }) => {
    const link = "v=1&ratings=ml.zip&slate=2&groups=popularity&group-count=2&view=data";
    await openWith(page, await sample("data-ratings-v1.bin"), link);
    await expect(page.locator('[data-block="about"]')).toContainText("8 ratings of 3 items by 3 users");
    // On a scale from 1 to 10, the advice misses by 0, 1 and 9 × 40000/65535.
    await expect(page.locator('[data-metric="rmse"]').first()).toHaveText("3.224");
  });
});
