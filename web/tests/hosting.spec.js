// The site on hosts that behave badly.

import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { figure, inside, test } from "./support/host.js";
import { expect, root, siteFolder } from "./support/index.js";
import { block, download, expectNumbers, open, share, small, strictPolicy } from "./support/playground.js";
import { gate } from "./support/server.js";

const failure = (page) => page.locator(".notice.error");

for (const type of [null, "text/plain"]) {
  test(`the module loads with the Content-Type ${type}`, async ({ page, site }) => {
    site.options.types = { ".gz": type };
    await open(page);
    await expectNumbers(page, small);
  });
}

test.describe("under /a/b/, where a missing file is an HTML page with status 200", () => {
  test.use({ hosting: { prefix: "/a/b/", fallback: true } });

  test("the page works and asks for nothing outside its folder", async ({ page, site }) => {
    await open(page);
    await expectNumbers(page, small);
    expect(site.requests.filter(({ path }) => !path.startsWith("/a/b/"))).toEqual([]);
    await expect((await share(page)).link).toHaveValue(new RegExp(`^${site.origin}/a/b/#v=1&`));
  });

  test("a missing module is named, and Try again works once it is there", async ({ page, site }) => {
    site.options.overrides = { "assets/engine-*.wasm.gz": null };
    await page.goto(`./#${small}`);
    await expect(failure(page)).toContainText(/engine-\w+\.wasm\.gz, is missing/);
    await expect(page.locator("body")).toHaveAttribute("data-state", "error");
    site.options.overrides = {};
    await page.getByRole("button", { name: "Try again" }).click();
    await expectNumbers(page, small);
  });

  test("a missing worker script is named", async ({ page, site, problems }) => {
    problems.allow(/MIME type/);
    site.options.overrides = { "assets/worker-*.js": null };
    await page.goto(`./#${small}`);
    await expect(failure(page)).toContainText(/worker-\w+\.js, is missing/);
  });
});

test("a host that compresses nothing sends at most 3.4 MB, and the module once", async ({ page, site }) => {
  await open(page);
  expect(site.requests.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThanOrEqual(3_400_000);
  expect(site.requests.filter(({ path }) => path.includes("engine-"))).toHaveLength(1);
});

test("the module loads from a host that has the browser unzip it", async ({ page, site }) => {
  site.options.overrides = { "assets/*.gz": { headers: { "Content-Encoding": "gzip" } } };
  await open(page);
  await expectNumbers(page, small);
});

test("a permalink asks for the module before the page's script has come", async ({ page, site }) => {
  const asked = gate();
  site.options.overrides = { "assets/page-*.js": () => asked.passed, "assets/engine-*": () => asked.open() };
  await open(page);
});

test("a module that was uploaded in part is called damaged", async ({ page, site }) => {
  site.options.overrides = { "assets/engine-*.wasm.gz": (file) => file.subarray(0, 100_000) };
  await page.goto(`./#${small}`);
  await expect(failure(page)).toContainText("is damaged: it has 100000 bytes");
});

test("no cache can mix releases: each script, style and module is named by its content", async ({ page, site }) => {
  await open(page);
  const code = site.requests.map(({ path }) => path).filter((path) => !/^\/$|guard\.js$|\.woff2$/.test(path));
  expect(code.join(" ")).toMatch(/(?=.*page-\w+\.js)(?=.*\.css)(?=.*worker-)(?=.*\.wasm)/);
  for (const path of code) {
    const sum = createHash("sha256").update(await readFile(join(siteFolder, path)));
    expect(path).toContain(`-${sum.digest("hex").slice(0, 10)}.`);
  }
});

test.describe("under a strict content security policy", () => {
  test.use({ hosting: { headers: { "Content-Security-Policy": strictPolicy } } });

  async function expectStyledTip(page) {
    const chart = block(page, "frontier").locator(".chart");
    await chart.press("ArrowRight");
    const tip = chart.getByRole("tooltip");
    await expect(tip).toBeVisible();
    await expect(tip).toHaveCSS("position", "absolute");
    await expect(tip).toHaveCSS("background-color", "rgb(255, 255, 255)");
    await expect(tip).toHaveCSS("translate", /px/);
    await expect(chart.locator("text", { hasText: /^FAIR-LA$/ })).toHaveCSS("font-weight", "600");
  }

  test("the page, its tooltips, downloads and preview work", async ({ page }) => {
    await open(page);
    await expectNumbers(page, small);
    await expectStyledTip(page);
    for (const kind of ["SVG", "PNG"])
      expect((await download(block(page, "frontier"), kind)).text.slice(0, 4).toUpperCase()).toContain(kind);
    await (await share(page)).dialog.locator("slatewise-figure").scrollIntoViewIfNeeded();
    await expectNumbers(inside(page), small);
  });

  test("an embed works in a host on another origin with a strict policy of its own", async ({ page, site, host }) => {
    const policy = `default-src 'none'; script-src ${site.origin}; frame-src ${site.origin}; img-src 'self'`;
    await host(figure(), { headers: { "Content-Security-Policy": policy } });
    await expectNumbers(inside(page), small);
    await expectStyledTip(inside(page));
    await expect(page.locator("iframe")).toHaveCSS("border-top-width", "0px");
    expect((await page.locator("iframe").boundingBox()).width).toBe((await page.locator("body").boundingBox()).width);
  });
});

test("a policy that forbids WebAssembly is told the missing directive", async ({ page, site, problems }) => {
  problems.allow(/Content Security Policy/i);
  site.options.headers = { "Content-Security-Policy": "default-src 'self'; script-src 'self'" };
  for (const address of ["./", "embed.html"]) {
    await page.goto(address);
    await expect(failure(page)).toContainText("Add 'wasm-unsafe-eval' to its script-src");
  }
});

const hiders = {
  "display:none": [(html) => `<div id="box" style="display:none">${html}</div>`, (box) => box.removeAttribute("style")],
  "a closed details": [(html) => `<details id="box">${html}</details>`, (box) => box.toggleAttribute("open")],
};
for (const [name, [hide, reveal]] of Object.entries(hiders)) {
  test(`embeds that start in ${name} have their full width once revealed, and resized`, async ({
    page,
    site,
    host,
  }) => {
    const plain = `<iframe id="plain" width="100%" height="600" src="${site.url}embed.html?parts=frontier#${small}"></iframe>`;
    await host(hide(plain + figure({ parts: "frontier" })));
    await expect(page.frameLocator("#plain").locator("body")).toHaveAttribute("data-state", "ready");
    await page.locator("#box").evaluate(reveal);
    for (const width of [1000, 500, 800]) {
      await page.setViewportSize({ width, height: 1300 });
      for (const frame of [inside(page), page.frameLocator("#plain")]) {
        const drawing = frame.locator(".drawing svg");
        await expect(drawing).toHaveCount(2);
        // The host's margins and the frame's padding take the rest.
        for (const layer of await drawing.all()) {
          await expect.poll(async () => Math.abs(width - 55 - (await layer.boundingBox()).width)).toBeLessThan(25);
        }
        await expect(drawing.locator("text", { hasText: /^FAIR-LA$/ })).toHaveAttribute("fill", /^rgb/);
      }
    }
  });
}

for (const [name, folder] of Object.entries({ built: siteFolder, source: root })) {
  test(`the ${name} index.html says what to run when opened from a folder`, async ({ page, problems }) => {
    if (name === "source") problems.allow(/./); // it names TypeScript and npm packages, which no browser can load
    await page.goto(pathToFileURL(join(folder, "index.html")).href);
    await expect(failure(page).first()).toContainText(/make serve.*slatewise\.html/);
  });
}
