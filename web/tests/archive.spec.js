// The release's files, outside the checkout.

import { execFileSync } from "node:child_process";
import { copyFile, mkdtemp, readFile, rm, utimes, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findProgram } from "./support/browsers.js";
import { test as base, distFolder, expect } from "./support/index.js";
import { expectNumbers, small } from "./support/playground.js";
import { startProgram, startPython } from "./support/program.js";

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), "slatewise-"));
    await use(folder);
    await rm(folder, { recursive: true });
  },
});

const program = join(distFolder, "slatewise");
const hosts = {
  "python3 -m http.server": startPython,
  "slatewise serve": (site) => startProgram(program, ["serve", "--port", "0", "--dir", site]),
};

for (const [name, start] of Object.entries(hosts)) {
  test(`${name} serves an archive that is unpacked over the last`, async ({ page, servers, folder }) => {
    test.skip(start === startPython && !findProgram("python3"), "It needs python3.");
    const unpack = () => execFileSync("tar", ["-xzf", join(distFolder, "slatewise-site.tar.gz")], { cwd: folder });
    const site = join(folder, "slatewise-site");
    const index = join(site, "index.html");
    // The last release has a page of the same size, and the date that the first release gave its files.
    unpack();
    await writeFile(index, (await readFile(index, "utf8")).replace("<title>Slatewise", "<title>Yesterday"));
    await utimes(index, new Date("2000-01-01"), new Date("2000-01-01"));
    const server = await start(site);
    servers.push(server);
    await page.goto(`${server.url}#${small}`);
    await expect(page).toHaveTitle(/^Yesterday/);

    unpack();
    await page.reload();
    await expect(page).toHaveTitle(/^Slatewise/);
    await expectNumbers(page, small);
  });
}

test("the program, alone in a folder, names its version and serves the site", async ({ page, servers, folder }) => {
  const alone = join(folder, "slatewise");
  await copyFile(program, alone);
  const version = String(execFileSync(alone, ["--version"]));
  expect(version).toMatch(/^slatewise (?!unreleased)\S+ \(go.*, with the site\)/);
  const server = await startProgram(alone, ["serve", "--port", "0"], folder);
  servers.push(server);
  await page.goto(`${server.url}#${small}`);
  await expectNumbers(page, small);
});
