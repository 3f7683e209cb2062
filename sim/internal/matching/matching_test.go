package matching_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/matching"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

// randomCase may list an item twice in a round, and give one no stock. Its rewards
// take the given number of levels, so few levels make many ties.
func randomCase(random *rand.Rand, rounds, items, most, levels int) (*instance.Sequence, []int32) {
	s, stock := &instance.Sequence{Starts: []int{0}}, make([]int32, items)
	for i := range stock {
		stock[i] = int32(random.IntN(most + 1))
	}
	for range rounds {
		for range 1 + random.IntN(4) {
			s.Items = append(s.Items, int32(min(random.IntN(items), random.IntN(items))))
			s.Rewards = append(s.Rewards, float64(random.IntN(levels+1))/float64(levels))
		}
		s.Starts = append(s.Starts, len(s.Items))
	}
	return s, stock
}

func bruteForce(s *instance.Sequence, left []int32, t int) float64 {
	if t == s.Rounds() {
		return 0
	}
	best := bruteForce(s, left, t+1)
	for row := s.Starts[t]; row < s.Starts[t+1]; row++ {
		if item := s.Items[row]; left[item] > 0 {
			left[item]--
			best = max(best, s.Rewards[row]+bruteForce(s, left, t+1))
			left[item]++
		}
	}
	return best
}

// total adds the picks up, and checks that they keep to the stock and waste none.
func total(t *testing.T, s *instance.Sequence, stock, picks []int32) (sum float64) {
	t.Helper()
	left := slices.Clone(stock)
	for round, pick := range picks {
		if pick != matching.None {
			row := s.Starts[round] + int(pick)
			sum += s.Rewards[row]
			left[s.Items[row]]--
		}
	}
	if slices.Min(left) < 0 {
		t.Fatalf("an item is picked past its stock: %v are left", left)
	}
	for round, pick := range picks {
		if pick == matching.None && slices.ContainsFunc(s.Items[s.Starts[round]:s.Starts[round+1]], func(item int32) bool { return left[item] > 0 }) {
			t.Fatalf("round %d is unserved with a candidate to spare", round)
		}
	}
	return sum
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

func TestTotalAndPricesAgreeWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 600 {
		s, stock := randomCase(random, 1+random.IntN(7), 1+random.IntN(5), 3, []int{1, 5, 1000}[trial%3])
		m, want := matching.Solve(s, s.Rewards, stock), bruteForce(s, stock, 0)
		if got := total(t, s, stock, m.Picks()); !near(got, want) {
			t.Fatalf("trial %d: the total is %v, want %v", trial, got, want)
		}
		low, high := m.Prices()
		for item, n := range stock {
			var gain, loss float64
			if n > 0 {
				other := slices.Clone(stock)
				other[item] = n + 1
				gain = bruteForce(s, other, 0) - want
				other[item] = n - 1
				loss = want - bruteForce(s, other, 0)
			}
			if !near(low[item], gain) || !near(high[item], loss) {
				t.Fatalf("trial %d, item %d: prices are %v to %v, want %v to %v", trial, item, low[item], high[item], gain, loss)
			}
		}
	}
}

// At any prices of at least 0, the stock's worth plus each round's best profit is an
// upper bound. So a matching that meets it is the best.
func TestLargeMatchingsMeetTheirDualBound(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 150 {
		rounds, items := 200+random.IntN(1000), 2+random.IntN(40)
		s, stock := randomCase(random, rounds, items, 1+random.IntN(3*rounds/items), []int{1, 5, 1000000}[trial%3])
		m := matching.Solve(s, s.Rewards, stock)
		got := total(t, s, stock, m.Picks())
		low, high := m.Prices()
		for _, prices := range [][]float64{low, high} {
			bound := 0.0
			for item, price := range prices {
				bound += max(price, 0) * float64(stock[item])
			}
			for round := range rounds {
				best := 0.0
				for row := s.Starts[round]; row < s.Starts[round+1]; row++ {
					if item := s.Items[row]; stock[item] > 0 {
						best = max(best, s.Rewards[row]-max(prices[item], 0))
					}
				}
				bound += best
			}
			if !near(got, bound) {
				t.Fatalf("trial %d: the total is %v, and the bound %v", trial, got, bound)
			}
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	model := movielens.Model()
	for _, size := range []struct {
		rounds int
		stocks []int32
	}{{2000, []int32{1, 2, 5, 20}}, {100_000, []int32{1, 7, 30, 60, 120, 500}}} {
		at := scenario.Default()
		at.Horizon = size.rounds
		s, _, err := slates.Generate(slates.Data{Model: model}, at, 1)
		if err != nil {
			b.Fatal(err)
		}
		scores := make([]float64, len(s.Candidates))
		for i := range scores {
			scores[i] = s.Candidates[i].Robust(at.Alpha)
		}
		for _, stock := range size.stocks {
			for i, values := range [][]float64{s.Rewards, scores} {
				b.Run(fmt.Sprintf("rounds=%d/stock=%d/%s", size.rounds, stock, []string{"rewards", "scores"}[i]), func(b *testing.B) {
					for b.Loop() {
						matching.Solve(s, values, slices.Repeat([]int32{stock}, len(s.Names)))
					}
				})
			}
		}
	}
}
