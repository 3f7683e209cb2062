package policy

import (
	"fmt"
	"math"

	"github.com/slatewise/slatewise/sim/alloc"
)

// DualDescent is the dual subgradient method of Balseiro, Lu and Mirrokni,
// "Regularized Online Allocation Problems: Fairness and Beyond" (ICML 2021). It
// picks the candidate of highest s − μ(g), where s is the robust score, and
// then moves every group's price, which starts at 0:
//
//	μ(g) ← μ(g) + (c/√T)·(1{g was served} − ρ(g))/ρ(g)².
//
// The source has budgets and a regulariser, and may turn a request away. Here
// every round is served and the target is to be met from both sides, so a price
// may be negative and is never projected. The steps then add up to
//
//	μ(g) = c/(√T·ρ(g)²) · Q(g),
//
// which is how it is computed. So FAIR-LA's queue is a dual price: this policy
// is FAIR-LA with a λ for each group, larger for smaller groups, and under a
// uniform target over G groups it is FAIR-LA with λ = c·G²/√T.
//
// A group whose share is 0 (1e-9 or less) has no finite step. If c > 0 it is
// served only when a slate offers no other. With c = 0 the policy is ROBUST-LA.
//
// Under a band or a tolerance, Q is FAIR-LA's queue, so a group within its band has no price.
type DualDescent struct {
	rival
	rate float64 // c/√T
}

// NewDualDescent returns a policy whose prices are all 0. The step is c and the
// horizon is T, which only scales the step: the policy may run for longer. With
// four equal groups and 2,000 rounds, a step of 0.01 acts as λ = 0.0036 does.
func NewDualDescent(alpha, step float64, horizon int, target []float64) (*DualDescent, error) {
	return NewDualDescentWithin(alloc.Config{Alpha: alpha, Target: target}, step, horizon)
}

// NewDualDescentWithin is NewDualDescent with config's bands and tolerance. It does not
// read config.Lambda.
func NewDualDescentWithin(config alloc.Config, step float64, horizon int) (*DualDescent, error) {
	if !(step >= 0) || math.IsInf(step, 1) {
		return nil, fmt.Errorf("step must be a finite number of at least 0, got %v", step)
	}
	if horizon < 1 {
		return nil, fmt.Errorf("horizon must be at least 1, got %d", horizon)
	}
	r, err := newRival(config)
	if err != nil {
		return nil, err
	}
	return &DualDescent{rival: r, rate: step / math.Sqrt(float64(horizon))}, nil
}

// Choose implements alloc.Policy.
func (d *DualDescent) Choose(slate []alloc.Candidate) (int, error) { return d.choose(slate, d.place) }

// Rank implements alloc.Ranker. The prices move after every position, by a step
// scaled by its attention.
func (d *DualDescent) Rank(slate []alloc.Candidate, attention []float64, list []int) (int, error) {
	return d.rank(slate, attention, list, d.place)
}

func (d *DualDescent) place(slate []alloc.Candidate, above []int, weight float64) int {
	return d.placeBy(slate, above, weight, func(g int) standing {
		switch share := d.target[g]; {
		case d.rate == 0:
			return standing{}
		case share <= noShare:
			return d.unowed(g)
		default:
			return standing{bonus: -d.rate * d.queues.Queue(g) / (share * share)}
		}
	})
}
