package runner

import "sync"

// A tally adds up how far the trials of one job have come. A nil tally tells no one.
type tally struct {
	tell func(finished, count int, share float64)

	mutex    sync.Mutex
	shares   []float64 // by trial
	sum      float64
	finished int
}

func newTally(count int, tell func(finished, count int, share float64)) *tally {
	if tell == nil {
		return nil
	}
	tell(0, count, 0)
	return &tally{tell: tell, shares: make([]float64, count)}
}

// advance notes the share of one trial that is done, which is 1 once it has ended.
func (t *tally) advance(trial int, share float64) {
	if t == nil {
		return
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.sum, t.shares[trial] = t.sum+share-t.shares[trial], share
	if share == 1 {
		t.finished++
	}
	t.tell(t.finished, len(t.shares), min(t.sum/float64(len(t.shares)), 1))
}

// Begin says that a task has come to one of its parts, counted from 0. One sequence
// may take minutes, so that is all the progress that there is to show.
func (t *Trial) Begin(part, parts int) { t.tally.advance(t.index, float64(part)/float64(parts)) }
