package generate

import (
	"math"
	"sync"

	"github.com/slatewise/slatewise/sim/instance"
)

// Rounds that share a user are alike, so they tell less than as many rounds of strangers. A
// resample must keep them together, or its intervals are too narrow.

// The rounds must make up this many users, or blocks, for a resample of them to say anything.
const (
	fewestUsers  = 4
	fewestBlocks = 8
)

// A Dependence says which rounds of a log go together.
type Dependence struct {
	users []int32   // by round, if the log names them
	each  *sync.Map // from a span to how many of its rounds the user of a round has, on average
	run   int       // with no users, a block this long holds the rounds that are alike; 0 if none are
}

func dependenceOf(log *instance.Sequence) Dependence {
	if d := (Dependence{users: log.Users, each: new(sync.Map)}); d.Resample(0, log.Rounds(), 0).ByUser {
		return d
	}
	return Dependence{run: runLength(log)}
}

// Resample returns how to draw so many rounds from those between from and to.
func (d Dependence) Resample(from, to, rounds int) Resample {
	length := to - from
	r := Resample{From: from, To: to, Rounds: rounds, Block: max(cubeRoot(length), min(d.run, length/fewestBlocks))}
	if d.users == nil {
		return r
	}
	if each := d.roundsEach(from, to); each > 1 && each <= length/fewestUsers {
		r.Block, r.ByUser = each, true
	}
	return r
}

func (d Dependence) roundsEach(from, to int) int {
	if each, known := d.each.Load([2]int{from, to}); known {
		return each.(int)
	}
	squares := int64(0)
	for _, own := range roundsByUser(d.users, from, to) {
		squares += int64(len(own)) * int64(len(own))
	}
	each := int(squares / int64(to-from))
	d.each.Store([2]int{from, to}, each)
	return each
}

// cubeRoot is the usual length of a block. A very short log has too few rounds for blocks.
func cubeRoot(rounds int) int {
	length := 1
	for next := 3; next*next*next <= rounds; next++ {
		length = next
	}
	return length
}

// roundsByUser lists each user's rounds between from and to, in order of first appearance.
func roundsByUser(users []int32, from, to int) (byUser [][]int) {
	places := map[int32]int{}
	for t := from; t < to; t++ {
		at, known := places[users[t]]
		if !known {
			at, byUser = len(byUser), append(byUser, nil)
			places[users[t]] = at
		}
		byUser[at] = append(byUser[at], t)
	}
	return byUser
}

// A habit is what the rounds of one user may have in common: what they earn, and which group
// the advice puts first. Groups past the last place share places with earlier ones.
type habit [17]float64

// runLength finds from the data how long a block must be. It cuts the log into stretches of
// doubling lengths, and takes the longest at which neighbours are measurably alike. A block
// of four of those loses little of that likeness at its ends.
func runLength(log *instance.Sequence) (run int) {
	const (
		chance = 3.5 // standard errors, which unrelated rounds pass in under 1 log in 100
		fewest = 24  // stretches
	)
	length := cubeRoot(log.Rounds())
	stretches := habitsOf(log, length)
	for ; len(stretches) >= fewest; length *= 2 {
		if likeness(stretches, 0, 1) > chance || likeness(stretches, 1, len(habit{})) > chance {
			run = 4 * length
		}
		for i := range len(stretches) / 2 {
			for k := range stretches[i] {
				stretches[i][k] = stretches[2*i][k] + stretches[2*i+1][k]
			}
		}
		stretches = stretches[:len(stretches)/2]
	}
	return run
}

func habitsOf(log *instance.Sequence, length int) []habit {
	habits, shown := make([]habit, log.Rounds()/length), log.DecisionsOf(instance.Shown)
	for t := range len(habits) * length {
		own, best := &habits[t/length], log.Starts[t]
		for row := best; row < log.Starts[t+1]; row++ {
			if log.Candidates[row].Advice > log.Candidates[best].Advice {
				best = row
			}
			if !log.Partial || shown != nil && shown[row] > 0 {
				own[0] += log.Rewards[row]
			}
		}
		own[1+log.Candidates[best].Group%(len(own)-1)]++
	}
	return habits
}

// likeness returns the covariance of neighbouring stretches, in standard errors, over the
// places of a habit from first up to last.
func likeness(stretches []habit, first, last int) float64 {
	var mean habit
	for _, h := range stretches {
		for k := first; k < last; k++ {
			mean[k] += h[k] / float64(len(stretches))
		}
	}
	sum, squares := 0.0, 0.0
	for i := 1; i < len(stretches); i++ {
		product := 0.0
		for k := first; k < last; k++ {
			product += float64((stretches[i][k] - mean[k]) * (stretches[i-1][k] - mean[k]))
		}
		sum, squares = sum+product, squares+float64(product*product)
	}
	if squares < 1e-12 { // nothing varies but by rounding
		return 0
	}
	return sum / math.Sqrt(squares)
}
