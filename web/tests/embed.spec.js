// <slatewise-figure> and the plain iframe, in a page on another origin.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { figure, inside, test } from "./support/host.js";
import { expect, ready, root } from "./support/index.js";
import { report } from "./support/numbers.js";
import { block, enter, expectNumbers, small } from "./support/playground.js";

const results = (page) => page.evaluate(() => window.results);
const ids = (locator, name) => locator.evaluateAll((all, name) => all.map((each) => each.dataset[name]), name);

function setAttributes(page, attributes) {
  return page.locator("slatewise-figure").evaluate((element, attributes) => {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  }, attributes);
}

test("it has just the listed controls, and links to the playground as the reader left it", async ({
  page,
  site,
  host,
}) => {
  await host(figure({ controls: "lambda alpha" }));
  const frame = inside(page);
  await expectNumbers(frame, small);
  expect(await ids(frame.locator(".control"), "key")).toEqual(["lambda", "alpha"]);
  await expect(frame.getByRole("button", { name: /Pin/ })).toHaveCount(0);
  await enter(frame, "alpha", 0.8);
  await expectNumbers(frame, small, "--alpha", 0.8);
  const [playground] = await Promise.all([page.waitForEvent("popup"), frame.getByText("Open in Slatewise").click()]);
  await expectNumbers(playground, small, "--alpha", 0.8);
  expect(playground.url()).toContain(`${site.url}index.html#`);
});

for (const width of [390, 900]) {
  test(`its progress covers neither the controls nor the figure, at ${width} px`, async ({ page, host }) => {
    await page.setViewportSize({ width, height: 800 });
    await host(figure({ controls: "alpha lambda", scenario: "v=1&seeds=200&horizon=20000" }));
    const frame = inside(page);
    await expect(frame.getByRole("button", { name: "Cancel" })).toBeVisible({ timeout: 120_000 });
    const progress = await frame.locator(".progress").boundingBox();
    const controls = await frame.locator(".control").all();
    expect(controls).toHaveLength(2);
    for (const control of controls) {
      const { y, height } = await control.boundingBox();
      expect(y + height).toBeLessThanOrEqual(progress.y);
    }
    const top = await frame.locator(".view").evaluate((view) => view.getBoundingClientRect().top);
    const bottom = await frame.locator(".progress").evaluate((bar) => bar.getBoundingClientRect().bottom);
    expect(bottom).toBeLessThanOrEqual(top);
  });
}

test("with no controls listed, nothing changes the scenario", async ({ page, host }) => {
  await host(figure());
  const frame = inside(page);
  await ready(frame);
  await block(frame, "frontier").locator(".chart").press("ArrowRight");
  await expect(frame.locator(".tip:visible")).toContainText("α 0");
  await expect(frame.getByText(/adopt/).filter({ visible: true })).toHaveCount(0);
  await setAttributes(page, { view: "guarantees" });
  await expect(block(frame, "counterexamples")).toBeVisible();
  await expect(frame.locator(".control, .actions button")).toHaveCount(0);
});

test("it shows every view, with the parts that the documentation lists", async ({ page, host }) => {
  const text = await readFile(join(root, "docs/embedding.md"), "utf8");
  const views = [
    ...text
      .split("## Parts")[1]
      .split("\n## ")[0]
      .matchAll(/^\| `(\w+)` \|([^|]*)\|/gm),
  ];
  const reference = await readFile(join(root, "docs/reference.md"), "utf8");
  expect(views.map(([, view]) => view).join(", ")).toBe(reference.match(/^\| `view` .*one of ([\w, ]+) \|/m)[1]);
  await host(figure());
  const frame = inside(page);
  for (const [, view, listed] of views) {
    await setAttributes(page, { view });
    await expect(frame.locator("#full")).toHaveAttribute("href", new RegExp(`view=${view}$`));
    await ready(frame);
    const parts = [...listed.matchAll(/`([\w-]+)`/g)].map(([, part]) => part);
    expect
      .soft(await ids(frame.locator(".block:visible, .fold .block"), "block"), view)
      .toEqual(expect.arrayContaining(parts));
    await expect(frame.locator(".notice")).toHaveCount(0);
  }
});

test("it follows its attributes, and each result is the command line's JSON", async ({ page, host }) => {
  await host(figure({ controls: "sigma" }));
  const frame = inside(page);
  const expectResult = async (...flags) =>
    expect.poll(async () => (await results(page)).at(-1)).toEqual(await report(...flags));
  await expectResult("--link", small);
  await enter(frame, "sigma", 0.5);
  await expectResult("--link", small, "--sigma", 0.5);

  const scenario = `${small}&regime=shift&pin.seeds=2&pin.horizon=100`;
  await setAttributes(page, { scenario, controls: "shift", parts: "results verdict", label: "A new audience" });
  await expectResult("--link", scenario);
  expect(await ids(frame.locator(".control"), "key")).toEqual(["shift"]);
  expect(await ids(frame.locator(".block"), "block")).toEqual(["results", "verdict"]);
  await expect(page.locator("iframe")).toHaveAttribute("title", "A new audience");
});

test("an author's mistakes are named, until they are mended", async ({ page, host }) => {
  await host(figure({ scenario: `${small}&alpha=7`, controls: "alpah", parts: "results tabel", view: "fronteer" }));
  const notices = inside(page).locator(".notices");
  for (const mistake of ["alpha=7", "alpah", "tabel", "fronteer"]) await expect(notices).toContainText(mistake);
  await setAttributes(page, { scenario: small, controls: "alpha", parts: "results", view: "frontier" });
  await expect(notices).toBeEmpty();
});

test("it grows and shrinks to its content, and a lone part takes the full width", async ({ page, host }) => {
  await host(figure({ parts: "verdict" }));
  const frame = inside(page);
  async function fitted(count) {
    await expect(frame.locator(".block:visible")).toHaveCount(count);
    await ready(frame);
    const height = async (locator) => (await locator.boundingBox()).height;
    const spare = async () => (await height(page.locator("slatewise-figure"))) - (await height(frame.locator("body")));
    await expect.poll(async () => Math.floor(await spare())).toBe(0);
    return height(page.locator("slatewise-figure"));
  }
  const short = await fitted(1);
  await setAttributes(page, { parts: "frontier exposure" });
  expect(await fitted(2)).toBeGreaterThan(short + 600);
  const width = async (id) => (await block(frame, id).boundingBox()).width;
  expect(await width("exposure")).toBe(await width("frontier"));
  await setAttributes(page, { parts: "verdict" });
  expect(await fitted(1)).toBe(short);
  await page.setViewportSize({ width: 320, height: 700 });
  await expect(frame.locator("body")).toHaveCSS("width", "304px");
  expect(await fitted(1)).toBeGreaterThan(short);
});

test("it loads only when near, and has its size before it comes into sight", async ({ page, site, host }) => {
  const gap = '<div style="height:4000px"></div>';
  await host(figure({ parts: "verdict" }) + gap + figure({ parts: "verdict" }) + gap);
  await ready(inside(page));
  const [near, far] = await page.locator("slatewise-figure").all();
  await expect(far.locator("iframe")).toHaveCount(0);
  expect(site.requests.filter(({ path }) => path === "/embed.html")).toHaveLength(1);
  await far.evaluate((element) => scrollTo(0, element.offsetTop - innerHeight - 200));
  await ready(inside(page, 1));
  await expect.poll(async () => (await far.boundingBox()).height).toBe((await near.boundingBox()).height);
  await expect(far).not.toBeInViewport();
});

test("it follows the host's theme, however that changes", async ({ page, host }) => {
  const styles = `.dark { background: oklch(20% 0 0) } body:has(#night:checked) { background: #000 }
    @media (prefers-color-scheme: dark) { .auto { background: #111 } }`;
  await host(`<style>${styles}</style><input type="checkbox" id="night">${figure({ parts: "frontier" })}`, {
    overrides: { "dark.css": "html { color-scheme: dark }" },
  });
  const frame = inside(page);
  const looks = {
    light: ["rgb(255, 255, 255)", "rgb(0, 118, 90)"],
    dark: ["rgb(22, 25, 29)", "rgb(79, 204, 164)"],
  };
  const setClass = (name) => page.evaluate((name) => document.body.setAttribute("class", name), name);
  const addSheet = () => document.head.insertAdjacentHTML("beforeend", '<link rel="stylesheet" href="dark.css">');
  const changes = [
    ["light", () => ready(frame)],
    ["dark", () => setClass("dark")],
    ["light", () => setClass("")],
    ["dark", () => page.locator("#night").check()],
    ["light", () => page.locator("#night").uncheck()],
    ["dark", () => page.evaluate(addSheet)],
    ["light", () => page.locator("link").evaluate((link) => link.remove())],
    ["light", () => page.emulateMedia({ colorScheme: "dark" })], // the host itself stays light
    ["dark", () => setClass("auto")],
    ["light", () => page.emulateMedia({ colorScheme: "light" })],
    ["dark", () => setAttributes(page, { theme: "dark" })],
  ];
  for (const [theme, change] of changes) {
    await change();
    await expect(frame.locator("body"), String(change)).toHaveCSS("background-color", looks[theme][0]);
    await expect(frame.locator("svg text", { hasText: /^FAIR-LA$/ })).toHaveCSS("fill", looks[theme][1]);
  }
});

test("it leaves the host's markup, styles and history alone", async ({ page, host }) => {
  const styles = "<style>iframe, div { display: none; border: 9px solid }</style>";
  const server = await host(styles + figure({ controls: "alpha" }));
  const snapshot = () =>
    page.evaluate(() => ({
      elements: [...document.querySelectorAll("*")].map((each) => each.localName).join(" "),
      sheets: document.styleSheets.length + document.adoptedStyleSheets.length,
      fonts: document.fonts.size,
      address: location.href,
    }));
  const frame = inside(page);
  await enter(frame, "alpha", 0.8);
  await expectNumbers(frame, small, "--alpha", 0.8);
  await setAttributes(page, { scenario: `${small}&regime=shift`, theme: "dark" });
  await expectNumbers(frame, small, "--regime", "shift");
  await expect(page.locator("iframe")).toHaveCSS("border-top-width", "0px");
  const elements = "html head title script body style slatewise-figure";
  expect(await snapshot()).toEqual({ elements, sheets: 1, fonts: 0, address: server.url });
  await page.goBack();
  expect(page.url()).toBe("about:blank");
});

test("messages from another window are ignored on both sides, even from the site's origin", async ({
  page,
  site,
  host,
}) => {
  site.options.overrides = { "other.html": "<!doctype html><title>Other</title>" };
  await host(`${figure({ parts: "results" })}<iframe name="other" src="${site.url}other.html"></iframe>`);
  await expect.poll(() => results(page)).toHaveLength(1);
  const frame = page.frame({ url: /embed\.html/ });
  const { height } = await page.locator("slatewise-figure").boundingBox();
  // Messages arrive in order, so one that the test hears proves that the forged ones were delivered.
  const listen = () =>
    addEventListener("message", ({ data }) => data === "last" && Object.assign(window, { heard: 1 }));
  for (const each of [page, frame]) await each.evaluate(listen);
  await frame.evaluate(() => {
    parent.other.embed = window; // a frame in a shadow root cannot be reached by name
  });
  await page.frame("other").evaluate(() => {
    const options = { scenario: "v=1&seeds=1&horizon=9", view: "", controls: "", parts: "verdict", theme: "dark" };
    for (const message of [{ slatewise: "options", options }, "last"]) window.embed.postMessage(message, "*");
    for (const message of [{ slatewise: "height", height: 5 }, { slatewise: "result", result: "forged" }, "last"])
      parent.postMessage(message, "*");
  });
  for (const each of [page, frame]) await expect.poll(() => each.evaluate(() => window.heard)).toBe(1);
  await expect(frame.locator("html")).toHaveAttribute("data-theme", "light");
  await expectNumbers(frame, small);
  expect((await page.locator("slatewise-figure").boundingBox()).height).toBe(height);
  expect(await results(page)).toHaveLength(1);
});

test("it works after a move in the document, and its worker goes when it does", async ({ page, host }) => {
  await host(`${figure({ parts: "results" })}<aside></aside>`);
  await expect.poll(() => results(page)).toHaveLength(1);
  await page.evaluate(() => document.querySelector("aside").append(document.querySelector("slatewise-figure")));
  await expect.poll(() => results(page)).toHaveLength(2);
  await setAttributes(page, { scenario: `${small}&alpha=1` });
  await expectNumbers(inside(page), small, "--alpha", 1);
  expect(page.workers()).toHaveLength(1);
  await page.locator("slatewise-figure").evaluate((element) => element.remove());
  await expect.poll(() => page.workers()).toEqual([]);
});

test("a plain iframe works where the host bans scripts", async ({ page, site, host }) => {
  const source = `${site.url}embed.html?controls=alpha&parts=results&theme=dark#${small}`;
  await host(`<iframe width="700" height="600" src="${source}"></iframe>`, {
    script: false,
    headers: { "Content-Security-Policy": "script-src 'none'" },
  });
  const frame = page.frameLocator("iframe");
  await ready(frame);
  await enter(frame, "alpha", 0.8);
  await expectNumbers(frame, small, "--alpha", 0.8);
  await expect(frame.locator("body")).toHaveCSS("background-color", "rgb(22, 25, 29)");
});

// Playwright's contexts are private windows, which deny storage to another site's frames.
for (const [name, hostname, caching] of [
  ["with storage and no HTTP cache", undefined, "no-store"],
  ["with the HTTP cache and no storage", "localhost", "max-age=600"],
]) {
  test(`several embeds download the module once, ${name}`, async ({ page, site, host }) => {
    Object.assign(site.options, { gzip: true, headers: { "Cache-Control": caching } });
    const alphas = [0, 0.5, 1];
    await page.setViewportSize({ width: 800, height: 1800 });
    await host(alphas.map((alpha) => figure({ scenario: `${small}&alpha=${alpha}`, parts: "results" })).join(""), {
      hostname,
    });
    for (const [i, alpha] of alphas.entries()) await expectNumbers(inside(page, i), small, "--alpha", alpha);
    expect(site.requests.filter(({ path }) => path.endsWith(".wasm.gz"))).toHaveLength(1);
  });
}
