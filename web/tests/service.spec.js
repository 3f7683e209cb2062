// The file that a service loads, and the code that reads it.

import { readFile, writeFile } from "node:fs/promises";
import { cli, expect, ready, test } from "./support/index.js";
import { block, download, enter, expectAccessible, loadLog, open } from "./support/playground.js";

test("Tune gives the allocator that the command line writes, and the code that reads it", async ({ page }, info) => {
  // A model's predictions of stars are rescaled, so the file needs the readers' line.
  const rows = Array.from({ length: 240 }, (_, i) => {
    const stars = 1 + ((i * i) % 7) * 0.5;
    return `u${Math.floor(i / 4)},i${i % 23},${i % 23 < 6 ? "Indie" : "Major"},${stars},${stars + ((i * 7) % 5) - 2}`;
  });
  const [log, out] = [info.outputPath("log.csv"), info.outputPath("allocator.json")];
  await writeFile(log, ["user,item,group,rating,prediction", ...rows].join("\n"));
  await open(page);
  await loadLog(page, log);
  await page.getByRole("tab", { name: "Tune" }).click();
  await ready(page);
  await page.getByText("Put it into service").click();
  // The button outlives this change, and must not keep the earlier settings.
  await enter(block(page, "limit"), "max-gap", 0.1);
  await expect(page).toHaveURL(/max-gap=0.1/);
  await ready(page);

  const service = block(page, "service");
  const file = await download(service, "Download the allocator's file");
  await cli("tune", "--slates", log, "--max-gap", "0.1", "--out", out);
  expect(file.name).toBe("slatewise-allocator.json");
  expect(file.text).toBe(await readFile(out, "utf8"));
  expect(JSON.parse(file.text).advice).toMatchObject({ column: "prediction", low: -1, high: 5 });

  for (const [name, source] of [
    ["Python", "allocator.py"],
    ["JavaScript", "allocator.mjs"],
  ]) {
    const code = await readFile(new URL(`../../internal/service/${source}`, import.meta.url), "utf8");
    await expect(service.getByRole("textbox", { name })).toHaveValue(code);
  }
  await expectAccessible(page, "the allocator");
});
