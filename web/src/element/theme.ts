// Finds whether the page around an element is light or dark.

const brush = document.createElement("canvas").getContext("2d", { willReadFrequently: true });

/** Returns a colour's brightness from 0 to 1, or nothing if it is see-through. A canvas reads any notation. */
function brightness(colour: string): number | undefined {
  if (!brush) return undefined;
  brush.clearRect(0, 0, 1, 1);
  brush.fillStyle = colour;
  brush.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0, opacity = 0] = brush.getImageData(0, 0, 1, 1).data;
  return opacity < 128 ? undefined : (0.3 * red + 0.59 * green + 0.11 * blue) / 255;
}

function lineage(element: Element | undefined): Element[] {
  if (!element) return [];
  const parent = element.assignedSlot ?? element.parentElement ?? (element.getRootNode() as ShadowRoot).host;
  return [element, ...lineage(parent)];
}

/** Goes by how the host looks, since pages switch themes in too many ways to ask. */
export function themeAround(element: Element): string {
  for (const each of lineage(element)) {
    const background = brightness(getComputedStyle(each).backgroundColor);
    if (background !== undefined) return background < 0.5 ? "dark" : "light";
  }
  return (brightness(getComputedStyle(element).color) ?? 0) > 0.5 ? "dark" : "light";
}

/** Calls changed whenever the theme around the element may have changed, until the signal. */
export function watchTheme(element: Element, changed: () => void, signal: AbortSignal): void {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", changed, { signal });
  addEventListener("transitionend", (event) => /color/.test(event.propertyName) && changed(), { signal });
  const restyled = new MutationObserver(changed);
  signal.addEventListener("abort", () => restyled.disconnect());
  for (const each of lineage(element).slice(1)) restyled.observe(each, { attributes: true });
  // Some pages swap a style sheet, and some style themselves by a check box.
  restyled.observe(document.head, { attributes: true, childList: true, subtree: true });
  for (const type of ["load", "change"]) document.addEventListener(type, changed, { signal, capture: true });
}
