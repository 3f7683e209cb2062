package study

import (
	"errors"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/ration"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/optimum"
	"github.com/slatewise/slatewise/sim/policy"
	"github.com/slatewise/slatewise/sim/rule"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Replay is one sequence with each policy's picks in every round.
type Replay struct {
	// Sequence, on a production log, has 0 for each reward that is not known.
	Sequence *instance.Sequence
	Target   []float64
	Policies []string // those asked for, less the LeftOut
	// Picks is by policy, then by round and position: an index into the slate, or −1
	// where nothing was picked. List reads one round of it.
	Picks    [][]int32
	Alphas   []float64 // ADAPTIVE-LA's α as each round begins, if it is among Policies
	Warnings []string  // as in Shape

	Attention []float64  // each position's weight; nil with one pick a round
	Stock     []int32    // by item; nil if it is unlimited
	Measure   string     // as in Shape
	Optimum   float64    // OPT; 0 on a production log, where it is unknown
	LeftOut   []Omission // the policies that have no picks here
	Notes     []string   // as in a Result, for those of Policies that have one
	Doubts    []string   // the warnings that go with an estimated reward
	Traits    Traits
	// Edges has, under a band or a tolerance, where each group's queue starts to count.
	Edges []alloc.Band

	config  alloc.Config
	edges   []alloc.Band  // even if each is one share
	weights []float64     // by position, even if there is only one
	rule    *rule.Rule    // CUSTOM's, if it is among Policies
	prices  ration.Prices // PRICED-LA's, likewise
	shown   []uint8       // by candidate, on a production log
	// tracks runs beside Policies, and then has FAIR-LA's if that is not among them.
	tracks      []track
	optima      []float64 // by round, if OPT is their sum
	checkpoints []tally   // the tally before every stride-th round
}

// An Omission is a policy that a Replay cannot show.
type Omission struct {
	Policy string
	Reason string // to follow a colon, and with its full stop
}

// A track is one policy's way through the sequence.
type track struct {
	id    string
	picks []int32
	earns []float64 // by candidate: its reward, or what stands in for it
	// soldOutFrom is, by item, the first round in which the policy has none of it left.
	soldOutFrom []int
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
	r, earns := newReplay(t)
	r.Warnings = l.warningsOf(plan)

	var found []doubts
	for _, id := range policies {
		played, whyNot, err := r.play(t, id)
		if err != nil {
			return nil, err
		}
		if whyNot != "" {
			r.LeftOut = append(r.LeftOut, Omission{id, whyNot})
			continue
		}
		r.Policies, r.Picks = append(r.Policies, id), append(r.Picks, played.Picks)
		own, doubted := earns, doubts{}
		if r.Traits.Weighs && id == Logger { // its picks are the draws, which need no weights
			own = r.Sequence.Rewards
		} else {
			doubted = supportOf(plan, []problem.Evidence{played.Evidence()}).doubts
		}
		r.follow(id, played.Picks, own)
		found = append(found, doubted)
		p, _ := t.Policy(id) // it has played
		if note := noteOn(p, plan); note != "" {
			r.Notes = append(r.Notes, note)
		}
	}
	r.Doubts = policyWarnings(r.Policies, found)

	if !slices.Contains(r.Policies, FairLA) {
		fair, err := t.Play(FairLA, t.Settings)
		if err != nil {
			return nil, err
		}
		r.follow(FairLA, fair.Picks, earns)
	}
	if slices.Contains(r.Policies, Custom) && s.Rule != "" {
		if r.rule, err = rule.Parse(s.Rule); err != nil {
			return nil, err
		}
	}
	if slices.Contains(r.Policies, PricedLA) && r.Traits.SellsOut {
		r.prices = t.Prices(s.Alpha)
	}
	r.setCheckpoints()
	return r, nil
}

// newReplay returns a replay with no policy yet, and what each candidate counts as earning.
func newReplay(t *runner.Trial) (r *Replay, earns []float64) {
	terms, p := t.Terms(), t.Problem()
	r = &Replay{
		Sequence: t.Sequence, Target: t.Settings.Target, Attention: terms.Attention, Stock: terms.Stock, Measure: p.Measure, Traits: Traits(p.Traits),
		config: t.Settings.Config(), edges: p.Owed.Edges(t.Settings.Tolerance), weights: p.Attention,
	}
	if !owed.Exact(r.edges) {
		r.Edges = r.edges
	}
	if p.HasRoundOptima {
		r.optima = p.Optima()
	}
	if p.KnowsRewards {
		r.Optimum = p.Optimum
		return r, p.Sequence.Rewards
	}
	// A simulated log still holds the rewards that it hides.
	known := *t.Sequence
	known.Rewards = make([]float64, len(known.Rewards))
	r.Sequence, r.shown = &known, known.DecisionsOf(instance.Shown)
	for i, position := range r.shown {
		if position > 0 {
			known.Rewards[i] = t.Sequence.Rewards[i]
		}
	}
	return r, p.Sequence.Rewards
}

// play returns the play of the policy id, or the reason that it has no picks.
func (r *Replay) play(t *runner.Trial, id string) (played *problem.Play, whyNot string, err error) {
	p, err := t.Policy(id)
	if err != nil {
		return played, "", err
	}
	switch whyNot = p.WhyNot(t.Conditions()); {
	case whyNot != "":
		return nil, whyNot, nil
	case p.Maximises != nil && !r.Traits.CeilingsPick:
		return played, "on lists it is a random mixture of lists, so it has no picks to show.", nil
	case id == AdaptiveLA:
		played, err = r.playAdaptive(t)
	default:
		played, err = t.Play(id, t.Settings)
	}
	if _, unreachable := errors.AsType[*optimum.UnreachableError](err); unreachable {
		return played, fmt.Sprintf("no allocation meets max-gap %v.", t.Settings.MaxGap), nil
	}
	if errors.Is(err, problem.ErrLearner) {
		return played, problem.ErrLearner.Error() + ".", nil
	}
	return played, "", err
}

// watched records an adaptive policy's α before each choice or list.
type watched struct {
	*policy.Adaptive
	alphas []float64
}

func (w *watched) Choose(slate []alloc.Candidate) (int, error) {
	w.alphas = append(w.alphas, w.Alpha())
	return w.Adaptive.Choose(slate)
}

func (w *watched) Rank(slate []alloc.Candidate, attention []float64, list []int) (int, error) {
	w.alphas = append(w.alphas, w.Alpha())
	return w.Adaptive.Rank(slate, attention, list)
}

func (r *Replay) playAdaptive(t *runner.Trial) (*problem.Play, error) {
	adaptive, err := policy.NewAdaptive(r.config)
	if err != nil {
		return nil, err
	}
	w := &watched{Adaptive: adaptive}
	played, err := t.Problem().Play(w)
	if err != nil {
		return played, err
	}
	// The policy is not called in an unserved round, so no α was recorded for it. Such a
	// round takes the α of the next round that is served, or else the final α.
	w.alphas = append(w.alphas, adaptive.Alpha())
	alphas := w.alphas
	r.Alphas = make([]float64, t.Settings.Rounds)
	for round := range r.Alphas {
		if r.Alphas[round] = alphas[0]; len(r.list(played.Picks, round)) > 0 {
			alphas = alphas[1:]
		}
	}
	return played, nil
}

// follow adds the track of a policy's picks.
func (r *Replay) follow(id string, picks []int32, earns []float64) {
	followed := track{id: id, picks: picks, earns: earns}
	if r.Stock != nil {
		followed.soldOutFrom = make([]int, len(r.Stock))
		left := slices.Clone(r.Stock)
		for item, units := range left {
			if units > 0 {
				followed.soldOutFrom[item] = len(picks) + 1
			}
		}
		for round, pick := range picks {
			if pick == problem.None {
				continue
			}
			item := r.item(round, int(pick))
			if left[item]--; left[item] == 0 {
				followed.soldOutFrom[item] = round + 1
			}
		}
	}
	r.tracks = append(r.tracks, followed)
}

// List returns what Policies[policy] showed in a round, counted from 0: indexes into
// the slate, top first. It is empty if the round went unserved.
func (r *Replay) List(policy, round int) []int32 { return r.list(r.Picks[policy], round) }

func (r *Replay) list(picks []int32, round int) []int32 {
	positions := max(len(r.Attention), 1)
	list := picks[round*positions:][:positions]
	for len(list) > 0 && list[len(list)-1] == problem.None {
		list = list[:len(list)-1]
	}
	return list
}

// Reward returns the reward of one candidate of a round's slate, and whether it is
// known. A production log knows only that of the candidate shown.
func (r *Replay) Reward(round, candidate int) (reward float64, known bool) {
	row := r.Sequence.Starts[round] + candidate
	return r.Sequence.Rewards[row], r.shown == nil || r.shown[row] > 0
}

func (r *Replay) item(round, candidate int) int32 {
	return r.Sequence.Items[r.Sequence.Starts[round]+candidate]
}
