import build from "slatewise-build";
import { styled } from "../chart/palette";
import type { Style } from "../engine/model";

const dashes = { solid: "none", dashed: "5 3", dotted: "1.5 2.5" };

function shape(tag: string, attributes: Record<string, string>): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

/** Draws a series' line and symbol as a legend shows them. */
export function symbol(style: Style): SVGElement {
  const [viewBox, kind] = style.line ? ["-7 0 26 12", "symbol lined"] : ["0 0 12 12", "symbol"];
  const svg = shape("svg", { viewBox, class: kind, "aria-hidden": "true" });
  svg.style.color = styled(style.colour);
  if (style.line) {
    svg.append(
      shape("path", {
        d: "M-7 6H19",
        stroke: "currentColor",
        "stroke-width": "2",
        "stroke-dasharray": dashes[style.line],
      }),
    );
  }
  if (style.symbol) svg.append(shape("path", { d: style.symbol, fill: "currentColor" }));
  return svg;
}

/** By id. Those of a rule or of a log's own policies are not known when the site is built. */
const styles = new Map(build.policies.map((style) => [style.policy, style]));

export function learnStyles(more: Style[] = []): void {
  for (const style of more) styles.set(style.policy, style);
}

export function policyStyle(id: string | undefined): Style | undefined {
  return styles.get(id);
}
