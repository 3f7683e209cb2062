// The element's own styles. They are text, as embed.js is one file.
//
// A frame has no time to draw its charts again for paper, so in print it keeps its size on screen and is scaled
// to the column. tan(atan2(a, b)) is a / b, for browsers that cannot divide lengths.

export const styles = `
:host { display: block }
:host([hidden]), [hidden] { display: none }
iframe:not([hidden]) { display: block; width: 100%; border: 0 }
p { margin: 0; padding: 12px 16px; border: 1px solid #c4491f; border-radius: 8px; font: 14px/1.5 system-ui, sans-serif;
  text-align: left; overflow-wrap: anywhere }
@media screen { .unloaded { display: none } }
@media print {
  .room { height: auto !important }
  .box { position: relative; max-width: calc(var(--width) * 1px); aspect-ratio: var(--width) / var(--height);
    container-type: inline-size; break-inside: avoid; overflow: clip }
  .box iframe { position: absolute; width: calc(var(--width) * 1px); transform-origin: 0 0;
    scale: tan(atan2(100cqw, calc(var(--width) * 1px))) }
}`;
