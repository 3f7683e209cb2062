// The recipes of docs/embedding.md, run through the real tools.

import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { write } from "../support/data-view.js";
import { inside, test } from "../support/host.js";
import { expect, ready, root, siteFolder } from "../support/index.js";
import { expectNumbers } from "../support/playground.js";
import { expectWithin, packedLog } from "../support/published.js";

/** Where `make test-generators` installs its npm packages. */
const modules = join(root, "build/work/generators/node_modules");
const guide = await readFile(join(root, "docs/embedding.md"), "utf8");
const link = "v=1&regime=adversarial&alpha=0.4";

function run(program, ...args) {
  return promisify(execFile)(program, args, {
    cwd: test.info().outputPath(),
    env: { ...process.env, NODE_PATH: modules },
  });
}

/** Returns the code in a generator's row of the guide. */
function recipe(name, site) {
  const row = guide.split("\n").find((line) => line.startsWith(`| ${name}`));
  const spans = [...row.matchAll(/(`+) ?(.+?) ?\1(?!`)/g)];
  return spans.map(([, , code]) => code.replaceAll("https://your.site/slatewise/", site.url));
}

const element = (more = "") =>
  `<slatewise-figure data="/study.slatewise" scenario="${link}" parts="results"\n  adjust="alpha lambda"${more}></slatewise-figure>`;
const snippet = (site, more) => `<script src="${site.url}embed.js"></script>\n${element(more)}`;

/** Serves what a generator wrote, and checks its figure's numbers and sliders. */
async function expectFigure({ page, serve }, folder, name = "") {
  const { path, bytes } = await packedLog();
  const server = await serve({ folder: test.info().outputPath(folder), overrides: { "study.slatewise": bytes } });
  await page.goto(server.url + name);
  await expectNumbers(inside(page), link, "--slates", path);
  await expect(inside(page).locator(".control")).toHaveCount(2);
  return server;
}

test("Hugo with its defaults and --minify", async ({ page, site, serve }) => {
  const [file, shortcode, opening, closing] = recipe("Hugo", site);
  await write({
    "hugo.toml": 'title = "A paper"',
    "layouts/index.html": '<!doctype html><html lang="en"><title>A paper</title><body>{{ .Content }}</body></html>',
    [file]: shortcode,
    "content/_index.md": `---\ntitle: A paper\n---\nText.\n\n${opening}\n${snippet(site)}\n${closing}\n`,
  });
  await run("hugo", "--minify");
  await expectFigure({ page, serve }, "public");
});

test("html-minifier-terser keeps adjust, and what it does to controls is named", async ({ page, site, serve }) => {
  const old = '<slatewise-figure scenario="v=1&seeds=1&horizon=50" controls="alpha"></slatewise-figure>';
  await write({ "page.html": `<!doctype html><title>A paper</title>${snippet(site)}${old}` });
  const flags = [
    "--collapse-boolean-attributes",
    "--collapse-whitespace",
    "--remove-attribute-quotes",
    "--decode-entities",
  ];
  await run(join(modules, ".bin/html-minifier-terser"), ...flags, "page.html", "-o", "index.html");
  await expectFigure({ page, serve }, "");
  await expect(inside(page, 1).getByRole("alert")).toContainText("Use adjust");
});

test("MkDocs", async ({ page, site, serve }) => {
  await write({
    "mkdocs.yml": "site_name: A paper\ntheme: {name: null, custom_dir: theme}",
    "theme/main.html": "<!doctype html><title>A paper</title>{{ page.content }}",
    "docs/index.md": `Text.\n\n${snippet(site)}\n`,
  });
  await run("mkdocs", "build");
  await expectFigure({ page, serve }, "site");
});

test("pandoc, plain and self-contained", async ({ page, site, serve }) => {
  const [fence, , attribute] = recipe("Quarto", site);
  const article = (more) => `---\ntitle: A paper\n---\n${fence}\n${snippet(site, more)}\n\`\`\`\n`;
  await write({
    "lost.md": article(),
    "found.md": article(` ${attribute}`),
    "plain.html5": "<!doctype html><title>$title$</title>$body$",
  });
  const pandoc = (...args) => run("pandoc", "--template", "plain.html5", ...args);
  await pandoc("lost.md", "-o", "index.html");
  await expectFigure({ page, serve }, "");
  for (const name of ["found", "lost"]) await pandoc("--self-contained", `${name}.md`, "-o", `${name}.html`);
  const server = await expectFigure({ page, serve }, "", "found.html");
  await page.goto(`${server.url}lost.html`);
  await expect(page.getByRole("alert")).toContainText("cannot find Slatewise");
  await page.goto(pathToFileURL(test.info().outputPath("found.html")).href);
  await expect(inside(page).getByRole("alert")).toContainText("publish --single-file");
});

test("React, with embed.js in its bundle", async ({ page, site, serve }) => {
  const [load, attribute] = recipe("React", site);
  await write({
    "embed.js": await readFile(join(siteFolder, "embed.js")),
    "app.jsx": `${load};\nimport { createRoot } from "react-dom/client";
      createRoot(document.querySelector("main")).render(${element(` ${attribute}`)});`,
    "out/index.html": '<!doctype html><title>A paper</title><main></main><script src="app.js"></script>',
  });
  await run(join(root, "web/node_modules/.bin/esbuild"), "app.jsx", "--bundle", "--jsx=automatic", "--outdir=out");
  await expectFigure({ page, serve }, "out");
});

test("reveal.js", async ({ page, site, serve }) => {
  const [height] = recipe("reveal.js", site);
  const slide = snippet(site, ` ${height}`).replace('parts="results"', 'parts="frontier results"');
  await write({
    "reveal.js": await readFile(join(modules, "reveal.js/dist/reveal.js")),
    "reveal.css": await readFile(join(modules, "reveal.js/dist/reveal.css")),
    "index.html": `<!doctype html><title>A talk</title><link rel="stylesheet" href="reveal.css">
      <div class="reveal"><div class="slides"><section>One</section><section><h2>Two</h2>${slide}</section></div></div>
      <script src="reveal.js"></script><script>Reveal.initialize()</script>`,
  });
  await expectFigure({ page, serve }, "", "#/1");
  await expectWithin(inside(page), page.locator("slatewise-figure"));
  await expectWithin(inside(page), page.locator(".slides"));
});

test("the tour prints whole, unscrolled", async ({ page }, info) => {
  await page.goto("companion.html");
  const figures = await page.locator("slatewise-figure").count();
  for (let i = 0; i < figures; i++) await ready(inside(page, i));
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await page.pdf({ path: info.outputPath("tour.pdf"), format: "A4" });
  const text = (await run("pdftotext", "tour.pdf", "-")).stdout.replace(/\s/g, "");
  // This link ends each figure at its right edge, so it is lost if the figure is blank or cropped.
  expect(text.split("OpeninSlatewise")).toHaveLength(figures + 1);
  for (let i = 0; i < figures; i++) {
    const labels = await inside(page, i).locator(".chart svg text").allTextContents();
    for (const label of labels.filter((each) => /^[\w .-]+$/.test(each)))
      expect(text).toContain(label.replace(/\s/g, ""));
  }
});
