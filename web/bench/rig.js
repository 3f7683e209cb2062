// A fresh Chromium on the built site, and the means to time and weigh it.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../tests/support/browsers.js";
import { root, siteFolder } from "../tests/support/built.js";
import { startServer } from "../tests/support/server.js";

/** BASELINE names another built site, to be timed in turns with this one. */
export const baseline = process.env.BASELINE && resolve(root, process.env.BASELINE);

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function spread(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.ceil(share * sorted.length) - 1].toFixed(0);
  return `median ${at(0.5)} ms, 90th percentile ${at(0.9)}, worst ${at(1)}`;
}

/** Reads a process's resident megabytes: VmRSS for now, VmHWM for its peak. Only Linux tells. */
export function megabytes(pid, field) {
  try {
    return (Number(readFileSync(`/proc/${pid}/status`, "utf8").match(`${field}:\\s*(\\d+)`)[1]) * 1024) / 1e6;
  } catch {
    return Number.NaN;
  }
}

export function settled(page) {
  return page.waitForSelector("body[data-state=ready]", { timeout: 0 });
}

/** Runs inside the page. It moves a control, and times the new points and the whole view up to their frame. */
async function timedMove([key, value]) {
  const input = document.querySelector(`[data-key="${key}"] input[type=range]`);
  const change = (target, options, done) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!done()) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
      });
      observer.observe(target, options);
    });
  const everything = { subtree: true, childList: true, attributes: true };
  const chart = document.querySelector("[data-block=frontier] .drawing") ?? document.querySelector(".view");
  const points = change(chart, everything, () => true);
  const whole = change(document.body, { attributes: true }, () => document.body.dataset.state === "ready");
  const start = performance.now();
  input.value = value;
  input.dispatchEvent(new Event("input"));
  return { whole: await whole, points: await Promise.race([points, whole]) };
}

/** Opens a link with as many workers as given, or the page's own choice, and passes use the means to drive it. */
export async function withPage(link, workers, use, folder = siteFolder) {
  const server = await startServer({ folder });
  const browser = await chromium.launch(chromiumOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
    if (workers) {
      await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), workers);
    }
    await page.goto(`${server.url}#${link}`);
    await settled(page);
    const system = await browser.newBrowserCDPSession();
    return await use({
      page,
      version: browser.version(),
      move: (key, value) => page.evaluate(timedMove, [key, value]),
      lastMeasure: (name) => page.evaluate((name) => performance.getEntriesByName(name).at(-1).duration, name),
      /** The memory of the page's process, which holds its workers too. */
      async memory(field) {
        const { processInfo } = await system.send("SystemInfo.getProcessInfo");
        return Math.max(...processInfo.filter(({ type }) => type === "renderer").map(({ id }) => megabytes(id, field)));
      },
    });
  } finally {
    await browser.close();
    await server.close();
  }
}
