/**
 * Says what is wrong with a browser that is too old. Each feature stands for one browser: it came in the first version
 * that has all that the site uses. The build lowers scripts and styles to the same versions.
 */
export function browserFault(): string | undefined {
  const recent =
    typeof DecompressionStream === "function" &&
    CSS.supports("color", "color-mix(in srgb, red, blue)") &&
    CSS.supports("selector(:has(a))");
  if (recent) return undefined;
  return "This browser is too old for Slatewise, which needs Safari 16.4, Chrome or Edge 111, or Firefox 121, or later.";
}
