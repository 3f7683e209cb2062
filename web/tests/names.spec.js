// Names that look like markup, a chart's placeholder or a spreadsheet's formula stay text everywhere.

import { writeFile } from "node:fs/promises";
import { expect, ready, test } from "./support/index.js";
import {
  block,
  download,
  expectNumbers,
  loadLog,
  open,
  openFigureData,
  readSVG,
  reveal,
  share,
  small,
} from "./support/playground.js";

const markup = "<img src=x onerror=alert(1)>";
const names = [markup, "{b}", "=1+1"];
const inLaTeX = [String.raw`\textless{}img src=x onerror=alert(1)\textgreater{}`, String.raw`\{b\}`, "=1+1"];

test.beforeEach(({ page }) => {
  page.on("dialog", () => {
    throw new Error("A name ran as a script.");
  });
});

test("a log's groups and items stay text in tables, tooltips, legends and files", async ({ page }, info) => {
  const rows = [1, 2, 3, 4, 5, 6].flatMap((round) =>
    names.map((name, i) => [round, name, name, ((round + i) % 4) / 4, (i + 1) / 4, 0.5].join()),
  );
  const path = info.outputPath("log.csv");
  await writeFile(path, ["round,item,group,reward,advice,fallback", ...rows].join("\n"));
  await open(page, "v=1&view=data");
  await loadLog(page, path);
  await page.getByRole("tab", { name: "Frontier" }).click();
  await expect(page).toHaveURL(/view=frontier/);
  await expectNumbers(page, page.url(), "--slates", path);

  const exposure = block(page, "exposure");
  await reveal(exposure);
  await expect(exposure.locator(".layer svg")).toBeVisible();
  const tips = [];
  for (const _ of names) {
    await exposure.locator(".chart").press("ArrowRight");
    tips.push(await exposure.locator(".tip strong").textContent());
  }
  expect(tips.toSorted()).toEqual(names.toSorted());
  await expect(exposure.locator("svg text").filter({ hasText: /^(\{b\}|=1\+1|<img.*)$/ })).toHaveCount(3);
  await openFigureData(exposure);
  expect((await exposure.locator("tbody th").allTextContents()).toSorted()).toEqual(names.toSorted());
  const chart = await readSVG(page, (await download(exposure, "SVG")).text);
  expect(chart.error).toBeUndefined();
  expect(chart.texts).toEqual(expect.arrayContaining(names));
  await expect(page.locator("img")).toHaveCount(0);

  await page.getByRole("tab", { name: "Replay" }).click();
  await page.getByText("The slate in numbers").click();
  const [slate, queues] = [block(page, "slate"), block(page, "queues")];
  await expect(slate.locator("tbody th")).toHaveText(names);
  await ready(page);
  expect((await queues.locator(".legend li").allTextContents()).toSorted()).toEqual(names.toSorted());
  const legend = await readSVG(page, (await download(queues, "SVG")).text);
  expect(legend.texts).toEqual(expect.arrayContaining(names));
  expect([...chart.tags, ...legend.tags]).not.toContain("img");
  const csv = (await download(slate, "CSV")).text.split("\n").slice(1, 4);
  expect(csv.map((line) => line.split(",").slice(0, 2))).toEqual([markup, "{b}", "'=1+1"].map((name) => [name, name]));
  const latex = (await download(slate, "LaTeX")).text;
  for (const name of inLaTeX) expect(latex).toContain(`${name} & ${name} &`);
  await expect(page.locator("img")).toHaveCount(0);

  await expect((await share(page)).dialog).toContainText("gets the data");
});

test("a name in a link stays text in messages and embed code", async ({ page }) => {
  const name = `"'>${markup}</script>{b}=1+1`;
  await page.goto(`./#${small}&favoured=${encodeURIComponent(name)}`);
  await expect(page.locator(".notice.error")).toContainText("onerror=alert(1)");
  const { script, iframe } = await share(page);
  const code = (await script.inputValue()) + (await iframe.inputValue());
  const { tags, links } = await page.evaluate((code) => {
    const { body } = new DOMParser().parseFromString(`<body>${code}`, "text/html");
    const [, element, frame] = body.children;
    return {
      tags: [...body.querySelectorAll("*")].map((each) => each.localName),
      links: [element.getAttribute("scenario"), frame.getAttribute("src").split("#")[1]],
    };
  }, code);
  expect(tags).toEqual(["script", "slatewise-figure", "iframe"]);
  expect(links.map((link) => new URLSearchParams(link).get("favoured"))).toEqual([name, name]);
  await expect(page.locator("img")).toHaveCount(0);
});
