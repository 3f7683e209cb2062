package policy

import "github.com/slatewise/slatewise/sim/alloc"

// Quota is DetGreedy, of Geyik, Ambler and Kenthapadi, "Fairness-Aware Ranking
// in Search & Recommendation Systems with Application to LinkedIn Talent Search"
// (KDD 2019). In round t, counted from 1, it picks the highest robust score
//
//  1. among the groups served fewer than ⌊t·ρ(g)⌋ times, or else
//  2. among the groups served fewer than ⌈t·ρ(g)⌉ times, or else
//  3. among all.
//
// The source fills the positions of one ranking from one pool. Here a position
// is a round with a slate of its own, which may lack the groups that are due;
// the third step is for that case. The policy has no knob.
//
// A group whose share is 0 is never due, so it competes in the third step only.
//
// Under a band, the first step goes by the group's floor and the second by its cap.
type Quota struct{ rival }

// NewQuota returns a policy that has served no one.
func NewQuota(alpha float64, target []float64) (*Quota, error) {
	return NewQuotaWithin(alloc.Config{Alpha: alpha, Target: target})
}

// NewQuotaWithin is NewQuota with config's bands. A quota has no knob, so it reads
// neither config.Lambda nor config.Tolerance.
func NewQuotaWithin(config alloc.Config) (*Quota, error) {
	config.Tolerance = 0
	r, err := newRival(config)
	if err != nil {
		return nil, err
	}
	return &Quota{r}, nil
}

// nearlyWhole is the relative distance within which t·ρ counts as a whole number.
// In floating point 100·0.07 is above 7 and 100·0.29 is below 29.
const nearlyWhole = 1e-14

// Choose implements alloc.Policy.
func (q *Quota) Choose(slate []alloc.Candidate) (int, error) { return q.choose(slate, q.place) }

// Rank implements alloc.Ranker. Every position counts as one round, whatever its
// attention, so the shares are met in positions and may be missed in attention.
func (q *Quota) Rank(slate []alloc.Candidate, attention []float64, list []int) (int, error) {
	return q.rank(slate, attention, list, q.place)
}

func (q *Quota) place(slate []alloc.Candidate, above []int, _ float64) int {
	round := q.queues.Total + 1
	return q.placeBy(slate, above, 1, func(g int) standing {
		served, band := q.queues.Served[g], q.queues.Edges[g]
		switch {
		case served+1 <= round*band.Floor*(1+nearlyWhole):
			return standing{tier: 2}
		case served < round*band.Cap*(1-nearlyWhole):
			return standing{tier: 1}
		default:
			return standing{}
		}
	})
}
