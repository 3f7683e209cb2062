// The reader as the recommender. Every way of picking is scored in advance, so playing only follows indexes.

import { button, type Child, fill, h, newId } from "../dom";
import { bar } from "./bar";
import type { Film, Game, Slate, State } from "./model";
import { scoreTable } from "./scores";

/** Starts the first game. Playing again takes the next, and after the last the first. */
export function offerGames(parent: HTMLElement, games: Game[]): void {
  const board = h("div", { class: "board" });
  parent.append(board);

  function start(index: number): void {
    const game = games[index];
    if (game) advance(game, 0, game.states[0]);
  }

  function advance(game: Game, round: number, state: State | undefined): void {
    const slate = game.slates[round];
    if (!state) throw new Error("The game has no state for these picks.");
    board.classList.toggle("playing", !!slate);
    if (slate) offer(game, round, slate, state);
    else finish(game, state);
  }

  function offer(game: Game, round: number, slate: Slate, state: State): void {
    const pick = (picked: number): void => {
      const next = game.states[state.next?.[picked] ?? -1];
      const outcome = h("p", { id: newId() }, slate.films[picked]?.outcome);
      const label = game.slates[round + 1] ? "Next visitor" : "See how you did";
      const onward = move(label, () => advance(game, round + 1, next));
      onward.setAttribute("aria-describedby", outcome.id);
      const cards = slate.films.map((film, i) =>
        h("button", { type: "button", disabled: true, class: i === picked && "chosen" }, card(film, true)),
      );
      show(cards, next, outcome, onward);
      onward.focus();
    };
    const show = (cards: HTMLElement[], standing: State | undefined, ...foot: Child[]): void =>
      fill(
        board,
        heading(slate.title),
        h("div", { class: "films" }, ...cards),
        tally(game, standing),
        h("div", { class: "foot" }, ...foot),
      );
    const cards = slate.films.map((film, i) => button(card(film, false), () => pick(i)));
    show(cards, state, h("p", {}, "Pick the film to show. You learn the ratings afterwards."));
  }

  function finish(game: Game, { score, verdict }: State): void {
    const key =
      "ADVICE takes the highest prediction, and POPULARITY the most-rated film. FAIR-LA, the paper's policy, marks a genre down for each pick that it has had beyond its share.";
    fill(
      board,
      heading(verdict ?? ""),
      score && scoreTable(game, score),
      h("p", { class: "caption" }, key),
      h("p", {}, game.twist),
      h("p", {}, game.caveat, " The figures below take thousands of rounds."),
      h(
        "div",
        { class: "foot" },
        h("a", { href: `index.html#${game.link}` }, "Replay these rounds"),
        move("Play again", () => start((games.indexOf(game) + 1) % games.length)),
      ),
    );
  }

  /** A button that replaces the board, and so must hand the focus on. */
  function move(label: string, action: () => void): HTMLElement {
    const act = (): void => {
      action();
      board.querySelector("h3")?.focus();
    };
    return button(label, act, { class: "primary" });
  }

  start(0);
}

function heading(text: string): HTMLElement {
  return h("h3", { tabindex: -1 }, text);
}

function card({ title, genre, predicted, rated }: Film, revealed: boolean): HTMLElement {
  const known = revealed ? rated : undefined;
  return h(
    "span",
    { class: "film" },
    h("span", { class: "title" }, h("b", {}, title), " ", h("small", {}, genre)),
    h("span", { class: "amount" }, " Predicted ", bar(predicted), predicted.text),
    h("span", { class: "amount rated", "aria-hidden": !known && "true" }, " Rated ", bar(known), known?.text ?? "?"),
  );
}

function tally({ genres }: Game, state: State | undefined): HTMLElement {
  const items = genres.map(({ name, owed }, g) =>
    h("li", {}, h("b", {}, name), " ", h("span", {}, `owed ${owed.text}`), " ", h("span", {}, state?.picks[g])),
  );
  return h("ul", { class: "tally", "aria-label": "Your picks so far" }, ...items);
}
