// An author's packed data, which a page runs on for as long as it is open. It never meets the reader's store.

import build from "slatewise-build";
import { Engine } from "../engine/client";
import type { State } from "../engine/model";
import type { Bytes } from "../engine/protocol";
import { sentence } from "../failure";
import { describeFile, downloadPacked } from "./download";
import { fingerprintsOf } from "./fingerprints";

const query = new URLSearchParams(location.search);

export class Published {
  /** Set once an engine holds it. */
  packed: Bytes | undefined;
  private tried = false;
  private asked: Promise<Bytes> | undefined;

  /** The address is empty if the file has none. Get is told whether an earlier try failed. */
  constructor(
    readonly address: string,
    private readonly get: (again: boolean) => Promise<Bytes>,
  ) {}

  /** Fetches the file, once for all who ask before an engine has tried it. */
  file(): Promise<Bytes> {
    this.asked ??= this.get(this.tried);
    return this.asked;
  }

  /** It rejects if the data cannot be had, so the page shows no numbers at all. */
  async restore(engine: Engine): Promise<void> {
    const asked = this.file();
    [this.tried, this.asked] = [true, undefined];
    const packed = await asked;
    await engine.hold(packed).catch((failure: unknown) => {
      throw new Error(`${describeFile(this.address)} cannot be opened. ${sentence(failure)}`);
    });
    this.packed = packed;
  }

  /** What a link to the playground needs before its #. The playground takes files from its own origin alone. */
  get query(): string {
    const site = `${location.origin}/`;
    if (!this.address.startsWith(site)) return "";
    return `?data=${encodeURIComponent(this.address.slice(site.length - 1)).replaceAll("%2F", "/")}`;
  }

  mismatch({ values, own }: State): string {
    const wanted = `${values.ratings || values.slates}${fingerprintsOf(values)}`;
    const held = `${own?.summary.name}${fingerprintsOf(own?.summary)}`;
    return `This scenario was made on ${wanted}, but the published file holds ${held}. `;
  }
}

/** On this engine, a link that names no data means the data held, and never the bundle. */
export class PublishedEngine extends Engine {
  override show(...[link, edits, watcher]: Parameters<Engine["show"]>): Promise<boolean> {
    return super.show(link, [{ data: "published" }, ...edits], watcher);
  }
}

/** The file that this page's address names with ?data=. */
export function namedInAddress(): Published | undefined {
  const name = query.get("data");
  if (!name) return undefined;
  let url: URL | undefined;
  try {
    url = new URL(name, location.href);
  } catch {
    // It is refused below, where the reader is told.
  }
  if (url?.origin === location.origin && url.protocol === location.protocol) {
    const { href } = url;
    return new Published(href, () => downloadPacked(href, "same-origin"));
  }
  const refusal = `This link names the data file ${name}, which is not on this site, so it was not fetched. Download it, and give it to the Data view.`;
  return new Published("", () => Promise.reject(new Error(refusal)));
}

/** What `slatewise publish --single-file` adds to a page. Any ?data=, even an empty one, sets it aside. */
const carrier = build.single && !query.has("data") ? document.getElementById("published") : null;

/** The link that an address with none opens. */
export const publishedLink = carrier?.dataset.link ?? "";

async function carried(text: string): Promise<Bytes> {
  try {
    const zipped = await (await fetch(`data:application/gzip;base64,${text}`)).blob();
    return new Uint8Array(
      await new Response(zipped.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer(),
    );
  } catch {
    throw new Error("The data in this file is damaged. Fetch the file again.");
  }
}

/** The data that the playground was opened on, if it is an author's. */
export function publishedHere(): Published | undefined {
  const text = carrier?.textContent;
  return text ? new Published("", () => carried(text)) : namedInAddress();
}
