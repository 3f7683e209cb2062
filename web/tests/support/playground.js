// Driving the playground or an embed as a user would.

import { readFile } from "node:fs/promises";
import AxeBuilder from "@axe-core/playwright";
import { expect, ready } from "./index.js";
import { printedNumbers, shownNumbers } from "./numbers.js";

/** A scenario that takes no time. */
export const small = "v=1&seeds=2&horizon=200";

export const strictPolicy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

export async function open(page, link = small) {
  await page.goto(`./#${link}`);
  await ready(page);
}

export const views = ["frontier", "noise", "replay", "guarantees", "incentives", "paper", "tune", "data"];

/** Every preset, in the menu's order. presets.spec.js holds this list to the page's. */
export const presetIds = "biased price noisy audience sours perfect paper rule floor production list stock".split(" ");

export async function choosePreset(page, id) {
  await page.locator(".more summary").click();
  await page.locator(`.menu [data-preset="${id}"]`).click();
  await ready(page);
}

/** Waits until the page shows, bit for bit, what the command line gives for a link and further flags. */
export async function expectNumbers(page, link, ...flags) {
  const expected = await printedNumbers("--link", link, ...flags);
  await expect.poll(() => shownNumbers(page), { timeout: 60_000 }).toEqual(expected);
  await ready(page);
}

/** Opens every fold of the settings. */
export async function unfold(page) {
  for (const summary of await page.locator("#rail summary").all()) await summary.click();
}

export const numberBox = (page, key) => page.locator(`input[type="number"][name="${key}"]`);

export const slider = (page, key) => page.locator(`input[type="range"][name="${key}"]`);

export const block = (page, id) => page.locator(`[data-block="${id}"]`);

export async function enter(page, key, value) {
  await numberBox(page, key).fill(String(value));
  await numberBox(page, key).press("Enter");
}

export const linkOf = (page) => new URL(page.url()).hash.slice(1);

/** Returns each row of the tables within a locator: its name, its policy, and its unrounded numbers by column. */
export function rows(locator) {
  return locator.locator("tbody tr").evaluateAll((all) =>
    all.map((row) => ({
      name: row.cells[0].textContent,
      policy: row.dataset.policy,
      ...Object.fromEntries(
        [...row.querySelectorAll("[data-metric]")].map((cell) => [cell.dataset.metric, Number(cell.dataset.value)]),
      ),
    })),
  );
}

/** Opens the fold that holds a block, if one does. */
export async function reveal(within) {
  const closed = within.locator("xpath=ancestor::details[not(@open)]/summary");
  if (await closed.count()) await closed.click();
}

/** Opens a block's menu of exports, if it has one, and returns the block. */
export async function exporting(within) {
  await reveal(within);
  const closed = within.locator(":scope > .block-head .export:not([open]) summary");
  if (await closed.count()) await closed.click();
  return within;
}

export async function openFigureData(within) {
  await (await exporting(within)).getByRole("button", { name: "Data", exact: true }).click();
}

/** Opens the data of a block's figure, and returns its rows. */
export async function figureRows(page, id) {
  await openFigureData(block(page, id));
  return rows(block(page, id).locator(".figure-data"));
}

export async function expectAccessible(page, where) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html.slice(0, 120)).join(" ")}`);
  expect(found, where).toEqual([]);
}

/** Presses a download button within a part of the page. */
export async function download(within, label) {
  const button = within.getByRole("button", { name: label, exact: true });
  if (!(await button.isVisible())) await exporting(within);
  const [file] = await Promise.all([within.page().waitForEvent("download"), button.click()]);
  const bytes = await readFile(await file.path());
  return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
}

/** Gives a slate log to the Data view, and waits until it is in use. */
export async function loadLog(page, path) {
  await page.getByRole("tab", { name: "Data" }).click();
  await page.locator('input[type="file"][multiple]').setInputFiles(path);
  await expect(page).toHaveURL(/slates=/);
  await ready(page);
}

/** Opens the Share dialog, and returns its boxes. */
export async function share(page) {
  await page.getByRole("button", { name: "Share" }).click();
  const dialog = page.getByRole("dialog");
  const box = (name) => dialog.getByRole("textbox", { name });
  return {
    dialog,
    link: box("Link to this"),
    command: box("command line"),
    script: box("With a script"),
    iframe: box("As an iframe"),
  };
}

/** Parses an SVG file as strict XML, and returns what it holds. */
export function readSVG(page, text) {
  return page.evaluate((text) => {
    const svg = new DOMParser().parseFromString(text, "image/svg+xml");
    const all = (selector) => [...svg.querySelectorAll(selector)];
    return {
      error: svg.querySelector("parsererror")?.textContent,
      title: svg.querySelector("title")?.textContent,
      metadata: svg.querySelector("metadata")?.textContent,
      texts: all("text").map((element) => element.textContent),
      tags: [...new Set(all("*").map((element) => element.localName))],
    };
  }, text);
}
