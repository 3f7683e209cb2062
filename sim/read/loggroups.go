package read

import (
	"cmp"
	"maps"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read/internal/rounds"
)

// groupItems gives groups to a log that has no column for them.
func (l *loader) groupItems(log *instance.Sequence, itemFile *candidate) error {
	counts := make([]int, len(log.Names))
	for _, item := range log.Items {
		counts[item]++
	}
	var listed catalogue
	if itemFile != nil {
		for _, id := range log.Names {
			listed.index.Add([]byte(id))
			listed.items = append(listed.items, ratings.Item{ID: id})
		}
		listed.index.Ungroup()
		if err := l.readCatalogue(itemFile, &listed); err != nil {
			return err
		}
	}
	if slices.ContainsFunc(listed.items, func(item ratings.Item) bool { return item.Genre != "" }) {
		l.notice("There is no group column, so each item's group is its first in %s.", itemFile.entry.Name)
		rounds.Regroup(log, l.listedGroups(listed.items, counts))
		return nil
	}
	rounds.Regroup(log, rounds.Tiers(counts))
	if len(log.Groups) == 1 {
		l.warn("No item has a group and all occur equally often, so they form one group and every exposure gap is 0. " +
			"Add a group column, or give an item file with the log.")
		return nil
	}
	l.notice("No item has a group, so the items form %d tiers by how often each occurs in the log; those that occur equally often share a tier. "+
		"To change that, add a group column, or give an item file with the log.", len(log.Groups))
	return nil
}

// listedGroups returns each item's group. The smallest groups past the limit form one
// group together, which items with none join unless they are to be kept apart.
func (l *loader) listedGroups(items []ratings.Item, counts []int) []string {
	const other = "Other"
	groups, sizes := make([]string, len(items)), map[string]int{}
	none := other
	if l.options.KeepUngrouped {
		none = instance.Ungrouped
	}
	for i, item := range items {
		groups[i] = cmp.Or(item.Genre, none)
		sizes[groups[i]] += counts[i]
	}
	if most := l.options.Limits.Groups; len(sizes) > most {
		delete(sizes, other)
		largest := slices.SortedFunc(maps.Keys(sizes), func(a, b string) int { return cmp.Or(sizes[b]-sizes[a], cmp.Compare(a, b)) })[:most-1]
		for i, group := range groups {
			if !slices.Contains(largest, group) {
				groups[i] = other
			}
		}
		l.notice("A log may have %s, so all but the %d largest were merged as %s.", numeral.Plural(most, "group"), most-1, other)
	}
	return groups
}
