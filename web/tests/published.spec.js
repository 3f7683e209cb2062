// An author's own data: in embeds, in links, and as a published folder or file.

import { spawn } from "node:child_process";
import { on } from "node:events";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { log } from "./fixtures/tables.js";
import { choose, frontierNumbers, give, loaded, openData, settled, show } from "./support/data-view.js";
import { figure, inside, test } from "./support/host.js";
import { cli, expect, ready, root } from "./support/index.js";
import { printedNumbers, report } from "./support/numbers.js";
import { download, enter, expectAccessible, expectNumbers, share } from "./support/playground.js";
import { packedLog } from "./support/published.js";

const link = "v=1&alpha=0.4";
const onData = (data, attributes) => figure({ data, scenario: link, parts: "results", ...attributes });

test("figures on another origin give the command line's numbers, and leave the reader's data alone", async ({
  page,
  site,
  host,
}) => {
  await openData(page);
  const [own] = await give(page, { "mine.csv": log({ seed: 2, rounds: 30 }) });
  const { path, bytes } = await packedLog();
  const author = await host(onData("study.slatewise", { adjust: "lambda" }) + onData("./study.slatewise"), {
    overrides: { "study.slatewise": bytes },
    headers: { "Cache-Control": "no-store" },
  });
  const whole = await report("--slates", path, "--link", link);
  await expect.poll(() => page.evaluate(() => window.results)).toEqual([whole, whole]);
  await enter(inside(page), "lambda", 2);
  await expectNumbers(inside(page), link, "--slates", path, "--lambda", 2);
  expect(author.requests.filter((request) => request.path === "/study.slatewise")).toHaveLength(1);
  expect((await download(inside(page).locator(".credit"), "Download the data")).bytes).toEqual(bytes);

  site.options.overrides = { "study.slatewise": bytes };
  await page.goto(`./?data=study.slatewise#${link}`);
  await expectNumbers(page, link, "--slates", path);
  await show(page, "Data");
  await expectAccessible(page);
  await page.getByRole("link", { name: "Use your own" }).click();
  await page.getByRole("button", { name: "Use this data" }).click();
  expect(await frontierNumbers(page)).toEqual(await printedNumbers("--slates", own));
});

test("a bad file gets a message and no numbers, until it is mended", async ({ page, site, host, problems }) => {
  problems.allow("404");
  const { path, bytes } = await packedLog();
  const author = await host("", {
    overrides: {
      cut: bytes.subarray(0, -9),
      page: "<!doctype html>",
      empty: "",
      newer: Buffer.from(bytes).fill(100, 14, 15),
      whole: bytes,
    },
  });
  await page.evaluate((markup) => document.body.insertAdjacentHTML("beforeend", markup), onData("cut"));
  const set = (name, value) =>
    page.locator("slatewise-figure").evaluate((e, pair) => e.setAttribute(...pair), [name, value]);
  const frame = inside(page);
  async function expectRefusal(within, message) {
    await expect(within.getByRole("alert")).toContainText(message);
    await expect(within.locator(".view > *")).toHaveCount(0);
  }
  const messages = { cut: "cut short", page: "not a packed", empty: "is empty", newer: "version 50", absent: "404" };
  for (const [name, message] of Object.entries(messages)) {
    await set("data", name);
    await expectRefusal(frame, message);
  }
  author.options.overrides.absent = bytes;
  await frame.getByRole("button", { name: "Try again" }).click();
  await expectNumbers(frame, link, "--slates", path);
  await set("scenario", "v=1&slates=shop.csv&fingerprint=0123456789abcdef");
  await expectRefusal(frame, "but the published file holds shop.csv");
  await set("data", "");
  await expectRefusal(page, "not the address of a file");
  expect(await page.evaluate(() => window.results.every((result) => result.link.includes("slates=")))).toBe(true);

  author.requests.length = 0;
  site.options.overrides = { moved: { status: 302, headers: { Location: `${author.url}whole` } } };
  problems.allow("Unsafe attempt to load URL");
  for (const [name, message] of Object.entries({ [`${author.url}whole`]: "not on this site", moved: "could not be" })) {
    await page.goto(`./?data=${name}`);
    await expectRefusal(page, message);
  }
  expect(author.requests).toEqual([]);
});

test("Share offers the file that pack writes, and its snippets show it", async ({ page, site, host }) => {
  const { path, packed, bytes } = await packedLog();
  await openData(page);
  await choose(page, [path]);
  await expect(loaded(page)).toBeVisible();
  expect((await download(page.locator(".data"), "Download packed file")).bytes).toEqual(bytes);
  await page.getByRole("button", { name: "Forget" }).click();
  await expect(loaded(page)).toHaveCount(0);
  await choose(page, [packed]);
  await expect(page).toHaveURL(/slates=shop/);
  await settled(page);
  await show(page, "Frontier");
  const { dialog, script, iframe } = await share(page);
  await expect(dialog).toContainText("Whoever gets the packed file gets the data");
  const file = await download(dialog, "Download packed file");
  await expectNumbers(inside(page), "v=1", "--slates", path);
  const overrides = { [file.name]: file.bytes };
  site.options.overrides = overrides;
  for (const snippet of [await script.inputValue(), await iframe.inputValue()]) {
    await host(snippet, { script: false, overrides });
    await expectNumbers(page.frameLocator("iframe"), "v=1", "--slates", path);
  }
});

test("ratings that the first release stored embed whole", async ({ page, host }) => {
  const path = join(root, "tools/slatewise/testdata/released/ratings.slatewise");
  const scenario = "v=1&slate=4&horizon=60&seeds=2";
  await host(onData("ratings", { scenario }), { overrides: { ratings: await readFile(path) } });
  await expectNumbers(inside(page), scenario, "--ratings", path);
});

test("a published folder works under python3 -m http.server, on a sub-path", async ({ page, servers }, info) => {
  const { path } = await packedLog();
  await cli("publish", "--slates", path, "--link", link, "--out", info.outputPath("host/a b/study"));
  const python = spawn("python3", ["-um", "http.server", "0", "--bind", "127.0.0.1"], { cwd: info.outputPath("host") });
  const server = { origin: "", close: () => python.kill() };
  servers.push(server);
  let said = "";
  for await (const [piece] of on(python.stdout, "data")) {
    said += piece;
    server.origin = said.match(/\((http:\S+)\/\)/)?.[1];
    if (server.origin) break;
  }
  await page.goto(`${server.origin}/a b/study/`);
  await expectNumbers(inside(page), link, "--slates", path);
  await ready(inside(page, 1));
  for (const i of [0, 1]) await expect(inside(page, i).locator(".notice")).toHaveCount(0);
  await enter(inside(page), "lambda", 2);
  await expectNumbers(inside(page), link, "--slates", path, "--lambda", 2);
  const reopened = await inside(page).locator("#full").getAttribute("href");
  await page.getByRole("link", { name: "open the study" }).click();
  await expectNumbers(page, link, "--slates", path);
  await page.goto(reopened);
  await expectNumbers(page, link, "--slates", path, "--lambda", 2);
  await expect((await share(page)).link).toHaveValue(reopened);
});

test("what Share writes in a published folder still works once the folder is uploaded", async ({
  page,
  serve,
}, info) => {
  const { path } = await packedLog();
  const folder = info.outputPath("study");
  await cli("publish", "--slates", path, "--link", link, "--out", folder);
  const draft = await serve({ folder });
  await page.goto(draft.url);
  await page.getByRole("link", { name: "open the study" }).click();
  await expectNumbers(page, link, "--slates", path);
  const { script, iframe } = await share(page);
  const snippets = `${await script.inputValue()}${await iframe.inputValue()}`;
  expect(snippets).not.toContain("127.0.0.1");

  const edited = (await readFile(join(folder, "index.html"), "utf8")).replace(/<main>.*<\/main>/s, () => snippets);
  const uploaded = await serve({ folder, prefix: "/papers/mine/", overrides: { "index.html": edited } });
  await page.goto(uploaded.url);
  for (const frame of await page.locator("iframe").all()) await frame.scrollIntoViewIfNeeded();
  await expectNumbers(inside(page), link, "--slates", path);
  await expectNumbers(page.frameLocator("iframe[title='Slatewise figure'][frameborder]"), link, "--slates", path);
});

test("a published single file opens on its study from file://", async ({ page, context }, info) => {
  const { path } = await packedLog();
  const out = info.outputPath("supplement.html");
  await cli("publish", "--slates", path, "--link", link, "--single-file", "--out", out);
  await context.setOffline(true);
  await page.goto(pathToFileURL(out).href);
  await expectNumbers(page, link, "--slates", path);
  await enter(page, "lambda", 2);
  await expectNumbers(page, link, "--slates", path, "--lambda", 2);
  await page.goBack();
  await expectNumbers(page, link, "--slates", path);
  await show(page, "Data");
  await page.getByRole("link", { name: "Use your own" }).click();
  await expect(page.getByRole("heading", { name: /In use: .*October 2016/ })).toBeVisible();
});
