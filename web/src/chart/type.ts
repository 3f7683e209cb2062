// The type that charts are set in.

import { format } from "echarts/core";

export const fontFamily = "Inter, Helvetica, Arial, sans-serif";

/**
 * Every text is given this. ECharts would otherwise go by the width of a Chinese character, and so set lines over each
 * other on a computer that has no Chinese font.
 */
export const lineHeight = 14;

/** A text may be shown in a font that is this much wider than the one that it was measured in. */
export const widerFont = 1.15;

export function textWidth(text: string, font = "12px"): number {
  return format.getTextRect(text, `${font} ${fontFamily}`).width;
}
