// A question that stands in front of a figure until the reader answers or skips it.

import { button, h, newId } from "../dom";
import type { Guess } from "./model";

/** Puts a guess before the elements that would give it away, and withholds them on screen. */
export function askFirst(guess: Guess, answers: Element[]): void {
  const question = h("p", { id: newId() }, h("b", {}, "Guess first. "), guess.question);
  const options = guess.options.map((option, i) => button(option, () => reveal(i)));
  const skip = button("Skip the guess", () => reveal(), { class: "skip" });
  const choices = h("div", { class: "choices", role: "group", "aria-labelledby": question.id }, ...options, skip);
  const box = h("div", { class: "panel guess" }, question, choices);

  function reveal(chosen?: number): void {
    const said = chosen === undefined ? "" : chosen === guess.right ? "Right. " : "Not so. ";
    const verdict = h("p", { class: "verdict", tabindex: -1 }, said && h("b", {}, said), guess.answer);
    options.forEach((option, i) => {
      option.disabled = true;
      option.classList.toggle("chosen", i === chosen);
      option.classList.toggle("wrong", i === chosen && i !== guess.right);
      if (i === chosen && i !== guess.right) option.append(" ✗");
      if (i === guess.right) option.append(" ✓");
    });
    skip.remove();
    box.append(verdict);
    for (const answer of answers) answer.classList.remove("withheld");
    verdict.focus();
  }

  answers[0]?.before(box);
  for (const answer of answers) answer.classList.add("withheld");
}
