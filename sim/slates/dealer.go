// Package slates turns data and a scenario into sequences: it groups the
// items, draws arrivals and slates, and stresses the advice.
//
// It imports instance, model and scenario.
package slates

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
)

// MaxCandidates is the most candidates in one sequence, which is held whole in
// memory.
const MaxCandidates = 12_000_000

// Data is what sequences are made from: one of a trained model and a slate log.
type Data struct {
	Model *model.Model
	Log   *instance.Sequence // it must pass Check
}

// Generate returns the sequence that s gives for one seed, and its target.
func Generate(data Data, s scenario.Scenario, seed int) (*instance.Sequence, []float64, error) {
	dealer, err := NewDealer(data, s)
	if err != nil {
		return nil, nil, err
	}
	stress, err := dealer.Stress(s)
	if err != nil {
		return nil, nil, err
	}
	shares, err := s.Shares(dealer.Groups())
	if err != nil {
		return nil, nil, err
	}
	draft := dealer.Deal(seed)
	return draft.Apply(stress), draft.Target(shares), nil
}

// A Deck is the part of a scenario that decides the slates before stress.
// Scenarios with equal decks can share a Dealer and its drafts.
type Deck struct {
	horizon, slate, groupCount int
	groups, fallback           string
	cover, log                 bool
	shift, onset               float64
}

// DeckOf returns the deck of s.
func DeckOf(s scenario.Scenario) Deck {
	deck := Deck{horizon: s.Horizon, slate: s.Slate, groupCount: s.GroupCount, groups: s.Groups, fallback: s.Fallback, cover: s.Cover, log: s.IsLog()}
	if s.Regime == scenario.Shift && s.Shift > 0 {
		deck.shift, deck.onset = s.Shift, s.Onset
	}
	return deck
}

// A Dealer draws one deck's slates for any seed. It is safe for concurrent use.
type Dealer struct {
	groups       []string
	largest      int
	rounds, size int
	deal         func(seed int) *instance.Sequence
}

// NewDealer checks that data can give the slates that s asks for.
func NewDealer(data Data, s scenario.Scenario) (*Dealer, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	switch {
	case data.Log != nil:
		return logDealer(data.Log, s)
	case data.Model == nil:
		return nil, errors.New("there is no data: give a model or a slate log")
	case s.IsLog():
		return nil, errors.New("the scenario was made on a slate log, but the data is ratings")
	case s.Horizon*s.Slate > MaxCandidates:
		return nil, fmt.Errorf("horizon × slate is %d × %d = %s candidates, past the limit of %s in one sequence: lower either",
			s.Horizon, s.Slate, numeral.Count(s.Horizon*s.Slate), numeral.Count(MaxCandidates))
	}
	a, err := newAudience(data.Model, DeckOf(s))
	if err != nil {
		return nil, err
	}
	return &Dealer{groups: a.names, largest: a.largest, rounds: s.Horizon, size: s.Horizon * s.Slate, deal: a.deal}, nil
}

func logDealer(log *instance.Sequence, s scenario.Scenario) (*Dealer, error) {
	if !s.IsLog() {
		return nil, errors.New("the data is a slate log: start from scenario.Source{Slates: name}.Default()")
	}
	if s.Horizon > log.Rounds() {
		return nil, fmt.Errorf("horizon must be from 1 to the log's %s, or all, got %d", numeral.Plural(log.Rounds(), "round"), s.Horizon)
	}
	if s.Horizon > 0 {
		if log = log.Span(0, s.Horizon); log.Optimum() == 0 {
			return nil, fmt.Errorf("every reward is 0 up to round %d of the log, so the competitive ratio has no value: raise horizon", s.Horizon)
		}
	}
	if len(log.Candidates) > MaxCandidates {
		return nil, fmt.Errorf("the log has %s candidates, past the limit of %s in one sequence: set horizon",
			numeral.Count(len(log.Candidates)), numeral.Count(MaxCandidates))
	}
	pool := log.Pool()
	return &Dealer{
		groups: log.Groups, largest: slices.Index(pool, slices.Max(pool)), rounds: log.Rounds(), size: len(log.Candidates),
		deal: func(int) *instance.Sequence {
			own := *log
			own.Candidates = slices.Clone(log.Candidates)
			return &own
		},
	}, nil
}

// Groups returns the groups' names. The caller must not change them.
func (d *Dealer) Groups() []string { return d.groups }

// Rounds returns the horizon of each sequence.
func (d *Dealer) Rounds() int { return d.rounds }

// Candidates returns the number of candidates in each sequence.
func (d *Dealer) Candidates() int { return d.size }

// Deal draws the slates of one seed.
func (d *Dealer) Deal(seed int) *Draft { return newDraft(d.deal(seed), seed) }

// Stress returns what s does to the advice of this dealer's slates.
func (d *Dealer) Stress(s scenario.Scenario) (Stress, error) {
	favoured, err := s.FavouredGroup(d.groups, d.largest)
	stress := Stress{Perfect: s.Advice == "perfect", Sigma: s.Sigma, Favoured: favoured, From: calmRounds(s.Onset, d.rounds)}
	if s.Regime == scenario.Adversarial {
		stress.Bias = s.Bias
	}
	return stress, err
}

// calmRounds returns how many rounds pass before the stress begins.
func calmRounds(onset float64, rounds int) int {
	return int(math.Round(float64(onset * float64(rounds))))
}
