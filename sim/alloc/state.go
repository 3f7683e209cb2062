package alloc

import (
	"fmt"
	"math"
	"slices"
)

// State is all that an Allocator knows. It survives encoding/json exactly.
//
// Save and restore it whole. To change the shares, call Retarget on the restored
// allocator: a new Target here would apply to the rounds already played. The same goes
// for Bands and Tolerance.
type State struct {
	Config
	Served []int `json:"served"` // how often each group was chosen

	MaxQueue float64 `json:"max_queue,omitempty"` // see SetMaxQueue

	// Earlier and Carried are both empty until the shares change or the cap
	// forgets something. With n(g) = Served(g) − Earlier(g), a queue is
	// n(g) − ρ(g)·Σn + Carried(g), held within MaxQueue. Under a band or a tolerance, it
	// is Band.Queue of n(g) + Carried(g).
	Earlier []int     `json:"earlier,omitempty"` // the part of Served from before the shares last changed
	Carried []float64 `json:"carried,omitempty"` // each queue at that change, less what has been forgotten since

	// These are empty until Rank is called. Attention(g) adds to n(g) above, and
	// TotalAttention to Σn. The total is saved because it was added up in another
	// order, and so may differ from the sum of Attention by rounding.
	Attention        []float64 `json:"attention,omitempty"`         // each group's, since the shares last changed
	TotalAttention   float64   `json:"total_attention,omitempty"`   // that of all groups, since then
	EarlierAttention float64   `json:"earlier_attention,omitempty"` // that of all groups, before then

	// Groups has the groups' names in a Service's state. An Allocator has no use for them.
	Groups []string `json:"groups,omitempty"`
}

// State returns a copy of the allocator's state.
func (a *Allocator) State() State {
	groups := len(a.queues.accounts)
	state := State{
		Config:   Config{Alpha: a.alpha, Lambda: a.lambda, Target: a.queues.target(), Tolerance: a.queues.tolerance},
		Served:   make([]int, groups),
		MaxQueue: a.queues.maxQueue,

		TotalAttention: a.queues.attention, EarlierAttention: a.queues.earlierAttention,
	}
	if state.Target == nil {
		state.Bands = slices.Clone(a.queues.bands)
	}
	if state.TotalAttention != 0 {
		state.Attention = make([]float64, groups)
		for g, account := range a.queues.accounts {
			state.Attention[g] = account.attention
		}
	}
	for g, account := range a.queues.accounts {
		state.Served[g] = account.earlier + account.served
		if account.earlier == 0 && account.carried == 0 {
			continue
		}
		if state.Earlier == nil {
			state.Earlier, state.Carried = make([]int, groups), make([]float64, groups)
		}
		state.Earlier[g], state.Carried[g] = account.earlier, account.carried
	}
	return state
}

// Restore returns an allocator that chooses as the saved one would have. It
// refuses a state whose fields are out of range or contradict each other. There
// is no checksum, so it cannot see an edit that leaves a possible state.
func Restore(state State) (*Allocator, error) {
	a, err := New(state.Config)
	if err != nil {
		return nil, err
	}
	if err := a.queues.restore(state); err != nil {
		return nil, err
	}
	return a, nil
}

// restore fills new queues from state. After an error they must be discarded.
func (q *queues) restore(state State) error {
	groups := len(q.accounts)
	if err := q.setMaxQueue(state.MaxQueue); err != nil {
		return err
	}
	if err := checkCounts(state.Served, groups); err != nil {
		return err
	}
	if err := q.restoreAttention(state); err != nil {
		return err
	}
	earlier, carried := state.Earlier, state.Carried
	if len(earlier) == 0 && len(carried) == 0 {
		earlier, carried = make([]int, groups), make([]float64, groups)
	}
	if len(earlier) != groups || len(carried) != groups {
		return fmt.Errorf("got %d earlier counts and %d carried queues for %d groups", len(earlier), len(carried), groups)
	}
	total := 0
	for g, served := range state.Served {
		if earlier[g] < 0 || earlier[g] > served {
			return fmt.Errorf("group %d cannot have been served %d times earlier and %d times in all", g, earlier[g], served)
		}
		a := &q.accounts[g]
		a.served, a.earlier, a.carried = served-earlier[g], earlier[g], carried[g]
		a.exposure = float64(a.served) + a.attention
		q.rounds += a.served
		total += served
	}
	return q.checkReachable(float64(total) + q.attention + q.earlierAttention)
}

func (q *queues) restoreAttention(state State) error {
	if len(state.Attention) != 0 && len(state.Attention) != len(q.accounts) {
		return fmt.Errorf("got %d amounts of attention for %d groups", len(state.Attention), len(q.accounts))
	}
	possible := func(attention float64) bool { return attention >= 0 && attention <= math.MaxInt64 }
	sum := 0.0
	for g, attention := range state.Attention {
		if !possible(attention) {
			return fmt.Errorf("group %d cannot have had %v of attention", g, attention)
		}
		q.accounts[g].attention = attention
		sum += attention
	}
	// Rounding parts the two sums by less than this over a trillion positions.
	if !(math.Abs(state.TotalAttention-sum) <= 1e-3*sum) {
		return fmt.Errorf("the total attention is %v, but the groups' attention adds up to %v", state.TotalAttention, sum)
	}
	if !possible(state.EarlierAttention) {
		return fmt.Errorf("the earlier attention cannot have been %v", state.EarlierAttention)
	}
	q.attention, q.earlierAttention = state.TotalAttention, state.EarlierAttention
	return nil
}

// checkReachable refuses queues that total rounds could not have led to. A list
// counts as the attention that it handed out.
func (q *queues) checkReachable(total float64) error {
	// The slack is thousands of times the rounding error of one balance.
	slack := float64(1e-12 * total)
	for g, a := range q.accounts {
		// A round moves what a group carries by at most 1. The bound is doubled
		// to leave room for the rounding errors of many changes.
		if !(math.Abs(a.carried) <= 2*total) {
			return fmt.Errorf("group %d cannot carry a queue of %v after %.0f rounds", g, a.carried, total)
		}
		if balance := a.balance(q.total()); q.maxQueue != 0 && balance > q.maxQueue+slack {
			return fmt.Errorf("group %d has a queue of %v, above the cap of %v: to change the cap, restore the state as it was saved and call SetMaxQueue", g, balance, q.maxQueue)
		}
	}
	return nil
}
