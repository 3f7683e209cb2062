// Workers that die, and what would make them.

import { writeFile } from "node:fs/promises";
import { log } from "./fixtures/tables.js";
import { expect, test } from "./support/index.js";
import { enter, expectNumbers, loadLog, open, small } from "./support/playground.js";

const link = `${small}&alpha=0.6`;
const warning = (page) => page.locator('[data-topic="crash"]');

/** Runs before the worker's own script. It lets a test act in the middle of a computation, and use up Go's memory. */
function prelude() {
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    // Go takes its next page from the end of memory. The pages before it are never touched, so they cost nothing.
    self.exhaustMemory = () => {
      const { mem } = instance.exports;
      mem.grow(65_536 - mem.buffer.byteLength / 65_536);
      args[1].gojs["runtime.resetMemoryDataView"](0);
    };
    return instance;
  };
  Object.defineProperty(self, "slatewise", {
    set(bridge) {
      const started = (go) => {
        const compute = (...args) => {
          self.whenBusy?.();
          return go.compute(...args);
        };
        const write = (...args) => {
          self.whenWriting?.();
          return go.write(...args);
        };
        bridge.started({ ...go, compute, write });
      };
      Object.defineProperty(self, "slatewise", { value: { ...bridge, started } });
    },
    configurable: true,
  });
}

function prefix(site, extra = "") {
  site.options.overrides = { "assets/worker-*.js": (file) => `(${prelude})();${extra};\n${file}` };
}

async function worker(page, name) {
  for (const each of page.workers()) if ((await each.evaluate(() => self.name)) === name) return each;
  throw new Error(`There is no worker named ${name}.`);
}

test.beforeEach(async ({ page, site }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }));
  prefix(site);
});

for (const name of ["lead", "helper"]) {
  test(`an idle ${name} that crashes is replaced`, async ({ page }) => {
    await open(page, link);
    const victim = await worker(page, name);
    await victim.evaluate(() => void setTimeout(() => reportError(new Error("a test's fault")), 0));
    await expect(warning(page)).toContainText("a test's fault");
    await expectNumbers(page, link);
    expect(page.url()).toContain(link);
    await enter(page, "sigma", 0.4);
    await expectNumbers(page, link, "--sigma", 0.4);
    expect(page.workers()).toHaveLength(2);
    expect(page.workers()).not.toContain(victim);
  });

  test(`a ${name} that runs out of memory in mid-run is replaced, and the edit is kept`, async ({ page }) => {
    await open(page, link);
    await (await worker(page, name)).evaluate(() => {
      self.whenBusy = () => {
        self.whenBusy = undefined;
        self.exhaustMemory();
      };
    });
    await page.getByText("Size of the experiment").click();
    await enter(page, "horizon", 30_000);
    await expect(warning(page)).toContainText("A fresh one has taken over");
    await expectNumbers(page, link, "--horizon", 30_000);
  });

  test(`a busy ${name} that always crashes ends in a message, not a loop`, async ({ page, site }) => {
    prefix(site, `if (self.name === "${name}") self.whenBusy = () => { reportError(new Error("again")); for (;;); }`);
    await page.goto(`./#${link}`);
    await expect(page.locator(".notice.error")).toContainText("stopped twice");
    await expect(warning(page)).toHaveCount(0);
    prefix(site);
    await page.getByRole("button", { name: "Try again" }).click();
    await expectNumbers(page, link);
  });
}

test("an export during which Go exits saves no file, and says so", async ({ page }) => {
  await open(page, `${small}&view=data`);
  await (await worker(page, "lead")).evaluate(() => {
    self.whenWriting = self.exhaustMemory;
  });
  await page.evaluate(() => location.assign("#v=1&view=data&seeds=1&horizon=200000"));
  await expect(page.locator('input[type="number"][name="horizon"]')).toHaveValue("200000");
  const saved = [];
  page.on("download", (file) => saved.push(file));
  await page.getByRole("button", { name: "Slates as CSV" }).click();
  await expect(page.locator('[data-topic="complaint"]')).toContainText("stopped before it had");
  await expect(warning(page)).toContainText("ran out of memory");
  expect(saved).toEqual([]);
});

/** Runs after Go's glue. At each read, it logs how many bytes of JavaScript's arrays Go holds on to. */
function weighPinned() {
  const { run } = self.Go.prototype;
  const { readAsArrayBuffer } = self.FileReaderSync.prototype;
  self.Go.prototype.run = function (instance) {
    const pinned = () =>
      new Set(this._values.filter((value) => value instanceof Uint8Array).map(({ buffer }) => buffer));
    self.FileReaderSync.prototype.readAsArrayBuffer = function (blob) {
      console.log(
        "pinned",
        [...pinned()].reduce((sum, { byteLength }) => sum + byteLength, 0),
      );
      return readAsArrayBuffer.call(this, blob);
    };
    return run.call(this, instance);
  };
}

test("the pieces of a wide log do not pile up in the loader", async ({ page, site }, info) => {
  site.options.overrides = { "assets/worker-*.js": (file) => `${file};(${weighPinned})()` };
  const lines = log().trim().split("\n");
  const note = "x".repeat(30e6 / lines.length);
  const path = info.outputPath("log.csv");
  await writeFile(path, lines.map((line, i) => `${line},${i ? note : "note"}\n`).join(""));
  const pinned = [];
  page.on("console", (message) => message.text().startsWith("pinned") && pinned.push(Number(message.text().slice(7))));
  await open(page);
  await loadLog(page, path);
  expect(pinned.length).toBeGreaterThan(5);
  expect(Math.max(...pinned)).toBeLessThan(5e6);
});
