// Package policy holds the online policies that FAIR-LA is measured against,
// one to a file. Each is an alloc.Policy that breaks ties toward the candidate
// listed first, refuses an invalid slate, and allocates no memory to choose.
// None is safe for concurrent use. Those that keep count of exposure are
// alloc.Rankers too; the others fill a list by choosing among those left.
//
// ADVICE, ROBUST-LA and FAIR-LA are settings of alloc.Allocator. Of the public
// packages, this one imports only alloc.
package policy

import (
	"math"
	"math/rand/v2"

	"github.com/slatewise/slatewise/sim/alloc"
)

// anyGroup lets alloc.CheckSlate accept every group, for policies that ignore them.
const anyGroup = math.MaxInt

// Random is the paper's RANDOM: every candidate is equally likely.
type Random struct{ random *rand.Rand }

// NewRandom returns a policy that draws from source.
func NewRandom(source rand.Source) *Random { return &Random{rand.New(source)} }

// Choose implements alloc.Policy.
func (r *Random) Choose(slate []alloc.Candidate) (int, error) {
	if err := alloc.CheckSlate(slate, anyGroup); err != nil {
		return 0, err
	}
	return r.random.IntN(len(slate)), nil
}
