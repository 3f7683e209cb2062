// The guided tour's own script. The page reads as an article without it.

import tour from "slatewise-tour";
import { byId } from "./dom";
import { offerGames } from "./tour/game";
import { askFirst } from "./tour/guess";

offerGames(byId("game"), tour.games);
for (const [id, guess] of Object.entries(tour.guesses)) {
  askFirst(guess, [...document.querySelectorAll(`[data-answers="${id}"]`)]);
}
