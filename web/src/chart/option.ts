// Turns a figure from Go into what ECharts draws at one size, in one colour scheme.

import { BarChart, LineChart, ScatterChart } from "echarts/charts";
import { GridSimpleComponent } from "echarts/components";
import { type EChartsCoreOption, use } from "echarts/core";
import { CanvasRenderer, SVGRenderer } from "echarts/renderers";
import type { Axis, Figure, Item, Series } from "../engine/model";
import type { Frame } from "./frame";
import { placeLabels } from "./labels";
import { coloured, type Scheme } from "./palette";
import { fontFamily, lineHeight } from "./type";

use([BarChart, LineChart, ScatterChart, GridSimpleComponent, CanvasRenderer, SVGRenderer]);

function tick(value: number, axis: Axis): string {
  if (value === 0 || (axis.zeroAt && value < 1.5 * axis.zeroAt)) return "0";
  if (axis.type === "log" && value < 0.00005) return value.toExponential(0).replace("-", "−");
  // toLocaleString would do this, but it builds a formatter for every tick of every drawing.
  let decimals = Math.max(0, -Math.floor(Math.log10(axis.interval ?? 1)));
  while (decimals < 12 && Math.abs(Number(value.toFixed(decimals)) / value - 1) > 1e-9) decimals++;
  const grouped = (whole: string): string => whole.replace(/\B(?=(\d{3})+$)/g, ",");
  return value.toFixed(decimals).replace(/\d+/, grouped).replace("-", "−");
}

function axisOption(axis: Axis): object {
  if (axis.type === "category") return { ...axis, axisLabel: { ...axis.axisLabel, lineHeight } };
  const [from, length] = axis.skip ?? [0, 0];
  const formatter = (value: number): string => tick(value > from ? value + length : value, axis);
  return {
    ...axis,
    nameMoveOverlap: false,
    nameTextStyle: { ...axis.nameTextStyle, lineHeight },
    axisLabel: { ...axis.axisLabel, fontSize: 11, lineHeight, formatter },
  };
}

function labelOf({ label }: Partial<Series>): (point: { data: Item }) => string {
  return ({ data }) => data.text ?? label?.formatter ?? "";
}

/** A figure with a backdrop can be drawn in two layers. The axes go with the back one. */
export function optionFor(
  { option, backdrop }: Figure,
  frame: Frame,
  under: Scheme,
  layer?: "back" | "front",
): EChartsCoreOption {
  const { left, top, right, bottom } = frame;
  const show = layer !== "front";
  const placed = placeLabels(option.series, frame);
  const series = placed.slice(show ? 0 : backdrop?.series, layer === "back" ? backdrop?.series : undefined);
  return coloured(
    {
      animation: false,
      textStyle: { fontFamily },
      grid: { left, top, width: right - left, height: bottom - top, outerBoundsMode: "none" },
      xAxis: { ...axisOption(option.xAxis), show },
      yAxis: { ...axisOption(option.yAxis), show },
      // The page does its own pointing, and the ids let ECharts keep a series' shapes.
      series: series.map((each, i) => ({
        ...each,
        // A label may hold a user's name. As a string it would be a template; a function's result is not.
        ...(each.label && { label: { ...each.label, lineHeight, formatter: labelOf(each) } }),
        id: `${i}`,
        silent: true,
        emphasis: { disabled: true },
        progressive: 0,
      })),
    },
    under,
  );
}
