// An author's packed data, and the checks of a figure on it.

import { readFile } from "node:fs/promises";
import { log } from "../fixtures/tables.js";
import { write } from "./data-view.js";
import { cli, expect } from "./index.js";

/** Writes a log and packs it. It resolves to the log's path, and the packed file's path and bytes. */
export async function packedLog(options = { rounds: 60 }, name = "shop") {
  const [path] = await write({ [`${name}.csv`]: log(options) });
  const packed = path.replace(/csv$/, "slatewise");
  await cli("pack", "--slates", path, "--out", packed);
  return { path, packed, bytes: await readFile(packed) };
}

/** Checks that all of a figure's frame, to the links at its foot, lies within a box of the host's page. */
export async function expectWithin(frame, box) {
  const below = async () => {
    const [foot, outer] = [await frame.locator(".credit").boundingBox(), await box.boundingBox()];
    return foot.y + foot.height - (outer.y + outer.height);
  };
  await expect.poll(below).toBeLessThanOrEqual(0);
}
