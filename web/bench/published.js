// A published study on a slow line, from the navigation until its first chart is on screen.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "@playwright/test";
import { log } from "../tests/fixtures/tables.js";
import { chromiumOptions } from "../tests/support/browsers.js";
import { distFolder, root } from "../tests/support/built.js";
import { startServer } from "../tests/support/server.js";
import { baseline, median } from "./rig.js";

const bytesAMillisecond = 4e6 / 8 / 1000;
const repeats = Number(process.env.REPEATS || 5);

/** Passes a server's replies through one line of 4 Mbit/s, which all connections share. */
async function slowLine({ origin }) {
  let free = 0;
  const line = createServer(async (near) => {
    const far = connect(Number(new URL(origin).port), "127.0.0.1");
    near.on("error", () => {}).on("close", () => far.destroy());
    near.pipe(far);
    try {
      for await (const chunk of far) {
        for (let at = 0; at < chunk.length; at += 8192) {
          const piece = chunk.subarray(at, at + 8192);
          // A timer that fires a little late has not left the line idle.
          free = Math.max(free, performance.now() - 5) + piece.length / bytesAMillisecond;
          await sleep(Math.max(0, free - performance.now()));
          near.write(piece);
        }
      }
    } catch {
      // The browser has gone.
    }
    near.end();
  });
  await once(line.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${line.address().port}/`, close: () => line.close() };
}

/** Runs in each frame, before its own scripts. */
function watch() {
  const observer = new MutationObserver(() => {
    if (!document.querySelector(".chart svg")) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => (top.drawn ??= top.performance.now())));
  });
  observer.observe(document, { subtree: true, childList: true });
}

async function visit(url) {
  const browser = await chromium.launch(chromiumOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
    await page.addInitScript(watch);
    await page.waitForTimeout(1000); // a new browser is busy with itself
    await page.goto(url, { waitUntil: "commit" });
    return await (await page.waitForFunction(() => window.drawn, null, { timeout: 0, polling: 200 })).jsonValue();
  } finally {
    await browser.close();
  }
}

/** It needs `make dist`, as only a program that carries its site stores figures. */
export async function published() {
  const scratch = mkdtempSync(join(tmpdir(), "slatewise-"));
  const clones = [{ program: join(distFolder, "slatewise"), cwd: root }];
  if (baseline) clones.push({ program: join(baseline, "../bin/slatewise"), cwd: join(baseline, "../..") });
  const file = join(scratch, "log.csv");
  writeFileSync(file, log({ rounds: 2000 }));
  for (const [name, flags] of Object.entries({ "the bundled ratings": [], "a log": ["--slates", file] })) {
    const sites = [];
    for (const [i, { program, cwd }] of clones.entries()) {
      const folder = join(scratch, `${name} ${i}`);
      execFileSync(program, ["publish", ...flags, "--out", folder], { cwd, stdio: "ignore" });
      const server = await startServer({ folder, gzip: true });
      sites.push({ folder, server, line: await slowLine(server), times: [] });
    }
    for (let i = 0; i < repeats; i++) {
      for (const { line, times } of i % 2 ? sites.toReversed() : sites) times.push(await visit(line.url));
    }
    const [ours, theirs] = sites.map(({ times }) => median(times));
    const size = flags.length > 0 ? ` of ${statSync(join(sites[0].folder, "study.slatewise")).size} bytes` : "";
    const against = theirs ? `; the baseline: ${theirs.toFixed(0)} ms, ${(theirs / ours).toFixed(1)}× as long` : "";
    console.log(`on ${name}${size}: the first chart in ${ours.toFixed(0)} ms, the median of ${repeats}${against}`);
    for (const { server, line } of sites) await Promise.all([line.close(), server.close()]);
  }
  rmSync(scratch, { recursive: true });
}
