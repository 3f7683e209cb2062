package study

import (
	"errors"
	"fmt"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/optimum"
	"github.com/slatewise/slatewise/sim/policy"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Replay is one sequence with each policy's pick in every round.
type Replay struct {
	Sequence *instance.Sequence
	Target   []float64
	Policies []string  // those asked for, less any ceiling that is out of reach
	Picks    [][]int32 // by policy, then by round: an index into the slate
	Alphas   []float64 // ADAPTIVE-LA's α as each round begins, if it is among Policies
	Warnings []string  // as in Shape

	config      alloc.Config
	fair        []int32 // FAIR-LA's picks
	checkpoints []tally // the tally before every stride-th round
}

// stride bounds the rounds that a frame has to go through.
const stride = 256

// A tally sums up the rounds so far.
type tally struct {
	optimum float64
	welfare []float64 // by policy
	served  []int     // by group, for FAIR-LA
}

// Replay plays policies on the first sequence of s.
func (l *Lab) Replay(s scenario.Scenario, policies []string) (*Replay, error) {
	s.Seeds = 1
	plan, err := l.runner.Plan(s)
	if err != nil {
		return nil, err
	}
	t, err := plan.FirstTrial()
	if err != nil {
		return nil, err
	}
	fair, err := t.Play(FairLA, t.Settings)
	if err != nil {
		return nil, err
	}
	r := &Replay{Sequence: t.Sequence, Target: t.Settings.Target, config: t.Settings.Config(), fair: fair.Picks}
	r.Warnings = l.warningsOf(plan)
	for _, id := range policies {
		if p, err := t.Policy(id); err == nil && p.WhyNot(plan.Conditions) != "" {
			continue
		}
		var outcome problem.Outcome
		if id == AdaptiveLA {
			outcome, err = r.playAdaptive(t)
		} else {
			outcome, err = t.Play(id, t.Settings)
		}
		if _, unreachable := errors.AsType[*optimum.UnreachableError](err); unreachable {
			continue
		}
		if err != nil {
			return nil, err
		}
		if outcome.Picks == nil { // a mixture of lists has no picks to replay
			continue
		}
		r.Policies, r.Picks = append(r.Policies, id), append(r.Picks, outcome.Picks)
	}

	sum := tally{welfare: make([]float64, len(r.Policies)), served: make([]int, len(r.Target))}
	for from := 0; from <= t.Settings.Rounds; from += stride {
		r.checkpoints = append(r.checkpoints, sum)
		sum = r.advance(sum, from, min(from+stride, t.Settings.Rounds))
	}
	return r, nil
}

// watched records an adaptive policy's α before each choice.
type watched struct {
	*policy.Adaptive
	alphas *[]float64
}

func (w watched) Choose(slate []alloc.Candidate) (int, error) {
	*w.alphas = append(*w.alphas, w.Alpha())
	return w.Adaptive.Choose(slate)
}

func (r *Replay) playAdaptive(t *runner.Trial) (problem.Outcome, error) {
	adaptive, err := policy.NewAdaptive(r.config)
	if err != nil {
		return problem.Outcome{}, err
	}
	return t.PlayOnline(watched{adaptive, &r.Alphas})
}

// advance returns a copy of sum with rounds from to to−1 added.
func (r *Replay) advance(sum tally, from, to int) tally {
	sum.welfare, sum.served = append([]float64(nil), sum.welfare...), append([]int(nil), sum.served...)
	s := r.Sequence
	for t := from; t < to; t++ {
		rewards, best := s.Rewards[s.Starts[t]:s.Starts[t+1]], 0.0
		for _, reward := range rewards {
			best = max(best, reward)
		}
		sum.optimum += best
		for i, picks := range r.Picks {
			sum.welfare[i] += rewards[picks[t]]
		}
		sum.served[s.Slate(t)[r.fair[t]].Group]++
	}
	return sum
}

// A Standing is how things stand after some rounds.
type Standing struct {
	CR        []float64 // by policy; nil while OPT is 0
	Queues    []float64 // FAIR-LA's, by group
	Penalties []float64 // λ·Q, which FAIR-LA subtracts in the next round
}

// After returns the standing once the given number of rounds have been played.
func (r *Replay) After(rounds int) (Standing, error) {
	if rounds < 0 || rounds > r.Sequence.Rounds() {
		return Standing{}, fmt.Errorf("rounds must be from 0 to %d, got %d", r.Sequence.Rounds(), rounds)
	}
	sum := r.advance(r.checkpoints[rounds/stride], rounds/stride*stride, rounds)
	allocator, err := alloc.Restore(alloc.State{Config: r.config, Served: sum.served})
	if err != nil {
		return Standing{}, err
	}
	var standing Standing
	for g := range r.Target {
		standing.Queues = append(standing.Queues, allocator.Queue(g))
		standing.Penalties = append(standing.Penalties, allocator.Penalty(g))
	}
	for _, welfare := range sum.welfare {
		if sum.optimum > 0 {
			standing.CR = append(standing.CR, welfare/sum.optimum)
		}
	}
	return standing, nil
}
