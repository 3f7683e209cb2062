package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// Describe names the data and the settings behind a table of s's view, so that its
// caption can stand alone in a paper. It goes by the table of parameters, and
// leaves out those that are idle, switched off, given in a column, or unused.
func Describe(t *table.Table, s scenario.Scenario, shape study.Shape, unused ...string) string {
	if s.View == "paper" { // it runs every regime at several σ, as the Noise view does
		s.View, s.Sweep = "noise", "sigma"
	}
	if s.View == "replay" {
		s.Seeds = 1
	}
	if s.Horizon == 0 {
		s.Horizon = shape.Rounds
	}
	if bias, _ := scenario.Lookup("bias"); s.Favoured == "" && (Idle(s, bias) == "" || s.View == "incentives") {
		s.Favoured = shape.Favoured
	}
	var settings []string
	for _, p := range scenario.Parameters() {
		if matters(s, p, shape.Traits) && !hasColumn(t, p) && !slices.Contains(unused, p.Key) {
			settings = append(settings, statedSetting(s, p))
		}
	}
	return fmt.Sprintf("Data: %s. Settings: %s.", describeData(s.Source, shape), strings.Join(settings, "; "))
}

// DescribeShown is Describe for a table that the page shows at link.
func DescribeShown(t *table.Table, link scenario.Link, shapeOf func(scenario.Scenario) study.Shape) string {
	s := link.Scenario
	if s.View == "paper" {
		s = paperScenario(s)
	}
	text := Describe(t, s, shapeOf(s))
	if link.Pinned == nil || s.View != "frontier" {
		return text
	}
	var changes []string
	for _, p := range scenario.Parameters() {
		if p.Role == scenario.Setting && link.Pinned.Get(p.Key) != s.Get(p.Key) {
			changes = append(changes, statedSetting(*link.Pinned, p))
		}
	}
	if changes == nil {
		return text + " The pinned scenario is the same."
	}
	return text + " The pinned scenario is the same but for " + strings.Join(changes, "; ") + "."
}

func describeData(source scenario.Source, shape study.Shape) string {
	name := cmp.Or(source.Slates, source.Ratings, "the user's own")
	switch {
	case source.Example != "":
		name = "Slatewise's counterexample " + source.Example
	case source.IsLog():
		name = "the slate log " + name
	case source.IsOwn():
		name = "ratings from " + name
	default:
		name = "MovieLens ml-latest-small"
	}
	name += dataset.Fingerprints(source)
	if source.IsLog() && shape.Groups != nil {
		name += ", with " + numeral.Plural(len(shape.Groups), "group")
	}
	return name
}

// matters reports whether a reader needs p's value to know what was measured.
func matters(s scenario.Scenario, p scenario.Parameter, traits study.Traits) bool {
	value := s.Get(p.Key)
	changed := value != s.Default().Get(p.Key)
	switch p.Role {
	case scenario.Setting:
		off := p.Symbol == "" && !changed && (value == "" || value == "0" || value == "false" || p.Key == "baseline")
		return !off && IdleOn(s, p, traits) == ""
	case scenario.Display:
		// Choices and counts only select what is shown. Numbers are the costs of Incentives.
		return p.Kind == scenario.Number && s.View == "incentives" || changed && (p.Kind == scenario.Text || p.Kind == scenario.Number)
	default:
		return false
	}
}

// hasColumn reports whether t gives p's value row by row. A key alone does not
// tell, as columns such as advice and seed hold something else.
func hasColumn(t *table.Table, p scenario.Parameter) bool {
	numeric := p.Kind == scenario.Number || p.Kind == scenario.Integer
	return slices.ContainsFunc(t.Columns, func(c table.Column) bool {
		return c.Key == p.Key && (p.Key == "regime" || numeric && slices.Contains([]string{p.Symbol, p.Key, label(p.Key)}, c.Label))
	})
}

func statedSetting(s scenario.Scenario, p scenario.Parameter) string {
	name, value := lowerFirst(label(p.Key)), s.Get(p.Key)
	if p.Key == "regime" { // its label is not a noun
		name = p.Key
	}
	if count, err := strconv.Atoi(value); err == nil && p.Key == "horizon" {
		value = numeral.Count(count)
	}
	return name + " = " + cmp.Or(value, "not set")
}
