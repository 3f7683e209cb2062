// Package baseline fits what a candidate can be expected to earn, given its advice. A
// ranker's raw score is often near 0.5 where clicks are near 0.02, so the advice itself is a
// poor guess at a reward that a log does not know.
//
// The fit is a logistic curve that never falls. The rounds are dealt into folds, and each
// fold is predicted by a curve that was fitted to the others.
//
// It imports instance and portable.
package baseline

import (
	"math"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/portable"
)

const folds = 5

// A Fit predicts the rewards of one sequence.
type Fit struct {
	starts []int
	advice []float64
	curves [folds]curve
}

// New fits the sequence's rewards to advice, which has a value for each candidate. Seen gives
// the chance that a candidate was looked at: 0 if its reward is unknown, and 1 if it is exact.
func New(s *instance.Sequence, advice []float64, seen func(row int) float64) *Fit {
	f := &Fit{starts: s.Starts, advice: advice}
	low, high := 1.0, 0.0
	for row, x := range advice {
		if seen(row) > 0 {
			low, high = min(low, x), max(high, x)
		}
	}
	for i, scale := range scales {
		binned := f.bin(s.Rewards, seen, scale, scale(low), scale(high))
		for fold := range folds {
			if c := fitCurve(without(binned, fold), scale); i == 0 || c.likelihood > f.curves[fold].likelihood {
				f.curves[fold] = c
			}
		}
	}
	return f
}

// At returns the reward expected of a row of round t. It lies between 0 and 1.
func (f *Fit) At(t, row int) float64 { return f.curves[t%folds].at(f.advice[row]) }

// All returns At for every row.
func (f *Fit) All() []float64 {
	all := make([]float64, len(f.advice))
	for t := range len(f.starts) - 1 {
		for row := f.starts[t]; row < f.starts[t+1]; row++ {
			all[row] = f.At(t, row)
		}
	}
	return all
}

// scales are the two ways in which advice may stand for the log-odds of a reward. The first
// suits a rescaled logit or a rank, and the second a probability. The better fit is kept.
var scales = [...]func(float64) float64{
	func(x float64) float64 { return x },
	func(x float64) float64 {
		const edge = 0.001 // keeps 0 and 1 finite
		return portable.Log((x + edge) / (1 - x + edge))
	},
}

// A bin sums up the candidates in a narrow range of advice, so that fitting takes no
// longer on a long log.
type bin struct{ seen, scores, rewards float64 }

func (b bin) plus(other bin) bin {
	return bin{b.seen + other.seen, b.scores + other.scores, b.rewards + other.rewards}
}

type bins [64]bin

func (f *Fit) bin(rewards []float64, seen func(int) float64, scale func(float64) float64, low, high float64) *[folds]bins {
	binned, width := new([folds]bins), max(high-low, 1e-12)/float64(len(bins{}))
	for t := range len(f.starts) - 1 {
		own := &binned[t%folds]
		for row := f.starts[t]; row < f.starts[t+1]; row++ {
			if chance := seen(row); chance > 0 {
				score := scale(f.advice[row])
				b := &own[min(max(int((score-low)/width), 0), len(own)-1)]
				*b = b.plus(bin{chance, float64(chance * score), rewards[row]})
			}
		}
	}
	return binned
}

// without returns the bins of every fold but one, and leaves out the empty ones.
func without(binned *[folds]bins, left int) (sums []bin) {
	for i := range len(bins{}) {
		var sum bin
		for fold := range binned {
			if fold != left {
				sum = sum.plus(binned[fold][i])
			}
		}
		if sum.seen > 0 {
			sum.rewards = math.Min(sum.rewards, sum.seen) // more clicks than looks can only be luck, or a wrong θ
			sums = append(sums, sum)
		}
	}
	return sums
}
