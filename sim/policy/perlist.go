package policy

import "github.com/slatewise/slatewise/sim/alloc"

// PerList is Quota started afresh in each list, which is how Geyik, Ambler and
// Kenthapadi use DetGreedy: every list meets the shares by itself, in positions,
// as far as its slate allows. What one list misses, no later one makes up, and
// the group that scores best may take the top position every time.
type PerList struct{ quota *Quota }

// NewPerList returns a policy that scores candidates at alpha.
func NewPerList(alpha float64, target []float64) (*PerList, error) {
	quota, err := NewQuota(alpha, target)
	if err != nil {
		return nil, err
	}
	return &PerList{quota}, nil
}

// Choose implements alloc.Policy. In a list of one, every group that is owed
// anything is due, so this picks the highest robust score among those groups.
func (p *PerList) Choose(slate []alloc.Candidate) (int, error) { return p.afresh().Choose(slate) }

// Rank implements alloc.Ranker.
func (p *PerList) Rank(slate []alloc.Candidate, attention []float64, list []int) (int, error) {
	return p.afresh().Rank(slate, attention, list)
}

func (p *PerList) afresh() *Quota {
	clear(p.quota.served)
	p.quota.total = 0
	return p.quota
}
