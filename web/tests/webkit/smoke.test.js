// The site and the single file give the command line's numbers in WebKit.

import assert from "node:assert/strict";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { cli, distFolder } from "../support/built.js";
import { numbersOf, printedNumbers, shownNumbers } from "../support/numbers.js";
import { startServer } from "../support/server.js";
import { launchWebKit, until } from "./launch.js";

const link = "v=1&regime=shift&sigma=0.3&horizon=300&seeds=3";
let page;
let site;
let folder;

before(async () => {
  folder = await mkdtemp(join(tmpdir(), "slatewise-"));
  site = await startServer();
  page = await launchWebKit();
  console.log(`WebKitGTK ${page.version}`);
});

after(async () => {
  await page?.close();
  await site?.close();
  await rm(folder, { recursive: true });
});

const notices = () => page.$$eval(".notice", (all) => all.map((notice) => notice.textContent));

/** Waits until the address has this text and the page shows that scenario. */
async function ready(text = "") {
  const settled = (text) =>
    document.querySelector(".notice") !== null ||
    (location.hash.includes(text) && document.body.dataset.state === "ready");
  await until(`the page to show ${text}`, () => page.evaluate(settled, text));
  assert.deepEqual(await notices(), []);
}

test("a permalink, from a host that compresses nothing, in both themes", async () => {
  await page.goto(`${site.url}#${link}`);
  await ready();
  assert.deepEqual(await shownNumbers(page), await printedNumbers("--link", link));
  const colours = () =>
    page.evaluate(() => ({
      paper: getComputedStyle(document.body).backgroundColor,
      symbol: getComputedStyle(document.querySelector('[data-policy="fair-la"] .symbol')).color,
      label: [...document.querySelectorAll('[data-block="frontier"] text')]
        .find((text) => text.textContent === "FAIR-LA")
        .getAttribute("fill"),
    }));
  const light = await colours();
  await page.click("#theme");
  const dark = await colours();
  await page.click("#theme");
  assert.deepEqual([light.paper, dark.paper], ["rgb(255, 255, 255)", "rgb(22, 25, 29)"]);
  assert.deepEqual([light.label, dark.label], [light.symbol, dark.symbol]);
  assert.notEqual(light.label, dark.label);
});

const addresses = {
  "the site": () => site.url,
  "the single file, opened from its folder": () => pathToFileURL(join(distFolder, "slatewise.html")),
};
for (const [name, address] of Object.entries(addresses)) {
  test(`${name} reads a log of several pieces`, async () => {
    const path = join(folder, "log.csv");
    await writeFile(path, await cli("export", "slates", "--horizon", 6000));
    await page.goto(`${address()}#v=1&view=data`);
    await ready();
    await page.upload('input[type="file"][multiple]', path);
    await ready("slates=log.csv");
    await page.click("#tab-frontier");
    await ready("view=frontier");
    assert.deepEqual(await shownNumbers(page), await printedNumbers("--slates", path));
  });
}

test("a published study, as one file from its folder and as a folder on a host", async (t) => {
  const [path, file, study] = ["shop.csv", "supplement.html", "study"].map((name) => join(folder, name));
  await writeFile(path, await cli("export", "slates", "--horizon", 300));
  const flags = ["--slates", path, "--alpha", 0.4];
  await cli("publish", ...flags, "--single-file", "--out", file);
  await cli("publish", ...flags, "--out", study);
  const printed = await printedNumbers(...flags);
  await page.goto(pathToFileURL(file).href);
  await ready();
  assert.deepEqual(await shownNumbers(page), printed);

  const host = await startServer({ folder: study });
  t.after(host.close);
  await page.goto(host.url);
  await page.evaluate(() => {
    addEventListener("result", ({ detail }) => Object.assign(window, { detail }));
    document.querySelector("slatewise-figure").setAttribute("data", "./study.slatewise"); // so it reports again
  });
  assert.deepEqual(numbersOf(await until("a result", () => page.evaluate(() => window.detail))), printed);
});

test("a figure in a frame on another origin", async (t) => {
  const frame = `<iframe width="900" height="700" src="${site.url}embed.html#${link}"></iframe>`;
  const host = await startServer({ folder: null, overrides: { "index.html": `<!doctype html>${frame}` } });
  t.after(host.close);
  await page.goto(host.url);
  await page.enterFrame("iframe");
  await ready();
  assert.deepEqual(await shownNumbers(page), await printedNumbers("--link", link));
});

test("a page that was cached for ever as the module is fetched again", async (t) => {
  const headers = { "Cache-Control": "public, max-age=31536000, immutable", "Content-Type": "text/html" };
  const host = await startServer({ overrides: { "assets/engine-*": { headers, body: "<!doctype html>" } } });
  t.after(host.close);
  await page.goto(`${host.url}#${link}`);
  assert.match(await until("a message", async () => (await notices())[0]), /sent something else/);
  host.options.overrides = {};
  await page.reload();
  await ready();
});
