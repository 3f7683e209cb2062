package rounds

import "slices"

// Level reports whether all of each round's rows have one reward, though some round
// with a choice in it earns.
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
	return earns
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
