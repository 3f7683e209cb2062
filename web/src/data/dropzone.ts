// Where the user gives their files.

import type { Context } from "../context";
import { button, h } from "../dom";
import type { NamedFile } from "../engine/protocol";
import { saveButton, written } from "../view/save";
import { dropped, picked } from "./files";
import { keeping } from "./store";

function picker(label: string, attributes: Record<string, boolean>, take: (files: NamedFile[]) => void): HTMLElement[] {
  const input = h("input", { type: "file", hidden: true, ...attributes });
  input.addEventListener("change", () => {
    const files = picked(input.files ?? []);
    input.value = ""; // or the same file, mended, could not be picked again
    take(files);
  });
  return [button(label, () => input.click(), { class: attributes.multiple && "primary" }), input];
}

/** A drop anywhere on the page counts: a near miss would otherwise make the browser leave for the file. */
export function dropzone(context: Context, take: (files: NamedFile[]) => void): HTMLElement {
  const zone = h(
    "div",
    { class: "dropzone" },
    h("h2", {}, "Bring your own data"),
    h(
      "p",
      {},
      "Drop files, a folder or a zip here: any MovieLens release, a table of ratings, a recommender's log of slates, its top-N lists with their test set, or a packed file.",
    ),
    h("p", {}, h("strong", {}, "Nothing leaves your browser."), ` The files are read on this device. ${keeping}`),
    h(
      "div",
      { class: "actions" },
      ...picker("Choose files", { multiple: true }, take),
      ...picker("Choose a folder", { webkitdirectory: true }, take),
      saveButton(context, "Download a sample log", "sample-log.csv", () => written(context, { kind: "sample" })),
    ),
    h(
      "p",
      { class: "caption" },
      "Ratings need a user, an item and a rating. A log has a row for each candidate: round, item, group, reward, advice, fallback.",
    ),
  );
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.add("over");
  });
  addEventListener("dragleave", () => zone.classList.remove("over"));
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.remove("over");
    dropped(event.dataTransfer).then(take, (failure) => context.complain(failure));
  });
  return zone;
}
