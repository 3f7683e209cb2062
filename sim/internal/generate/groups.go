package generate

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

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
	bands := cut(ratings, count-apart)
	g := grouping{of: make([]int, len(items)), largest: heaviest(bands)}
	for _, b := range bands {
		name := fmt.Sprintf("%d-%d", b.first, b.last)
		if b.first == b.last {
			name = fmt.Sprint(b.first)
		}
		g.names = append(g.names, name)
	}
	if apart == 1 {
		g.names = append(g.names, "Undated")
	}
	for i, item := range items {
		if g.of[i] = find(bands, item.Year); item.Year == 0 {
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
	bands := cut(ratings, count)
	g := grouping{names: make([]string, count), of: make([]int, len(items)), largest: heaviest(bands)}
	for tier := range g.names {
		g.names[tier] = fmt.Sprintf("Tier %d", tier+1)
	}
	g.names[0], g.names[count-1] = "Most rated", "Least rated"
	for i, item := range items {
		g.of[i] = find(bands, -item.Trained)
	}
	return g, nil
}

func tooFew(count, found int, what string) error {
	return fmt.Errorf("group-count is %d, but the number of %s in the data is only %d: lower it, or group by something else", count, what, found)
}

// A band is a run of values with the number of ratings that they hold.
type band struct{ first, last, ratings int }

// cut splits the keys of ratings, in rising order, into count non-empty bands.
// Each takes values while that brings it nearer an equal part of what is left.
func cut(ratings map[int]int, count int) []band {
	values, left := slices.Sorted(maps.Keys(ratings)), 0
	for _, n := range ratings {
		left += n
	}
	bands := make([]band, count)
	for i := range bands {
		b, remaining := &bands[i], count-i
		b.first = values[0]
		for len(values) >= remaining && (b.ratings == 0 || (2*b.ratings+ratings[values[0]])*remaining <= 2*left) {
			b.last, b.ratings, values = values[0], b.ratings+ratings[values[0]], values[1:]
		}
		left -= b.ratings
	}
	return bands
}

func find(bands []band, value int) int {
	return slices.IndexFunc(bands, func(b band) bool { return value <= b.last })
}

func heaviest(bands []band) int {
	return slices.Index(bands, slices.MaxFunc(bands, func(a, b band) int { return cmp.Compare(a.ratings, b.ratings) }))
}
