package generate

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/stream"
	"github.com/slatewise/slatewise/sim/scenario"
)

// logging is the part of a Design that decides a simulated production log. The
// logging policy saw the stressed advice, so the stress is part of it.
type logging struct {
	explore, sigma, bias, onset float64
	seed                        int
	regime, favoured, advice    string
}

func loggingOf(s scenario.Scenario) logging {
	return logging{s.Explore, s.Sigma, s.Bias, s.Onset, s.Seed, s.Regime, s.Favoured, s.Advice}
}

// simulateLog returns a generator that replays the first sequence of s as a
// production log.
func simulateLog(data Data, s scenario.Scenario) (*Generator, error) {
	if data.Log != nil && data.Log.Partial {
		return nil, errors.New("explore makes a production log from data whose every reward is known, and this is a production log already: set explore to 0")
	}
	explore := s.Explore
	s.Explore = 0
	full, err := New(data, s)
	if err != nil {
		return nil, err
	}
	stress, err := full.Stress(s)
	if err != nil {
		return nil, err
	}
	log := full.Draw(s.Seed).Apply(stress)
	logGreedily(log, explore, rand.New(stream.New(stream.Logging, s.Seed)))

	g := *full
	g.log = &logSource{log: log, equallyPopular: full.EquallyPopular}
	g.draw, g.simulated = g.log.draw, true
	return &g, nil
}

// logGreedily shows in each round the candidate of highest advice or, with
// chance explore, any one of them.
func logGreedily(s *instance.Sequence, explore float64, random *rand.Rand) {
	shown := make([]uint8, len(s.Candidates))
	s.Partial, s.Propensities = true, make([]float64, len(s.Candidates))
	for t := range s.Rounds() {
		slate, best := s.Slate(t), 0
		for i := range slate {
			if slate[i].Advice > slate[best].Advice {
				best = i
			}
		}
		// Both are drawn in every round, so that more exploring only adds rounds.
		chance, pick := random.Float64(), random.IntN(len(slate))
		if chance >= explore {
			pick = best
		}
		propensity := explore / float64(len(slate))
		if pick == best {
			propensity = min(propensity+(1-explore), 1)
		}
		shown[s.Starts[t]+pick], s.Propensities[s.Starts[t]+pick] = 1, propensity
	}
	s.Logged = slices.DeleteFunc(slices.Clone(s.Logged), func(d instance.Decisions) bool { return d.Name == instance.Shown })
	s.Logged = append(s.Logged, instance.Decisions{Name: instance.Shown, Positions: shown})
}
