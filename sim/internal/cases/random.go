package cases

import (
	"flag"
	"fmt"
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
)

// Property tests repeat from run to run. Pass -rapid.seed=0 to explore.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

// Shape bounds a random instance.
type Shape struct {
	Rounds, Groups, Slate int  // the most of each
	Cover                 bool // every slate holds every group, on top of Slate
}

// Draw returns a random sequence and a target for it. Two in three have their
// scores on a coarse lattice, so that ties are common, and a share may be 0.
func Draw(t *rapid.T, shape Shape) (*instance.Sequence, []float64) {
	rounds := rapid.IntRange(1, shape.Rounds).Draw(t, "rounds")
	groups := rapid.IntRange(1, shape.Groups).Draw(t, "groups")
	steps := rapid.SampledFrom([]int{0, 4, 10}).Draw(t, "steps")
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	score := func() float64 {
		if steps == 0 {
			return random.Float64()
		}
		return float64(random.IntN(steps+1)) / float64(steps)
	}

	s := &instance.Sequence{Names: []string{"item"}, Starts: []int{0}}
	for range rounds {
		var members []int
		if shape.Cover {
			members = random.Perm(groups)
		}
		for range 1 + random.IntN(shape.Slate) {
			members = append(members, random.IntN(groups))
		}
		for _, g := range members {
			s.Candidates = append(s.Candidates, alloc.Candidate{Group: g, Advice: score(), Fallback: score(), Popularity: score()})
			s.Rewards = append(s.Rewards, score())
			s.Items = append(s.Items, 0)
		}
		s.Starts = append(s.Starts, len(s.Candidates))
	}
	if s.Optimum() == 0 {
		s.Rewards[0] = 1
	}

	target := make([]float64, groups)
	tickets := 1 + random.IntN(4*groups)
	for range tickets {
		target[random.IntN(groups)]++
	}
	for g := range target {
		target[g] /= float64(tickets)
		s.Groups = append(s.Groups, fmt.Sprintf("g%d", g))
	}
	return s, target
}

// DrawBands returns valid bands around target, on a lattice so that shares meet their
// edges exactly. One time in three, each is just its group's share.
func DrawBands(t *rapid.T, target []float64) []alloc.Band {
	bands, exact := make([]alloc.Band, len(target)), rapid.IntRange(0, 2).Draw(t, "kind of band") == 0
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "bands"), 0))
	for g, share := range target {
		if bands[g] = (alloc.Band{Floor: share, Cap: share}); !exact {
			bands[g].Floor *= [...]float64{0, 0.5, 0.75, 1}[random.IntN(4)]
			bands[g].Cap = min(share+[...]float64{0, 0.05, 0.25, 1}[random.IntN(4)], 1)
		}
	}
	return bands
}

// DrawTolerance returns 0 half of the time.
func DrawTolerance(t *rapid.T) float64 {
	return rapid.SampledFrom([]float64{0, 0, 0, 0.03, 0.125, 1}).Draw(t, "tolerance")
}
