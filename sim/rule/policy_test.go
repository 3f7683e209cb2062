package rule_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/internal/supply"
	"github.com/slatewise/slatewise/sim/rule"
)

const fairLA = "(1-alpha)*advice+alpha*fallback-lambda*queue"

func start(t testing.TB, text string, target ...float64) alloc.Policy {
	t.Helper()
	p, err := parse(t, text).New(rule.Setup{Config: alloc.Config{Alpha: 0.3, Lambda: 0.002, Target: target}, Rounds: 10})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestFormulasPickAsTheAllocatorDoes(t *testing.T) {
	fair, advice := parse(t, fairLA), parse(t, "advice")
	rapid.Check(t, func(t *rapid.T) {
		sequence, target := cases.Draw(t, cases.Shape{Rounds: 60, Groups: 5, Slate: 40})
		config := alloc.Config{
			Alpha: rapid.SampledFrom([]float64{0, 0.3, 0.5, 1}).Draw(t, "alpha"), Lambda: rapid.SampledFrom([]float64{0, 0.002, 0.1, 1}).Draw(t, "lambda"), Target: target,
		}
		scale := rapid.SampledFrom([]float64{1, 3, 7.3}).Draw(t, "scale")
		for r, same := range map[*rule.Rule]alloc.Config{fair: {Alpha: config.Alpha, Lambda: config.Lambda * scale, Target: target}, advice: {Target: target}} {
			p, err := r.New(rule.Setup{Config: config, Scale: scale})
			allocator, other := alloc.New(same)
			if err != nil || other != nil {
				t.Fatal(err, other)
			}
			got, err := sequence.Play(p, target)
			want, _ := sequence.Play(allocator, target)
			if err != nil || !slices.Equal(got.Picks, want.Picks) {
				t.Fatalf("picked %v (%v), want %v", got.Picks, err, want.Picks)
			}
		}
	})
}

func TestAListIsChargedAfterEveryPosition(t *testing.T) {
	slate := []alloc.Candidate{{Group: 0, Advice: 0.9}, {Group: 0, Advice: 0.8}, {Group: 1, Advice: 0.5}, {Group: 1, Advice: 0.1}}
	for text, want := range map[string][2][]int{
		// After 0.5 of attention, group 0 is 0.25 ahead, and 0.8 − 0.25 is below 0.5 + 0.25.
		"advice - queue":                 {{0, 2, 1}, {2, 0, 1}},
		"advice*(1 - 2*(position >= 2))": {{0, 3, 2}, {0, 3, 2}},
		"advice*(3 - 2*round)":           {{0, 1, 2}, {3, 2, 1}},
		"-served":                        {{0, 2, 3}, {0, 2, 3}},
		"log(0)":                         {{0, 1, 2}, {0, 1, 2}},
	} {
		ranker := start(t, text, 0.5, 0.5).(alloc.Ranker)
		for round := range want {
			list := make([]int, 3)
			if n, err := ranker.Rank(slate, []float64{0.5, 0.25, 0.25}, list); err != nil || !slices.Equal(list[:n], want[round]) {
				t.Errorf("%s, round %d: got %v, %v; want %v", text, round+1, list[:n], err, want[round])
			}
		}
	}
}

func TestAFailedListChargesNothing(t *testing.T) {
	p := start(t, "sqrt(1.5 - position) - served", 0.5, 0.5)
	slate := []alloc.Candidate{{Group: 0}, {Group: 1}}
	if _, err := p.(alloc.Ranker).Rank(slate, []float64{0.5, 0.5}, make([]int, 2)); err == nil {
		t.Fatal("the root of −0.5 was taken")
	}
	if pick, err := p.Choose(slate); pick != 0 || err != nil {
		t.Errorf("got %d, %v: group 0 was charged", pick, err)
	}
}

func TestStockIsReadByItemAndRoundsCountTheUnserved(t *testing.T) {
	offer := supply.Offer{Slate: make([]alloc.Candidate, 2), Items: []int32{2, 0}, Stock: []int32{4, 9, 10}, Left: []int32{3, 0, 5}, Round: 6}
	for text, want := range map[string]int{"left": 0, "left/stock": 1, "-abs(left + 4 - round)": 1} {
		if pick, err := start(t, text, 1).(supply.Policy).ChooseInStock(&offer); pick != want || err != nil {
			t.Errorf("%s: got %d, %v; want %d", text, pick, err, want)
		}
	}
	if _, err := start(t, "left", 1).Choose(offer.Slate); err == nil || !strings.Contains(err.Error(), "stock is unlimited") {
		t.Errorf("with no stock, got %v", err)
	}
}

func TestAScoreThatIsNotANumberStopsThePolicy(t *testing.T) {
	slate := []alloc.Candidate{{Group: 0, Advice: 1}, {Group: 1}}
	for text, want := range map[string]string{
		"advice - queue/target":           "candidate 2 is not a number, because of queue/target: keep the divisor from 0",
		"max(0, log(advice - 0.5) < 1)":   "candidate 2 is not a number, because of log(advice - 0.5): keep its argument",
		"advice + sqrt(-round)":           "candidate 1 is not a number, because of sqrt(-round)",
		"1 + (log(advice) - log(advice))": "because of (log(advice) - log(advice)): look for",
	} {
		if _, err := start(t, text, 1, 0).Choose(slate); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
	for _, example := range rule.Examples() {
		if _, err := start(t, example.Formula, 1, 0).Choose(slate); err != nil {
			t.Errorf("%s fails on a group that is owed nothing: %v", example.Label, err)
		}
	}
}

func TestABadSlateIsRefused(t *testing.T) {
	p := start(t, "1", 1)
	if _, err := p.Choose(nil); !errors.Is(err, alloc.ErrEmptySlate) {
		t.Errorf("an empty slate: %v", err)
	}
	for _, c := range []alloc.Candidate{{Group: 1}, {Group: -1}, {Advice: 2}, {Fallback: -1}} {
		if _, err := p.Choose([]alloc.Candidate{{}, c}); err == nil || !strings.Contains(err.Error(), "candidate 1") {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

// BenchmarkChoose times a slate of 12. FAIR-LA's formula should take at most three
// times as long as the allocator.
func BenchmarkChoose(b *testing.B) {
	const size, rounds = 12, 2000
	random, target := rand.New(rand.NewPCG(1, 2)), []float64{0.25, 0.25, 0.25, 0.25}
	candidates := make([]alloc.Candidate, size*rounds)
	for i := range candidates {
		candidates[i] = alloc.Candidate{Group: random.IntN(4), Advice: random.Float64(), Fallback: random.Float64()}
	}
	measure := func(name string, p alloc.Policy) {
		b.Run(name, func(b *testing.B) {
			for t := 0; b.Loop(); t = (t + 1) % rounds {
				if _, err := p.Choose(candidates[t*size:][:size]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	allocator, err := alloc.New(alloc.Config{Alpha: 0.3, Lambda: 0.002, Target: target})
	if err != nil {
		b.Fatal(err)
	}
	measure("Allocator", allocator)
	for _, example := range rule.Examples() {
		measure(example.Label, start(b, example.Formula, target...))
	}
}

func Example() {
	r, _ := rule.Parse("advice - 0.3*queue")
	policy, _ := r.New(rule.Setup{Config: alloc.Config{Target: []float64{0.5, 0.5}}})
	slate := []alloc.Candidate{{Group: 0, Advice: 0.9}, {Group: 1, Advice: 0.5}}
	for range 3 {
		pick, _ := policy.Choose(slate)
		fmt.Println(pick)
	}
	_, err := rule.Parse("advice - lamda*queue")
	fmt.Println(err)
	// Output:
	// 0
	// 0
	// 1
	// at character 10, "lamda" is not a name: did you mean lambda?
}
