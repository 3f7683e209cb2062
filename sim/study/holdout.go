package study

import (
	"errors"

	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Fold is the part of the data that the tuner chooses on, or reports on.
type Fold struct {
	Unit  string `json:"unit"` // "seed", or "round" counted from 1
	First int    `json:"first"`
	Last  int    `json:"last"`
}

// folds returns two folds of equal size, or for an odd log within a round of
// it. A log is split by rounds however many seeds it has: they all replay the
// same slates, so further seeds would hold nothing out.
func folds(s scenario.Scenario, rounds int) (chosenOn, heldOut Fold, err error) {
	if replaysLog(s) {
		if rounds < 2 {
			return Fold{}, Fold{}, errors.New("tuning needs a log of at least 2 rounds: it chooses on the earlier ones and reports on the later")
		}
		return Fold{"round", 1, rounds / 2}, Fold{"round", rounds/2 + 1, rounds}, nil
	}
	next := s.Seed + s.Seeds
	if p, _ := scenario.Lookup("seed"); float64(next) > p.Max {
		next = s.Seed - s.Seeds
	}
	return Fold{"seed", s.Seed, s.Seed + s.Seeds - 1}, Fold{"seed", next, next + s.Seeds - 1}, nil
}

// replaysLog reports whether every seed of s has the same slates.
func replaysLog(s scenario.Scenario) bool { return s.IsLog() || s.Explore > 0 }

// of returns the scenario and the span that are this fold of s.
func (f Fold) of(s scenario.Scenario) (scenario.Scenario, runner.Span) {
	if replaysLog(s) {
		return s, runner.Span{From: f.First - 1, To: f.Last}
	}
	s.Seed = f.First
	return s, runner.Span{}
}
