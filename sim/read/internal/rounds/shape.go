package rounds

import "slices"

// Level reports whether all of each round's rows have one reward, though some round
// with a choice in it earns. It is false of a matching, whose rewards are all alike.
func (b *Builder) Level() bool {
	var rewards []float64 // by round
	earns := false
	for _, block := range b.blocks {
		for _, row := range block {
			switch {
			case int(row.Round) == len(rewards):
				rewards = append(rewards, row.Reward)
			case row.Reward != rewards[row.Round]:
				return false
			case row.Reward != 0:
				earns = true
			}
		}
	}
	return earns && slices.Min(rewards) < slices.Max(rewards)
}

// TopN reports whether the rounds look like lists that were cut at one length from
// among more items than that.
func (b *Builder) TopN(items int) bool {
	if len(b.sizes) == 0 {
		return false
	}
	longest, full := slices.Max(b.sizes), 0
	for _, size := range b.sizes {
		if size == longest {
			full++
		}
	}
	return 2*full > len(b.sizes) && items > longest
}

// Rows returns how many rows the rounds have.
func (b *Builder) Rows() int { return b.starts()[len(b.sizes)] }

// Sort numbers the rounds in the order of their names, and sorts the names to match.
// No row may be added afterwards.
func (b *Builder) Sort(names []string, compare func(a, b string) int) {
	order := make([]int32, len(names))
	for t := range order {
		order[t] = int32(t)
	}
	slices.SortStableFunc(order, func(s, t int32) int { return compare(names[s], names[t]) })
	oldNames, oldSizes := slices.Clone(names), slices.Clone(b.sizes)
	b.sorted = make([]int32, len(names))
	for t, old := range order {
		b.sorted[old], names[t], b.sizes[t] = int32(t), oldNames[old], oldSizes[old]
	}
	for _, block := range b.blocks {
		for i := range block {
			block[i].Round = b.sorted[block[i].Round]
		}
	}
}

// Kept returns, for each round that Build makes, its number when it was added.
func (b *Builder) Kept() []int32 {
	added := make([]int32, len(b.sizes))
	for round := range added {
		if b.sorted != nil {
			added[b.sorted[round]] = int32(round)
		} else {
			added[round] = int32(round)
		}
	}
	kept := added[:0]
	for t, size := range b.sizes {
		if size > 0 {
			kept = append(kept, added[t])
		}
	}
	return kept
}

// Place returns where Build puts a round, given its number when it was added.
func (b *Builder) Place(round int) (t int, kept bool) {
	if b.sorted != nil {
		round = int(b.sorted[round])
	}
	for _, size := range b.sizes[:round] {
		if size > 0 {
			t++
		}
	}
	return t, b.sizes[round] > 0
}
