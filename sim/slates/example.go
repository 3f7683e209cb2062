package slates

import (
	"fmt"
	"strconv"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/scenario"
)

// Example returns the built-in slate log that scenario.Source.Example names,
// and the scenario in which it breaks one of the paper's printed bounds.
func Example(name string) (*instance.Sequence, scenario.Scenario, error) {
	s := scenario.Source{Example: name}.Default()
	switch name {
	case "corollary4":
		s.Alpha, s.Lambda = 0.05, 0
		return &instance.Sequence{
			Groups: []string{"A", "B"}, Names: []string{"good", "bad"}, Starts: []int{0, 2},
			Candidates: []alloc.Candidate{{Group: 0, Advice: 0.51}, {Group: 1, Advice: 0.5, Fallback: 1, Popularity: 1}},
			Rewards:    []float64{1, 0}, Items: []int32{0, 1},
		}, s, nil
	case "theorem5-spread":
		s.Alpha, s.Lambda, s.Target = 0, 1.0/128, "A=0.75,B=0.125,C=0.125"
		return phased(phase{79, []float64{0, 1, 0}}, phase{45, []float64{0, 0, 1}}), s, nil
	case "theorem5-gap":
		s.Alpha, s.Lambda, s.Target = 0, 1.0/128, "A=0.4375,B=0.4375,C=0.03125,D=0.03125,E=0.03125,F=0.03125"
		return phased(phase{196, []float64{0, 0, 1, 1, 1, 1}}, phase{128, []float64{0, 1, 0, 0, 0, 0}}), s, nil
	case "triangle":
		s.Lambda, s.Stock, s.Policies = 0, strconv.Itoa(triangleStock), "balance"
		return triangle(), s, nil
	default:
		return nil, s, fmt.Errorf("there is no example %q", name)
	}
}

// triangleStock is the triangle's stock of each item, and its rounds in each phase.
const triangleStock = 12

// triangle has four items, all worth 1, and four phases that each offer one item
// fewer. The items that stay on offer longest are listed first, so a greedy policy
// sells them out while others would do, and serves only half of the rounds.
func triangle() *instance.Sequence {
	s := &instance.Sequence{Groups: []string{"B", "A"}, Names: []string{"item3", "item2", "item1", "item0"}, Starts: []int{0}}
	for offered := len(s.Names); offered > 0; offered-- {
		for range triangleStock {
			for item := range offered {
				s.Candidates = append(s.Candidates, alloc.Candidate{Group: item % 2, Advice: 1, Fallback: 1, Popularity: 1})
				s.Rewards, s.Items = append(s.Rewards, 1), append(s.Items, int32(item))
			}
			s.Starts = append(s.Starts, len(s.Candidates))
		}
	}
	return s
}

// A phase repeats one slate that holds one item of each group. Its advice and
// fallback are both exactly the reward.
type phase struct {
	rounds  int
	rewards []float64 // by group
}

func phased(phases ...phase) *instance.Sequence {
	s := &instance.Sequence{Starts: []int{0}}
	for g := range phases[0].rewards {
		s.Groups, s.Names = append(s.Groups, string(rune('A'+g))), append(s.Names, string(rune('a'+g)))
	}
	for _, p := range phases {
		for range p.rounds {
			for g, reward := range p.rewards {
				s.Candidates = append(s.Candidates, alloc.Candidate{Group: g, Advice: reward, Fallback: reward, Popularity: reward})
				s.Rewards, s.Items = append(s.Rewards, reward), append(s.Items, int32(g))
			}
			s.Starts = append(s.Starts, len(s.Candidates))
		}
	}
	return s
}
