package study

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

// boundsOn returns the bounds of a slate log, by name.
func boundsOn(t rapid.TB, log *instance.Sequence, s scenario.Scenario) map[string]Bound {
	t.Helper()
	lab, err := NewLab(slates.Data{Log: log}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	bounds, err := lab.Bounds(context.Background(), s)
	if err != nil {
		t.Fatal(err)
	}
	byName := map[string]Bound{}
	for _, b := range bounds {
		byName[b.Name] = b
	}
	return byName
}

func boundsExample(t *testing.T, name string) (*instance.Sequence, scenario.Scenario) {
	t.Helper()
	log, s, err := slates.Example(name)
	if err != nil {
		t.Fatal(err)
	}
	return log, s
}

func TestCounterexamplesEqualTheirFiles(t *testing.T) {
	all := cases.All()
	parameter, _ := scenario.Lookup("example")
	for _, option := range parameter.Options {
		if option.Value == "triangle" {
			continue // it is among the cases of limited stock
		}
		log, s := boundsExample(t, option.Value)
		c := all[slices.IndexFunc(all, func(c cases.Case) bool { return c.Name == option.Value+".csv" })]
		if !reflect.DeepEqual(log, c.Sequence) {
			t.Errorf("%s: the sequence differs from the file", option.Value)
		}
		if s.Alpha != c.Alpha || s.Lambda != c.Lambda || s.Target != c.Target {
			t.Errorf("%s: got α %v, λ %v, target %s; want %v, %v, %s", option.Value, s.Alpha, s.Lambda, s.Target, c.Alpha, c.Lambda, c.Target)
		}
	}
}

func TestCounterexamplesBreakOnlyThePrintedBounds(t *testing.T) {
	type want struct {
		status          Status
		bound, observed float64
	}
	for name, wants := range map[string]map[string]want{
		// ε = 0.5, κ = 1, ω = 1, α = 0.05; the scores are 0.4845 and 0.525.
		"corollary4": {
			"central":               {Vacuous, -0.05, 0},
			"consistency":           {Vacuous, 0, 1},
			"fallback":              {Vacuous, -1, 0},
			"central-span":          {Vacuous, 0.525 + 0.5155, 1},
			"certificate":           {Violated, 0.85, 0},
			"certificate-corrected": {Vacuous, -0.05, 0},
			"exposure-spread":       {Inapplicable, 0, 1},
			"exposure-gap":          {Inapplicable, 0, 0.5},
			"exposure-corrected":    {Inapplicable, 0, 0.5},
			"incentive":             {Holds, 0.095, 0.095},
		},
		// Δ/λ = 128 in both; T = 124 with 3 groups, then T = 324 with 6.
		"theorem5-spread": {
			"central":            {Holds, 1, 1},
			"exposure-spread":    {Violated, 130, 156.5},
			"exposure-gap":       {Vacuous, 130.0 / 124, 0.75},
			"exposure-corrected": {Vacuous, 2 * 129.0 / 124, 0.75},
		},
		"theorem5-gap": {
			"exposure-spread":    {Violated, 130, 141.75 + 38.875},
			"exposure-gap":       {Violated, 130.0 / 324, 141.75 / 324},
			"exposure-corrected": {Vacuous, 5 * 129.0 / 324, 141.75 / 324},
		},
	} {
		log, s := boundsExample(t, name)
		for id, b := range boundsOn(t, log, s) {
			w, listed := wants[id]
			if !listed && !b.Holds {
				t.Errorf("%s: %s is %s", name, id, b.Status)
			}
			if listed && (b.Status != w.status || math.Abs(b.Bound-w.bound) > 1e-12 || math.Abs(b.Observed-w.observed) > 1e-12) {
				t.Errorf("%s: %s is %s with bound %v and observed %v, want %v", name, id, b.Status, b.Bound, b.Observed, w)
			}
			if listed && b.Holds != (w.status == Holds || w.status == Vacuous) {
				t.Errorf("%s: %s is %s, but Holds is %v", name, id, b.Status, b.Holds)
			}
		}
	}
}

func TestAPromiseThatTheWorstPicksMeetSaysNothing(t *testing.T) {
	// Both scores miss the better reward, 1, by 1/8, so Theorem 1 promises a CR of 3/4.
	for worse, want := range map[float64]Status{0.5: Holds, 0.8125: Vacuous} {
		log, s := boundsExample(t, "corollary4")
		for i, score := range []float64{0.875, worse} {
			log.Candidates[i].Advice, log.Candidates[i].Fallback = score, score
		}
		log.Rewards = []float64{1, worse}
		if b := boundsOn(t, log, s)["central"]; b.Status != want || math.Abs(b.Bound-0.75) > 1e-12 {
			t.Errorf("with a worse reward of %v, the bound of %v is %s", worse, b.Bound, b.Status)
		}
	}
}

// drawPhased repeats a few slates for many rounds each, which drives the queues
// to their limits as independent slates never do.
func drawPhased(t *rapid.T) (*instance.Sequence, []float64) {
	phases, target := cases.Draw(t, cases.Shape{Rounds: 4, Groups: 6, Slate: 1, Cover: true})
	log := &instance.Sequence{Groups: phases.Groups, Names: phases.Names, Starts: []int{0}}
	for p := range phases.Rounds() {
		one := phases.Span(p, p+1)
		for range rapid.IntRange(1, 150).Draw(t, "length") {
			log.Candidates, log.Rewards = append(log.Candidates, one.Candidates...), append(log.Rewards, one.Rewards...)
			log.Items, log.Starts = append(log.Items, one.Items...), append(log.Starts, len(log.Candidates))
		}
	}
	return log, target
}

func TestTrueBoundsAlwaysHold(t *testing.T) {
	for name, draw := range map[string]func(*rapid.T) (*instance.Sequence, []float64){
		"ragged": func(t *rapid.T) (*instance.Sequence, []float64) {
			return cases.Draw(t, cases.Shape{Rounds: 6, Groups: 3, Slate: 4})
		},
		"covered": func(t *rapid.T) (*instance.Sequence, []float64) {
			return cases.Draw(t, cases.Shape{Rounds: 120, Groups: 5, Slate: 3, Cover: true})
		},
		"phased": drawPhased,
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			log, target := draw(t)
			s := scenario.Source{Slates: "drawn"}.Default()
			s.Alpha = float64(rapid.IntRange(0, 20).Draw(t, "alpha")) / 20
			s.Lambda = rapid.SampledFrom([]float64{0.01, 0.03, 0.125, 1, 10}).Draw(t, "lambda")
			s.Advice = rapid.SampledFrom([]string{"model", "perfect"}).Draw(t, "advice")
			s.Sigma, s.Seeds = rapid.SampledFrom([]float64{0, 0.05}).Draw(t, "sigma"), 2
			s.Target = "uniform"
			if rapid.Bool().Draw(t, "skewed") {
				var pairs []string
				for g, share := range target {
					pairs = append(pairs, fmt.Sprintf("%s=%v", log.Groups[g], share))
				}
				s.Target = strings.Join(pairs, ",")
			}
			for id, b := range boundsOn(t, log, s) {
				printed := id == "certificate" || (id == "exposure-spread" || id == "exposure-gap") && len(target) > 2 && s.Target != "uniform"
				if !b.Applies && (name != "ragged" || !strings.HasPrefix(id, "exposure")) || b.Applies && !b.Holds && !printed {
					t.Errorf("%s is %s: observed %v against %v", id, b.Status, b.Observed, b.Bound)
				}
			}
			s.Seeds = 1
			bounds := boundsOn(t, log, s)
			if span, central := 1-bounds["central-span"].Bound/log.Optimum(), bounds["central"].Bound; span < central-1e-9 {
				t.Errorf("central-span promises a CR of %v, below central's %v", span, central)
			}
		}))
	}
}

func TestLeadIsBetweenGroupsBestScores(t *testing.T) {
	candidate := func(group int, advice float64) alloc.Candidate { return alloc.Candidate{Group: group, Advice: advice} }
	log := &instance.Sequence{
		Groups: []string{"A", "B"}, Names: []string{"x"}, Starts: []int{0, 3, 6, 7}, Items: make([]int32, 7),
		Candidates: []alloc.Candidate{
			candidate(0, 0), candidate(1, 0.5), candidate(0, 0.75),
			candidate(1, 0.5), candidate(1, 0), candidate(0, 0.125),
			candidate(0, 1),
		},
		Rewards: []float64{1, 1, 1, 1, 1, 1, 1},
	}
	s := scenario.Source{Slates: "hand"}.Default()
	s.Alpha = 0
	b := boundsOn(t, log, s)["exposure-corrected"]
	encoded, err := json.Marshal(b)
	if b.Applies || b.MissingRounds != 1 || err != nil || !strings.Contains(string(encoded), `"holds":null,"bound":null`) {
		t.Errorf("with a group missing, got %s, %v", encoded, err)
	}
	s.Horizon = 2
	if b := boundsOn(t, log, s)["exposure-corrected"]; b.Terms["lead"] != 0.375 {
		t.Errorf("Δ is %v, want 0.5 − 0.125", b.Terms["lead"])
	}
	s.Lambda = 5e-324
	if _, err := json.Marshal(boundsOn(t, log, s)); err != nil {
		t.Errorf("with Δ/λ past the largest number: %v", err)
	}
}
