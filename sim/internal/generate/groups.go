package generate

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/bands"
	"github.com/slatewise/slatewise/sim/model"
)

// other is the group of all genres that have none of their own.
const other = "Other"

// A grouping puts each item in a group.
type grouping struct {
	names   []string
	of      []int // by item
	largest int   // the most rated group, catch-alls aside
}

func newGrouping(items []model.Item, by string, count int) (grouping, error) {
	switch by {
	case "genre":
		return byGenre(items, count)
	case "era":
		return byEra(items, count)
	default:
		return byPopularity(items, count)
	}
}

// Genres returns the most groups that m's items can form by genre.
func Genres(m *model.Model) int { return len(ratingsByGenre(m.Items)) }

func ratingsByGenre(items []model.Item) map[string]int {
	ratings := map[string]int{}
	for _, item := range items {
		ratings[cmp.Or(item.Genre, other)] += item.Ratings
	}
	return ratings
}

// byGenre gives the most rated genres a group each, and the rest one together.
func byGenre(items []model.Item, count int) (grouping, error) {
	ratings := ratingsByGenre(items)
	_, hasOther := ratings[other]
	if len(ratings) == 1 && hasOther {
		return grouping{}, fmt.Errorf("groups is genre, but the data has no genres: add the item file, or set groups to popularity")
	}
	if len(ratings) < count {
		return grouping{}, tooFew(count, len(ratings), "genres")
	}
	delete(ratings, other)
	names := slices.SortedFunc(maps.Keys(ratings), func(a, b string) int {
		return cmp.Or(cmp.Compare(ratings[b], ratings[a]), cmp.Compare(a, b))
	})
	if hasOther || len(names) > count {
		names = append(names[:count-1], other)
	}
	g := grouping{names: names, of: make([]int, len(items))}
	for i, item := range items {
		if g.of[i] = slices.Index(names, item.Genre); g.of[i] < 0 {
			g.of[i] = count - 1
		}
	}
	return g, nil
}

// byEra cuts the years into bands of about equally many ratings. Undated items
// join the last band while they hold under 1% of the ratings; beyond that they
// are a group of their own.
func byEra(items []model.Item, count int) (grouping, error) {
	ratings, total := map[int]int{}, 0
	for _, item := range items {
		ratings[item.Year] += item.Ratings
		total += item.Ratings
	}
	apart := 0
	if ratings[0]*100 >= total {
		apart = 1
	}
	delete(ratings, 0)
	if len(ratings) == 0 {
		return grouping{}, fmt.Errorf("groups is era, but the data has no years: add the item file, or set groups to popularity")
	}
	if len(ratings)+apart < count {
		return grouping{}, tooFew(count, len(ratings)+apart, "different years")
	}
	runs := bands.Cut(ratings, count-apart)
	g := grouping{of: make([]int, len(items)), largest: bands.Heaviest(runs)}
	for _, b := range runs {
		name := fmt.Sprintf("%d-%d", b.First, b.Last)
		if b.First == b.Last {
			name = fmt.Sprint(b.First)
		}
		g.names = append(g.names, name)
	}
	if apart == 1 {
		g.names = append(g.names, "Undated")
	}
	for i, item := range items {
		if g.of[i] = bands.Find(runs, item.Year); item.Year == 0 {
			g.of[i] = count - 1
		}
	}
	return g, nil
}

// byPopularity cuts the items, from the highest training count down, into
// tiers of about equally many ratings.
func byPopularity(items []model.Item, count int) (grouping, error) {
	ratings := map[int]int{}
	for _, item := range items {
		ratings[-item.Trained] += item.Ratings
	}
	if len(ratings) < count {
		return grouping{}, tooFew(count, len(ratings), "different levels of popularity")
	}
	runs := bands.Cut(ratings, count)
	g := grouping{names: make([]string, count), of: make([]int, len(items)), largest: bands.Heaviest(runs)}
	for tier := range g.names {
		g.names[tier] = fmt.Sprintf("Tier %d", tier+1)
	}
	g.names[0], g.names[count-1] = "Most rated", "Least rated"
	for i, item := range items {
		g.of[i] = bands.Find(runs, -item.Trained)
	}
	return g, nil
}

func tooFew(count, found int, what string) error {
	return fmt.Errorf("group-count is %d, but the number of %s in the data is only %d: lower it, or group by something else", count, what, found)
}
