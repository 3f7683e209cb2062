package alloc

import (
	"cmp"
	"fmt"
	"math"
)

// Config sets up an Allocator. With Lambda 0 the allocator is the paper's
// ROBUST-LA, and with Alpha 0 too it is ADVICE.
type Config struct {
	Alpha  float64   `json:"alpha"`  // α, in [0, 1]: the weight of the fallback
	Lambda float64   `json:"lambda"` // λ ≥ 0: the price of one unit of queue
	Target []float64 `json:"target"` // ρ: each group's share of exposure

	// Bands, unless it is empty, gives each group a floor and a cap. An Allocator then
	// has no use for Target, which may be left out.
	Bands []Band `json:"bands,omitempty"`
	// Tolerance, from 0 to 1, is how far a group's share may drift past its target or
	// its band before its queue counts. See SetTolerance.
	Tolerance float64 `json:"tolerance,omitempty"`
}

// An Allocator is FAIR-LA: it picks the candidate of highest
//
//	(1−α)·advice + α·fallback − λ·Q(group),
//
// and among equals the one listed first. It is not safe for concurrent use.
//
// A group whose share is 0 has a queue that never falls, so it is served until
// λ·Q outweighs its lead in score.
type Allocator struct {
	alpha, lambda float64
	queues        *queues
}

// New returns an allocator whose queues are all 0.
func New(config Config) (*Allocator, error) {
	a := &Allocator{}
	err := a.SetLambda(config.Lambda)
	if err != nil {
		return nil, err
	}
	a.queues = &queues{}
	if len(config.Bands) > 0 {
		err = a.SetBands(config.Bands)
	} else {
		err = a.Retarget(config.Target)
	}
	if err := cmp.Or(err, a.SetTolerance(config.Tolerance)); err != nil {
		return nil, err
	}
	if err := a.SetAlpha(config.Alpha); err != nil {
		return nil, err
	}
	return a, nil
}

// Choose picks a candidate and charges its group. It allocates no memory.
func (a *Allocator) Choose(slate []Candidate) (int, error) {
	if len(slate) == 0 {
		return 0, ErrEmptySlate
	}
	q := a.queues
	if q.maxQueue != 0 || q.wide {
		return a.chooseWithLimits(slate)
	}
	accounts, total := q.accounts, q.total()
	pick, best := 0, math.Inf(-1)
	for i := range slate {
		c := &slate[i]
		if !c.valid(len(accounts)) {
			return 0, c.fault(i, len(accounts))
		}
		if score := c.Robust(a.alpha) - float64(a.lambda*accounts[c.Group].pastFloor(total)); score > best {
			pick, best = i, score
		}
	}
	q.record(slate[pick].Group)
	return pick, nil
}

// chooseWithLimits is a loop of its own, so that bands and a cap on the queues cost
// nothing to those who set none.
func (a *Allocator) chooseWithLimits(slate []Candidate) (int, error) {
	q := a.queues
	accounts, total := q.accounts, q.total()
	pick, best := 0, math.Inf(-1)
	for i := range slate {
		c := &slate[i]
		if !c.valid(len(accounts)) {
			return 0, c.fault(i, len(accounts))
		}
		if score := c.Robust(a.alpha) - float64(a.lambda*q.capped(accounts[c.Group].balance(total))); score > best {
			pick, best = i, score
		}
	}
	group := slate[pick].Group
	q.forget(group)
	q.record(group)
	q.forget(group)
	return pick, nil
}

// Queue returns Q(g): how many more times group was served than it was owed,
// less what SetMaxQueue has forgotten. It is 0 within a band. A position in a list
// counts as its attention.
func (a *Allocator) Queue(group int) float64 { return a.queues.queue(group) }

// Penalty returns λ·Q(g), which the next choice subtracts from group's scores.
func (a *Allocator) Penalty(group int) float64 { return float64(a.lambda * a.queues.queue(group)) }

// Alpha returns the weight of the fallback.
func (a *Allocator) Alpha() float64 { return a.alpha }

// SetAlpha changes the weight of the fallback and keeps the queues.
func (a *Allocator) SetAlpha(alpha float64) error {
	if !inUnit(alpha) {
		return fmt.Errorf("alpha must be from 0 to 1, got %v", alpha)
	}
	a.alpha = alpha
	return nil
}

// Lambda returns the price of one unit of queue.
func (a *Allocator) Lambda() float64 { return a.lambda }

// SetLambda changes the price of one unit of queue and keeps the queues. They
// grow even while λ is 0, so raising it calls in all that is owed by then.
func (a *Allocator) SetLambda(lambda float64) error {
	if !(lambda >= 0) || math.IsInf(lambda, 1) {
		return fmt.Errorf("lambda must be a finite number of at least 0, got %v", lambda)
	}
	a.lambda = lambda
	return nil
}

// Retarget changes the target from the next choice on, and keeps the queues:
// what was owed so far stays owed. The shares must be as NewLedger requires,
// and are copied. Those beyond the present groups add new groups, whose queues
// are 0. No group can be removed, but its share can be 0. The target takes the place
// of any bands.
//
// After an error the allocator is as it was before the call.
func (a *Allocator) Retarget(shares []float64) error {
	bands, err := exactly(shares)
	if err := cmp.Or(a.queues.checkCount(len(shares), "shares", "a share of 0"), err); err != nil {
		return err
	}
	a.queues.change(bands, a.queues.tolerance)
	return nil
}

// SetBands is Retarget with a floor and a cap for each group. The floors must sum to at
// most 1, and the caps to at least 1.
//
// The bands are for the choices from now on. A queue carries over, but a group earns no
// credit by having been well within its old band.
func (a *Allocator) SetBands(bands []Band) error {
	if err := cmp.Or(a.queues.checkCount(len(bands), "bands", "a floor of 0"), checkBands(bands)); err != nil {
		return err
	}
	a.queues.change(bands, a.queues.tolerance)
	return nil
}

// SetTolerance changes, from the next choice on, how far a group's share may drift
// before its queue counts. The queues carry over as they do in SetBands.
//
// With no tolerance, any λ above 0 ends at the shares that are owed, and pays the full
// price for them. A tolerance is what trades fairness for reward in the long run.
func (a *Allocator) SetTolerance(tolerance float64) error {
	if !inUnit(tolerance) {
		return fmt.Errorf("the tolerance must be from 0 to 1, got %v", tolerance)
	}
	a.queues.change(a.queues.bands, tolerance)
	return nil
}

// SetMaxQueue caps every queue, now and after each choice, to between −maxQueue
// and maxQueue picks. Debt and surplus beyond the cap are forgotten for good, so
// the queues need no longer sum to 0. The cap must be at least 1, or 0 for none,
// which is the default and the paper's algorithm.
//
// Without a cap, a group that was absent from the slates takes every pick on
// its return until it is repaid in full. With one, it catches up by at most
// 2·maxQueue picks, however long it was away. While no queue meets the cap, the
// choices are those of an allocator without one.
//
// Choose a cap above the queues of ordinary running. A queue must reach up to
// 1/λ to outweigh a difference in scores, whole picks swing it by a pick or two,
// and a group with share ρ falls ρ·n behind when it misses n slates in a row. So
// start from 1/λ + 2 + ρ·n, with the longest absence that should be repaid in
// full. If the cap is too small, scores outweigh the queues and the shares are
// not met.
//
// The picks that a missing group leaves go to the groups that score best, once
// their queues have met the cap. Without a cap, they are spread evenly in the
// long run.
func (a *Allocator) SetMaxQueue(maxQueue float64) error { return a.queues.setMaxQueue(maxQueue) }
