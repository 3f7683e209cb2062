// Figures name their colours as CSS variables, or as a pair for the two themes. ECharts needs their values.

import { h } from "../dom";

export type Scheme = "light" | "dark";

const systemDark = matchMedia("(prefers-color-scheme: dark)");
const watchers = new Set<() => void>();
const known = new Map<string, string>();

export function scheme(): Scheme {
  const chosen = document.documentElement.dataset.theme;
  if (chosen === "light" || chosen === "dark") return chosen;
  return systemDark.matches ? "dark" : "light";
}

/** Anything but "light" and "dark" follows the system. */
export function setTheme(theme: string): void {
  if (document.documentElement.dataset.theme === theme) return;
  document.documentElement.dataset.theme = theme;
  announce();
}

export function onScheme(watcher: () => void): void {
  watchers.add(watcher);
}

function announce(): void {
  for (const watcher of watchers) watcher();
}

systemDark.addEventListener("change", announce);

/**
 * Returns a colour in a form that every supported browser takes in a style. Safari lacks light-dark() before 17.5, so
 * the build defines two variables, of which one is always empty, and lowers the style sheets in the same way.
 */
export function styled(colour: string): string {
  return colour.replace(/^light-dark\(([^,]+),([^,]+)\)$/, "var(--if-light, $1) var(--if-dark, $2)");
}

export function resolve(colour: string, under: Scheme): string {
  if (!/^(var|light-dark)\(/.test(colour)) return colour;
  let value = known.get(under + colour);
  if (!value) {
    const probe = h("span", { hidden: true });
    probe.style.color = styled(colour);
    document.body.append(probe);
    value = within(under, () => getComputedStyle(probe).color);
    probe.remove();
    if (value) known.set(under + colour, value); // a hidden frame has no computed styles
  }
  return value;
}

/** Variables take their colours at the root, so the whole page changes scheme. Nothing is painted meanwhile. */
function within(under: Scheme, read: () => string): string {
  if (under === scheme()) return read();
  const { dataset } = document.documentElement;
  const chosen = dataset.theme ?? "auto";
  dataset.theme = under;
  const value = read();
  dataset.theme = chosen;
  return value;
}

/** Copies a value with its colours resolved. Data, and so users' text, is passed through untouched. */
export function coloured<T>(value: T, under: Scheme): T {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => coloured(item, under)) as T;
  const entries = Object.entries(value).map(([key, item]) => {
    if (typeof item === "string" && /color$/i.test(key)) return [key, resolve(item, under)];
    return [key, key === "data" ? item : coloured(item, under)];
  });
  return Object.fromEntries(entries);
}
