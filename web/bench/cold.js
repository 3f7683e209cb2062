// A permalink opened by someone who has never been here, from the navigation until the view is whole.

import { chromium } from "@playwright/test";
import { chromiumOptions } from "../tests/support/browsers.js";
import { siteFolder } from "../tests/support/built.js";
import { startServer } from "../tests/support/server.js";
import { baseline, median } from "./rig.js";

const link = process.env.LINK || "v=1&regime=shift&sigma=0.3&alpha=0.5";
const repeats = Number(process.env.REPEATS || 11);
/** A new browser is busy with itself for about this long, in milliseconds. */
const browserStart = 1000;

/** Runs inside the page, before its own scripts. */
function watch() {
  window.whole = new Promise((done, fail) => {
    new MutationObserver(() => {
      const { state } = document.body.dataset;
      if (state === "error") fail(new Error(document.querySelector(".notice.error").textContent));
      if (state === "ready") requestAnimationFrame(() => setTimeout(() => done(performance.now())));
    }).observe(document, { subtree: true, attributeFilter: ["data-state"] });
  });
}

/** Each visit has a browser of its own, so that no compiled code is left from the last. */
async function visit(server) {
  const browser = await chromium.launch(chromiumOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
    await page.addInitScript(watch);
    await page.waitForTimeout(browserStart);
    await page.goto(`${server.url}#${link}`, { waitUntil: "commit" });
    return await page.evaluate(() => window.whole);
  } finally {
    await browser.close();
  }
}

/** The two sites take turns to go first, so that both meet the same machine. */
export async function cold() {
  const folders = [siteFolder, ...(baseline ? [baseline] : [])];
  const sites = await Promise.all(
    folders.map(async (folder) => ({ server: await startServer({ folder }), times: [] })),
  );
  try {
    for (let i = 0; i < repeats; i++) {
      for (const { server, times } of i % 2 ? sites.toReversed() : sites) times.push(await visit(server));
    }
  } finally {
    await Promise.all(sites.map(({ server }) => server.close()));
  }
  const [ours, theirs] = sites.map(({ times }) => times);
  console.log(`#${link}: ready in ${median(ours).toFixed(0)} ms, the median of ${repeats}`);
  if (!theirs) return;
  const ratios = theirs.map((time, i) => time / ours[i]);
  const [middle, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((x) => x.toFixed(2));
  console.log(`the baseline: ${median(theirs).toFixed(0)} ms; pair by pair ${middle}× as fast (${least} to ${most})`);
}
