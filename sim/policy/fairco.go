package policy

import (
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/owed"
)

// FairCo is the proportional controller of Morik, Singh, Hong and Joachims,
// "Controlling Fairness and Bias in Dynamic Learning-to-Rank" (SIGIR 2020). It
// picks the candidate of highest
//
//	s + λ·(max over h of E(h)/ρ(h) − E(g)/ρ(g)),
//
// where s is the robust score and E is a group's picks, or attention, so far.
//
// The source sorts a whole list at once and shares exposure out by estimated
// merit. Here E moves after every position, the robust score stands in for
// relevance, and the target ρ for merit. As E(g)/ρ(g) is Q(g)/ρ(g) plus a term
// common to all groups, this is FAIR-LA with λ/ρ(g) as each group's own λ.
//
// A group whose share is 0 (1e-9 or less) is left out of the maximum and, if
// λ > 0, is served only when a slate offers no other. With λ = 0 the policy is
// ROBUST-LA.
//
// Under a band or a tolerance, groups are not to be made equal, so the bonus is
// −λ·Q(g)/ρ(g) itself, with FAIR-LA's queue.
type FairCo struct {
	rival
	exact  bool    // there is neither band nor tolerance
	leader float64 // the largest E/ρ
}

// NewFairCo returns a controller with gain config.Lambda that has served no one.
func NewFairCo(config alloc.Config) (*FairCo, error) {
	r, err := newRival(config)
	if err != nil {
		return nil, err
	}
	return &FairCo{rival: r, exact: owed.Exact(r.queues.Edges)}, nil
}

// Choose implements alloc.Policy.
func (f *FairCo) Choose(slate []alloc.Candidate) (int, error) { return f.choose(slate, f.place) }

// Rank implements alloc.Ranker.
func (f *FairCo) Rank(slate []alloc.Candidate, attention []float64, list []int) (int, error) {
	return f.rank(slate, attention, list, f.place)
}

func (f *FairCo) place(slate []alloc.Candidate, above []int, weight float64) int {
	lambda := f.queues.Lambda
	pick := f.placeBy(slate, above, weight, func(g int) standing {
		switch {
		case lambda == 0:
			return standing{}
		case f.target[g] <= noShare:
			return f.unowed(g)
		case f.exact:
			return standing{bonus: float64(lambda * (f.leader - f.perMerit(g)))}
		default:
			return standing{bonus: -f.queues.Penalty(g) / f.target[g]}
		}
	})
	if g := slate[pick].Group; f.target[g] > noShare {
		f.leader = max(f.leader, f.perMerit(g))
	}
	return pick
}

// perMerit returns E(g)/ρ(g).
func (f *FairCo) perMerit(group int) float64 { return f.queues.Served[group] / f.target[group] }
