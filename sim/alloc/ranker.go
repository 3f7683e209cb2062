package alloc

// A Ranker fills a ranked list from each slate, irrevocably. If it is a Learner
// too, it is then told the reward of each position, top first.
//
// A policy that embeds an Allocator inherits its Rank, which does not call the
// policy's own Choose.
type Ranker interface {
	// Rank writes indexes into slate to list, top first, and returns how many:
	// one for each of attention, or all of a shorter slate. Position j gives its
	// candidate's group attention[j] of exposure. Rank neither changes nor keeps
	// slate and attention. After an error the policy is as it was before the call.
	Rank(slate []Candidate, attention []float64, list []int) (int, error)
}
