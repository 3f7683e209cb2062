// The messages between the page and its workers.

import type { Asset, Download, Edit, LoadOptions } from "./model";

export type Bytes = Uint8Array<ArrayBuffer>;

export interface NamedFile {
  name: string;
  file: Blob;
}

/** Asks a worker, before it has a part, to fetch the engine and start Go. */
export interface Prepare {
  type: "prepare";
  asset: Asset;
}

export type Preparing = { type: "progress"; done: number } | { type: "compiled"; module: WebAssembly.Module } | Crashed;

/** Gives a worker its part. */
export type Start = { module: WebAssembly.Module } & (
  | { type: "lead"; helpers: MessagePort[] }
  | { type: "helper"; lead: MessagePort }
  | { type: "loader"; files: NamedFile[]; options: LoadOptions }
);

/** Data for every worker: the user's to hold, or the bundled ratings. */
export interface Gift {
  type: "hold" | "supply";
  packed: Bytes;
}

export type Call =
  | { type: "show"; link: string; edits: Edit[] }
  | { type: "report"; link: string }
  | Gift
  | { type: "write"; download: Download; image: Bytes };

/** An interruption that is not urgent lets a quick computation show something first. */
export type ToLead = (Call & { id: number }) | { type: "interrupt"; id: number; urgent: boolean };

export type News =
  | { type: "state"; json: string }
  | { type: "document"; json: string }
  | { type: "seeds"; done: number }
  | { type: "piece"; bytes: Bytes };

export type Outcome =
  | { type: "done"; result?: string | number }
  | { type: "interrupted" }
  | { type: "wants-ratings" }
  | { type: "failed"; message: string };

export interface Crashed {
  type: "crashed";
  message: string;
}

export type FromLead = (News | Outcome) & { id: number };

export type ToHelper = { type: "job"; job: number; task: string; seeds: number[] } | { type: "stop" } | Gift;

export interface FromHelper {
  job: number;
  seed: number;
  row: Bytes | Error;
}

/** A piece of a file that the loader could not read for itself. The page answers with its bytes, or with null. */
export interface PieceWanted {
  type: "piece";
  file: number;
  from: number;
  to: number;
}

export type FromLoader =
  PieceWanted | { type: "progress"; stage: string; done: number } | { type: "loaded"; json: string; packed: Bytes };
