package problem

import (
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/owed"
)

// Reach returns the least and the most exposure that a policy can give each group, if it
// cares for no other. Under limited stock the most is an estimate and the least is 0,
// because how many rounds are served depends on the policy.
func Reach(s *instance.Sequence, terms Terms) (least, most []float64) {
	attention := terms.Attention
	if attention == nil {
		attention = []float64{1}
	}
	least, most = make([]float64, len(s.Groups)), make([]float64, len(s.Groups))
	counts, total := make([]int, len(s.Groups)), 0.0
	for t := range s.Rounds() {
		slate := s.Slate(t)
		for _, weight := range attention[:min(len(attention), len(slate))] {
			total += weight
		}
		// A group's next candidate can stand as high as just below its others, or as low
		// as just above them.
		for _, c := range slate {
			if high := counts[c.Group]; high < len(attention) {
				most[c.Group] += attention[high]
			}
			if low := len(slate) - 1 - counts[c.Group]; low < len(attention) {
				least[c.Group] += attention[low]
			}
			counts[c.Group]++
		}
		for _, c := range slate {
			counts[c.Group] = 0
		}
	}
	if terms.Stock != nil {
		clear(least)
		total = limitByStock(s, terms.Stock, most)
	}
	return owed.Exposure(least, total), owed.Exposure(most, total)
}

// limitByStock lowers each group's most picks to the stock of its items. It returns how
// many rounds are served by taking each one's first candidate in stock.
func limitByStock(s *instance.Sequence, stock []int32, most []float64) (served float64) {
	type offer struct{ group, item int }
	units, seen, left := make([]float64, len(most)), map[offer]bool{}, slices.Clone(stock)
	for t := range s.Rounds() {
		items := s.Items[s.Starts[t]:s.Starts[t+1]]
		for i, c := range s.Slate(t) {
			if o := (offer{c.Group, int(items[i])}); !seen[o] {
				seen[o], units[c.Group] = true, units[c.Group]+float64(stock[o.item])
			}
		}
		if at := slices.IndexFunc(items, func(item int32) bool { return left[item] > 0 }); at >= 0 {
			left[items[at]]--
			served++
		}
	}
	for g := range most {
		most[g] = min(most[g], units[g])
	}
	return served
}
