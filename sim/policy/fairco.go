package policy

import "github.com/slatewise/slatewise/sim/alloc"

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
type FairCo struct {
	rival
	lambda float64
}

// NewFairCo returns a controller with gain config.Lambda that has served no one.
func NewFairCo(config alloc.Config) (*FairCo, error) {
	r, err := newRival(config)
	if err != nil {
		return nil, err
	}
	return &FairCo{rival: r, lambda: config.Lambda}, nil
}

// Choose implements alloc.Policy.
func (f *FairCo) Choose(slate []alloc.Candidate) (int, error) { return f.choose(slate, f.place) }

// Rank implements alloc.Ranker.
func (f *FairCo) Rank(slate []alloc.Candidate, attention []float64, list []int) (int, error) {
	return f.rank(slate, attention, list, f.place)
}

func (f *FairCo) place(slate []alloc.Candidate, above []int, weight float64) int {
	leader := 0.0
	for g, share := range f.target {
		if share > noShare {
			leader = max(leader, f.perMerit(g))
		}
	}
	return f.placeBy(slate, above, weight, func(g int) standing {
		switch {
		case f.lambda == 0:
			return standing{}
		case f.target[g] <= noShare:
			return lastResort
		default:
			return standing{bonus: float64(f.lambda * (leader - f.perMerit(g)))}
		}
	})
}

// perMerit returns E(g)/ρ(g).
func (f *FairCo) perMerit(group int) float64 { return f.served[group] / f.target[group] }
