package rounds

import (
	"strconv"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/bands"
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
	rows := map[int]int{} // by negated count, so that the most frequent come first
	for _, count := range counts {
		rows[-count] += count
	}
	names := []string{"All items"}
	if n := min(len(rows), 4); n > 1 {
		names = []string{"Most frequent"}
		for tier := 2; tier < n; tier++ {
			names = append(names, "Tier "+strconv.Itoa(tier))
		}
		names = append(names, "Least frequent")
	}
	runs := bands.Cut(rows, len(names))
	tiers := make([]string, len(counts))
	for item, count := range counts {
		tiers[item] = names[bands.Find(runs, -count)]
	}
	return tiers
}

// Unmixed reports whether the log has several groups and offers choices, but never
// one between two groups.
func Unmixed(s *instance.Sequence) bool {
	for t := range s.Rounds() {
		slate := s.Slate(t)
		for _, c := range slate {
			if c.Group != slate[0].Group {
				return false
			}
		}
	}
	return len(s.Groups) > 1 && len(s.Candidates) >= 2*s.Rounds()
}
