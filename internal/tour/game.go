package tour

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// A Game is a few slates, and where every way of picking from them leads.
type Game struct {
	Link   string  `json:"link"` // opens the same rounds in Replay
	Slates []Slate `json:"slates"`
	Genres []Genre `json:"genres"`
	States []State `json:"states"` // play starts at the first
	Rivals []Score `json:"rivals"`
	Twist  string  `json:"twist"`  // what was wrong with the predictions
	Caveat string  `json:"caveat"` // how little the result shows

	favoured string // the genre
}

// A Genre is a group and its target.
type Genre struct {
	Name string `json:"name"`
	Owed Amount `json:"owed"`
}

// A State is how things stand after some picks. Ways of picking that give the
// same reward and the same exposure share one.
type State struct {
	Picks   []string `json:"picks"`          // by genre, such as "2 picks"
	Next    []int    `json:"next,omitempty"` // by film of the coming slate, an index into States
	Score   *Score   `json:"score,omitempty"`
	Verdict string   `json:"verdict,omitempty"` // like Score, it is there after the last pick only
}

// A Score is what the reader or a policy achieved in a whole game.
type Score struct {
	Name     string   `json:"name"`
	CR       Amount   `json:"cr"`
	Gap      Amount   `json:"gap"`
	Exposure []Amount `json:"exposure"` // by genre
}

// tie is the largest difference that is put down to rounding.
const tie = 1e-9

// An explorer tries every way of picking.
type explorer struct {
	sequence *instance.Sequence
	target   []float64
	game     *Game
	known    map[string]int // indexes into game.States
	ratios   []float64      // the CR of each way
}

func newGame(lab *study.Lab, s scenario.Scenario) (Game, error) {
	replay, err := lab.Replay(s, []string{study.Advice, study.Popularity, study.FairLA})
	if err != nil {
		return Game{}, err
	}
	shape, err := lab.Shape(s)
	if err != nil {
		return Game{}, err
	}
	s.View = "replay"
	game := Game{
		Link: s.Link(), favoured: shape.Favoured,
		Twist: fmt.Sprintf("The predictions were tilted: %v up for %s, %[1]v down for the rest, and some noise on top.", s.Bias, shape.Favoured),
	}
	e := explorer{sequence: replay.Sequence, target: replay.Target, game: &game, known: map[string]int{}}
	for t := range e.sequence.Rounds() {
		game.Slates = append(game.Slates, slateOf(e.sequence, t))
	}
	for g, name := range e.sequence.Groups {
		game.Genres = append(game.Genres, Genre{name, share(e.target[g])})
	}
	for i, id := range replay.Policies {
		outcome, err := e.sequence.Score(replay.Picks[i], e.target)
		if err != nil {
			return Game{}, err
		}
		game.Rivals = append(game.Rivals, e.score(study.Describe(id).Label, outcome))
	}
	if _, err := e.visit(nil); err != nil {
		return Game{}, err
	}
	game.Caveat = fmt.Sprintf("These slates were chosen to show the tilt at work, and FAIR-LA has a λ of %v so that it acts in time. %s", s.Lambda, e.caveat(game.Rivals[0]))
	return game, nil
}

// teaches reports whether following the advice gives the favoured genre all picks but one
// at most, and FAIR-LA at least halves that gap. Each slate's top prediction must stand
// out as it is written, so that a reader who follows it makes ADVICE's picks.
func (g Game) teaches() bool {
	favoured := 0
	for _, slate := range g.Slates {
		films := slices.SortedFunc(slices.Values(slate.Films), func(a, b Film) int { return cmp.Compare(b.Predicted.Value, a.Predicted.Value) })
		if films[0].Predicted.Text == films[1].Predicted.Text {
			return false
		}
		if films[0].Genre == g.favoured {
			favoured++
		}
	}
	advice, fair := g.Rivals[0], g.Rivals[len(g.Rivals)-1]
	return favoured >= len(g.Slates)-1 && fair.Gap.Value <= advice.Gap.Value/2
}

func share(x float64) Amount { return Amount{x, percent(x)} }

func (e *explorer) score(name string, outcome instance.Outcome) Score {
	cr, gap := outcome.Welfare/e.sequence.Optimum(), outcome.Ledger.Gap()
	score := Score{Name: name, CR: Amount{cr, table.Format(cr)}, Gap: Amount{gap, table.Format(gap)}}
	for g := range e.target {
		score.Exposure = append(score.Exposure, share(outcome.Ledger.Exposure(g)))
	}
	return score
}

// visit adds the state after picks and all that follow it, and returns its index.
func (e *explorer) visit(picks []int32) (int, error) {
	outcome, err := e.sequence.Span(0, len(picks)).Score(picks, e.target)
	if err != nil {
		return 0, err
	}
	var state State
	for g := range e.target {
		state.Picks = append(state.Picks, numeral.Plural(outcome.Ledger.Served(g), "pick"))
	}
	key := fmt.Sprintf("%v %.9f", state.Picks, outcome.Welfare)
	index, seen := e.known[key]
	if !seen {
		index = len(e.game.States)
		e.known[key], e.game.States = index, append(e.game.States, State{})
	}
	if len(picks) == e.sequence.Rounds() {
		score := e.score("You", outcome)
		state.Score, state.Verdict = &score, verdict(score, e.game.Rivals[0])
		e.ratios = append(e.ratios, score.CR.Value)
	} else {
		for i := range e.sequence.Slate(len(picks)) {
			next, err := e.visit(append(slices.Clip(picks), int32(i)))
			if err != nil {
				return 0, err
			}
			state.Next = append(state.Next, next)
		}
	}
	e.game.States[index] = state
	return index, nil
}

func verdict(own, rival Score) string {
	reward := compare(own.CR.Value, rival.CR.Value, "less than", "the same as", "more than")
	gap := compare(own.Gap.Value, rival.Gap.Value, "fairer", "just as fair", "less fair")
	return fmt.Sprintf("You earned %s %s, and were %s to the genres.", reward, rival.Name, gap)
}

func compare(x, y float64, less, same, more string) string {
	switch {
	case x < y-tie:
		return less
	case x > y+tie:
		return more
	}
	return same
}

// caveat says how often blind luck does as well as rival.
func (e *explorer) caveat(rival Score) string {
	lucky := 0
	for _, cr := range e.ratios {
		if cr >= rival.CR.Value-tie {
			lucky++
		}
	}
	return fmt.Sprintf("A mere %s prove little. Of the %s ways to pick from these slates, %s earn at least as much as %s.",
		numeral.Plural(e.sequence.Rounds(), "round"), numeral.Count(len(e.ratios)), numeral.Count(lucky), rival.Name)
}
