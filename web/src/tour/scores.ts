// The reader's score beside the policies'.

import { h } from "../dom";
import { bar } from "./bar";
import type { Amount, Game, Score } from "./model";

export function scoreTable(game: Game, own: Score): HTMLElement {
  const scores = [own, ...game.rivals];
  const row = (name: string, note: string, of: (score: Score) => Amount | undefined, owed?: Amount) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, name, " ", h("small", {}, note)),
      ...scores.map((score) => h("td", {}, of(score)?.text, bar(of(score), owed))),
    );
  const names = scores.map(({ name }) => h("th", { scope: "col" }, name));
  return h(
    "table",
    { class: "scores" },
    h("thead", {}, h("tr", {}, h("th", { scope: "col" }, h("span", { class: "unseen" }, "Measure")), ...names)),
    h(
      "tbody",
      {},
      row("Reward", "of the best possible", (score) => score.cr),
      row("Exposure gap", "less is fairer", (score) => score.gap),
      ...game.genres.map(({ name, owed }, g) => row(name, `owed ${owed.text}`, (score) => score.exposure[g], owed)),
    ),
  );
}
