// Terms and policies' names that explain themselves, by hover, focus and touch.

import build from "slatewise-build";
import { type Child, h, newId } from "../dom";

const meanings = new Map<string, string>();
for (const { words, meaning } of build.glossary) {
  for (const word of words) {
    meanings.set(word, meaning);
    if (/^[a-z]/.test(word)) meanings.set(word.charAt(0).toUpperCase() + word.slice(1), meaning);
  }
}
for (const { name, about } of build.policies) if (about) meanings.set(name, about);

/** The longest come first, so that "exposure gap" is not taken for "exposure". All are letters, spaces and hyphens. */
const words = [...meanings.keys()].sort((a, b) => b.length - a.length);
const pattern = new RegExp(`(?<![\\p{L}\\p{N}_-])(${words.join("|")})(?![\\p{L}\\p{N}_-])`, "u");

export function term(meaning: string, ...content: Child[]): HTMLElement {
  return h("span", { class: "term", tabindex: 0, "data-meaning": meaning }, ...content);
}

/** Marks the terms in text. Only the first use of each is marked, among all the texts that share `met`. */
export function explained(text: string, met = new Set<string>()): Child[] {
  return text.split(pattern).map((piece, i) => {
    const meaning = i % 2 === 1 && meanings.get(piece);
    if (!meaning || met.has(meaning)) return piece;
    met.add(meaning);
    return term(meaning, piece);
  });
}

/** Leaves only the first use of each term underlined, and a stop for the keyboard. The pointer still explains the rest. */
export function quietRepeats(within: Element): void {
  const met = new Set<string | undefined>();
  for (const use of within.querySelectorAll<HTMLElement>(".term")) {
    const tabIndex = met.has(use.dataset.meaning) ? -1 : 0;
    if (use.tabIndex !== tabIndex) use.tabIndex = tabIndex;
    if (tabIndex === 0 && !use.closest("[hidden], .fold")) met.add(use.dataset.meaning);
  }
}

export function meaningOf(word: string): string | undefined {
  return meanings.get(word);
}

const tip = h("div", { class: "tip meaning", role: "tooltip", id: newId() });
let shown: HTMLElement | undefined;

function show(target: EventTarget | null): void {
  if (target instanceof Node && tip.contains(target)) return; // it may be read under the pointer
  const next = (target instanceof Element && target.closest<HTMLElement>(".term")) || undefined;
  if (next === shown) return;
  shown?.removeAttribute("aria-describedby");
  shown = next;
  if (!next) {
    tip.remove();
    return;
  }
  tip.textContent = next.dataset.meaning ?? "";
  next.setAttribute("aria-describedby", tip.id);
  (next.closest("dialog, main, aside, header") ?? document.body).append(tip);
  place();
}

function place(): void {
  if (!shown?.isConnected) {
    show(null);
    return;
  }
  const { left, top, bottom } = shown.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const x = Math.max(4, Math.min(left, clientWidth - tip.offsetWidth - 4));
  const y = bottom + tip.offsetHeight + 60 < clientHeight || top < tip.offsetHeight ? bottom : top - tip.offsetHeight;
  tip.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
}

for (const type of ["focusin", "click"]) addEventListener(type, (event) => show(event.target));
// Moving the focus may scroll the page under a resting pointer, which must not take the meaning away.
addEventListener("pointermove", (event) => show(event.target));
addEventListener("focusout", () => show(null));
addEventListener("keydown", (event) => event.key === "Escape" && show(null));
addEventListener("scroll", () => shown && place(), { capture: true, passive: true });
