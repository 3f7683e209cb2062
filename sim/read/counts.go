package read

import (
	"slices"
	"sort"

	"github.com/slatewise/slatewise/sim/internal/portable"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// The values of Options.Counts.
const (
	linearCounts = "linear"
	logCounts    = "log"
	rankCounts   = "rank"
)

func (o *Options) rescalesCounts() bool { return o.Counts == logCounts || o.Counts == rankCounts }

// scaleRatings applies Options.Scale and Options.Counts. The set then holds the
// values that are trained on, so its fingerprint tells the scales apart, while
// the summary keeps the file's own units.
func (l *loader) scaleRatings(set *ratings.Set) error {
	file := l.main.entry.Name
	if s := l.options.Scale; s != nil && l.options.Counts == rankCounts {
		l.notice("The scale only checked the counts: ranks run from the lowest count in the data to the highest.")
	} else if s != nil {
		set.Low, set.High = s[0]+0, s[1]+0
	}
	l.summary.Scale = [2]float64{set.Low, set.High}

	switch l.options.Counts {
	case logCounts:
		if lowest := slices.Min(set.Value); lowest < 0 {
			return fault.New(file, 0, "the count "+plainNumber(lowest)+" is negative, so it has no place on a log scale",
				"If it means \"not rated\", leave those rows out; otherwise use the rank scale").With("unrated")
		}
		if set.Low < 0 {
			return fault.New(file, 0, "a log scale for counts cannot start at "+plainNumber(set.Low), "Start it at 0 or above").With("scale")
		}
		if takeLogs(set); set.Low >= set.High {
			return fault.New(file, 0, "the counts are too close together to differ on a log scale", "Use the linear or the rank scale").With("counts")
		}
		l.notice("Each count x was replaced by ln(1 + x). Rewards and prediction errors are on that scale.")
	case rankCounts:
		takeRanks(set)
		l.notice("Each count was replaced by its rank among all of them, from 0 to 1. Rewards and prediction errors are on that scale.")
	}
	return nil
}

func takeLogs(set *ratings.Set) {
	set.Low, set.High = portable.Log(1+set.Low), portable.Log(1+set.High)
	for i, x := range set.Value {
		// Rounding must not put a count past an end of the scale.
		set.Value[i] = min(max(portable.Log(1+x), set.Low), set.High)
	}
}

// takeRanks gives equal counts the mean of their ranks, and then stretches the
// ranks to run from 0 to 1.
func takeRanks(set *ratings.Set) {
	sorted := slices.Clone(set.Value)
	slices.Sort(sorted)
	twiceRank := func(x float64) float64 {
		below, _ := slices.BinarySearch(sorted, x)
		return float64(below + countUpTo(sorted, x))
	}
	first, last := twiceRank(set.Low), twiceRank(set.High)
	for i, x := range set.Value {
		set.Value[i] = (twiceRank(x) - first) / (last - first)
	}
	set.Low, set.High = 0, 1
}

// countUpTo returns how many of the sorted values are at most x.
func countUpTo(sorted []float64, x float64) int {
	return sort.Search(len(sorted), func(i int) bool { return sorted[i] > x })
}
