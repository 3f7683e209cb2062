// Scales an embedded figure down to a frame whose height is fixed.

/** Smaller than this, the text cannot be read, so the figure scrolls instead. */
const leastScale = 0.5;
const step = 0.02;

const root = document.documentElement;
let scale = 1;

function scaleTo(next: number): void {
  scale = next;
  root.style.setProperty("--fit", `${scale}`);
}

function fits(): boolean {
  return document.body.offsetHeight * scale <= innerHeight;
}

/**
 * Finds the largest scale that fits. A smaller scale lays the figure out wider, which changes its height in jumps,
 * so the steps are tried in turn.
 */
export function fit(wanted: boolean): void {
  root.classList.toggle("fitted", wanted);
  root.classList.remove("overflowing");
  scaleTo(1);
  if (!wanted || innerHeight === 0) return;
  for (let steps = 1; !fits() && scale > leastScale; steps++) scaleTo(1 - steps * step);
  if (fits()) return;
  scaleTo(1);
  root.classList.add("overflowing");
}
