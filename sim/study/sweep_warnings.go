package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/scenario"
)

// gatherWarnings gives the sweep one warning for each cause among its runs, and says
// at which values it applies unless it does at all of them.
func (s *Sweep) gatherWarnings() {
	s.Warnings = nil
	var kinds []string
	for _, point := range s.Points {
		earlier := kinds // two warnings of one run are two causes, however alike
		for _, warning := range point.Warnings {
			if kind := withoutFigures(warning); !slices.Contains(earlier, kind) && !isOfTrust(warning) {
				kinds, s.Warnings = append(kinds, kind), append(s.Warnings, warning+s.extent(warning, point.Value))
			}
		}
	}
	s.Warnings = append(s.Warnings, trustWarnings(func(has func(doubts) bool) (names []string) {
		for i, result := range s.Points[0].Policies {
			name := registry.Describe(result.Policy).Label
			switch where, anywhere := s.where(func(p SweepPoint) bool { return has(p.doubts[i]) }); {
			case where != "":
				names = append(names, name+" ("+where+")")
			case anywhere:
				names = append(names, name)
			}
		}
		return names
	})...)
}

// extent returns the sentences to add to a warning that was first given at value. They say
// at which of the sweep's points it applies, if not at all of them, and which point its
// figures are from, if they vary.
func (s *Sweep) extent(warning string, value float64) (sentences string) {
	varies := false
	where, _ := s.where(func(p SweepPoint) bool {
		has := slices.ContainsFunc(p.Warnings, func(other string) bool { return withoutFigures(other) == withoutFigures(warning) })
		varies = varies || has && !slices.Contains(p.Warnings, warning)
		return has
	})
	if where != "" {
		sentences += " This applies " + where + "."
	}
	if varies {
		sentences += fmt.Sprintf(" Its figures are those at %s %s.", s.Parameter, scenario.FormatNumber(value))
	}
	return sentences
}

// withoutFigures removes the numbers from a warning, so that two warnings that differ only
// in their numbers compare as equal.
func withoutFigures(warning string) string {
	return strings.Join(strings.FieldsFunc(warning, func(r rune) bool { return strings.ContainsRune("0123456789.,%", r) }), "")
}

// where names the values and regimes of the points that have something. The text is
// empty if all have it, or none.
func (s *Sweep) where(has func(SweepPoint) bool) (text string, anywhere bool) {
	if others := slices.DeleteFunc(slices.Clone(s.Points), has); len(others) == 0 || len(others) == len(s.Points) {
		return "", len(others) == 0
	}
	var byRegime, named []string
	for points := range slices.Chunk(s.Points, len(s.Values)) {
		values := stretches(points, has)
		if byRegime = append(byRegime, values); values != "" {
			named = append(named, fmt.Sprintf("at %s %s in the %s regime", s.Parameter, values, points[0].Regime))
		}
	}
	if len(slices.Compact(byRegime)) == 1 {
		return "at " + s.Parameter + " " + byRegime[0], true
	}
	return strings.Join(named, "; "), true
}

// stretches lists the values of the points that have something, as in "0 and 0.2 to 1".
func stretches(points []SweepPoint, has func(SweepPoint) bool) string {
	var parts []string
	first := ""
	for i, p := range points {
		switch value := scenario.FormatNumber(p.Value); {
		case !has(p):
		case i > 0 && has(points[i-1]):
			parts[len(parts)-1] = first + " to " + value
		default:
			first, parts = value, append(parts, value)
		}
	}
	return listed(parts)
}
