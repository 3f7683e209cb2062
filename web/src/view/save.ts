// Files for the user to keep.

import { type Print, toPNG, toSVG } from "../chart/print";
import type { Context } from "../context";
import { button, h } from "../dom";
import type { Download, Table } from "../engine/model";
import type { Bytes } from "../engine/protocol";
import { popup } from "../popup";
import { layout } from "./layout";

const types: Record<string, string> = {
  csv: "text/csv",
  json: "application/json",
  tex: "application/x-tex",
  svg: "image/svg+xml",
  png: "image/png",
};

/** Returns the one menu that holds all the ways to take a figure or a table away. */
export function exportMenu(...content: Node[]): HTMLDetailsElement {
  return popup("Export", "export", h("div", { class: "choices" }, ...content));
}

/** Returns a button that makes a file and hands it over. */
export function saveButton(
  context: Context,
  label: string,
  file: string,
  make: () => Promise<Blob | Bytes | string> | string,
  attributes: Record<string, string> = {},
): HTMLButtonElement {
  async function save(): Promise<void> {
    if (element.ariaBusy === "true") return;
    element.ariaBusy = "true";
    try {
      const url = URL.createObjectURL(new Blob([await make()], { type: types[file.split(".").pop() ?? ""] }));
      h("a", { href: url, download: `slatewise-${file}` }).click();
      setTimeout(() => URL.revokeObjectURL(url), 60_000);
    } catch (failure) {
      context.complain(failure);
    }
    element.ariaBusy = "false";
  }
  const element = button(label, save, attributes);
  return element;
}

export async function written(context: Context, download: Download, image?: Bytes): Promise<Blob> {
  return (await context.session.ready()).write(download, image);
}

export function tableButtons(
  context: Context,
  name: string,
  current: () => { table: Table; link: string; permalink: string },
): Node[] {
  const formats = [
    ["CSV", "csv", "csv"],
    ["JSON", "json", "json"],
    ["LaTeX", "latex", "tex"],
  ] as const;
  return formats.map(([label, kind, extension]) =>
    saveButton(context, label, `${name}.${extension}`, () => written(context, { kind, name, ...current() }), {
      title: `Download the table as ${label}`,
    }),
  );
}

export function figureButtons(context: Context, name: string, current: () => Print): HTMLElement[] {
  async function png(): Promise<Blob> {
    const print = current();
    const permalink = layout.link ? print.permalink : undefined;
    return written(context, { kind: "png", permalink }, await toPNG(print, layout));
  }
  const svg = () => toSVG(current(), layout);
  return [
    saveButton(context, "SVG", `${name}.svg`, svg, { title: "Download the figure as SVG" }),
    saveButton(context, "PNG", `${name}.png`, png, { title: "Download the figure as PNG" }),
  ];
}
