package rule

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/internal/supply"
)

// A Setup is what a rule knows before its first slate.
type Setup struct {
	alloc.Config
	Rounds int
	// Scale, if above 1, makes each round stand for so many, as on a short sample of a
	// long log. The counts queue, served, round and rounds grow by that factor.
	Scale float64
}

// New returns a policy that has served nothing yet. It is also an alloc.Ranker, and
// is not safe for concurrent use.
func (r *Rule) New(setup Setup) (alloc.Policy, error) {
	p, err := r.newPolicy(setup)
	if err != nil {
		return nil, err
	}
	return p, nil
}

// A State is how far a run has come when a position is to be filled.
type State struct {
	Round, Position int       // from 1
	Served          []float64 // by group: its picks, or attention, so far
	Total           float64   // of all groups, added up in the order that it was served
	Stock, Left     []int32   // by candidate of the slate; nil if stock is unlimited
}

// Scores returns the score that the rule's policy gives each candidate in that state.
func (r *Rule) Scores(setup Setup, state State, slate []alloc.Candidate) ([]float64, error) {
	p, err := r.newPolicy(setup)
	if err != nil {
		return nil, err
	}
	if len(state.Served) != len(p.queues.Served) {
		return nil, fmt.Errorf("got what %d groups were served, and a target for %d", len(state.Served), len(p.queues.Served))
	}
	p.queues.Served, p.queues.Total, p.played = state.Served, state.Total, state.Round-1
	offer := supply.Offer{Slate: slate, Stock: state.Stock, Left: state.Left}
	if state.Stock != nil && (len(state.Stock) != len(slate) || len(state.Left) != len(slate)) {
		return nil, fmt.Errorf("got the stock of %d candidates and what is left of %d, for a slate of %d", len(state.Stock), len(state.Left), len(slate))
	}
	for i := range slate {
		offer.Items = append(offer.Items, int32(i))
	}
	var scores []float64
	for len(scores) < len(slate) {
		more, err := p.score(&offer, len(scores), state.Position)
		if err != nil {
			return nil, err
		}
		scores = append(scores, more...)
	}
	return scores, nil
}

type policy struct {
	program
	rule   *Rule
	shares owed.Shares
	queues owed.Queues
	played int       // rounds, with those that went unserved
	before []float64 // by position of the list being filled: what its group had been served
	// more means that the rule reads more of a candidate than FAIR-LA does.
	more bool
}

func (r *Rule) newPolicy(setup Setup) (*policy, error) {
	setup.Target, setup.Bands = slices.Clone(setup.Target), slices.Clone(setup.Bands)
	queues, err := owed.NewQueues(setup.Config)
	if err != nil {
		return nil, err
	}
	if len(setup.Target) != len(queues.Edges) {
		return nil, fmt.Errorf("got %d bands and a target for %d groups: a rule needs both for every group", len(queues.Edges), len(setup.Target))
	}
	p := &policy{rule: r, shares: owed.New(setup.Target, setup.Bands), queues: queues}
	p.more = r.reads[popularity] || slices.Contains(r.reads[target:round], true)
	p.scale = 1
	if setup.Scale > 1 {
		p.scale = setup.Scale
	}
	p.inputs[alpha][0], p.inputs[lambda][0] = setup.Alpha, setup.Lambda
	p.inputs[rounds][0] = math.Round(float64(setup.Rounds) * p.scale)
	p.compile(r.root)
	return p, nil
}

func (p *policy) Choose(slate []alloc.Candidate) (int, error) {
	return p.ChooseInStock(&supply.Offer{Round: p.played, Slate: slate})
}

func (p *policy) ChooseInStock(offer *supply.Offer) (int, error) {
	p.played = offer.Round
	pick, err := p.best(offer, nil)
	if err != nil {
		return 0, err
	}
	p.queues.Serve(offer.Slate[pick].Group, 1)
	p.played++
	return pick, nil
}

func (p *policy) Rank(slate []alloc.Candidate, attention []float64, list []int) (int, error) {
	if len(slate) == 0 {
		return 0, alloc.ErrEmptySlate
	}
	n := min(len(attention), len(slate))
	if len(list) < n {
		return 0, fmt.Errorf("the list has room for %d of %d positions", len(list), n)
	}
	offer, total := supply.Offer{Slate: slate}, p.queues.Total
	p.before = p.before[:0]
	for j, weight := range attention[:n] {
		pick, err := p.best(&offer, list[:j])
		if err != nil {
			for placed, had := range slices.Backward(p.before) {
				p.queues.Served[slate[list[placed]].Group] = had
			}
			p.queues.Total = total
			return 0, err
		}
		group := slate[pick].Group
		list[j], p.before = pick, append(p.before, p.queues.Served[group])
		p.queues.Serve(group, weight)
	}
	p.played++
	return n, nil
}

// best returns the first candidate of highest score among those not yet placed.
func (p *policy) best(offer *supply.Offer, placed []int) (int, error) {
	if len(offer.Slate) == 0 {
		return 0, alloc.ErrEmptySlate
	}
	// If every score is −∞, the first candidate that is left takes the place.
	pick, highest := 0, math.Inf(-1)
	for slices.Contains(placed, pick) {
		pick++
	}
	for from := 0; from < len(offer.Slate); from += batch {
		scores, err := p.score(offer, from, len(placed)+1)
		if err != nil {
			return 0, err
		}
		for i, score := range scores {
			if score <= highest || slices.Contains(placed, from+i) {
				continue
			}
			if math.IsNaN(score) {
				return 0, p.notANumber(from, i)
			}
			pick, highest = from+i, score
		}
	}
	return pick, nil
}

var errNoStock = errors.New("the rule reads stock or left, but stock is unlimited: set a stock, or take them out of the rule")

// score returns the scores of the batch of candidates that starts at from. They are
// good until the next call.
func (p *policy) score(offer *supply.Offer, from, place int) ([]float64, error) {
	slate := offer.Slate[from:]
	slate = slate[:min(len(slate), batch)]
	in, had, edges, total := &p.inputs, p.queues.Served, p.queues.Edges[:len(p.queues.Served)], p.queues.Total
	for i := range slate {
		c := &slate[i]
		if uint(c.Group) >= uint(len(had)) || !(c.Advice >= 0 && c.Advice <= 1 && c.Fallback >= 0 && c.Fallback <= 1) {
			return nil, alloc.CheckSlate(offer.Slate, len(had))
		}
		in[advice][i], in[fallback][i], in[queue][i] = c.Advice, c.Fallback, edges[c.Group].Queue(had[c.Group], total)
	}
	if p.more {
		for i, c := range slate {
			in[popularity][i], in[target][i], in[served][i] = c.Popularity, p.shares.Target[c.Group], had[c.Group]*p.scale
			in[floorShare][i], in[capShare][i] = p.shares.Bands[c.Group].Floor, p.shares.Bands[c.Group].Cap
		}
		if p.rule.reads[stock] || p.rule.reads[left] {
			if offer.Stock == nil {
				return nil, errNoStock
			}
			for i, item := range offer.Items[from : from+len(slate)] {
				in[stock][i], in[left][i] = float64(offer.Stock[item]), float64(offer.Left[item])
			}
		}
	}
	in[round][0], in[position][0] = float64(float64(p.played)*p.scale)+1, float64(place)
	p.run(len(slate))
	return p.program.score[:len(slate)], nil
}

// notANumber says which part of the formula failed for a candidate of the latest batch.
func (p *policy) notANumber(from, i int) error {
	part, hint := p.rule.root, "look for 0/0, for infinities that cancel, and for the log or sqrt of a negative number"
	if s := p.firstNaN(i); s != nil {
		switch part = s.node; s.op {
		case opDivide:
			hint = "keep the divisor from 0, as in queue/max(target, 0.001)"
		case opSqrt, opLog:
			hint = "keep its argument from being negative, with max or abs"
		}
	}
	return fmt.Errorf("the score of candidate %d is not a number, because of %s: %s", from+i+1, p.rule.text[part.start:part.end], hint)
}
