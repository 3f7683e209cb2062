// A figure for print: light, at one of a few sizes, with its legend and warnings.

import { type EChartsType, format, graphic, init } from "echarts/core";
import { h } from "../dom";
import type { Axis, Caveats, Figure, Style } from "../engine/model";
import type { Bytes } from "../engine/protocol";
import { Frame } from "./frame";
import { optionFor } from "./option";
import { resolve } from "./palette";
import { fontFamily, lineHeight, textWidth, widerFont } from "./type";

const margin = 16;
const rowHeight = 18;
/** The smallest type, in pixels. It is 7.4 points or more at the sizes for a paper. */
const smallest = 11;
const dotsPerInch = 300;

/** A figure is laid out in pixels, and then scaled to its width in inches. */
const sizes = {
  screen: { width: 720, inches: 7.2, tallest: Infinity },
  column: { width: 340, inches: 3.25, tallest: 320 },
  full: { width: 720, inches: 6.75, tallest: 380 },
};

export interface Layout {
  size: keyof typeof sizes;
  title: boolean;
  /** Without it, the file holds no address. */
  link: boolean;
}

export interface Print {
  figure: Figure;
  title: string;
  link: string;
  permalink: string;
  caveats: Caveats;
}

type Shape = InstanceType<typeof graphic.Text> | ReturnType<typeof graphic.makePath>;

/** XML cannot hold control characters, even escaped. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
}

/** Breaks text into lines at its spaces, or anywhere in a word that is longer than a line. */
function wrapped(text: string, room: number, font: string): string[] {
  const fits = (line: string) => textWidth(line, font) <= room / widerFont;
  const lines: string[] = [];
  for (const word of printable(text).split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && fits(`${last} ${word}`)) lines[lines.length - 1] += ` ${word}`;
    else {
      lines.push("");
      for (const letter of word) {
        if (fits(lines.at(-1) + letter)) lines[lines.length - 1] += letter;
        else lines.push(letter);
      }
    }
  }
  return lines;
}

function label(text: string, x: number, y: number, font: string, colour: string): Shape {
  const fill = resolve(colour, "light");
  return new graphic.Text({ x, y, style: { text, font: `${font} ${fontFamily}`, fill, verticalAlign: "middle" } });
}

function key({ colour, symbol, line }: Style, x: number, y: number): Shape[] {
  const paint = resolve(colour, "light");
  const shapes: Shape[] = [];
  if (line) {
    const style = { stroke: paint, fill: "none", lineWidth: 1.8, lineDash: line };
    shapes.push(graphic.makePath(`M${x} ${y}h20`, { style }, undefined as never));
  }
  if (symbol)
    shapes.push(graphic.makePath(symbol, { style: { fill: paint } }, { x: x + 5, y: y - 5, width: 10, height: 10 }));
  return shapes;
}

/** Paper has no tooltip for a name that was cut short, so names get at least the room that they have on the page. */
function roomy(figure: Figure, width: number): Figure {
  const { grid, yAxis } = figure.option;
  if (!yAxis.data) return figure;
  const most = Math.max(width / 3, yAxis.axisLabel?.width ?? 0);
  const room = Math.min(most, 2 + Math.max(...yAxis.data.map((name) => textWidth(name))));
  const option = {
    ...figure.option,
    grid: { ...grid, left: String(room * widerFont + 14) },
    yAxis: { ...yAxis, axisLabel: { ...yAxis.axisLabel, width: room } },
  };
  return { ...figure, option };
}

/** Breaks each axis's name into lines that fit a figure of this size, and takes their room from the plot. */
function withNamesWrapped(figure: Figure, width: number, height: number): Figure {
  const { grid, xAxis, yAxis } = figure.option;
  /** A name is centred on the plot, which has these margins before and after it. */
  function fitted(axis: Axis, length: number, before: number, after: number): [Axis, more: number] {
    if (!axis.name) return [axis, 0];
    const lines = wrapped(axis.name, length - Math.abs(before - after), "12px");
    return [{ ...axis, name: lines.join("\n") }, (lines.length - 1) * lineHeight];
  }
  const [y, left] = fitted(yAxis, height, Number(grid.top), Number(grid.bottom));
  const [x, bottom] = fitted(xAxis, width, Number(grid.left) + left, Number(grid.right));
  const margins = { left: String(Number(grid.left) + left), bottom: String(Number(grid.bottom) + bottom) };
  const option = { ...figure.option, grid: { ...grid, ...margins }, xAxis: x, yAxis: y };
  return { ...figure, option, height: height + bottom };
}

function draw(print: Print, layout: Layout, create: (width: number, height: number) => EChartsType): EChartsType {
  const { width, tallest } = sizes[layout.size];
  const edge = layout.size === "screen" ? margin : 4; // a paper has margins of its own
  const [left, right] = [edge - 4, width - 6];
  // Rows of groups keep their height, or their symbols would overlap.
  const height = print.figure.option.yAxis.data ? print.figure.height : Math.min(print.figure.height, tallest);
  const figure = withNamesWrapped(roomy(print.figure, width), right - left, height);
  const shapes: Shape[] = [];
  let y = edge;

  /** Writes from y down, and returns the height that it took. */
  function write(text: string, x: number, font: string, leading: number, colour = "var(--ink)"): number {
    const lines = wrapped(text, width - edge - x, font);
    shapes.push(...lines.map((line, i) => label(line, x, y + (i + 0.5) * leading, font, colour)));
    return lines.length * leading;
  }

  if (layout.title) y += write(print.title, edge, "600 15px", 20);
  const frame = new Frame(figure, { left, top: y, right, bottom: y + figure.height });
  y += figure.height;
  let [x, below] = [edge, y];
  for (const style of figure.legend ?? []) {
    const room = 26 + textWidth(style.name) * widerFont;
    if (x > edge && x + room >= width - edge) [x, y] = [edge, below];
    shapes.push(...key(style, x, y + rowHeight / 2));
    below = Math.max(below, y + write(style.name, x + 26, "12px", rowHeight));
    x += room + 6;
  }
  y = below + 4;
  for (const warning of print.caveats.warnings ?? [])
    y += 4 + write(`Warning: ${warning}`, edge, "12px", 16, "var(--bad)");
  if (layout.link) y += write(print.permalink, edge, `${smallest}px`, 14, "var(--muted)");
  const chart = create(width, y + edge);
  for (const shape of shapes) chart.getZr().add(shape);
  chart.setOption({ ...optionFor(figure, frame, "light"), backgroundColor: "#fff" });
  return chart;
}

/** Rewrites ECharts' SVG, which is meant for browsers, in the plain SVG 1.1 that editors and PDF converters read. */
function portable(svg: string): string {
  return svg
    .replace(/<style[^>]*>.*<\/style>/s, "")
    .replace(/<[^>]+>/g, (tag) =>
      tag
        .replace(/ (class|ecmeta_\w+)="[^"]*"/g, "")
        .replace(' dominant-baseline="central"', ' dy="0.35em"')
        .replace(
          /font: (?:(\d+) )?(\d+px) /,
          (_, weight = 400, size) => `font-weight:${weight};font-size:${size};font-family:`,
        ),
    )
    .replace(/<text([^>]*) paint-order="stroke"([^>]*)>([^<]*)<\/text>/g, (_, before, after, text) => {
      const halo = `<text${before}${after}>`;
      return `${halo}${text}</text>${halo.replace(/ stroke[\w-]*="[^"]*"/g, "")}${text}</text>`;
    })
    .replace(/[^\n]+/g, printable);
}

export function toSVG(print: Print, layout: Layout): string {
  const chart = draw(print, layout, (width, height) =>
    init(null, undefined, { renderer: "svg", ssr: true, width, height }),
  );
  let svg = portable(chart.renderToSVGString());
  if (layout.size !== "screen") {
    const { inches } = sizes[layout.size];
    const height = ((inches * chart.getHeight()) / chart.getWidth()).toFixed(3);
    svg = svg.replace(/ width="[\d.]+" height="[\d.]+"/, ` width="${inches}in" height="${height}in"`);
  }
  chart.dispose();
  const tag = (name: string, text: string): string => `<${name}>${format.encodeHTML(printable(text))}</${name}>`;
  const about = tag("title", print.title) + tag("desc", print.figure.summary);
  const opened = svg.indexOf(">") + 1;
  return svg.slice(0, opened) + about + (layout.link ? tag("metadata", print.permalink) : "") + svg.slice(opened);
}

export async function toPNG(print: Print, layout: Layout): Promise<Bytes> {
  // A canvas does not wait for a font that the page has not used yet.
  await Promise.allSettled(["400", "600"].map((weight) => document.fonts.load(`${weight} 12px ${fontFamily}`, "aα")));
  const canvas = h("canvas");
  const dots = Math.round(dotsPerInch * sizes[layout.size].inches);
  const chart = draw(print, layout, (width, height) =>
    init(canvas, undefined, { renderer: "canvas", devicePixelRatio: dots / width, width, height }),
  );
  const image = await new Promise<Blob | null>((done) => canvas.toBlob(done));
  chart.dispose();
  if (!image) throw new Error("The browser could not make the image.");
  return new Uint8Array(await image.arrayBuffer());
}
