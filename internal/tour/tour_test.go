package tour

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// twoRounds has a film of each genre in each slate. The advice prefers A's, which
// earn 0.5 and 1, to B's, which earn 1 and 0.25.
func twoRounds(t *testing.T) (*study.Lab, scenario.Scenario) {
	t.Helper()
	a, b := alloc.Candidate{Group: 0, Advice: 0.75}, alloc.Candidate{Group: 1, Advice: 0.25}
	lab, err := study.NewLab(slates.Data{Log: &instance.Sequence{
		Groups: []string{"A", "B"}, Names: []string{"<i>Up</i>", "Down"}, Starts: []int{0, 2, 4},
		Candidates: []alloc.Candidate{a, b, a, b}, Rewards: []float64{0.5, 1, 1, 0.25}, Items: []int32{0, 1, 0, 1},
	}}, study.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return lab, scenario.Source{Slates: "two"}.Default()
}

func TestAGameByHand(t *testing.T) {
	game, err := newGame(twoRounds(t))
	if err != nil {
		t.Fatal(err)
	}
	for picks, want := range map[[2]int][3]string{
		{0, 0}: {"0.750", "0.500", "You earned the same as ADVICE, and were just as fair to the genres."},
		{0, 1}: {"0.375", "0.000", "You earned less than ADVICE, and were fairer to the genres."},
		{1, 0}: {"1.000", "0.000", "You earned more than ADVICE, and were fairer to the genres."},
		{1, 1}: {"0.625", "0.500", "You earned less than ADVICE, and were just as fair to the genres."},
	} {
		end := game.States[game.States[game.States[0].Next[picks[0]]].Next[picks[1]]]
		if got := [3]string{end.Score.CR.Text, end.Score.Gap.Text, end.Verdict}; got != want {
			t.Errorf("picks %v give %q, want %q", picks, got, want)
		}
	}
	if got := game.States[game.States[0].Next[1]].Picks; !slices.Equal(got, []string{"0 picks", "1 pick"}) {
		t.Errorf("after a pick of B, the tally is %q", got)
	}
	if want := "Of the 4 ways to pick from these slates, 2 earn at least as much as ADVICE."; !strings.HasSuffix(game.Caveat, want) {
		t.Errorf("the caveat is %q, want %q", game.Caveat, want)
	}
}

func TestTheExampleKeepsTitlesAsText(t *testing.T) {
	html, err := example(twoRounds(t))
	const want = "show &lt;i&gt;Up&lt;/i&gt;. You earn 0.50, where the best pick earns 1.00."
	if err != nil || !strings.Contains(html, want) || strings.Contains(html, "<i>") {
		t.Errorf("got %s, %v; want %s", html, err, want)
	}
}

// States are shared between ways of picking, so each way is scored again here from
// what the reader is shown.
func TestEveryWayOfPickingEndsOnItsOwnScore(t *testing.T) {
	tour, err := New(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, game := range tour.Games {
		for way := range 1024 {
			state, earned, best, picks := game.States[0], 0.0, 0.0, map[string]float64{}
			for round, slate := range game.Slates {
				pick, top := way>>(2*round)&3, 0.0
				for _, film := range slate.Films {
					top = max(top, film.Rated.Value)
				}
				picks[slate.Films[pick].Genre]++
				state, earned, best = game.States[state.Next[pick]], earned+slate.Films[pick].Rated.Value, best+top
			}
			gap := 0.0
			for _, genre := range game.Genres {
				gap = max(gap, math.Abs(picks[genre.Name]/5-genre.Owed.Value))
			}
			if got := state.Score; math.Abs(got.CR.Value-earned/best) > 1e-9 || math.Abs(got.Gap.Value-gap) > 1e-9 {
				t.Fatalf("%s, way %d: got %+v, want CR %v and gap %v", game.Link, way, got, earned/best, gap)
			}
		}
	}
}

func TestFollowingThePredictionsEndsAsAdviceDoesAndLessFairThanFairLA(t *testing.T) {
	tour, err := New(t.Context())
	if err != nil || len(tour.Games) != games {
		t.Fatal(err)
	}
	for _, game := range tour.Games {
		// A reader sees two decimals, and among equals may take the first film or the last.
		for _, last := range []bool{false, true} {
			state := game.States[0]
			for _, slate := range game.Slates {
				pick := 0
				for i, film := range slate.Films {
					if top := slate.Films[pick].Predicted.Text; film.Predicted.Text > top || last && film.Predicted.Text == top {
						pick = i
					}
				}
				state = game.States[state.Next[pick]]
			}
			fair := game.Rivals[2]
			if !strings.HasPrefix(state.Verdict, "You earned the same as ADVICE, and were just as fair") || fair.Name != "FAIR-LA" || 2*fair.Gap.Value > state.Score.Gap.Value {
				t.Errorf("%s ends with %q and a gap of %s, against %+v", game.Link, state.Verdict, state.Score.Gap.Text, fair)
			}
		}
		if !strings.Contains(game.Caveat, "were chosen") {
			t.Errorf("the caveat is %q", game.Caveat)
		}
	}
}

func TestTheRightGuessFollowsTheResult(t *testing.T) {
	for got, want := range map[float64]string{0.3: "Up to half", 0.5: "Up to half", 0.6: "Half to three quarters", 0.8: "Over three quarters"} {
		if guess := guessShare("A", 0.1, 0.25, got); guess.Options[guess.Right] != want {
			t.Errorf("a share of %v counts as %q, want %q", got, guess.Options[guess.Right], want)
		}
	}
	earning := func(samples ...float64) study.Result { return study.Result{CR: study.NewEstimate(samples)} }
	for want, with := range map[string]study.Result{
		"It falls":                earning(0.4, 0.51, 0.6),
		"It stays about the same": earning(0.6, 0.55, 0.72),
		"It rises":                earning(0.6, 0.71, 0.8),
	} {
		if guess := guessCost(earning(0.5, 0.6, 0.7), with); guess.Options[guess.Right] != want {
			t.Errorf("%s That counts as %q, want %q", guess.Answer, guess.Options[guess.Right], want)
		}
	}
}
