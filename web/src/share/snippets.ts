// Text for other people's terminals, pages and papers.

import { packedName } from "../data/download";
import type { State } from "../engine/model";
import { permalink, sibling } from "./address";

export interface Embedding {
  link: string;
  view: string;
  controls: string[];
  parts: string[];
  /** The address of the packed file, if the scenario needs one. */
  data: string;
}

/**
 * An author tries a published folder on their own machine, whose address will mean nothing once it is uploaded. For
 * the data of such a folder, this returns the site's path from the folder's own page.
 */
export function draftSite(data: string): string {
  const folder = sibling("../");
  const local = /^(localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1?\])$/.test(location.hostname);
  return local && data === folder + packedName ? sibling("./").slice(folder.length) : "";
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The commands of the views that show more than one run. */
const studies: Record<string, string> = { noise: "sweep", paper: "paper", tune: "tune" };

/** The name under which a reader would save a published file. */
export function fileName(address: string): string {
  return address.match(/\/([\w.-]+)$/)?.[1] ?? packedName;
}

/** Returns the command for the scenario's run and, on a second line, any for the open view's study. */
export function commands({ link, values }: State, file?: string): string {
  const data = ["ratings", "slates"].flatMap((key) =>
    values[key] ? [` --${key} ${shellWord(file ?? values[key])}`] : [],
  );
  const verbs = ["run", studies[values.view ?? ""] ?? []].flat();
  return verbs.map((verb) => `slatewise ${verb} --link ${shellWord(permalink(link))}${data.join("")}`).join("\n");
}

function attribute(name: string, value: string): string {
  const escaped = value.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;");
  return value === "" ? "" : ` ${name}="${escaped}"`;
}

export function elementAttributes({ link, view, controls, parts, data }: Embedding): Record<string, string> {
  return { data, scenario: link, view, adjust: controls.join(" "), parts: parts.join(" ") };
}

export function elementSnippet(embedding: Embedding): string {
  const draft = draftSite(embedding.data);
  const values = elementAttributes(draft ? { ...embedding, data: packedName } : embedding);
  const attributes = Object.entries(values).map(([name, value]) => attribute(name, value));
  return `<script${attribute("src", `${draft || sibling("./")}embed.js`)}></script>\n<slatewise-figure${attributes.join("")}></slatewise-figure>`;
}

/** The figure's height depends on the width of the page that holds it, so it is told to fit whatever it gets. */
export function frameSnippet({ link, controls, parts, data }: Embedding, height: number): string {
  const draft = draftSite(data);
  const file = draft ? `../${packedName}` : data;
  const values = Object.entries({ data: file, adjust: controls.join(" "), parts: parts.join(" "), fit: "true" });
  const source = `${draft || sibling("./")}embed.html?${new URLSearchParams(values.filter(([, value]) => value))}#${link}`;
  return `<iframe${attribute("src", source)} title="Slatewise figure" width="100%" height="${height}" loading="lazy" frameborder="0"></iframe>`;
}

export const paperCitation = String.raw`@misc{pokou-allocation,
  author = {Pokou, Fr{\'e}dy},
  title  = {Learning-Augmented Online Allocation under Unreliable Advice:
            Robustness, Exposure Fairness, and Distribution Shift},
  note   = {Preprint}
}`;

export const dataCitation = `@article{harper2015movielens,
  author  = {Harper, F. Maxwell and Konstan, Joseph A.},
  title   = {The {MovieLens} Datasets: History and Context},
  journal = {ACM Transactions on Interactive Intelligent Systems},
  volume  = {5},
  number  = {4},
  pages   = {19:1--19:19},
  year    = {2015},
  doi     = {10.1145/2827872}
}`;
