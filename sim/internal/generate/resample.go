package generate

import (
	"math/rand/v2"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/stream"
)

// A Resample is one draw of the circular block bootstrap (Politis and Romano)
// from rounds From to To−1 of a log.
type Resample struct {
	From, To int
	Rounds   int // how many it takes
	Block    int // how many neighbours it takes at a time
	Number   int // which draw it is
}

// Resample draws r from a log. The seed decides the noise and any shuffle, and
// not the rounds. A draw with no reward at all has no competitive ratio, so it
// is made again; the result is nil if the rounds have no reward to draw.
func (g *Generator) Resample(r Resample, seed int) *Sample {
	log := g.log.log
	earns := func(from, to int) bool {
		return slices.ContainsFunc(log.Rewards[log.Starts[from]:log.Starts[to]], func(reward float64) bool { return reward > 0 })
	}
	if !earns(r.From, r.To) {
		return nil
	}
	source := new(rand.PCG)
	stream.Reset(source, stream.Resamples, 0, r.Number)
	random, length, rounds := rand.New(source), r.To-r.From, make([]int, r.Rounds)
	for {
		start := 0
		for i := range rounds {
			if i%r.Block == 0 {
				start = random.IntN(length)
			}
			rounds[i] = r.From + (start+i%r.Block)%length
		}
		if slices.ContainsFunc(rounds, func(t int) bool { return earns(t, t+1) }) {
			return newSample(g.log.drawRounds(rounds, seed), seed)
		}
	}
}

// Resampled returns the stress that begins as far into r as s does into the
// rounds that r is drawn from.
func (s Stress) Resampled(r Resample) Stress {
	calm := min(max(s.From, r.From), r.To) - r.From
	s.From = int(int64(calm) * int64(r.Rounds) / int64(r.To-r.From))
	return s
}
