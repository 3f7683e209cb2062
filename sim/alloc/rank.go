package alloc

import (
	"errors"
	"fmt"
	"slices"
)

// Rank fills list with indexes into slate, top first, and returns how many: one
// for each weight in attention, or the whole slate if that is shorter. It
// allocates no memory. After an error the allocator is as it was before the call.
//
// Each position goes to the candidate that Choose would pick from those left,
// and its group is charged the position's attention before the next is filled.
// So Q(g) is g's attention less ρ(g) times all that was handed out. A pick by
// Choose counts as 1, and the two may be mixed.
//
// Each weight must be from 0 to 1. If they sum to 1, a list weighs as much as
// one pick, and λ and the cap on a queue mean what they do for Choose.
func (a *Allocator) Rank(slate []Candidate, attention []float64, list []int) (int, error) {
	q := a.queues
	length, err := CheckList(slate, len(q.accounts), attention, list)
	if err != nil {
		return 0, err
	}
	// The marks have a fixed size, so that they stay on the stack. In a longer
	// slate several candidates share a mark, and the list tells them apart.
	const marks = 1024
	var marked [marks]bool
	accounts, limited := q.accounts, q.maxQueue != 0 || q.wide
	for position := range length {
		pick, best, total := -1, 0.0, q.total()
		for i := range slate {
			if marked[i%marks] && (len(slate) <= marks || slices.Contains(list[:position], i)) {
				continue
			}
			c := &slate[i]
			queue := accounts[c.Group].pastFloor(total)
			if limited {
				queue = q.capped(accounts[c.Group].balance(total))
			}
			if score := c.Robust(a.alpha) - float64(a.lambda*queue); score > best || pick < 0 {
				pick, best = i, score
			}
		}
		list[position], marked[pick%marks] = pick, true
		q.attend(slate[pick].Group, attention[position])
	}
	return length, nil
}

// CheckList is CheckSlate for a Ranker. It also checks attention and the room in
// list, and returns the number of positions to fill, or 0 with an error.
func CheckList(slate []Candidate, groups int, attention []float64, list []int) (int, error) {
	if err := CheckSlate(slate, groups); err != nil {
		return 0, err
	}
	if len(attention) == 0 {
		return 0, errors.New("the attention is empty: give one weight per position")
	}
	for position, weight := range attention {
		if !inUnit(weight) {
			return 0, fmt.Errorf("the attention of position %d must be from 0 to 1, got %v", position+1, weight)
		}
	}
	length := min(len(attention), len(slate))
	if len(list) < length {
		return 0, fmt.Errorf("the list has a length of %d, but %d positions are to be filled: make it as long as the attention", len(list), length)
	}
	return length, nil
}
