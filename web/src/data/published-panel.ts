// Stands in for the Data panel while the playground is open on an author's data.

import build from "slatewise-build";
import { button, type Child, fill, h } from "../dom";
import type { Engine } from "../engine/client";
import type { State } from "../engine/model";
import type { Bytes } from "../engine/protocol";
import type { Stage } from "../stage";
import { packedButton } from "./offer";
import type { Published } from "./published";
import { understood } from "./summary";

export class PublishedPanel {
  readonly element = h("section", { class: "data block card", hidden: true });
  readonly banner = h("p", { class: "banner" }, this.exit());
  private shown = "";

  constructor(
    private readonly stage: Stage,
    private readonly published: Published,
  ) {
    this.banner.hidden = true;
  }

  get packed(): Bytes | undefined {
    return this.published.packed;
  }

  async restore(engine: Engine): Promise<void> {
    this.banner.hidden = true;
    await this.published.restore(engine).catch((failure: unknown) => {
      this.banner.hidden = false; // it holds the only way on
      throw failure;
    });
  }

  update({ values, own }: State): void {
    this.element.hidden = values.view !== "data";
    this.banner.hidden = !own?.in_use || values.view === "data";
    const key = JSON.stringify(own);
    if (!own || key === this.shown) return;
    this.shown = key;
    fill(this.banner, "Running on published data: ", h("strong", {}, own.summary.name));
    const actions = [!own.in_use && this.start(), packedButton(() => this.packed), this.exit()];
    fill(
      this.element,
      h("h2", {}, `Published: ${own.summary.name}`),
      ...understood(own.summary, own.in_use),
      h("div", { class: "actions" }, ...actions),
    );
  }

  missing(state: State): Child[] {
    return [this.published.mismatch(state), this.start()];
  }

  private start(): HTMLElement {
    return button("Start on the published data", () => this.stage.session.go(""));
  }

  /** It loads the page afresh, which then has the reader's own stored data. */
  private exit(): HTMLElement {
    const page = location.pathname.slice(location.pathname.lastIndexOf("/") + 1);
    return h(
      "a",
      { href: `./${page}${build.single ? "?data=" : ""}#v=1&view=data` },
      "Use your own or the bundled data",
    );
  }
}
