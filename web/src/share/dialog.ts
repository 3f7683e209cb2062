// The Share and Cite dialogs.

import type { Published } from "../data/published";
import { button, h, newId } from "../dom";
import type { Bytes } from "../engine/protocol";
import type { Stage } from "../stage";
import { permalink } from "./address";
import { copyable } from "./copy";
import { embedding } from "./embedding";
import { commands, dataCitation, fileName, paperCitation } from "./snippets";

function open(title: string, ...content: (HTMLElement | false)[]): void {
  const heading = h("h2", { id: newId() }, title);
  const close = button("×", () => dialog.close(), { class: "close", "aria-label": "Close" });
  const dialog = h(
    "dialog",
    { "aria-labelledby": heading.id },
    h("div", {}, h("div", { class: "block-head" }, heading, close), ...content),
  );
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("pointerdown", (event) => event.target === dialog && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
}

function citations(): HTMLElement[] {
  return [
    copyable("BibTeX for the paper", paperCitation, 6).element,
    copyable("BibTeX for the MovieLens data", dataCitation, 10).element,
  ];
}

export function citeDialog(): void {
  open("Cite", ...citations());
}

export async function shareDialog(
  stage: Stage,
  held: { packed: Bytes | undefined },
  published?: Published,
): Promise<void> {
  const state = await stage.current();
  if (!state || document.querySelector("dialog")) return;
  const link = copyable("Link to this scenario and view", permalink(state.link), 2);
  const own = state.values.ratings || state.values.slates;
  const packed = own && state.own?.in_use ? held.packed : undefined;
  const caption = published
    ? `The link opens the published data of ${own}, ${published.address ? "from this site" : "in a copy of this file"}.`
    : `The link names ${own} and its fingerprint, but holds no data: whoever opens it needs the file.`;
  open(
    "Share",
    link.element,
    !!own && h("p", { class: "caption" }, caption),
    copyable("The same numbers on the command line", commands(state, published && fileName(published.address)), 2)
      .element,
    h("h3", {}, "Embed it in a page"),
    ...embedding(state, stage.blocks, packed && { packed, address: published?.address }),
    h("details", {}, h("summary", {}, "Cite the paper and the data"), ...citations()),
  );
  await link.copy();
}
