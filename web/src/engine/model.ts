// The JSON that Go sends. The types of the same names in scenario, view, figure, table and engine explain it.

import type { Summary } from "./loading";
import type { Playback } from "./playback";

export type * from "./loading";
export type * from "./playback";

export interface Parameter {
  key: string;
  label: string;
  symbol?: string;
  help: string;
  role: "data" | "setting" | "display";
  kind: "number" | "integer" | "choice" | "list" | "flag" | "text";
  min: number;
  max: number;
  options?: { value: string; label: string }[];
  step?: number;
  slider?: [number, number];
}

export interface Style {
  name: string;
  colour: string;
  symbol?: string;
  line?: "solid" | "dashed" | "dotted";
  policy?: string;
  about?: string;
}

export interface Asset {
  url: string;
  bytes: number;
}

export interface Preset {
  id: string;
  label: string;
  kind: string;
  featured?: boolean;
  help: string;
  notice: string;
  next: string;
  view: string;
  subject: string;
}

export interface Build {
  parameters: Parameter[];
  presets: Preset[];
  glossary: { words: string[]; meaning: string }[];
  policies: Style[];
  encodings: string[];
  names: { name: string; meaning: string }[];
  examples: { label: string; formula: string }[];
  single: boolean;
  worker: string;
  engine: Asset;
  loader: Asset;
  ratings: Asset;
}

export type Edit = Record<string, string>;

export interface Mistake {
  before: string;
  at: string;
  after: string;
  suggestion?: string;
}

export interface State {
  link: string;
  values: Record<string, string>;
  idle: Record<string, string>;
  rule: string;
  preset?: string;
  shape?: {
    groups: string[];
    favoured: string;
    rounds: number;
    bands?: { floor: number; cap: number }[];
    unfit?: string[];
  };
  own?: { summary: Summary; link: string; in_use: boolean };
  faults?: { message: string; repaired: boolean }[];
  notices?: string[];
  refusal?: { key: string; message: string; mistake?: Mistake };
  styles?: Style[];
  missing?: boolean;
  error?: string;
  wants_ratings?: boolean;
}

export interface Cell {
  text: string;
  margin?: string;
  value?: number;
  tone?: "good" | "bad" | "muted";
  policies?: string[];
}

export interface Caveats {
  warnings?: string[];
  intervals?: string;
}

export interface Table extends Caveats {
  caption: string;
  columns: { key: string; label: string }[];
  rows: { policy?: string; strong?: boolean; cells: Cell[] }[];
}

export interface Axis {
  type: "value" | "log" | "category";
  min: number;
  max: number;
  data?: string[];
  interval?: number;
  zeroAt?: number;
  skip?: [from: number, length: number];
  name?: string;
  nameTextStyle?: object;
  axisLabel?: { width?: number };
}

export interface Item {
  value: [number, number];
  row?: number;
  tip?: string[];
  text?: string;
  set?: Edit;
}

export interface Series {
  type: "line" | "scatter" | "bar";
  data: (Item | [number | string, number | string])[] | null;
  z?: number;
  symbolSize?: number;
  symbolOffset?: [number, number];
  label?: { formatter: string; color: string };
}

export interface Figure {
  option: {
    grid: { left: string; right: string; top: string; bottom: string };
    xAxis: Axis;
    yAxis: Axis;
    series: Series[];
  };
  height: number;
  legend?: Style[];
  summary: string;
  data: Table;
  columns?: number;
  /** How many of the first series and rows stay still while a slider moves. If kept, the previous figure has them. */
  backdrop?: { series: number; rows: number; kept?: boolean };
  playback?: Playback;
}

export interface Action {
  label: string;
  set?: Edit;
  link?: string;
  download?: "slates" | "decisions" | "allocator";
  warnings?: string[];
}

export interface Listing {
  label: string;
  text: string;
}

export interface Block {
  id: string;
  look?: "lead" | "note" | "card";
  width?: "half" | "third";
  fold?: string;
  spare?: boolean;
  pending?: boolean;
  title?: string;
  status?: Cell;
  switch?: Action;
  text?: string[];
  formulas?: string[];
  controls?: string[];
  figure?: Figure;
  cursor?: number;
  table?: Table;
  caption?: string;
  actions?: Action[];
  code?: Listing[];
}

export interface ViewDocument extends Caveats {
  blocks: Block[];
  progress?: { label: string; done: number; total: number };
  timings?: { name: string; milliseconds: number }[];
  kept?: string[];
}

/** A view that was worked out ahead of time. */
export interface Stored {
  state: State;
  document: ViewDocument;
}

export interface Download {
  kind: "csv" | "json" | "latex" | "png" | "slates" | "decisions" | "sample" | "allocator";
  warnings?: string[];
  link?: string;
  permalink?: string;
  table?: Table;
  name?: string;
}
