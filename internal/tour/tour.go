// Package tour works out what the guided tour asks of its reader: a game in
// which the reader is the recommender, and guesses before figures. Only the
// site's builder imports it, so it adds nothing to the engine.
package tour

import (
	"context"
	"fmt"

	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// A Tour is every number and verdict that the tour's script can show.
// web/src/tour/model.ts has its types.
type Tour struct {
	Games   []Game           `json:"games"`
	Guesses map[string]Guess `json:"guesses"` // by the id of the figure that answers each

	// Example is HTML that stands in for the game on paper and without a script.
	Example string `json:"-"`
}

// The games are the first seeds of one scenario that show its lesson. A game is scored
// for every way to pick, so it must stay small, and in so few rounds only a high λ acts.
const (
	gameLink = "v=1&regime=adversarial&lambda=0.2&horizon=5&slate=4&seeds=1"
	games    = 3
	// mostSeeds ends the search.
	mostSeeds = 200
)

// New computes the tour on the bundled ratings.
func New(ctx context.Context) (*Tour, error) {
	lab, err := study.NewLab(slates.Data{Model: movielens.Model()}, study.Options{})
	if err != nil {
		return nil, err
	}
	link, err := scenario.ParseStrict(gameLink)
	if err != nil {
		return nil, err
	}
	tour, s := &Tour{}, link.Scenario
	for ; len(tour.Games) < games; s.Seed++ {
		if s.Seed > mostSeeds {
			return nil, fmt.Errorf("only %d of the first %d seeds make a game that shows its lesson", len(tour.Games), mostSeeds)
		}
		game, err := newGame(lab, s)
		if err != nil {
			return nil, fmt.Errorf("the game of seed %d: %w", s.Seed, err)
		}
		if game.teaches() {
			tour.Games = append(tour.Games, game)
		}
	}
	// The example has a seed of its own, so that it gives no game away.
	if tour.Example, err = example(lab, s); err != nil {
		return nil, err
	}
	tour.Guesses, err = guesses(ctx, lab)
	return tour, err
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }
