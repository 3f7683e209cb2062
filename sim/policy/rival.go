package policy

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/owed"
)

// A rival is what FairCo, DualDescent and Quota share: they see FAIR-LA's
// robust score and differ only in how they rank the groups.
type rival struct {
	alpha float64
	*tally
}

// A tally is what the groups are owed, and what they have had. It is held by a pointer
// so that the exported policies stay comparable.
type tally struct {
	target []float64 // ρ, brought within each group's band
	queues owed.Queues
}

// A standing is a group's place in one choice. A higher tier always wins; within
// a tier, bonus is added to the robust score.
type standing struct {
	tier  int
	bonus float64
}

// lastResort is the standing of a group that is served only when the slate
// offers no other.
var lastResort = standing{tier: -1}

// noShare is the target share up to which a rule that divides by the share
// treats it as 0. A target is only checked to this precision.
const noShare = 1e-9

func newRival(config alloc.Config) (rival, error) {
	queues, err := owed.NewQueues(config)
	if err != nil {
		return rival{}, err
	}
	if len(config.Target) != len(queues.Edges) {
		return rival{}, fmt.Errorf("got %d bands and a target for %d groups: this policy needs both for every group", len(queues.Edges), len(config.Target))
	}
	target := slices.Clone(config.Target)
	for g, band := range config.Bands {
		target[g] = min(max(target[g], band.Floor), band.Cap)
	}
	queues.Edges = slices.Clone(queues.Edges)
	return rival{config.Alpha, &tally{target, queues}}, nil
}

// unowed returns the standing of a group whose target share is 0, for the policies that
// would otherwise divide by that share. If the group has a cap above 0 and is within it,
// it competes on its score alone. Otherwise it is served only as a last resort.
func (r *rival) unowed(group int) standing {
	if r.queues.Edges[group].Cap <= noShare || r.queues.Queue(group) > 0 {
		return lastResort
	}
	return standing{}
}

// A placer gives the next position to the best candidate that is not among
// those above, and charges its group the position's weight.
type placer func(slate []alloc.Candidate, above []int, weight float64) int

// choose is Choose for a policy that fills a position with place.
func (r *rival) choose(slate []alloc.Candidate, place placer) (int, error) {
	if err := alloc.CheckSlate(slate, len(r.target)); err != nil {
		return 0, err
	}
	return place(slate, nil, 1), nil
}

// rank is Rank for a policy that fills a position with place.
func (r *rival) rank(slate []alloc.Candidate, attention []float64, list []int, place placer) (int, error) {
	length, err := alloc.CheckList(slate, len(r.target), attention, list)
	for position := range length {
		list[position] = place(slate, list[:position], attention[position])
	}
	return length, err
}

// placeBy is a placer, given each group's standing.
func (r *rival) placeBy(slate []alloc.Candidate, above []int, weight float64, standingOf func(group int) standing) int {
	pick, bestTier, bestScore := -1, 0, 0.0
	for i := range slate {
		s := standingOf(slate[i].Group)
		score := slate[i].Robust(r.alpha) + s.bonus
		if (pick < 0 || s.tier > bestTier || s.tier == bestTier && score > bestScore) && !slices.Contains(above, i) {
			pick, bestTier, bestScore = i, s.tier, score
		}
	}
	r.queues.Serve(slate[pick].Group, weight)
	return pick
}
