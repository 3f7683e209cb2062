package dataset

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/scenario"
)

// The limits of packed data. All but the first are those of the page's readers, which
// the engine does not link.
const (
	MostPackedBytes = 1_000_000_000
	MostPackedRows  = 12_000_000 // a log's candidates, or a model's held-out ratings
	MostGroups      = 20_000
	mostLogged      = 20 + 1 // the named policies, and the one that was shown
	leastPropensity = 1e-12
)

var errImpossible = errors.New("the packed data holds values that Slatewise never writes")

// CheckPackedSize refuses a packed file of too many bytes, before it is read.
func CheckPackedSize(size int64) error { return within(size, MostPackedBytes, "bytes") }

func within(count, most int64, unit string) error {
	if count <= most {
		return nil
	}
	return fmt.Errorf("packed data may have up to %s %s, and this has %s", numeral.Count(most), unit, numeral.Count(count))
}

// check looks at what a right checksum cannot vouch for.
func (d *Dataset) check() error {
	if written := d.Summary.Fingerprint; written != "" && new(scenario.Scenario).Set("fingerprint", written) != nil {
		return errImpossible
	}
	if d.Data.Log != nil {
		return checkLog(d.Data.Log)
	}
	return checkModel(d.Data.Model)
}

func checkLog(log *instance.Sequence) error {
	// A reward is divided by its propensity, and must stay finite.
	for i, position := range log.DecisionsOf(instance.Shown) {
		if position > 0 && log.Propensities != nil && log.Propensities[i] < leastPropensity {
			return errImpossible
		}
	}
	// Whoever counts by user must need no more room than by round.
	if log.Users != nil && int(slices.Max(log.Users)) >= log.Rounds() {
		return errImpossible
	}
	return cmp.Or(
		within(int64(len(log.Candidates)), MostPackedRows, "candidates"),
		within(int64(len(log.Groups)), MostGroups, "groups"),
		within(int64(len(log.Logged)), mostLogged, "logged policies"),
	)
}

func checkModel(m *model.Model) error {
	numbers := append([]float64{m.Low, m.High, m.Mean, m.Intercept, m.Slope}, m.Agreement...)
	for _, item := range m.Items {
		numbers = append(numbers, item.Sum)
	}
	if len(m.Reward) == 0 || slices.ContainsFunc(numbers, notFinite) {
		return errImpossible
	}
	return within(int64(len(m.Reward)), MostPackedRows, "held-out ratings")
}

func checkRatings(s *ratings.Set) error {
	offScale := func(x float64) bool { return !(x >= s.Low && x <= s.High) }
	if len(s.Value) == 0 || notFinite(s.High-s.Low) || s.Low >= s.High || slices.ContainsFunc(s.Value, offScale) {
		return errImpossible
	}
	return within(int64(len(s.Value)), MostKeptRatings, "ratings")
}

func notFinite(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }
