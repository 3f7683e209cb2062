// Package slates turns data and a scenario into sequences: it groups the items,
// draws arrivals and slates, and stresses the advice.
//
// It imports instance, model and scenario.
package slates

import (
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/scenario"
)

// MaxCandidates is the most candidates in one sequence, which is held whole in
// memory.
const MaxCandidates = generate.MaxCandidates

// Data is what sequences are made from: one of a trained model and a slate log.
type Data struct {
	Model *model.Model
	Log   *instance.Sequence // it must pass Check
	// Ratings are what Model was trained on, with split 0. Only a scenario with
	// another split needs them, and trains on them again.
	Ratings *ratings.Set
}

// Generate returns the sequence that s gives for one seed, and its target. If s
// explores, that is a production log.
func Generate(data Data, s scenario.Scenario, seed int) (*instance.Sequence, []float64, error) {
	if s.Explore > 0 {
		s.Seed = seed
	}
	generator, err := newGenerator(data, s)
	if err != nil {
		return nil, nil, err
	}
	stress, err := generator.Stress(s)
	if err != nil {
		return nil, nil, err
	}
	shares, err := s.Shares(generator.Groups())
	if err != nil {
		return nil, nil, err
	}
	sample := generator.Draw(seed)
	return sample.Apply(stress), sample.Target(shares), nil
}

func newGenerator(data Data, s scenario.Scenario) (*generate.Generator, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	split, err := generate.Data(data).OnSplit(s.Split)
	if err != nil {
		return nil, err
	}
	return generate.New(split, s)
}

// Genres returns the most groups that m's items can form by genre.
func Genres(m *model.Model) int { return generate.Genres(m) }
