// What <slatewise-figure> and its frame tell each other. A host may have an older embed.js in its cache, so
// these only ever gain fields.

import type { Bytes } from "./engine/protocol";

export interface FigureOptions {
  scenario: string;
  view: string;
  controls: string;
  parts: string;
  theme: string;
  /** The controls attribute is there with no value, as minifiers leave it. */
  stripped?: boolean;
  /** The frame's height is fixed. */
  fit?: boolean;
  /** The address of the packed file, whose bytes the frame then asks for. */
  data?: string;
  label?: string;
}

export type ToFrame =
  { slatewise: "options"; options: FigureOptions } | { slatewise: "data"; packed?: Bytes; error?: string };

export type FromFrame =
  | { slatewise: "listening"; takesData?: boolean }
  | { slatewise: "height"; height: number }
  | { slatewise: "wants-data"; again: boolean }
  | { slatewise: "settled" }
  | { slatewise: "result"; result: unknown };
