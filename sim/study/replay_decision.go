package study

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/rule"
)

// A Decision is how a policy that scores its candidates came to one round's picks.
type Decision struct {
	// Left is how much of each candidate the policy still had, and nil if stock is unlimited.
	Left []int32
	// Prices is what PRICED-LA charges for each candidate, and nil for another policy.
	Prices []float64
	// Steps has one for each position filled, and one with no pick for an unserved round.
	Steps []Step
}

// A Step is the filling of one position.
type Step struct {
	Pick      int       // an index into the slate, or −1
	Queues    []float64 // the policy's own, by group, before this pick
	Penalties []float64 // λ times those
	// Scores has a score for every candidate, even one that is sold out or already placed
	// higher in the list. A rule's score may be infinite. For a candidate that is sold out
	// or already placed, it may also be NaN.
	Scores []float64
}

// scores reports whether the policy id has a Decision.
func (r *Replay) scores(id string) bool {
	return id == FairLA || id == PricedLA && r.prices != nil || id == Custom && r.rule != nil
}

func (r *Replay) trackOf(id string) int {
	for i := range r.tracks {
		if r.tracks[i].id == id {
			return i
		}
	}
	return -1
}

// Decision returns the scores behind a round, counted from 0. The policy id may be
// FairLA or, if they are among Policies, PricedLA or Custom.
func (r *Replay) Decision(id string, round int) (Decision, error) {
	if !r.scores(id) {
		return Decision{}, fmt.Errorf("the replay has no scores of %q: only %s has them, and %s and %s if they were played", id, FairLA, PricedLA, Custom)
	}
	if round < 0 || round >= r.Sequence.Rounds() {
		return Decision{}, fmt.Errorf("round must be from 0 to %d, got %d", r.Sequence.Rounds()-1, round)
	}
	at, slate := r.trackOf(id), r.Sequence.Slate(round)
	picks, total := r.tracks[at].picks, r.tallyAfter(round).totals[at]
	var d Decision
	var stock []int32
	if r.Stock != nil {
		stock, d.Left = r.stockOfSlate(picks, round)
	}
	for i := 0; i < len(slate) && id == PricedLA; i++ {
		d.Prices = append(d.Prices, r.prices.At(round)[r.item(round, i)])
	}

	list := r.list(picks, round)
	if len(list) == 0 {
		list = []int32{problem.None}
	}
	for position, pick := range list {
		step := Step{Pick: int(pick)}
		step.Queues, step.Penalties = total.eachQueue()
		if id == Custom {
			var err error
			state := rule.State{Round: round + 1, Position: position + 1, Served: total.queues.Served, Total: total.queues.Total, Stock: stock, Left: d.Left}
			if step.Scores, err = r.rule.Scores(rule.Setup{Config: r.config, Rounds: r.Sequence.Rounds()}, state, slate); err != nil {
				return Decision{}, err
			}
		} else {
			for i, c := range slate {
				step.Scores = append(step.Scores, r.worth(id, round, i)-step.Penalties[c.Group])
			}
		}
		if d.Steps = append(d.Steps, step); pick != problem.None {
			total.serve(slate[pick].Group, r.weights[position])
		}
	}
	return d, nil
}

// worth returns the score of FAIR-LA or PRICED-LA for a candidate, before the penalty.
func (r *Replay) worth(id string, round, candidate int) float64 {
	worth := r.Sequence.Slate(round)[candidate].Robust(r.config.Alpha)
	if id == PricedLA {
		worth -= r.prices.At(round)[r.item(round, candidate)]
	}
	return worth
}

// stockOfSlate returns how much there was of each candidate of a round, and how much
// the earlier picks have left.
func (r *Replay) stockOfSlate(picks []int32, round int) (stock, left []int32) {
	sold := make([]int32, len(r.Stock))
	for earlier, pick := range picks[:round] {
		if pick != problem.None {
			sold[r.item(earlier, int(pick))]++
		}
	}
	for i := range r.Sequence.Slate(round) {
		item := r.item(round, i)
		stock, left = append(stock, r.Stock[item]), append(left, r.Stock[item]-sold[item])
	}
	return stock, left
}

// QueuesDecide returns, in order and counted from 0, the rounds in which FairLA or
// PricedLA would have put another candidate first, from the same stock, but for its
// queues. For any other id it returns nil.
func (r *Replay) QueuesDecide(id string) (rounds []int) {
	if !r.scores(id) || id == Custom {
		return nil
	}
	track := r.tracks[r.trackOf(id)]
	for round := range r.Sequence.Rounds() {
		favourite, best := problem.None, 0.0
		for i := range r.Sequence.Slate(round) {
			if r.Stock != nil && track.soldOutFrom[r.item(round, i)] <= round {
				continue
			}
			if worth := r.worth(id, round, i); worth > best || favourite == problem.None {
				favourite, best = i, worth
			}
		}
		if list := r.list(track.picks, round); len(list) > 0 && int(list[0]) != favourite {
			rounds = append(rounds, round)
		}
	}
	return rounds
}
