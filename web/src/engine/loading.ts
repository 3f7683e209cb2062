// The JSON that the loader takes and sends. The types of the same names in read and loader explain it.

export interface Column {
  role: string;
  header: string;
  number: number;
  required: boolean;
}

export interface Round {
  number: number;
  candidates: number;
  columns: Column[];
  rows: { value: string; written?: string }[][];
}

export interface Summary {
  name: string;
  kind: "ratings" | "slates";
  format: string;
  files: string[];
  encoding: string;
  rows: number;
  users: number;
  items: number;
  rounds: number;
  scale: [number, number];
  header: string[];
  columns: Column[];
  groups: { name: string; count: number }[];
  notices: string[];
  warnings?: string[];
  samples?: Record<string, string[]>;
  unused?: string[];
  example?: Round;
  skipped?: number;
  item_file?: { name: string; used: boolean; header: string[]; columns: Column[] };
  production?: boolean;
  positions?: number;
  fingerprint: string;
  extras?: string;
}

export interface LoadOptions {
  kind?: string;
  columns?: Record<string, string>;
  scale?: [number, number];
  rescale?: boolean;
  reverse?: string[];
  first_position?: string;
  rewards?: string;
  keep_ungrouped?: boolean;
  encoding?: string;
  decimal?: string;
  unrated?: number[];
  counts?: string;
  skip_bad_rows?: boolean;
  item_columns?: Record<string, string>;
  slate?: number;
}

export interface Loaded {
  summary?: Summary;
  link?: string;
  error?: string;
  mend?: string;
}
