// Package generate makes the sequences that a scenario runs on: it groups the
// items, draws arrivals and slates, and stresses the advice. Package slates is
// its public face.
//
// It imports instance, model and scenario.
package generate

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/doubt"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
)

// MaxCandidates is the most candidates in one sequence, which is held whole in
// memory.
const MaxCandidates = 12_000_000

// A Design is the part of a scenario that decides the slates before stress.
// Scenarios with equal designs can share a Generator and its samples.
type Design struct {
	horizon, slate, groupCount, split int
	groups, fallback                  string
	cover, log, shuffle               bool
	shift, onset                      float64
	logging                           logging
}

// DesignOf returns the design of s.
func DesignOf(s scenario.Scenario) Design {
	design := Design{
		horizon: s.Horizon, slate: s.Slate, groupCount: s.GroupCount, split: s.Split,
		groups: s.Groups, fallback: s.Fallback, cover: s.Cover, log: s.IsLog(), shuffle: s.Shuffle && s.IsLog(),
	}
	if s.Regime == scenario.Shift && s.Shift > 0 {
		design.shift, design.onset = s.Shift, s.Onset
	}
	if s.Explore > 0 {
		design.logging = loggingOf(s)
	}
	return design
}

// A Generator draws one design's slates for any seed. It is safe for concurrent
// use.
type Generator struct {
	groups       []string
	largest      int
	rounds, size int
	draw         func(seed int) *instance.Sequence
	warnings     func() []string // computed when first asked for, as a worker never asks

	audience *audience // on ratings
	users    int       // who can arrive there
	log      *logSource
	// hidden has every reward of a production log made here, whose advice is stressed already.
	hidden []float64
}

// New checks that data can give the slates that s asks for. The scenario must
// pass Check, and the data be on its split.
func New(data Data, s scenario.Scenario) (*Generator, error) {
	switch {
	case s.Explore > 0:
		return simulateLog(data, s)
	case data.Log != nil:
		return fromLog(data.Log, s)
	case data.Model == nil:
		return nil, errors.New("there is no data: give a model or a slate log")
	case s.IsLog():
		return nil, errors.New("the scenario was made on a slate log, but the data is ratings")
	}
	if err := CheckSize(s); err != nil {
		return nil, err
	}
	a, err := newAudience(data.Model, DesignOf(s))
	if err != nil {
		return nil, err
	}
	return &Generator{
		groups: a.names, largest: a.largest, rounds: s.Horizon, size: s.Horizon * s.Slate, draw: a.draw, users: len(a.users), audience: a,
		warnings: sync.OnceValue(func() []string {
			return slices.Concat(doubt.OfAudience(data.Model, s.Slate, len(a.users)), doubt.OfModel(data.Model))
		}),
	}, nil
}

// CheckSize refuses a scenario on ratings whose sequences would be too long.
func CheckSize(s scenario.Scenario) error {
	if s.Horizon*s.Slate > MaxCandidates {
		return fmt.Errorf("horizon × slate is %d × %d = %s candidates, past the limit of %s in one sequence: lower either",
			s.Horizon, s.Slate, numeral.Count(s.Horizon*s.Slate), numeral.Count(MaxCandidates))
	}
	return nil
}

// Groups returns the groups' names. The caller must not change them.
func (g *Generator) Groups() []string { return g.groups }

// Rounds returns the horizon of each sequence.
func (g *Generator) Rounds() int { return g.rounds }

// Candidates returns the number of candidates in each sequence.
func (g *Generator) Candidates() int { return g.size }

// Users returns how many users can fill a slate and so arrive, or 0 on a log.
func (g *Generator) Users() int { return g.users }

// Warnings returns the reasons to doubt any result on these slates. The caller
// must not change them.
func (g *Generator) Warnings() []string { return g.warnings() }

// EquallyPopular reports whether the data is a log that gives every candidate the
// same popularity, as one with no such column does.
func (g *Generator) EquallyPopular() bool { return g.log != nil && g.log.equallyPopular() }

// Log returns the log that every sequence replays, or nil if each is drawn afresh
// from ratings. The caller must not change it.
func (g *Generator) Log() *instance.Sequence {
	if g.log == nil {
		return nil
	}
	return g.log.log
}

// Simulated reports whether the log is a production log made from data whose
// every reward is known.
func (g *Generator) Simulated() bool { return g.hidden != nil }

// Hidden returns those rewards, or nil. The caller must not change them.
func (g *Generator) Hidden() []float64 { return g.hidden }

// Dependence returns which of a log's rounds go together.
func (g *Generator) Dependence() Dependence { return g.log.dependence() }

// OffScale returns a warning if a production log's advice is a poor guess at its rewards.
func (g *Generator) OffScale() []string { return g.log.offScale() }

// Draw draws the slates of one seed.
func (g *Generator) Draw(seed int) *Sample { return newSample(g.draw(seed), seed) }

// Stress returns what s does to the advice of this generator's slates.
func (g *Generator) Stress(s scenario.Scenario) (Stress, error) {
	favoured, err := s.FavouredGroup(g.groups, g.largest)
	if g.Simulated() {
		return Stress{Favoured: favoured}, err
	}
	if g.log != nil && g.log.log.Partial && s.Advice == "perfect" {
		return Stress{}, errors.New("advice cannot be perfect on a production log, which knows only the shown candidates' rewards: set advice to model")
	}
	stress := Stress{Perfect: s.Advice == "perfect", Sigma: s.Sigma, Favoured: favoured, From: calmRounds(s.Onset, g.rounds)}
	if s.Regime == scenario.Adversarial {
		stress.Bias = s.Bias
	}
	return stress, err
}

// calmRounds returns how many rounds pass before the stress begins.
func calmRounds(onset float64, rounds int) int {
	return int(math.Round(float64(onset * float64(rounds))))
}
