package generate

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/attention"
	"github.com/slatewise/slatewise/sim/internal/stream"
	"github.com/slatewise/slatewise/sim/scenario"
)

// logging is the part of a Design that decides a simulated production log. The
// logging policy saw the stressed advice, so the stress is part of it.
type logging struct {
	explore, sigma, bias, onset float64
	seed                        int
	regime, favoured, advice    string
	// These two are set only if it shows lists.
	positions int
	attention string
}

func loggingOf(s scenario.Scenario) logging {
	l := logging{s.Explore, s.Sigma, s.Bias, s.Onset, s.Seed, s.Regime, s.Favoured, s.Advice, 0, ""}
	if s.LogsLists() {
		l.positions, l.attention = s.Positions, s.Attention
	}
	return l
}

// simulateLog returns a generator that replays the first sequence of s as a
// production log.
func simulateLog(data Data, s scenario.Scenario) (*Generator, error) {
	if data.Log != nil && data.Log.Partial {
		return nil, errors.New("explore makes a production log from data whose every reward is known, and this is a production log already: set explore to 0")
	}
	explore, lists := s.Explore, s.LogsLists()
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
	if from := full.Log(); from != nil {
		log.Users = from.Users
	}
	g, random := *full, rand.New(stream.New(stream.Logging, s.Seed))
	if g.hidden = log.Rewards; lists {
		if err := attention.Check(s.Attention, s.Positions); err != nil {
			return nil, err
		}
		logLists(log, explore, attention.Seen(s.Attention, s.Positions), random)
	} else {
		logGreedily(log, explore, random)
	}
	g.log = newLogSource(log, false, full.EquallyPopular)
	g.draw = g.log.draw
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
	setShown(s, shown)
}

// logLists shows in each round the candidates of highest advice or, with chance explore, a
// random list. Position j is looked at with the chance seen[j], and a candidate that is looked
// at is clicked with the chance of its reward. The clicks take the rewards' place.
func logLists(s *instance.Sequence, explore float64, seen []float64, random *rand.Rand) {
	shown, clicks := make([]uint8, len(s.Candidates)), make([]float64, len(s.Candidates))
	for t := range s.Rounds() {
		// Every round draws as much, so that more exploring only adds rounds.
		slate, chance := s.Slate(t), random.Float64()
		list := random.Perm(len(slate))
		if chance >= explore {
			slices.SortFunc(list, func(i, j int) int { return cmp.Or(cmp.Compare(slate[j].Advice, slate[i].Advice), i-j) })
		}
		for j, pick := range list[:min(len(seen), len(list))] {
			row := s.Starts[t] + pick
			if shown[row] = uint8(j + 1); random.Float64() < float64(seen[j]*s.Rewards[row]) {
				clicks[row] = 1
			}
		}
	}
	s.Partial, s.Clicks, s.Rewards, s.Propensities = true, true, clicks, nil
	setShown(s, shown)
}

func setShown(s *instance.Sequence, shown []uint8) {
	s.Logged = slices.DeleteFunc(slices.Clone(s.Logged), func(d instance.Decisions) bool { return d.Name == instance.Shown })
	s.Logged = append(s.Logged, instance.Decisions{Name: instance.Shown, Positions: shown})
}
