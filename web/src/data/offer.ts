// Offers the data in use as a packed file.

import { button, h } from "../dom";
import type { Bytes } from "../engine/protocol";
import { packedName } from "./download";

export const packedCaution =
  "Whoever gets the packed file gets the data: every row that was read, with its items and groups.";

export function packedButton(packed: () => Bytes | undefined, label = "Download packed file"): HTMLElement {
  function save(): void {
    const bytes = packed();
    if (!bytes) return;
    const link = h("a", { href: URL.createObjectURL(new Blob([bytes])), download: packedName });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }
  return button(label, save, { title: `Save the data as ${packedName}` });
}
