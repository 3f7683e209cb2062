// An embedded figure: the page inside <slatewise-figure>, or inside a plain iframe.

import build from "slatewise-build";
import { chartsDrawn } from "./chart/chart";
import { setTheme } from "./chart/palette";
import { controllable, createControl } from "./controls/control";
import type { Control } from "./controls/field";
import { packedButton } from "./data/offer";
import { namedInAddress, Published, PublishedEngine } from "./data/published";
import { arrange, byId, h } from "./dom";
import { Engine } from "./engine/client";
import type { Block, ViewDocument } from "./engine/model";
import { compile, downloadOnce } from "./engine/module";
import type { Bytes } from "./engine/protocol";
import { fit } from "./fit";
import type { FigureOptions, FromFrame, ToFrame } from "./messages";
import { permalink, setDataQuery } from "./share/address";
import { Stage } from "./stage";
import { storedFigure } from "./stored";

const query = new URLSearchParams(location.search);
const hosted = query.has("hosted");
/** By how many blocks share a row. */
const widths: Block["width"][] = [undefined, "half", "third"];
/** These keys only change how the author's scenario is looked at, so a reader always has them. */
const viewing = ["round", "play", "reveal"];
const strippedWarning =
  'The controls attribute has no value, which a minifier may have removed. Use adjust, as in adjust="alpha lambda".';
const controlRow = h("div", { class: "controls" });
const fullLink = byId("full");
let options: FigureOptions | undefined;
let controls = new Map<string, Control>();
/** A hosted frame never fetches data itself, or any page could read this site's files through its results. */
let published = hosted ? undefined : namedInAddress();
let receiveData: (answer: { packed?: Bytes; error?: string }) => void = () => {};

function words(list = ""): string[] {
  return list.split(/[\s,]+/).filter(Boolean);
}

/** An embed holds only the bundle and what its host gave it, so any host may hear from it. */
function tell(message: FromFrame): void {
  if (hosted) parent.postMessage(message, "*");
}

function warn(topic: string, unknown: string[], known: string[]): void {
  if (unknown.length === 0) stage.notices.clear(topic);
  else
    stage.notices.show(topic, "warning", `Unknown ${topic}: ${unknown.join(", ")}. Choose from ${known.join(", ")}.`);
}

function select({ blocks, progress }: ViewDocument): Block[] {
  const parts = words(options?.parts);
  const ids = blocks.map((block) => block.id);
  if (!progress)
    warn(
      "parts",
      parts.filter((part) => !ids.includes(part)),
      ids,
    );
  const named = parts.flatMap((part) => blocks.find((block) => block.id === part) ?? []);
  const chosen =
    parts.length === 0 ? blocks.filter((block) => !block.spare) : named.map((block) => ({ ...block, fold: undefined }));
  // The listed controls stand together above the figure. Only Replay's player stays in its block.
  const offered = [...new Set(chosen)].map((block) => ({
    ...block,
    controls: block.controls?.filter((key) => key === "round"),
    actions: block.actions?.filter((action) => !action.link), // the scenario is the author's to choose
  }));
  // A block of nothing but controls is now empty, and must not hold a place in a row.
  return filled(offered.filter((block) => !block.controls || block.title || block.text || block.figure || block.table));
}

/** Widens the blocks of each row that lacks some of its neighbours. */
function filled(blocks: Block[]): Block[] {
  const rows: Block[][] = [];
  for (const block of blocks) {
    const row = rows.at(-1);
    const room = block.width ? widths.indexOf(block.width) + 1 : 1;
    if (row && row[0]?.width === block.width && row.length < room) row.push(block);
    else rows.push([block]);
  }
  return rows.flatMap((row) => row.map((block) => ({ ...block, width: widths[row.length - 1] })));
}

function dataFromHost(again: boolean): Promise<Bytes> {
  return new Promise((resolve, reject) => {
    receiveData = ({ packed, error }) => (packed?.length ? resolve(packed) : reject(new Error(error)));
    tell({ slatewise: "wants-data", again });
  });
}

let engine: Engine | undefined;
let previewing: Promise<void> | undefined;

/** Draws the figure's stored document, if it has one and nothing has changed while that came. */
async function preview({ scenario, view }: FigureOptions): Promise<void> {
  const stored = await storedFigure(scenario, view, published);
  if (!stored || stage.session.isStarted || options?.scenario !== scenario || options.view !== view) return;
  stage.preview(stored);
  resized();
  await chartsDrawn();
}

async function start(progress: (done: number) => void): Promise<Engine> {
  await previewing; // a stored figure does not share the line with the module
  // A second try at the data uses the same worker.
  engine ??= new (published ? PublishedEngine : Engine)(await compile(build.engine, progress, downloadOnce), 1);
  await published?.restore(engine);
  // The playground cannot fetch this file, and will ask the reader for it.
  if (published && !published.query) fullLink.before(packedButton(() => published?.packed, "Download the data"));
  return engine;
}

function resized(): void {
  fit(!!options?.fit);
  if (options?.fit) return;
  const height = Math.ceil(document.body.getBoundingClientRect().height);
  // While loading, the room that the host keeps is nearer the truth.
  if (height > 0 && (stage.blocks.length > 0 || document.querySelector(".notice")))
    tell({ slatewise: "height", height });
}

const stage: Stage = new Stage({
  start,
  offers: (key) => viewing.includes(key) || controls.has(key),
  select,
  state(state) {
    for (const control of controls.values()) control.update(state);
    controlRow.inert = false;
    fullLink.setAttribute("href", permalink(state.link));
  },
  missing: (state) => [
    published?.mismatch(state) ??
      `This figure was made on ${state.values.ratings || state.values.slates}, and needs that data as a packed file in its data attribute. Or open it in Slatewise, and give it that file.`,
  ],
  settled: () => tell({ slatewise: "settled" }),
  result: hosted ? (result) => tell({ slatewise: "result", result }) : undefined,
});

/** A screen reader lists the landmarks of all a page's frames together, so each figure's need names of their own. */
function nameLandmarks(label: string): void {
  byId("panel").setAttribute("aria-label", label);
  fullLink.parentElement?.setAttribute("aria-label", `${label}: sources`);
}

function configure(next: FigureOptions): void {
  const previous = options;
  options = next;
  setTheme(next.theme);
  nameLandmarks(next.label || "Slatewise figure");
  if (next.data) published ??= new Published(next.data, dataFromHost);
  setDataQuery(published?.query ?? "");
  if (next.stripped) stage.notices.show("stripped", "warning", strippedWarning);
  else stage.notices.clear("stripped");
  const listed = words(next.controls);
  warn(
    "controls",
    listed.filter((key) => !controllable.includes(key)),
    controllable,
  );
  const keys = listed.filter((key) => controllable.includes(key) && key !== "round");
  controls = new Map(keys.map((key) => [key, controls.get(key) ?? createControl(key, stage)]));
  arrange(
    controlRow,
    [...controls.values()].map((control) => control.element),
  );

  if (next.scenario !== previous?.scenario || next.view !== previous.view) {
    stage.notices.clear("link", "edit");
    if (!stage.session.isStarted) {
      stage.clear();
      previewing = preview(next);
    }
    stage.session.open(next.scenario, ...(next.view ? [{ view: next.view }] : []));
  } else if (next.controls !== previous.controls || next.parts !== previous.parts) stage.session.refresh();
  if (next.fit !== previous?.fit) resized();
}

function configureFromAddress(): void {
  const value = (name: string): string => query.get(name) ?? "";
  const scenario = location.hash.slice(1);
  configure({
    scenario,
    view: value("view"),
    controls: value("adjust") || value("controls"),
    fit: query.has("fit"),
    parts: value("parts"),
    theme: value("theme"),
  });
}

controlRow.inert = true;
byId("panel").append(controlRow, stage.progress.element, stage.notices.element, stage.view.element);
// Fitting resizes the body, which an observer may not do from its own callback.
new ResizeObserver(() => (options?.fit ? setTimeout(resized) : resized())).observe(document.body);
addEventListener("resize", resized);
// Browsers hold back resize notices from another origin's frame while it is off screen, which is where it loads.
new MutationObserver(resized).observe(document.body, { attributeFilter: ["data-state"] });
if (hosted) {
  setTheme(query.get("theme") ?? "");
  document.documentElement.classList.add("hosted");
  addEventListener("message", ({ source, data }: MessageEvent<ToFrame | undefined>) => {
    if (source !== parent) return;
    if (data?.slatewise === "options") configure(data.options);
    else if (data?.slatewise === "data") receiveData(data);
  });
  tell({ slatewise: "listening", takesData: true });
} else {
  addEventListener("hashchange", configureFromAddress);
  configureFromAddress();
}
