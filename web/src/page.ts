// The playground.

import build from "slatewise-build";
import first from "slatewise-first";
import { chartsDrawn } from "./chart/chart";
import { DataPanel } from "./data/panel";
import { PublishedEngine, publishedHere, publishedLink } from "./data/published";
import { PublishedPanel } from "./data/published-panel";
import { byId, h } from "./dom";
import { Engine } from "./engine/client";
import { teamSize } from "./engine/head-start";
import type { Edit, State } from "./engine/model";
import { compile } from "./engine/module";
import { citeDialog, shareDialog } from "./share/dialog";
import { Editor } from "./shell/editor";
import { History } from "./shell/history";
import { tabs } from "./shell/navigation";
import { presets } from "./shell/presets";
import { Rail } from "./shell/rail";
import { themeSwitch } from "./shell/theme";
import { Stage } from "./stage";

const published = publishedHere();
let engine: Engine | undefined; // a second try at published data uses the same workers
const stage: Stage = new Stage({
  async start(progress) {
    await chartsDrawn(); // the first figure does not share the line with the module
    engine ??= new (published ? PublishedEngine : Engine)(await compile(build.engine, progress), teamSize());
    await data.restore(engine);
    return engine;
  },
  offers: () => true,
  select: (view) => view.blocks.filter((block) => !block.spare),
  state(state, edits) {
    address.record(state.link, edits);
    for (const update of updates) update(state, edits);
  },
  settled() {
    address.settle();
    stories.settled();
  },
  missing: (state) => data.missing(state),
});

const { session } = stage;
const panel = byId("panel");
const address = new History((link) => {
  stage.notices.clear("link");
  session.open(link || publishedLink);
});
const rail = new Rail(byId("rail"), panel, stage);
const data = published ? new PublishedPanel(stage, published) : new DataPanel(stage);
const editor = new Editor(stage);
const hint = h("p", { class: "hint", hidden: true });
const stories = presets(byId("presets"), hint, session);
const updates: ((state: State, edits: Edit[]) => void)[] = [
  (state) => rail.update(state),
  (state) => data.update(state),
  (state) => editor.update(state),
  stories.update,
  tabs(byId("tabs"), panel, session),
];

panel.append(
  hint,
  editor.element,
  stage.progress.element,
  stage.notices.element,
  data.banner,
  data.element,
  stage.view.element,
);
themeSwitch(byId("theme"));
byId("share").addEventListener("click", () => shareDialog(stage, data, published));
byId("cite").addEventListener("click", citeDialog);
byId("skip").addEventListener("click", () => panel.focus());
if (build.single) for (const link of document.querySelectorAll(".site-only")) link.remove();

const isDefault = !published && !publishedLink && (address.link === "" || address.link === first.state.link);
session.open(address.link || publishedLink);
if (isDefault) stage.preview(first);
