// <slatewise-figure>, for other people's pages. All the work happens in a frame of the site's own origin, which
// may start workers there, and whose styles and history are its own.

import { h } from "./dom";
import { inTurn, packedFile } from "./element/shared";
import { framePage, siteRemedy } from "./element/site";
import { styles } from "./element/styles";
import { themeAround, watchTheme } from "./element/theme";
import type { Bytes } from "./engine/protocol";
import type { FigureOptions, FromFrame, ToFrame } from "./messages";

/** The room kept until the frame has measured itself, in pixels. */
const firstHeight = 560;
/** Our frame speaks before it has loaded. Its message may trail the load event by this many milliseconds. */
const patience = 1500;

class SlatewiseFigure extends HTMLElement {
  static observedAttributes = "scenario view adjust controls parts theme label data site height".split(" ");

  /** Share's preview sets this, as its data has no address. */
  declare packed: Bytes | undefined;

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #near = new IntersectionObserver((entries) => entries.some((e) => e.isIntersecting) && this.#start(), {
    rootMargin: "400px",
  });
  readonly #box = h("div", { class: "box" });
  readonly #problem = h("p", { role: "alert", hidden: true });
  readonly #resized = new ResizeObserver(() => this.#noteSize());
  #connection = new AbortController();
  #frame: HTMLIFrameElement | undefined;
  /** The site and the data that the frame was made for. A frame keeps them for life. */
  #loaded: { key: string; origin: string; data: string; heard?: boolean } | undefined;
  #listening = false;
  #sent = "";
  #measured = firstHeight;
  #settled = Promise.resolve();
  #settle = (): void => {};

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    this.#root.adoptedStyleSheets = [sheet];
  }

  connectedCallback(): void {
    const note = "This figure has not loaded yet. Scroll to it, and print again.";
    const room = h("div", { class: "room" }, h("p", { class: "unloaded" }, note));
    room.style.height = this.#fixedHeight() || `${firstHeight}px`;
    this.#root.replaceChildren(room);
    this.#near.observe(this);

    this.#connection = new AbortController();
    const { signal } = this.#connection;
    addEventListener("message", (event) => this.#receive(event), { signal });
    watchTheme(this, () => this.#update(), signal);
    if (this.#value("loading") !== "eager") return;
    inTurn(() => {
      if (!signal.aborted) this.#start();
      return this.#settled;
    });
  }

  disconnectedCallback(): void {
    this.#connection.abort();
    this.#near.disconnect();
    this.#resized.disconnect();
    this.#root.replaceChildren();
    this.#frame = this.#loaded = undefined;
    this.#settle();
  }

  attributeChangedCallback(): void {
    queueMicrotask(() => this.#update()); // several changes at once are one update
  }

  #value(name: string): string {
    return this.getAttribute(name)?.trim() ?? "";
  }

  #fixedHeight(): string {
    const height = this.#value("height").replace(/^[\d.]+$/, "$&px");
    return /^[\d.]+[a-z]+$/.test(height) && CSS.supports("height", height) ? height : "";
  }

  #options(): FigureOptions {
    const theme = this.#value("theme");
    return {
      scenario: this.#value("scenario"),
      view: this.#value("view"),
      controls: this.#value(this.hasAttribute("adjust") ? "adjust" : "controls"),
      stripped: !this.hasAttribute("adjust") && this.getAttribute("controls") === "",
      parts: this.#value("parts"),
      theme: ["light", "dark"].includes(theme) ? theme : themeAround(this),
      fit: this.#fixedHeight() !== "",
      data: this.#loaded?.data,
      label: this.#value("label"),
    };
  }

  #key(): string {
    return JSON.stringify([this.#value("site"), this.getAttribute("data")]);
  }

  #start(): void {
    if (!this.#loaded) this.#load();
  }

  #load(): void {
    this.#near.disconnect();
    this.#resized.disconnect();
    this.#settle();
    this.#settled = new Promise((settle) => {
      this.#settle = settle;
    });
    [this.#frame, this.#listening] = [undefined, false];
    this.#loaded = { key: this.#key(), origin: "", data: "" };
    this.#box.replaceChildren();
    this.#root.replaceChildren(this.#problem, this.#box);
    const page = framePage(this.#value("site"));
    const data = this.#dataAddress();
    if (typeof page === "string" || data === undefined) {
      this.#report(typeof page === "string" ? page : "This figure's data attribute is not the address of a file.");
      return;
    }
    this.#report("");
    // The frame's address never changes after this: that would add to the host's history.
    const frame = h("iframe", { src: `${page}?hosted&theme=${this.#options().theme}` });
    frame.addEventListener("load", () => {
      setTimeout(() => {
        if (this.#frame !== frame || this.#loaded?.heard) return;
        this.#report(`This figure found no working Slatewise at ${page}. ${siteRemedy}`);
      }, patience);
    });
    Object.assign(this.#loaded, { origin: page.origin, data });
    this.#frame = frame;
    this.#update();
    this.#box.append(frame);
    this.#resized.observe(frame);
  }

  /** An empty attribute is a mistake, and must not show the bundled data's numbers as the author's. */
  #dataAddress(): string | undefined {
    if (!this.hasAttribute("data")) return "";
    try {
      return this.#value("data") ? new URL(this.#value("data"), document.baseURI).href : undefined;
    } catch {
      return undefined;
    }
  }

  /** Shows a problem in the frame's place, or with no text the frame again. */
  #report(problem: string): void {
    this.#problem.textContent = problem;
    this.#problem.hidden = !problem;
    this.#box.hidden = !!problem;
    if (problem) this.#settle();
  }

  #noteSize(): void {
    if (!this.#frame?.offsetWidth || matchMedia("print").matches) return;
    this.#box.style.setProperty("--width", `${this.#frame.offsetWidth}`);
    this.#box.style.setProperty("--height", `${this.#frame.offsetHeight}`);
  }

  #update(): void {
    if (this.#loaded && this.#loaded.key !== this.#key()) this.#load();
    if (!this.#frame) return;
    const options = this.#options();
    this.#frame.title = this.getAttribute("label") || "Slatewise figure";
    this.#frame.style.height = this.#fixedHeight() || `${this.#measured}px`;
    this.#frame.style.colorScheme = options.theme;
    if (!this.#listening || JSON.stringify(options) === this.#sent) return;
    this.#sent = JSON.stringify(options);
    this.#post({ slatewise: "options", options });
  }

  #post(message: ToFrame): void {
    if (this.#loaded) this.#frame?.contentWindow?.postMessage(message, this.#loaded.origin);
  }

  async #sendData(again: boolean): Promise<void> {
    const loaded = this.#loaded;
    if (!loaded?.data) return;
    const answer = await Promise.resolve(this.packed ?? packedFile(loaded.data, again)).then(
      (packed) => ({ packed }),
      (failure: Error) => ({ error: failure.message }),
    );
    if (this.#loaded === loaded) this.#post({ slatewise: "data", ...answer });
  }

  #receive({ source, origin, data }: MessageEvent<FromFrame | undefined>): void {
    if (!this.#frame || source !== this.#frame.contentWindow || origin !== this.#loaded?.origin) return;
    if (data?.slatewise && !this.#loaded.heard) {
      this.#loaded.heard = true;
      this.#report(""); // it may have been late
    }
    switch (data?.slatewise) {
      case "listening":
        // An earlier release's frame would ignore the data, and show the bundled numbers.
        if (this.#loaded.data && !data.takesData) {
          this.#frame = undefined;
          this.#report(`The Slatewise at ${origin} is too old to load a data file. Update it, or reload this page.`);
          return;
        }
        [this.#listening, this.#sent] = [true, ""];
        this.#update();
        return;
      case "height":
        this.#measured = data.height;
        this.#update();
        return;
      case "wants-data":
        void this.#sendData(data.again);
        return;
      case "settled":
        this.#settle();
        return;
      case "result":
        this.dispatchEvent(new CustomEvent("result", { detail: data.result, bubbles: true, composed: true }));
    }
  }
}

if (!customElements.get("slatewise-figure")) customElements.define("slatewise-figure", SlatewiseFigure);
