package optimum_test

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/optimum"
)

func pointWithin(s *instance.Sequence, bands []alloc.Band, picks []int32) (p point) {
	counts := make([]float64, len(bands))
	for round, pick := range picks {
		counts[s.Slate(round)[pick].Group]++
		p.welfare += s.Rewards[s.Starts[round]+int(pick)]
	}
	for g, band := range bands {
		share := counts[g] / float64(len(picks))
		p.gap = max(p.gap, band.Floor-share, share-band.Cap)
	}
	return p
}

func TestWithinBandsItAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, target := cases.Draw(t, cases.Shape{Rounds: 7, Groups: 5, Slate: 4})
		bands, picks := cases.DrawBands(t, target), make([]int32, s.Rounds())
		var points []point
		var fill func(round int)
		fill = func(round int) {
			if round == len(picks) {
				points = append(points, pointWithin(s, bands, picks))
				return
			}
			for i := range s.Slate(round) {
				picks[round] = int32(i)
				fill(round + 1)
			}
		}
		fill(0)

		solver := must(optimum.NewWithin(s, s.Rewards, bands))
		for _, limit := range rapid.Permutation([]float64{0, 0.02, 0.1, 0.25, 0.5}).Draw(t, "limits") {
			best, smallest := -1.0, 1.0
			for _, p := range points {
				if smallest = min(smallest, p.gap); p.gap <= limit+1e-12 {
					best = max(best, p.welfare)
				}
			}
			solved, err := solver.Solve(limit)
			if _, unreachable := errors.AsType[*optimum.UnreachableError](err); unreachable != (best < 0) || solver.SmallestGap() != smallest {
				t.Fatalf("within %v: got %v and a smallest gap of %v, want %v", limit, err, solver.SmallestGap(), smallest)
			}
			if best < 0 {
				continue
			}
			if got := pointWithin(s, bands, solved); math.Abs(got.welfare-best) > 1e-9 || got.gap > limit+1e-12 {
				t.Fatalf("within %v: got %+v, want a welfare of %v", limit, got, best)
			}
		}
	})
}
