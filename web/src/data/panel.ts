// The top of the Data view: loading the user's files, and keeping or forgetting them.

import { button, type Child, fill, h } from "../dom";
import type { Engine } from "../engine/client";
import type { LoadOptions, State } from "../engine/model";
import type { Bytes, NamedFile } from "../engine/protocol";
import { sentence } from "../failure";
import type { Stage } from "../stage";
import { Notices, Progress, reloadOffer } from "../status";
import { corrections } from "./corrections";
import { dropzone } from "./dropzone";
import { fingerprintsOf } from "./fingerprints";
import { load } from "./load";
import { packedButton, packedCaution } from "./offer";
import { forget, type Kept, keep, recall } from "./store";
import { understood } from "./summary";

export class DataPanel {
  readonly element: HTMLElement;
  /** Says, in the other views, that the numbers are not from the bundled data. */
  readonly banner = h("p", { class: "banner", hidden: true });
  /** What the engine holds. */
  packed: Bytes | undefined;
  private readonly notices = new Notices();
  private readonly progress = new Progress(() => this.loading?.abort(), 0);
  private readonly held = h("section", { class: "block card", hidden: true });
  private readonly form = h("div");
  private readonly outcome = h("div", { class: "outcome", tabindex: -1 });
  private loading: AbortController | undefined;
  private start: Kept["start"];
  private shown = "";

  constructor(private readonly stage: Stage) {
    const zone = dropzone(stage, (files) => {
      fill(this.form);
      // Ratings for a link need only fill that link's slates.
      const { missing, values } = stage.state ?? {};
      void this.take(files, missing && values?.ratings ? { slate: Number(values.slate) } : {});
    });
    fill(this.outcome, this.progress.element, this.notices.element, this.held, this.form);
    this.element = h("div", { class: "data", hidden: true }, zone, this.outcome);
  }

  /** Gives a new engine the data that was kept from an earlier visit. */
  async restore(engine: Engine): Promise<void> {
    const kept = await recall();
    if (!kept) return;
    this.start = kept.start;
    try {
      if (!(kept.packed instanceof Uint8Array)) throw new Error("Slatewise did not write it.");
      await engine.hold(kept.packed);
      this.packed = kept.packed;
    } catch (failure) {
      const text = `The data that this browser kept could not be opened. ${sentence(failure)} `;
      this.stage.notices.show(
        "store",
        "warning",
        text,
        button("Forget it", () => void this.forget()),
      );
    }
  }

  update({ values, missing, own }: State): void {
    this.element.hidden = values.view !== "data" && !missing;
    this.banner.hidden = !own?.in_use || values.view === "data";
    const key = JSON.stringify(own);
    if (key === this.shown) return;
    this.shown = key;
    this.held.hidden = !own;
    if (!own) {
      fill(this.held);
      return;
    }
    fill(this.banner, "Running on your data: ", h("strong", {}, own.summary.name));
    const { session } = this.stage;
    const actions = own.in_use
      ? [
          button("See its frontier", () => session.edit({ view: "frontier" }), { class: "primary" }),
          button("Use the bundled data", () => session.move("", "data")),
        ]
      : [button("Use this data", () => session.move(this.start ?? own.link, "data"), { class: "primary" })];
    fill(
      this.held,
      h("h2", {}, `Loaded: ${own.summary.name}`),
      ...understood(own.summary, own.in_use),
      h(
        "div",
        { class: "actions" },
        ...actions,
        packedButton(() => this.packed),
        button("Forget", () => void this.forget()),
      ),
      h("p", { class: "caption" }, packedCaution),
    );
  }

  missing({ values, own }: State): Child[] {
    return [
      "This link was made on ",
      h("strong", {}, values.ratings || values.slates),
      `${fingerprintsOf(values)}. A link never carries data, so give that file below to see its numbers. `,
      own && `What is loaded here, ${own.summary.name}, is other data, or was read with other corrections. `,
      button("Use the bundled data instead", () => this.stage.session.go("")),
    ];
  }

  private async take(files: NamedFile[], options: LoadOptions): Promise<void> {
    if (this.element.hidden) this.stage.session.edit({ view: "data" });
    this.loading?.abort();
    const loading = new AbortController();
    this.loading = loading;
    this.notices.clear("load");
    this.progress.show("Reading", 0);
    this.reveal(this.progress.element);
    this.form.inert = true;
    const release = this.stage.occupy();
    let pointer: HTMLElement | undefined;
    try {
      const { loaded, packed } = await load(
        files,
        options,
        (stage, done) => this.progress.show(stage, done),
        loading.signal,
      );
      if (loaded.summary || loaded.mend) {
        const name = loaded.summary?.name || files[0]?.name || "it";
        const form = corrections(name, loaded, options, (corrected) => void this.take(files, corrected));
        fill(this.form, form.element);
        pointer = form.pointer;
        // The form follows what it corrects: the refusal, or else the summary.
        (loaded.error ? this.notices.element : this.held).after(this.form);
      }
      if (loaded.error) throw new Error(loaded.error);
      this.progress.show("Starting", 1, false);
      await this.adopt({ packed, start: loaded.link });
    } catch (failure) {
      const stays = " The data that was in use is unchanged.";
      if (!loading.signal.aborted)
        this.notices.show("load", "warning", `${sentence(failure)}${stays} `, pointer, reloadOffer(failure));
      else if (this.loading === loading) this.notices.show("load", "info", `Cancelled.${stays}`);
    }
    if (this.loading === loading) {
      this.progress.hide();
      this.form.inert = false;
      if (this.notices.element.firstChild) this.reveal(this.notices.element);
    }
    release();
  }

  /** On a phone the outcome is below the fold. It also takes the focus from a button that is about to go. */
  private reveal(part: HTMLElement): void {
    if (this.outcome.contains(document.activeElement)) this.outcome.focus({ preventScroll: true });
    part.scrollIntoView({ block: "nearest" });
  }

  private async adopt(kept: Kept): Promise<void> {
    const { session, notices } = this.stage;
    await this.hold(kept.packed);
    this.start = kept.start;
    notices.clear("store");
    // A link that was waiting for its file keeps its settings.
    if (this.stage.state?.missing) session.refresh();
    else session.move(kept.start ?? "", this.stage.state?.values.view ?? "data");
    if (!(await keep(kept))) {
      const text =
        "This browser's storage is full or unavailable, so the data will be gone after a reload. All else works.";
      notices.show("store", "info", text); // not the panel's, which a waiting link hides once it runs
    }
  }

  private async hold(packed: Bytes): Promise<void> {
    const engine = await this.stage.session.ready();
    engine.interrupt(true);
    await engine.hold(packed);
    this.packed = packed;
  }

  private async forget(): Promise<void> {
    const { session, state, notices } = this.stage;
    const release = this.stage.occupy();
    this.reveal(this.notices.element);
    try {
      await this.hold(new Uint8Array());
      if (state?.own?.in_use) session.move("", "data");
      else session.refresh();
      const erased = await forget();
      notices.clear("store");
      fill(this.form);
      this.notices.show(
        "load",
        "info",
        erased
          ? "Your data is forgotten."
          : "Your data is unloaded. The browser's storage could not be reached to erase it.",
      );
    } catch (failure) {
      this.stage.complain(failure);
    }
    release();
  }
}
