package rounds

import (
	"slices"
	"strconv"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
)

// Regroup puts each candidate in the group that byItem names for its item.
func Regroup(s *instance.Sequence, byItem []string) {
	var groups cell.Index
	numbers := make([]int32, len(byItem))
	for item, name := range byItem {
		numbers[item], _ = groups.Add([]byte(name))
	}
	s.Groups = nil
	group := renumbering(groups.Names, &s.Groups)
	for i, item := range s.Items {
		s.Candidates[i].Group = group(int(numbers[item]))
	}
}

// Tiers names each item's tier of popularity, given how many rows each has.
// There are four tiers with about equally many rows. Nothing tells items with
// equal counts apart, so they share a tier, even if that leaves fewer tiers.
func Tiers(counts []int) []string {
	rows, left := map[int]int{}, 0 // rows by count
	var levels []int
	for _, count := range counts {
		if rows[count] == 0 {
			levels = append(levels, count)
		}
		rows[count] += count
		left += count
	}
	slices.Sort(levels)
	names := []string{"All items"}
	if n := min(len(levels), 4); n > 1 {
		names = []string{"Most frequent"}
		for tier := 2; tier < n; tier++ {
			names = append(names, "Tier "+strconv.Itoa(tier))
		}
		names = append(names, "Least frequent")
	}
	nameOf, held := map[int]string{}, 0
	for below, level := range slices.Backward(levels) {
		// A tier ends when this level would take it further from an equal part
		// of the rows left, or when each later tier needs one of the levels.
		if later := len(names) - 1; held > 0 && later > 0 && (below < later || (2*held+rows[level])*len(names) > 2*left) {
			names, left, held = names[1:], left-held, 0
		}
		nameOf[level], held = names[0], held+rows[level]
	}
	tiers := make([]string, len(counts))
	for item, count := range counts {
		tiers[item] = nameOf[count]
	}
	return tiers
}
