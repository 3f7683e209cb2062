package problem_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/supply"
)

// drawStocked has so few items that they sell out, and that slates list them twice.
func drawStocked(t *rapid.T) (s *instance.Sequence, target []float64, stock []int32) {
	s, target = cases.Draw(t, cases.Shape{Rounds: 30, Groups: 4, Slate: 5})
	stock = rapid.SliceOfN(rapid.Int32Range(0, 5), 1, 8).Draw(t, "stock")
	s.Names = make([]string, len(stock))
	s.Items = rapid.SliceOfN(rapid.Int32Range(0, int32(len(stock)-1)), len(s.Items), len(s.Items)).Draw(t, "items")
	return s, target, stock
}

func TestUnderStockTheFastPathIsTheAllocator(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, target, stock := drawStocked(t)
		config := alloc.Config{Alpha: rapid.Float64Range(0, 1).Draw(t, "alpha"), Bands: cases.DrawBands(t, target), Tolerance: cases.DrawTolerance(t)}
		p, lambdas := problem.New(s, owed.New(target, config.Bands), problem.Terms{Stock: stock}), []float64{0, 0.01, 0.25, 10}
		plays, path := p.PlayFair(problem.Fair{Alpha: config.Alpha, Tolerance: config.Tolerance}, lambdas, lambdas)
		for i, traced := range path {
			config.Lambda = lambdas[i]
			allocator, _ := alloc.New(config)
			outcome, err := p.Play(allocator)
			fast := plays[i]
			if err != nil || !reflect.DeepEqual(outcome, fast) || !reflect.DeepEqual(outcome.TradeOff, traced) || outcome.Welfare > p.Optimum+1e-9 {
				t.Fatalf("λ %v: got %+v and %+v, and the allocator %+v; error %v", config.Lambda, fast, traced, outcome, err)
			}
			left := slices.Clone(stock)
			for round, pick := range outcome.Picks {
				items := s.Items[s.Starts[round]:s.Starts[round+1]]
				if inStock := slices.ContainsFunc(items, func(item int32) bool { return left[item] > 0 }); inStock != (pick != problem.None) {
					t.Fatalf("round %d has the pick %d with %v left", round, pick, left)
				}
				if pick != problem.None {
					left[items[pick]]--
				}
			}
			if slices.Min(left) < 0 {
				t.Fatalf("an item is picked past its stock: %v are left", left)
			}
		}
	})
}

// A stockScript makes its choices in order, and learns their rewards.
type stockScript struct {
	choices []int
	rewards []float64
}

func (*stockScript) Choose([]alloc.Candidate) (int, error) { panic("it reads the stock") }

func (s *stockScript) ChooseInStock(offer *supply.Offer) (int, error) {
	return s.choices[offer.Round], nil
}

func (s *stockScript) Observe(reward float64) error {
	s.rewards = append(s.rewards, reward)
	return nil
}

func TestChoicesIndexWhatIsInStock(t *testing.T) {
	s := &instance.Sequence{
		Groups: []string{"A", "B"}, Names: []string{"a", "b"}, Starts: []int{0, 2, 4, 6, 8}, Items: slices.Repeat([]int32{0, 1}, 4),
		Candidates: slices.Repeat([]alloc.Candidate{{Group: 0}, {Group: 1}}, 4), Rewards: []float64{0.5, 0, 1, 0, 0, 0.25, 0, 1},
	}
	p := problem.New(s, owed.Exactly([]float64{0.75, 0.25}), problem.Terms{Stock: []int32{1, 1}})
	script := &stockScript{choices: []int{0, supply.None, 0}}
	got, err := p.Play(script)
	want := &problem.Play{
		Problem: p, TradeOff: problem.TradeOff{Welfare: 0.75, Earned: 0.375, Gap: 0.25, Exposure: []float64{0.5, 0.5}},
		Picks: []int32{0, problem.None, 1, problem.None},
	}
	if err != nil || !reflect.DeepEqual(got, want) || !slices.Equal(script.rewards, []float64{0.5, 0.25}) {
		t.Errorf("got %+v and the rewards %v, want %+v; error %v", got, script.rewards, want, err)
	}
	if _, err := p.Play(&stockScript{choices: []int{0, 1}}); err == nil || !strings.Contains(err.Error(), "round 2: picked candidate 1 of the 1 in stock") {
		t.Errorf("a pick past those in stock gave the error %v", err)
	}
}
