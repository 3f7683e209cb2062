package slates_test

import (
	"math"
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/slates"
)

func TestBiasTiltsTheAdviceFromItsOnset(t *testing.T) {
	clean := generate(t, bundle, "horizon=40&sigma=0&regime=benign")
	for settings, favoured := range map[string]string{"": "Action", "favoured=Drama": "Drama"} {
		tilted := generate(t, bundle, "horizon=40&sigma=0&bias=0.3&onset=0.25&"+settings)
		for i, c := range clean.Candidates {
			want := max(0, c.Advice-0.3)
			if i < 10*12 {
				want = c.Advice
			} else if clean.Groups[c.Group] == favoured {
				want = min(1, c.Advice+0.3)
			}
			if got := tilted.Candidates[i].Advice; got != want {
				t.Fatalf("favouring %s, candidate %d has advice %v, want %v", favoured, i, got, want)
			}
		}
	}
}

func TestEverySigmaScalesTheSameDraws(t *testing.T) {
	clean := generate(t, bundle, "regime=benign&sigma=0")
	low, high := generate(t, bundle, "regime=benign&sigma=0.01"), generate(t, bundle, "regime=benign&sigma=0.02")
	var count, squares float64
	for i, c := range clean.Candidates {
		if c.Advice < 0.1 || c.Advice > 0.9 { // it may be clipped
			continue
		}
		once, twice := low.Candidates[i].Advice-c.Advice, high.Candidates[i].Advice-c.Advice
		if math.Abs(twice-2*once) > 1e-12 {
			t.Fatalf("candidate %d moved by %v and then by %v", i, once, twice)
		}
		count, squares = count+1, squares+twice*twice
	}
	if got := math.Sqrt(squares / count); !(math.Abs(got-0.02) < 0.0004) {
		t.Errorf("the noise has deviation %v, want 0.02", got)
	}
}

func TestPerfectAdviceIsTheReward(t *testing.T) {
	if advice, fallback := generate(t, bundle, "horizon=40&regime=benign&sigma=0&advice=perfect").Errors(); advice != 0 || fallback == 0 {
		t.Errorf("ε = %v, κ = %v", advice, fallback)
	}
}

func TestTheExamplesAreTheReferenceCases(t *testing.T) {
	found := 0
	for _, c := range cases.All() {
		log, s, err := slates.Example(c.Name[:len(c.Name)-len(".csv")])
		if err != nil {
			continue
		}
		found++
		shares, err := s.Shares(log.Groups)
		if shares == nil {
			shares = log.Pool()
		}
		if err != nil || s.Alpha != c.Alpha || s.Lambda != c.Lambda || !slices.Equal(shares, c.Shares) {
			t.Errorf("%s has the scenario %s (%v)", c.Name, s.Link(), err)
		}
		if want := c.Sequence; !slices.Equal(log.Candidates, want.Candidates) || !slices.Equal(log.Rewards, want.Rewards) || !slices.Equal(log.Starts, want.Starts) {
			t.Errorf("%s has other slates", c.Name)
		}
	}
	if found != 3 {
		t.Errorf("%d of the three examples exist", found)
	}
}
