package alloc

// A Ranker fills a ranked list from each slate, irrevocably.
type Ranker interface {
	// Rank writes indexes into slate to list, top first, and returns how many:
	// one for each of attention, or all of a shorter slate. Position j gives its
	// candidate's group attention[j] of exposure. Rank neither changes nor keeps
	// slate and attention. After an error the policy is as it was before the call.
	Rank(slate []Candidate, attention []float64, list []int) (int, error)
}
