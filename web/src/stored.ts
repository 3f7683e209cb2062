// Figures that were worked out when the site was built or published. Go's package stored writes them.

import type { Published } from "./data/published";
import { attempt } from "./engine/download";
import type { Asset, Stored } from "./engine/model";
import type { Bytes } from "./engine/protocol";

interface Entry extends Asset {
  scenario: string;
  view: string;
  /** The SHA-256 of its packed file, or nothing on the bundled data. */
  data: string;
}

const entries: Entry[] = JSON.parse(document.getElementById("stored")?.textContent ?? "[]");

async function sha256(bytes: Bytes): Promise<string> {
  const sum = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(sum, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Returns the document that was stored for this very scenario, view and data, if it can be had. */
export async function storedFigure(scenario: string, view: string, data?: Published): Promise<Stored | undefined> {
  const alike = entries.filter((entry) => entry.scenario === scenario && entry.view === view);
  if (alike.length === 0) return undefined;
  try {
    const sum = data ? await sha256(await data.file()) : "";
    const entry = alike.find((entry) => entry.data === sum);
    const kind = { name: "A stored figure", signature: new TextEncoder().encode("{") };
    return entry && JSON.parse(new TextDecoder().decode(await attempt(entry, () => {}, kind, "default")));
  } catch {
    return undefined; // the engine computes the figure, and tells of any fault in the data
  }
}
