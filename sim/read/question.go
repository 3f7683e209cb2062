package read

import (
	"math"
	"slices"
	"strconv"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// surveyed is about how many ratings stand for all of them when a file's
// reading is questioned.
const surveyed = 4096

// A spread is how a set's ratings lie along their scale.
type spread struct {
	sample []float64 // sorted
	levels []float64 // the different values in sample
	// The lowest and highest of all ratings but those at the ends of the scale.
	nextLow, nextHigh float64
}

func surveyValues(set *ratings.Set) *spread {
	inner := interval{set.Low, set.High}.inner(set.Value)
	s := &spread{nextLow: inner.low, nextHigh: inner.high}
	n := int64(len(set.Value))
	s.sample = make([]float64, min(n, surveyed))
	for i := range s.sample {
		s.sample[i] = set.Value[int64(i)*n/int64(len(s.sample))]
	}
	slices.Sort(s.sample)
	s.levels = slices.Compact(slices.Clone(s.sample))
	return s
}

// share returns the share of the ratings that are at most x.
func (s *spread) share(x float64) float64 {
	return float64(countUpTo(s.sample, x)) / float64(len(s.sample))
}

// questionColumns warns if the columns seem to have the wrong roles. It reports
// whether the ratings seem not to be ratings at all.
func (l *loader) questionColumns(main *candidate, set *ratings.Set, values *spread) bool {
	t, m := main.table, main.mapping
	user, item, rating := m.Columns[schema.User], m.Columns[schema.Item], m.Columns[schema.Rating]
	if !t.Named && !l.chose("user") && !l.chose("item") && schema.LooksSwapped(t, user, item) {
		l.warn("Users and items may be swapped: with no header, ids such as %s were read as users, and %s as items. "+
			"If they are the other way round, say so with --column user=%d --column item=%d.",
			fault.Quote(t.Sample[0][user]), fault.Quote(t.Sample[0][item]), item+1, user+1)
	}
	time := m.Columns[schema.Time]
	switch {
	case !t.Named && time >= 0 && !l.chose("rating") && !l.chose("time") && schema.LooksRated(t, time):
		l.warn("Column %d was read as the rating and column %d as the time, but column %[2]d looks like ratings, so the rewards may be categories or ids. "+
			"Say which holds the ratings with --column rating=%[2]d or --column rating=%[1]d.", rating+1, time+1)
	case unanimous(set, values):
		l.warn("Users all but always agree on an item's rating, so %s may describe the items, as a category or an average does, and not what each user thought. "+
			"If so, choose the users' own ratings with --column rating=HEADER.", fault.Quote(t.Header[rating]))
	default:
		return false
	}
	return true
}

// unanimous reports whether nearly every rating of an item is the same, among
// ratings that vary enough for that to be no accident.
func unanimous(set *ratings.Set, values *spread) bool {
	below := 0.0
	for _, level := range values.levels {
		if values.share(level)-below > 0.8 {
			return false
		}
		below = values.share(level)
	}
	const fewest = 30
	first, same, other := make([]int32, len(set.Items)), 0, 0 // first is a rating's position plus 1
	for i, item := range set.Item {
		switch {
		case first[item] == 0:
			first[item] = int32(i + 1)
		case set.Value[first[item]-1] == set.Value[i]:
			same++
		default:
			other++
		}
		if same+other == surveyed {
			break
		}
	}
	return same >= fewest && 50*other < same
}

// questionValues warns if a linear scale from the lowest rating to the highest
// distorts the rewards. Doubtful is a number such as "1.250" that was taken for
// a decimal. A user who sets the scale has vouched for its ends.
func (l *loader) questionValues(set *ratings.Set, values *spread, doubtful string) {
	// A decimal with three places is out of place among whole numbers this large.
	if doubtful != "" && set.High >= 100 {
		l.warn("Ratings such as %s were read as decimals, beside others as large as %s. If the point separates thousands, "+
			"the largest ratings have become the smallest: say so with --decimal comma.", fault.Quote(doubtful), plainNumber(set.High))
	}
	unscaled, linear, span := l.options.Scale == nil, !l.options.rescalesCounts(), set.High-set.Low
	if unscaled && values.loneNegative(set) {
		l.warnOfCode(set, set.Low, "is the only negative rating, and counts as the worst")
	}
	switch {
	case !linear:
	case values.heavyTailed(set):
		l.warn("The ratings look like counts: they run up to %s, so on a linear scale about %.0f%% of the rewards are under 0.1 and a few rows decide the results. "+
			"Spread them out with --counts log or --counts rank.", plainNumber(set.High), math.Floor(100*values.share(set.Low+span/10)))
	case !unscaled || values.nextLow >= values.nextHigh:
	case set.High-values.nextHigh > 0.75*span:
		l.warnOfCode(set, set.High, "is far from all the others, and squeezes their rewards by setting the scale")
	case values.nextLow-set.Low > 0.75*span && !values.loneNegative(set):
		l.warnOfCode(set, set.Low, "is far from all the others, and squeezes their rewards by setting the scale")
	case values.zeroApart(set):
		l.warnOfCode(set, 0, "is far commoner than the low ratings next to it, and counts as the worst")
	}
}

func (l *loader) warnOfCode(set *ratings.Set, code float64, doubt string) {
	rows := 0
	for _, v := range set.Value {
		if v == code {
			rows++
		}
	}
	l.warn("The rating %s %s (%s of %s ratings). If it means \"not rated\" or is a slip, leave those rows out with --unrated %[1]s; "+
		"if it is real, confirm the range with --scale.", plainNumber(code), doubt, numeral.Count(rows), numeral.Count(len(set.Value)))
}

// loneNegative is true of −1 among ratings from 1 to 10. It is false of a scale
// that is symmetric about 0, or is short and runs through 0.
func (s *spread) loneNegative(set *ratings.Set) bool {
	if set.Low >= 0 || set.Low != math.Trunc(set.Low) || s.nextLow == set.High {
		return false
	}
	return s.nextLow > 0 && set.High > -set.Low || s.nextLow == 0 && set.High >= -5*set.Low
}

// heavyTailed is true if most ratings would crowd into the lowest tenth of the
// scale even without the highest, which tells counts from one stray value.
func (s *spread) heavyTailed(set *ratings.Set) bool {
	const fewestLevels = 6
	return set.Low >= 0 && set.High > 10 && len(s.levels) >= fewestLevels && s.share(set.Low+(s.nextHigh-set.Low)/10) >= 0.75
}

// zeroApart is true if there are many zeros and then a valley before the other
// ratings. On an honest scale from 0, the next grades are common if 0 is.
func (s *spread) zeroApart(set *ratings.Set) bool {
	if set.Low != 0 || len(s.levels) < 4 {
		return false
	}
	step := set.High
	for i, level := range s.levels[1:] {
		step = min(step, level-s.levels[i])
	}
	zeros := s.share(0)
	// Half a step is added so that rounding cannot leave out the first grade.
	valley := s.share(max(set.High/5, 1.5*step)) - zeros
	return zeros >= 0.1 && zeros > 5*valley && valley < 0.15*(1-zeros)
}

// plainNumber writes a rating as a user would type it.
func plainNumber(x float64) string {
	if size := math.Abs(x); size >= 1e6 && size < 1e15 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
