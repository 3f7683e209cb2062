package scenario

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
)

// Banded reports whether a floor or a cap is set. Otherwise each group is owed exactly
// its target.
func (s Scenario) Banded() bool { return s.AtLeast != "" || s.AtMost != "" }

// Bands returns each group's floor and cap, or nil if each is owed exactly its target,
// which is ρ over groups. If s is Banded, a floor that is not stated is 0, and a cap is 1.
// The group instance.Ungrouped has the band [0, 1], unless a floor or a cap names it.
func (s Scenario) Bands(groups []string, target []float64) ([]alloc.Band, error) {
	if !s.Banded() {
		if !slices.Contains(groups, instance.Ungrouped) {
			return nil, nil
		}
		s.AtLeast, s.AtMost = "1", "1" // the other groups are owed exactly their targets
	}
	floors, floorsErr := limitsOf("at-least", s.AtLeast, groups, target, 0)
	caps, capsErr := limitsOf("at-most", s.AtMost, groups, target, 1)
	if err := cmp.Or(floorsErr, capsErr); err != nil {
		return nil, err
	}
	bands, room := make([]alloc.Band, len(groups)), 0.0
	for g := range bands {
		if floors[g] > caps[g] {
			return nil, fmt.Errorf("the floor of %q is %.6g, above its cap of %.6g: lower at-least, or raise at-most", abridge(groups[g]), floors[g], caps[g])
		}
		bands[g], room = alloc.Band{Floor: floors[g], Cap: caps[g]}, room+caps[g]
	}
	if room < 1-sumSlack {
		return nil, fmt.Errorf("at-most gives every group a cap, and the caps %q sum to only %.10g: every round must go to some group, so raise them or leave one out", abridge(s.AtMost), room)
	}
	return bands, nil
}

// limitsOf returns each group's floor or cap, from the valid text of the parameter key.
func limitsOf(key, text string, groups []string, target []float64, unstated float64) ([]float64, error) {
	limits := make([]float64, len(groups))
	factor, isFactor := parseFactor(text)
	for g := range limits {
		if limits[g] = unstated; isFactor && groups[g] != instance.Ungrouped {
			limits[g] = min(float64(factor*target[g]), 1)
		}
	}
	if isFactor || text == "" {
		return limits, nil
	}
	return limits, setNamed(key, text, groups, limits)
}

func parseFactor(text string) (factor float64, ok bool) {
	factor, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return factor, err == nil
}

func checkAtLeast(text string) (problem string) {
	switch factor, isFactor := parseFactor(text); {
	case isFactor && factor > 1:
		return fmt.Sprintf("the floors would sum to %.10g, which is past 1", factor)
	case isFactor && !(factor >= 0):
		return "a floor cannot be negative"
	case isFactor:
		return ""
	}
	named, problem := splitShares(text)
	if problem == "" && named.sum() > 1+sumSlack {
		return fmt.Sprintf("the floors sum to %.10g, which is past 1", named.sum())
	}
	return problem
}

func checkAtMost(text string) (problem string) {
	switch factor, isFactor := parseFactor(text); {
	case isFactor && factor < 1:
		return fmt.Sprintf("the caps would sum to %.10g, and every round must go to some group", factor)
	case isFactor && !(factor <= math.MaxFloat64):
		return "the factor must be finite"
	case isFactor:
		return ""
	}
	_, problem = splitShares(text)
	return problem
}
