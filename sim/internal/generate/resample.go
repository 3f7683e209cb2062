package generate

import (
	"math/rand/v2"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/stream"
)

// A Resample is one draw of the bootstrap from rounds From to To−1 of a log. It takes whole
// users, or else blocks of neighbouring rounds, as in the circular bootstrap of Politis and Romano.
type Resample struct {
	From, To int
	Rounds   int // how many it takes
	Block    int // how many neighbours it takes at a time, or how many a round's user has on average
	ByUser   bool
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
	anyReward := earns(r.From, r.To)
	if !anyReward && !log.Partial {
		return nil
	}
	source := new(rand.PCG)
	stream.Reset(source, stream.Resamples, 0, r.Number)
	random, draw := rand.New(source), r.blocks
	if r.ByUser {
		draw = r.users(log.Users)
	}
	for {
		if rounds := draw(random); !anyReward || slices.ContainsFunc(rounds, func(t int) bool { return earns(t, t+1) }) {
			return newSample(g.log.drawRounds(rounds, seed), seed)
		}
	}
}

func (r Resample) blocks(random *rand.Rand) []int {
	rounds, length, start := make([]int, r.Rounds), r.To-r.From, 0
	for i := range rounds {
		if i%r.Block == 0 {
			start = random.IntN(length)
		}
		rounds[i] = r.From + (start+i%r.Block)%length
	}
	return rounds
}

// users returns a function that draws users until it has enough rounds. It puts those back
// in order of time, so that queues meet them as they came.
func (r Resample) users(users []int32) func(*rand.Rand) []int {
	byUser := roundsByUser(users, r.From, r.To)
	return func(random *rand.Rand) (rounds []int) {
		for len(rounds) < r.Rounds {
			rounds = append(rounds, byUser[random.IntN(len(byUser))]...)
		}
		slices.Sort(rounds[:r.Rounds])
		return rounds[:r.Rounds]
	}
}

// Resampled returns the stress that begins as far into r as s does into the
// rounds that r is drawn from.
func (s Stress) Resampled(r Resample) Stress {
	calm := min(max(s.From, r.From), r.To) - r.From
	s.From = int(int64(calm) * int64(r.Rounds) / int64(r.To-r.From))
	return s
}
