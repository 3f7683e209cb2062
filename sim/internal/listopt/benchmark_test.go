package listopt

import (
	"fmt"
	"testing"
)

// BenchmarkSolve takes slates of 20 and lists of 10, at one limit and along a
// whole curve. Rewards of ten values tie as ratings do.
func BenchmarkSolve(b *testing.B) {
	for _, c := range []struct{ rounds, groups, steps int }{
		{2000, 4, 0}, {2000, 4, 10}, {2000, 12, 0}, {2000, 12, 10}, {2000, 50, 0}, {2000, 200, 0}, {50000, 4, 0},
	} {
		s, target := random(c.rounds, 20, c.groups, c.steps)
		for _, limits := range [][]float64{{0}, limits} {
			b.Run(fmt.Sprintf("rounds=%d/groups=%d/values=%d/limits=%d", c.rounds, c.groups, c.steps, len(limits)), func(b *testing.B) {
				for b.Loop() {
					solver, err := New(s, s.Rewards, exactly(target), inverse(10))
					for i := 0; err == nil && i < len(limits); i++ {
						_, err = solver.Solve(limits[i])
					}
					if err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
