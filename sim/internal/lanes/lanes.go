// Package lanes plays FAIR-LA at many λ in one pass over a sequence. It is the
// fast path behind the frontier. Property tests hold it to alloc.Allocator's picks.
//
// At one α the robust scores do not depend on λ, and only a group's best
// candidate can win. So each slate is reduced once to its contenders, and every
// λ, in a lane of its own, chooses among those few.
//
// Every sequence must pass Check, and every setting be valid for alloc.New.
package lanes

import (
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
)

// None is the pick of an empty position, or of an unserved round.
const None = -1

// Fair is FAIR-LA at one α and several λ.
type Fair struct {
	Alpha   float64
	Lambdas []float64
	Edges   []alloc.Band // by group: where its queue starts to count
	// Picks is filled with the picks at each of the first few λ: for each round and
	// position, an index into the slate. It may be empty, and must come filled with None.
	Picks [][]int32
	// Again is how many more rounds are played after the last, going on from the first with the
	// queues as they are. Picks then has the latest play of each round. Stock ignores it.
	Again int
}

// laps returns how many rounds are played in each pass over a sequence of so many.
func (f Fair) laps(rounds int) (laps []int) {
	for left := rounds + f.Again; left > 0; left -= rounds {
		laps = append(laps, min(left, rounds))
	}
	return laps
}

// Totals are what the picks at one λ add up to.
type Totals struct {
	Welfare   float64
	Served    []float64 // attention, by group
	Attention float64   // all that was handed out
}

// width is the most lanes in a batch.
const width = 32

// A row holds one number per lane.
type row [width]float64

// inBatches splits f's values of λ into batches of at most width, and calls play for each
// batch to fill in its totals. It returns the totals of every λ.
func (f Fair) inBatches(play func(batch Fair, totals []Totals)) []Totals {
	groups, all := len(f.Edges), make([]Totals, len(f.Lambdas))
	served := make([]float64, len(all)*groups) // one allocation, as a frontier has thousands of these
	for i := range all {
		all[i].Served = served[i*groups:][:groups:groups]
	}
	rest, picks := all, f.Picks
	for f.Lambdas = range slices.Chunk(f.Lambdas, width) {
		recorded := min(len(picks), len(f.Lambdas))
		f.Picks, picks = picks[:recorded], picks[recorded:]
		play(f, rest[:len(f.Lambdas)])
		rest = rest[len(f.Lambdas):]
	}
	return all
}

// rounding returns an upper bound on the rounding error of a score after its penalty,
// provided that no queue is longer than longestQueue. Two robust scores that are closer
// than this may become equal when the penalty is subtracted.
func (f Fair) rounding(longestQueue int) float64 {
	return (2 + float64(slices.Max(f.Lambdas)*float64(longestQueue))) * 0x1p-50
}

// inAmounts multiplies a band's shares by total. Calling Queue(served, 1) on the result
// gives the same bits as band.Queue(served, total), so the two multiplications are done
// once and not in every lane.
func inAmounts(band alloc.Band, total float64) alloc.Band {
	return alloc.Band{Floor: float64(total * band.Floor), Cap: float64(total * band.Cap)}
}
