// How time and memory grow with the scenario, and with the user's data.

import { execFileSync, spawn } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cli, root } from "../tests/support/built.js";
import { median, megabytes, settled, withPage } from "./rig.js";

/** The seeds start from 2, as 200 is the most that a scenario has. */
export async function growth() {
  for (const [key, values] of Object.entries({ horizon: [2000, 20_000, 200_000], seeds: [2, 20, 200] })) {
    for (const value of values) {
      await withPage(`v=1&${key}=${value}`, undefined, async ({ move, lastMeasure, memory }) => {
        const durations = [];
        for (const sigma of [0.11, 0.12, 0.13]) {
          await move("sigma", sigma);
          durations.push(await lastMeasure("frontier"));
        }
        const peak = (await memory("VmHWM")).toFixed(0);
        console.log(`${key} ${value}: frontier ${median(durations).toFixed(0)} ms, peak ${peak} MB`);
      });
    }
  }
}

function report(what, start, peak) {
  console.log(`${what}: ${((performance.now() - start) / 1000).toFixed(1)} s, peak ${peak.toFixed(0)} MB`);
}

async function natively(label, folder) {
  const start = performance.now();
  const child = spawn(join(root, "build/bin/slatewise"), ["run", "--ratings", folder], { stdio: "ignore" });
  let peak = Number.NaN;
  const watch = setInterval(() => {
    peak = megabytes(child.pid, "VmHWM") || peak;
  }, 10);
  const status = await new Promise((resolve) => child.on("exit", resolve));
  clearInterval(watch);
  if (status !== 0) throw new Error(`slatewise run --ratings ended with status ${status}.`);
  report(`${label}, command line`, start, peak);
}

async function inThePage(label, folder) {
  await withPage("v=1&view=data", undefined, async ({ page, memory }) => {
    const start = performance.now();
    const files = ["ratings.dat", "movies.dat"].map((name) => join(folder, name));
    await page.locator("input[type=file][multiple]").setInputFiles(files);
    await page.getByRole("button", { name: "See its frontier" }).click({ timeout: 300_000 });
    await settled(page);
    report(`${label}, page`, start, await memory("VmHWM"));
  });
}

export async function loading() {
  for (const millions of [1, 10, 32]) {
    const folder = mkdtempSync(join(tmpdir(), "slatewise-bench-"));
    try {
      execFileSync("go", ["run", "./tools/synthesize", `${millions * 1e6}`, folder], { cwd: root });
      await natively(`${millions} million ratings`, folder);
      if (millions <= 10) await inThePage(`${millions} million ratings`, folder);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}

/** A log of 200,000 rows that is nearly all one ignored column. Memory should follow the rows, not the bytes. */
export async function wide() {
  const folder = mkdtempSync(join(tmpdir(), "slatewise-bench-"));
  try {
    const path = join(folder, "log.csv");
    const [header, ...rows] = (await cli("export", "slates", "--horizon", 20_000, "--slate", 10)).trim().split("\n");
    const note = "x".repeat(4750);
    writeFileSync(path, `${header},note\n`);
    while (rows.length > 0) appendFileSync(path, `${rows.splice(0, 1000).join(`,${note}\n`)},${note}\n`);
    await withPage("v=1&view=data", undefined, async ({ page, memory }) => {
      const before = await memory("VmHWM");
      const start = performance.now();
      await page.locator("input[type=file][multiple]").setInputFiles(path);
      await page.getByRole("button", { name: "See its frontier" }).waitFor({ timeout: 900_000 });
      const size = (statSync(path).size / 1e6).toFixed(0);
      report(`${size} MB, in a page that began at ${before.toFixed(0)} MB`, start, await memory("VmHWM"));
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
