// How soon the page answers a slider, and what many moves do to it.

import { baseline, settled, spread, withPage } from "./rig.js";

/** Each of these is a new value, so that no result is remembered. */
const positions = {
  alpha: (i) => (31 + i) / 100,
  lambda: (i) => 50 + i,
  sigma: (i) => (11 + i) / 100,
};

function report(name, moves) {
  console.log(`${name}, the points on screen: ${spread(moves.map(({ points }) => points))}`);
  console.log(`${name}, the whole view: ${spread(moves.map(({ whole }) => whole))}`);
}

/** Moves α and λ here and on the baseline in turns, from the first move on. */
async function takeTurns(ours, theirs) {
  for (const key of ["alpha", "lambda"]) {
    const moves = [[], []];
    for (const { page } of [ours, theirs]) await grab(page, key);
    for (let i = -20; i < 40; i++) {
      for (const [j, { move }] of [ours, theirs].entries()) moves[j].push((await move(key, positions[key](i))).points);
    }
    console.log(`${key} in turns, the points on screen: ${spread(moves[0])}; the baseline: ${spread(moves[1])}`);
  }
}

function grab(page, key) {
  return page.locator(`[data-key="${key}"] input[type=range]`).dispatchEvent("pointerdown");
}

export async function latency() {
  if (baseline)
    await withPage("v=1", undefined, (ours) => withPage("v=1", undefined, (other) => takeTurns(ours, other), baseline));
  await withPage("v=1", undefined, async ({ page, move }) => {
    // The browser optimises the code as it runs, so the first moves after loading are the slowest.
    const first = [];
    for (const [key, position] of Object.entries(positions)) {
      await grab(page, key);
      while (first.length < 20) first.push(await move(key, position(-5 - first.length)));
      const moves = [];
      for (let i = 0; i < 40; i++) moves.push(await move(key, position(i)));
      report(key, moves);
    }
    report("alpha, the first 20 moves after loading", first);
  });
  for (const link of ["stock=1", "stock=1&policies=balance,priced-la"]) {
    await withPage(`v=1&${link}`, undefined, async ({ move }) => {
      const moves = [];
      for (let i = 0; i < 40; i++) moves.push(await move("alpha", positions.alpha(i)));
      report(`alpha with ${link}`, moves);
    });
  }
  await withPage("v=1&horizon=100000&view=replay", undefined, async ({ move }) => {
    const steps = [];
    for (let i = 1; i <= 40; i++) steps.push((await move("round", i * 2477)).whole);
    console.log(`a jump among 100,000 rounds of Replay: ${spread(steps)}`);
  });
}

export async function listLatency() {
  await withPage("v=1&slate=20&positions=10", undefined, async ({ move }) => {
    for (const key of ["alpha", "lambda"]) {
      const moves = [];
      for (let i = 0; i < 40; i++) moves.push(await move(key, positions[key](i)));
      report(key, moves);
    }
  });
}

export async function dragging() {
  await withPage("v=1", undefined, async ({ page }) => {
    await page.evaluate(() => {
      window.longTasks = [];
      new PerformanceObserver((list) => window.longTasks.push(...list.getEntries())).observe({ type: "longtask" });
    });
    for (const key of Object.keys(positions)) {
      const { x, y, width, height } = await page.locator(`[data-key="${key}"] input[type=range]`).boundingBox();
      await page.mouse.move(x + 10, y + height / 2);
      await page.mouse.down();
      for (const end of [width - 10, width / 4]) await page.mouse.move(x + end, y + height / 2, { steps: 100 });
      await page.mouse.up();
      await settled(page);
      const long = await page.evaluate(() => window.longTasks.splice(0).map(({ duration }) => duration));
      console.log(`${key}, 200 mouse moves: ${long.length} tasks over 50 ms ${long.join(" ")}`);
    }
  });
}

/** Plays the picks to their end, and then moves λ with the player open. */
export async function playing() {
  await withPage("v=1", undefined, async ({ page, move }) => {
    await page.evaluate(() => {
      Object.assign(window, { longTasks: [], painted: [] });
      new PerformanceObserver((list) => window.longTasks.push(...list.getEntries())).observe({ type: "longtask" });
      requestAnimationFrame(function note(now) {
        window.painted.push([now, document.querySelector(".playback .title")?.textContent]);
        requestAnimationFrame(note);
      });
    });
    await page.locator(".switch").click();
    await page.waitForFunction(() => window.painted.at(-1)[1]?.startsWith("The mean"), null, { polling: 1000 });
    const { long, painted } = await page.evaluate(() => ({
      long: window.longTasks.map(({ duration }) => duration),
      painted: window.painted.filter(([, title]) => title?.startsWith("Request")),
    }));
    const gaps = (frames) => frames.slice(1).map(([time], i) => time - frames[i][0]);
    const steps = painted.filter(([, title], i) => title !== painted[i - 1]?.[1]);
    console.log(`between the browser's frames: ${spread(gaps(painted))}`);
    console.log(`between the last 80 requests shown: ${spread(gaps(steps.slice(-80)))}`);
    console.log(`${long.length} tasks over 50 ms ${long.join(" ")}`);
    const moves = [];
    for (let i = 0; i < 40; i++) moves.push(await move("lambda", positions.lambda(i)));
    report("lambda with the player open", moves);
  });
}

export async function endurance() {
  await withPage("v=1", undefined, async ({ page, move, memory }) => {
    const inspector = await page.context().newCDPSession(page);
    const keys = Object.keys(positions);
    for (let moves = 1; moves <= 1250; moves++) {
      const key = keys[moves % keys.length];
      await move(key, positions[key](moves % 47));
      if (moves % 250 > 0) continue;
      await inspector.send("HeapProfiler.collectGarbage");
      const { usedSize } = await inspector.send("Runtime.getHeapUsage");
      const { nodes } = await inspector.send("Memory.getDOMCounters");
      const process = (await memory("VmRSS")).toFixed(0);
      console.log(
        `${moves} moves: process ${process} MB, script heap ${(usedSize / 1e6).toFixed(1)} MB, ${nodes} nodes`,
      );
    }
  });
}
