// Package ration holds the policies that spare scarce stock for later rounds. Each
// is FAIR-LA with another score in place of the robust one.
//
// It imports alloc, instance, matching, owed and supply.
package ration

import (
	"errors"
	"math"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/internal/supply"
)

// A queued is what the policies share: FAIR-LA's settings and its queues.
type queued struct {
	alpha  float64
	queues owed.Queues
}

func newQueued(config alloc.Config) (queued, error) {
	queues, err := owed.NewQueues(config)
	return queued{config.Alpha, queues}, err
}

// Choose implements alloc.Policy. A slate alone does not say what is in stock.
func (*queued) Choose([]alloc.Candidate) (int, error) {
	return 0, errors.New("this policy needs limited stock")
}

// choose picks the first candidate of highest worth − λ·Q, and records it.
func (q *queued) choose(offer *supply.Offer, worth func(robust float64, item int32) float64) int {
	pick, best, queues := 0, math.Inf(-1), &q.queues
	for i := range offer.Slate {
		c := &offer.Slate[i]
		// Unlike queues.Penalty, the band's own method is small enough to be inlined.
		penalty := float64(queues.Lambda * queues.Edges[c.Group].Queue(queues.Served[c.Group], queues.Total))
		if score := worth(c.Robust(q.alpha), offer.Items[i]) - penalty; score > best {
			pick, best = i, score
		}
	}
	q.queues.Serve(offer.Slate[pick].Group, 1)
	return pick
}
