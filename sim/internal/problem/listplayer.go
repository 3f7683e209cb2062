package problem

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
)

// A listPlayer gets lists from any policy, and checks them.
type listPlayer struct {
	policy    alloc.Policy
	attention []float64
	list      []int
	// The candidates that are not yet in the list, and their indexes in the slate.
	left    []alloc.Candidate
	indexes []int
}

func newListPlayer(policy alloc.Policy, attention []float64) *listPlayer {
	return &listPlayer{policy: policy, attention: attention, list: make([]int, len(attention))}
}

// play returns the policy's list for slate, which holds until the next call.
//
// A list is shown whole, so a learner hears of no reward until it is complete. A
// Ranker is then told each position's, top first. Any other learner expects only
// that of its latest choice, and so gets the last position's.
func (p *listPlayer) play(slate []alloc.Candidate, rewards []float64) (list []int, err error) {
	list = p.list[:min(len(p.attention), len(slate))]
	observed := list
	if ranker, ranks := p.policy.(alloc.Ranker); ranks {
		list, err = p.rank(ranker, slate, list)
	} else {
		observed, err = list[len(list)-1:], p.chooseInTurn(slate, list)
	}
	if learner, learns := p.policy.(alloc.Learner); learns {
		for i := 0; i < len(observed) && err == nil; i++ {
			err = learner.Observe(rewards[observed[i]])
		}
	}
	return list, err
}

// A Repeater repeats lists that were made elsewhere, which may stop short of the last
// position. Every other policy must fill its list.
type Repeater interface{ Repeats() }

func (p *listPlayer) rank(ranker alloc.Ranker, slate []alloc.Candidate, list []int) ([]int, error) {
	for position := range list {
		list[position] = None // or a position that it skips would keep the last round's pick
	}
	length, err := ranker.Rank(slate, p.attention, p.list)
	if err != nil {
		return nil, err
	}
	if _, repeats := ranker.(Repeater); length != len(list) && !repeats {
		return nil, fmt.Errorf("filled %d positions, but must fill %d", length, len(list))
	}
	for position, pick := range list[:length] {
		if pick < 0 || pick >= len(slate) {
			return nil, fmt.Errorf("position %d: picked candidate %d from a slate of %d", position+1, pick, len(slate))
		}
		if above := slices.Index(list[:position], pick); above >= 0 {
			return nil, fmt.Errorf("put candidate %d in both position %d and position %d", pick, above+1, position+1)
		}
	}
	return list[:length], nil
}

// chooseInTurn has the policy choose each position from the candidates left,
// which keep their order.
func (p *listPlayer) chooseInTurn(slate []alloc.Candidate, list []int) error {
	p.left, p.indexes = append(p.left[:0], slate...), p.indexes[:0]
	for i := range slate {
		p.indexes = append(p.indexes, i)
	}
	for position := range list {
		pick, err := p.policy.Choose(slices.Clip(p.left))
		if err != nil {
			return fmt.Errorf("position %d: %w", position+1, err)
		}
		if pick < 0 || pick >= len(p.left) {
			return fmt.Errorf("position %d: picked candidate %d from the %d left", position+1, pick, len(p.left))
		}
		list[position] = p.indexes[pick]
		p.left, p.indexes = slices.Delete(p.left, pick, pick+1), slices.Delete(p.indexes, pick, pick+1)
	}
	return nil
}
