// Finds room for each policy's name beside its point.

import type { Series } from "../engine/model";
import { type Box, type Frame, items, type Point } from "./frame";
import { lineHeight, textWidth, widerFont } from "./type";

const symbolRadius = 6.5;
/** A smaller symbol is one of a curve's or a cloud's, and no name would be taken for its own. */
const smallestMark = 11;
/** The gaps to try between a point and its name. Past the first, a line joins them. */
const reaches = [10, 24, 42, 62, 86, 114];
/** What a place is charged, against the others. */
const costs = {
  ring: 200,
  turn: 4,
  outside: 200,
  onName: 200,
  onMark: 20,
  onSpeck: 1 / 3,
  misleads: 500,
  crosses: 300,
};
const directions: Point[] = [
  [1, 0],
  [0, -1],
  [-1, 0],
  [0, 1],
  [0.7, -0.7],
  [-0.7, -0.7],
  [0.7, 0.7],
  [-0.7, 0.7],
];

function around([x, y]: Point, halfWidth: number, halfHeight: number): Box {
  return { left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight };
}

function overlap(a: Box, b: Box): number {
  const width = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  const height = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
  return width > 0 && height > 0 ? width * height : 0;
}

function distance([x, y]: Point, box: Box): number {
  return Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom));
}

/** Reports whether the line from one point to another passes through a box. */
function crosses([x, y]: Point, to: Point, box: Box): boolean {
  const [dx, dy] = [to[0] - x, to[1] - y];
  const step = 3 / Math.hypot(dx, dy);
  for (let share = 1; share > 0; share -= step) {
    if (distance([x + share * dx, y + share * dy], box) === 0) return true;
  }
  return false;
}

interface Place {
  box: Box;
  anchor: Point;
  centre: Point;
  /** A line joins it to its point. */
  led: boolean;
  cost: number;
}

/** What is on a plot already. */
class Occupied {
  readonly names: Box[] = [];
  /** The policies' symbols, those of a pinned scenario included. */
  readonly marks: Point[] = [];
  readonly specks: Box[] = [];
  readonly leaders: [Point, Point][] = [];

  constructor(private readonly room: Box) {}

  /** Finds the best place for the name of the mark at a point, and takes it. */
  place(point: Point, halfWidth: number): Place {
    let best: Place | undefined;
    for (const [ring, reach] of reaches.entries()) {
      if (best && best.cost <= costs.ring * ring) break;
      for (const [turn, direction] of directions.entries()) {
        const place = this.judge(point, halfWidth, reach, direction);
        place.cost += costs.ring * ring + costs.turn * turn;
        if (!best || place.cost < best.cost) best = place;
      }
    }
    const taken = best as Place;
    this.names.push(taken.box);
    if (taken.led) this.leaders.push([point, taken.anchor]);
    return taken;
  }

  private judge(point: Point, halfWidth: number, reach: number, [dx, dy]: Point): Place {
    const anchor: Point = [point[0] + dx * reach, point[1] + dy * reach];
    const centre: Point = [anchor[0] + Math.sign(dx) * halfWidth, anchor[1] + (Math.sign(dy) * lineHeight) / 2];
    const box = around(centre, halfWidth, lineHeight / 2);
    const near = reaches[0] as number;
    // A name is read as that of any mark that it stands beside, unless that mark lies under its own.
    const apart = this.marks.filter(([x, y]) => Math.hypot(x - point[0], y - point[1]) > symbolRadius);
    const misleads = apart.some((mark) => distance(mark, box) < near + 2);
    const led = reach > near || misleads;
    let cost = costs.outside * (overlap(box, box) - overlap(box, this.room)) + (misleads ? costs.misleads : 0);
    for (const name of this.names)
      cost += costs.onName * overlap(box, name) + (led && crosses(point, anchor, name) ? costs.crosses : 0);
    // A line is read as ending at the first mark that it meets.
    if (led && apart.some((mark) => crosses(point, anchor, around(mark, 4, 4)))) cost += costs.misleads;
    for (const [from, to] of this.leaders) cost += crosses(from, to, box) ? costs.crosses : 0;
    for (const mark of this.marks) cost += costs.onMark * overlap(box, around(mark, symbolRadius, symbolRadius));
    for (const speck of this.specks) cost += costs.onSpeck * overlap(box, speck);
    return { box, anchor, centre, led, cost };
  }
}

/** Returns the series with their labels placed, and then any lines that lead to them. */
export function placeLabels(all: Series[], frame: Frame): Partial<Series>[] {
  const occupied = new Occupied({
    left: frame.left - 2,
    right: frame.right + 16,
    top: frame.top - 12,
    bottom: frame.bottom,
  });
  const named = new Map<Series, Point>();
  for (const series of all) {
    if (series.type === "bar") continue; // a bar holds its own label
    for (const item of items(series)) {
      const [x, y] = frame.pixel(item.value, series.symbolOffset);
      if (series.label && item.row) named.set(series, [x, y]);
      if ((series.symbolSize ?? 0) >= smallestMark) occupied.marks.push([x, y]);
      else if (series.label)
        occupied.names.push(around([x, y], 64, lineHeight / 2)); // the note in a corner
      else occupied.specks.push(around([x, y], 4, 4));
    }
  }

  const leaders: Partial<Series>[] = [];
  const placed = all.map((series) => {
    const point = named.get(series);
    if (!point || !series.label) return series;
    const { anchor, centre, led } = occupied.place(
      point,
      (widerFont * textWidth(series.label.formatter, "600 12px")) / 2,
    );
    if (led) {
      const lineStyle = { color: series.label.color, width: 0.7 };
      const data = [frame.value(point), frame.value(anchor)];
      const leader = { type: "line" as const, data, symbol: "none", clip: false, lineStyle };
      leaders.push(leader);
    }
    // The width is a guess, so the text is aligned on the side that faces its point.
    const side = Math.sign(centre[0] - anchor[0]);
    const label = {
      ...series.label,
      position: [anchor[0] - point[0] + symbolRadius, centre[1] - point[1] + symbolRadius],
      align: side > 0 ? "left" : side < 0 ? "right" : "center",
      verticalAlign: "middle",
      textBorderColor: "var(--paper)",
      textBorderWidth: 3,
    };
    return { ...series, label };
  });
  return [...placed, ...leaders];
}
