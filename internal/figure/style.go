package figure

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// Colours are the page's CSS variables, which it resolves for its theme.
const (
	ink   = "var(--ink)"
	muted = "var(--muted)"
	rule  = "var(--rule)"
	paper = "var(--paper)"
)

// A Style is how a series looks, and its entry in the legend.
type Style struct {
	Name   string `json:"name"`
	Colour string `json:"colour"`
	Symbol string `json:"symbol,omitempty"` // an SVG path in a box of 12 by 12
	Line   string `json:"line,omitempty"`   // solid, dashed or dotted
	Policy string `json:"policy,omitempty"` // the id of the policy that it stands for
	About  string `json:"about,omitempty"`  // what that policy does
}

// The symbols that figures use themselves. ECharts has the circle built in, and
// draws it faster than a path.
const (
	circle = "M0 6A6 6 0 1 0 12 6A6 6 0 1 0 0 6Z"
	square = "M0 0H12V12H0Z"
)

// Policies returns the style of every built-in policy, those for lists and stock included.
func Policies() []Style {
	var styles []Style
	for _, id := range study.PaperPolicies() {
		styles = append(styles, Policy(id))
	}
	extra, _ := scenario.Lookup("policies")
	for _, option := range extra.Options {
		styles = append(styles, Policy(option.Value))
	}
	return styles
}

// Name returns how the policy id is written for people.
func Name(id string) string { return study.Describe(id).Label }

// Policy returns the one colour and symbol that the policy id has everywhere.
func Policy(id string) Style {
	p := study.Describe(id)
	return Style{Policy: id, Name: p.Label, About: p.Help, Symbol: p.Mark, Colour: "light-dark(" + p.Light + ", " + p.Dark + ")"}
}

const seriesColours = 6

// Series returns the index-th style for things that are not policies, such as
// groups. Six colours, then the same with other dashes, give 18 distinct lines.
func Series(name string, index int) Style {
	dashes := [...]string{"solid", "dashed", "dotted"}
	return Style{Name: name, Colour: fmt.Sprintf("var(--series-%d)", index%seriesColours+1), Line: dashes[index/seriesColours%len(dashes)]}
}

// Guide returns the style of a reference line.
func Guide(name string) Style { return Style{Name: name, Colour: muted, Line: "dashed"} }

// Named returns s with another name in the legend.
func (s Style) Named(name string) Style {
	s.Name = name
	return s
}

// Dashed returns s with a dashed line.
func (s Style) Dashed() Style {
	s.Line = "dashed"
	return s
}

// Dotted returns s with a dotted line.
func (s Style) Dotted() Style {
	s.Line = "dotted"
	return s
}

// Plain returns s without its symbol.
func (s Style) Plain() Style {
	s.Symbol = ""
	return s
}

func (s Style) symbol() string {
	if s.Symbol == "" || s.Symbol == circle {
		return "circle"
	}
	return "path://" + s.Symbol
}
