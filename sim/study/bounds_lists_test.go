package study

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/scenario"
)

// mergeRounds joins each run of count rounds into one slate. If each held every
// group, the slate has count candidates of each.
func mergeRounds(log *instance.Sequence, count int) *instance.Sequence {
	merged := *log
	merged.Starts = []int{0}
	for t := count; t <= log.Rounds(); t += count {
		merged.Starts = append(merged.Starts, log.Starts[t])
	}
	return merged.Span(0, merged.Rounds())
}

func TestBoundsKeptForListsAlwaysHold(t *testing.T) {
	for _, covered := range []bool{false, true} {
		t.Run(fmt.Sprint("covered=", covered), rapid.MakeCheck(func(t *rapid.T) {
			s := scenario.Source{Slates: "drawn"}.Default()
			s.Positions = rapid.IntRange(2, 4).Draw(t, "positions")
			s.Attention = rapid.SampledFrom([]string{"log", "inverse", "geometric", "flat"}).Draw(t, "attention")
			s.Alpha = float64(rapid.IntRange(0, 4).Draw(t, "alpha")) / 4
			s.Lambda = rapid.SampledFrom([]float64{0.03, 0.125, 1, 10}).Draw(t, "lambda")
			s.Advice = rapid.SampledFrom([]string{"model", "perfect"}).Draw(t, "advice")
			s.Sigma, s.Seeds, s.Target = rapid.SampledFrom([]float64{0, 0.05}).Draw(t, "sigma"), 1, "uniform"

			log, target := cases.Draw(t, cases.Shape{Rounds: 6, Groups: 3, Slate: 6})
			if covered {
				if log, target = drawPhased(t); log.Rounds() < s.Positions {
					t.Skip()
				}
				log = mergeRounds(log, s.Positions)
			}
			if log.Optimum() == 0 {
				t.Skip()
			}
			balanced := true
			if rapid.Bool().Draw(t, "skewed") {
				var pairs []string
				for g, share := range target {
					pairs, balanced = append(pairs, fmt.Sprintf("%s=%v", log.Groups[g], share)), balanced && (share == target[0] || len(target) == 2)
				}
				s.Target = strings.Join(pairs, ",")
			}
			for id, b := range boundsOn(t, log, s) {
				kept := id != "certificate" && (balanced || id != "exposure-spread" && id != "exposure-gap")
				sure := covered || !strings.HasPrefix(id, "exposure")
				if b.Applies && (!kept || !b.Holds) || !b.Applies && (kept && sure || b.Reason == "") {
					t.Errorf("%s is %s: observed %v against %v. %s", id, b.Status, b.Observed, b.Bound, b.Reason)
				}
			}
		}))
	}
}

// twoByTwo repeats a slate in which A's candidates score 1 and 0.75, and B's 0.5 and 0.125.
func twoByTwo(rounds int) *instance.Sequence {
	log := &instance.Sequence{Groups: []string{"A", "B"}, Names: []string{"x"}, Starts: []int{0}, Items: make([]int32, 4*rounds)}
	for range rounds {
		for i, score := range []float64{1, 0.75, 0.5, 0.125} {
			log.Candidates, log.Rewards = append(log.Candidates, alloc.Candidate{Group: i / 2, Advice: score, Fallback: score}), append(log.Rewards, score)
		}
		log.Starts = append(log.Starts, len(log.Candidates))
	}
	return log
}

func TestOnListsAGroupMustNotRunOut(t *testing.T) {
	s := scenario.Source{Slates: "hand"}.Default()
	s.Positions, s.Attention, s.Lambda, s.Target = 2, "inverse", 1, "A=0.9,B=0.1"
	bounds := boundsOn(t, twoByTwo(100), s)
	if b := bounds["exposure-gap"]; b.Status != Holds || b.Terms["lead"] != 1-0.125 {
		t.Errorf("with two of each group in lists of two, got %+v", b)
	}
	// The worst list is B's, upside down; the best is A's.
	if got, want := bounds["central"].Worst, (2*0.125+0.5)/(2*1+0.75); math.Abs(got-want) > 1e-12 {
		t.Errorf("the worst CR is %v, want %v", got, want)
	}

	// Every group is in every slate, yet B must get a third, far past (Δ/λ + 2)/T.
	s.Positions, s.Attention = 3, "flat"
	const why = "Assumption 3 fails: a group has too few candidates to fill the list in 100 of 100 rounds."
	if b := boundsOn(t, twoByTwo(100), s)["exposure-gap"]; b.Applies || b.Reason != why || math.Abs(b.Observed-(1.0/3-0.1)) > 1e-12 {
		t.Errorf("in lists of three, got %+v", b)
	}
}

func TestNoBoundHasNumbersWithStockOrOnAProductionLog(t *testing.T) {
	stocked := scenario.Source{Slates: "hand"}.Default()
	explored := stocked
	stocked.Stock, explored.Explore = "3", 0.5
	for why, s := range map[string]scenario.Scenario{"limited stock": stocked, "production log": explored} {
		bounds := boundsOn(t, twoByTwo(10), s)
		for id, b := range bounds {
			encoded, err := json.Marshal(b)
			if b.Status != Inapplicable || !strings.Contains(b.Reason, why) || err != nil || !strings.Contains(string(encoded), `"holds":null,"bound":null,"observed":null`) {
				t.Errorf("with %s, %s is %s, %v", why, id, encoded, err)
			}
		}
		if len(bounds) != 10 {
			t.Errorf("with %s there are %d bounds", why, len(bounds))
		}
	}
}
