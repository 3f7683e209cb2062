// A figure in motion, as Go's figure.Playback has it. Lengths are in thousandths of a bin.

import type { Style } from "./model";

export interface Side {
  item?: string;
  bin: number;
  heights: number[];
  shares: string[];
  floors: number[];
  caps?: number[];
  pushes?: number[];
  penalties?: string[];
}

export interface Frame {
  round: number;
  title: string;
  text?: string;
  hold: number;
  stop?: boolean;
  brick?: number;
  sides: Side[];
}

export interface Playback {
  policies: Style[];
  bins: Style[];
  key: Style[];
  about: string;
  frames: Frame[];
}
