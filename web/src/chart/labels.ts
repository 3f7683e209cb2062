// Finds room for each policy's name beside its point.

import type { Series } from "../engine/model";
import { type Box, type Frame, items, type Point } from "./frame";

const symbolRadius = 6.5;
const letterWidth = 8;
const lineHeight = 14;
/** The gaps to try between a point and its name. Past the first, a line joins them. */
const reaches = [10, 24, 42, 62];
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

interface Place {
  box: Box;
  anchor: Point;
  centre: Point;
  far: boolean;
  cost: number;
}

/** Returns the series with their labels placed, and then any lines that lead to them. */
export function placeLabels(all: Series[], frame: Frame): Partial<Series>[] {
  const room: Box = { left: frame.left - 2, right: frame.right + 16, top: frame.top - 12, bottom: frame.bottom };
  const taken: Box[] = [];
  const specks: Box[] = [];
  const named = new Map<Series, Point>();
  for (const series of all) {
    if (series.type === "bar") continue; // a bar holds its own label
    for (const item of items(series)) {
      const [x, y] = frame.pixel(item.value, series.symbolOffset);
      if (!series.label) specks.push(around([x, y], 4, 4));
      else if (item.row) {
        named.set(series, [x, y]);
        taken.push(around([x, y], symbolRadius + 1, symbolRadius + 1));
      } else taken.push(around([x + 32, y], 32, lineHeight / 2)); // the note in the corner
    }
  }

  function best([x, y]: Point, halfWidth: number): Place {
    const places = reaches.flatMap((reach, ring) =>
      directions.map(([dx, dy], turn): Place => {
        const anchor: Point = [x + dx * reach, y + dy * reach];
        const centre: Point = [anchor[0] + Math.sign(dx) * halfWidth, anchor[1] + (Math.sign(dy) * lineHeight) / 2];
        const box = around(centre, halfWidth, lineHeight / 2);
        let cost = 200 * ring + 4 * turn + 20 * (overlap(box, box) - overlap(box, room));
        for (const other of taken) cost += 20 * overlap(box, other);
        for (const speck of specks) cost += overlap(box, speck) / 3;
        return { box, anchor, centre, far: ring > 0, cost };
      }),
    );
    return places.reduce((a, b) => (b.cost < a.cost ? b : a));
  }

  const leaders: Partial<Series>[] = [];
  const placed = all.map((series) => {
    const point = named.get(series);
    if (!point || !series.label) return series;
    const { box, anchor, centre, far } = best(point, (series.label.formatter.length * letterWidth) / 2);
    taken.push(box);
    if (far) {
      const lineStyle = { color: series.label.color, width: 0.7 };
      const leader = {
        type: "line" as const,
        data: [frame.value(point), frame.value(anchor)],
        symbol: "none",
        clip: false,
        lineStyle,
      };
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
