package policy

import "github.com/slatewise/slatewise/sim/alloc"

// PerList is Quota started afresh in each list, which is how Geyik, Ambler and
// Kenthapadi use DetGreedy: every list meets the shares by itself, in positions,
// as far as its slate allows. What one list misses, no later one makes up, and
// the group that scores best may take the top position every time.
type PerList struct{ quota *Quota }

// NewPerList returns a policy that scores candidates at alpha.
func NewPerList(alpha float64, target []float64) (*PerList, error) {
	return NewPerListWithin(alloc.Config{Alpha: alpha, Target: target})
}

// NewPerListWithin is NewPerList with config's bands, as in NewQuotaWithin.
func NewPerListWithin(config alloc.Config) (*PerList, error) {
	quota, err := NewQuotaWithin(config)
	if err != nil {
		return nil, err
	}
	return &PerList{quota}, nil
}

// Choose implements alloc.Policy. In a list of one, every group that is owed
// anything is due, so this picks the highest robust score among those groups.
func (p *PerList) Choose(slate []alloc.Candidate) (int, error) {
	defer p.forget(slate)
	return p.quota.Choose(slate)
}

// Rank implements alloc.Ranker.
func (p *PerList) Rank(slate []alloc.Candidate, attention []float64, list []int) (int, error) {
	defer p.forget(slate)
	return p.quota.Rank(slate, attention, list)
}

// forget clears the counts. Only the slate's groups can have any, so it takes no longer
// when there are thousands of others.
func (p *PerList) forget(slate []alloc.Candidate) {
	queues := &p.quota.queues
	for i := 0; i < len(slate) && queues.Total > 0; i++ {
		queues.Served[slate[i].Group] = 0
	}
	queues.Total = 0
}
