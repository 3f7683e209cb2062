package alloc

import (
	"fmt"
	"math"
	"slices"
)

// An account is one group's record. It counts only the rounds since the shares
// last changed, so that no round is owed at a share it was not played under.
// All else that moves the queue goes into carried.
type account struct {
	edges     Band    // its band, widened by the tolerance
	exposure  float64 // served + attention, kept so that a choice need not add them
	carried   float64 // the queue when the shares last changed, less what has been forgotten since
	attention float64 // from lists since that change
	served    int     // picks since that change
	earlier   int     // picks before it
}

// balance returns the queue, before any cap, when all groups together have had total
// exposure. With nothing carried it is edges.Queue, to the bit.
func (a *account) balance(total float64) float64 {
	return outside(a.pastFloor(total), a.exposure-float64(total*a.edges.Cap)+a.carried)
}

// pastFloor is balance, but quicker, for an account whose edges are one share.
func (a *account) pastFloor(total float64) float64 {
	return a.exposure - float64(total*a.edges.Floor) + a.carried
}

// queues are the accounts of all groups.
//
// A queue only falls while its group is not served, so capping it when it is
// read gives the same value as capping it in every round. A choice thus writes
// to one account, however many groups there are.
type queues struct {
	accounts  []account
	bands     []Band // by group
	tolerance float64
	wide      bool    // some account's edges are not one share
	rounds    int     // since the shares last changed
	maxQueue  float64 // 0 if there is no cap
	// The attention that lists handed out since that change, and before it.
	attention, earlierAttention float64
}

// total returns the exposure handed out since the shares last changed.
func (q *queues) total() float64 { return float64(q.rounds) + q.attention }

// queue returns Q(g).
func (q *queues) queue(group int) float64 {
	return q.capped(q.accounts[group].balance(q.total()))
}

// capped returns the number nearest to balance that the cap allows.
func (q *queues) capped(balance float64) float64 {
	switch {
	case q.maxQueue == 0:
		return balance
	case balance > q.maxQueue:
		return q.maxQueue
	case balance < -q.maxQueue:
		return -q.maxQueue
	}
	return balance
}

// record notes one round in which group was served. Under a cap, forget must be
// called on the group before and after.
func (q *queues) record(group int) {
	a := &q.accounts[group]
	a.served++
	a.exposure = float64(a.served) + a.attention
	q.rounds++
}

// attend notes one position of a list, which gave group the attention weight.
func (q *queues) attend(group int, weight float64) {
	q.forget(group)
	a := &q.accounts[group]
	a.attention += weight
	a.exposure = float64(a.served) + a.attention
	q.attention += weight
	q.forget(group)
}

// forget writes off the part of group's balance that lies beyond the cap.
func (q *queues) forget(group int) {
	if q.maxQueue == 0 {
		return
	}
	a := &q.accounts[group]
	balance := a.balance(q.total())
	a.carried += q.capped(balance) - balance
}

func (q *queues) setMaxQueue(maxQueue float64) error {
	if maxQueue != 0 && !(maxQueue >= 1) || math.IsInf(maxQueue, 1) {
		return fmt.Errorf("the cap on a queue must be a finite number of at least 1 pick, or 0 for no cap, got %v", maxQueue)
	}
	if maxQueue == q.maxQueue {
		return nil
	}
	for g := range q.accounts {
		q.forget(g) // or a wider cap would bring back debt that the old one hid
	}
	q.maxQueue = maxQueue
	for g := range q.accounts {
		q.forget(g)
	}
	return nil
}

// checkCount refuses an obligation that leaves out a group.
func (q *queues) checkCount(count int, what, nothing string) error {
	if count < len(q.accounts) {
		return fmt.Errorf("got %d %s for %d groups: to retire a group, keep its place and give it %s", count, what, len(q.accounts), nothing)
	}
	return nil
}

// change starts the counts again under valid bands, and carries the queues over.
func (q *queues) change(bands []Band, tolerance float64) {
	if slices.Equal(bands, q.bands) && tolerance == q.tolerance {
		return
	}
	accounts := make([]account, len(bands))
	for g, a := range q.accounts {
		accounts[g].earlier, accounts[g].carried = a.earlier+a.served, q.queue(g)
	}
	for g, band := range bands {
		accounts[g].edges = band.Widened(tolerance)
	}
	q.accounts, q.bands, q.tolerance = accounts, slices.Clone(bands), tolerance
	q.wide = tolerance > 0 || q.target() == nil
	q.rounds, q.attention, q.earlierAttention = 0, 0, q.earlierAttention+q.attention
}

// target returns the share that each group is owed, or nil if some group has a range.
func (q *queues) target() []float64 {
	shares := make([]float64, len(q.bands))
	for g, band := range q.bands {
		if shares[g] = band.Floor; band.Floor != band.Cap {
			return nil
		}
	}
	return shares
}
