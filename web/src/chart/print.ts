// A figure for print: light, at a fixed size, with its title, legend, warnings and permalink.

import { type EChartsType, format, graphic, init } from "echarts/core";
import { h } from "../dom";
import type { Caveats, Figure, Style } from "../engine/model";
import type { Bytes } from "../engine/protocol";
import { Frame } from "./frame";
import { fontFamily, optionFor } from "./option";
import { resolve } from "./palette";

const width = 720;
const margin = 16;
const rowHeight = 18;
const permalinkLine = 120;
/** At 300 dots to the inch, this makes a PNG 7.2 inches wide. */
const density = 3;

export interface Print {
  figure: Figure;
  title: string;
  permalink: string;
  caveats: Caveats;
}

type Shape = InstanceType<typeof graphic.Text> | ReturnType<typeof graphic.makePath>;

/** XML cannot hold control characters, even escaped. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
}

function textWidth(text: string): number {
  return format.getTextRect(text, `12px ${fontFamily}`).width;
}

/** Breaks text into lines that fit between the margins, with room for a viewer whose font is wider. */
function wrapped(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && textWidth(`${last} ${word}`) <= width - 4 * margin) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function label(text: string, x: number, y: number, font: string, colour = "var(--ink)"): Shape {
  const fill = resolve(colour, "light");
  const style = { text: printable(text), font: `${font} ${fontFamily}`, fill, verticalAlign: "middle" } as const;
  return new graphic.Text({ x, y, style: { ...style, width: width - margin - x, overflow: "truncate" } });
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

/** Paper has no tooltip for a name that was cut short, so names get more room than on the page. */
function roomy(figure: Figure): Figure {
  const { grid, yAxis } = figure.option;
  if (!yAxis.data) return figure;
  const room = Math.min(width / 3, 8 + Math.max(...yAxis.data.map(textWidth)));
  const option = {
    ...figure.option,
    grid: { ...grid, left: String(room + 10) },
    yAxis: { ...yAxis, axisLabel: { ...yAxis.axisLabel, width: room } },
  };
  return { ...figure, option };
}

function draw(print: Print, create: (height: number) => EChartsType): EChartsType {
  const { title, permalink } = print;
  const figure = roomy(print.figure);
  const shapes = [label(title, margin, margin + 6, "600 15px")];
  let y = margin + 22 + figure.height;
  const frame = new Frame(figure, { left: margin - 4, top: margin + 22, right: width - 6, bottom: y });
  let x = width;
  for (const style of figure.legend ?? []) {
    const { name } = style;
    const room = 44 + textWidth(name);
    if (x + room > width) [x, y] = [margin, y + rowHeight];
    shapes.push(...key(style, x, y), label(name, x + 26, y, "12px"));
    x += room;
  }
  y += 10;
  for (const line of (print.caveats.warnings ?? []).flatMap((warning) => wrapped(`Warning: ${warning}`))) {
    y += 16;
    shapes.push(label(line, margin, y, "12px", "var(--bad)"));
  }
  if (print.caveats.warnings?.length) y += 6;
  for (let i = 0; i < permalink.length; i += permalinkLine) {
    y += 12;
    shapes.push(label(permalink.slice(i, i + permalinkLine), margin, y, "9px", "var(--muted)"));
  }
  const chart = create(y + margin);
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

export function toSVG(print: Print): string {
  const chart = draw(print, (height) => init(null, undefined, { renderer: "svg", ssr: true, width, height }));
  const svg = portable(chart.renderToSVGString());
  chart.dispose();
  const tag = (name: string, text: string): string => `<${name}>${format.encodeHTML(printable(text))}</${name}>`;
  const about = tag("title", print.title) + tag("desc", print.figure.summary) + tag("metadata", print.permalink);
  const opened = svg.indexOf(">") + 1;
  return svg.slice(0, opened) + about + svg.slice(opened);
}

export async function toPNG(print: Print): Promise<Bytes> {
  // A canvas does not wait for a font that the page has not used yet.
  await Promise.allSettled(["400", "600"].map((weight) => document.fonts.load(`${weight} 12px ${fontFamily}`, "aα")));
  const canvas = h("canvas");
  const chart = draw(print, (height) =>
    init(canvas, undefined, { renderer: "canvas", devicePixelRatio: density, width, height }),
  );
  const image = await new Promise<Blob | null>((done) => canvas.toBlob(done));
  chart.dispose();
  if (!image) throw new Error("The browser could not make the image.");
  return new Uint8Array(await image.arrayBuffer());
}
