package read

import (
	"maps"
	"slices"
	"strconv"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/source"
)

// pickTopN finds a model's top-N lists beside the test set that judges them. It
// returns the lists, with a column added for the test set's ratings, or nil.
func (l *loader) pickTopN(all []*candidate) (*candidate, error) {
	if l.options.Kind == Ratings || slices.ContainsFunc(all, func(c *candidate) bool { return c.usable() && c.kind == Slates }) {
		return nil, nil
	}
	tables := keep(all, func(c *candidate) bool { return c.err == nil && c.lists == nil && !c.document() })
	lists := keep(tables, func(c *candidate) bool { return c.entry.Split() != source.Training && l.isTopN(c) })
	lists = prefer(lists, func(c *candidate) bool { return c.entry.Split() == "" })
	if len(lists) == 0 {
		return nil, nil
	}
	// Unless a name or the user says so, ratings beside a model's output are the data.
	vouched := l.options.Kind == Slates || lists[0].usable()
	tests := keep(tables, func(c *candidate) bool {
		m, split := asTestSet(c), c.entry.Split()
		return !slices.Contains(lists, c) && m.Has(schema.User) && m.Has(schema.Item) && split != source.Training &&
			(split != "" || vouched && m.Has(schema.Rating))
	})
	if len(tests) == 0 || l.options.Kind == "" && slices.ContainsFunc(all, func(c *candidate) bool { return c.namedAsRatings() && c.entry.Split() == "" }) {
		return nil, nil
	}
	lists, tests = withoutTwins(lists), withoutTwins(prefer(tests, func(c *candidate) bool { return c.entry.Split() == source.Test }))
	switch {
	case len(lists) > 1:
		return nil, fault.New("", 0, "several files could be the model's lists: "+names(lists), "Give one of them with the test set")
	case len(tests) > 1:
		return nil, fault.New("", 0, "several files could be the test set: "+names(tests), "Give one of them with the model's lists")
	}
	l.joinTestSet(lists[0], tests[0])
	return lists[0], nil
}

// withoutTwins keeps one of the files that differ in name only by their extensions,
// and that one has a header if any does.
func withoutTwins(all []*candidate) []*candidate {
	return keep(all, func(c *candidate) bool {
		return c == prefer(keep(all, c.twinOf), func(twin *candidate) bool { return twin.table.Named })[0]
	})
}

// isTopN reports whether a table has users, items and a model's scores, but no
// reward. Whole scores may be people's ratings, unless each user's are in order.
func (l *loader) isTopN(c *candidate) bool {
	t, user, score := c.table, 0, 2
	if m := schema.MapLog(t, l.options.Columns); t.Named {
		if user, score = m.Columns[schema.Round], m.Columns[schema.Advice]; !schema.ByUser(t, m) || !m.Has(schema.Candidate) || score < 0 || m.Has(schema.Reward) {
			return false
		}
	} else if len(t.Header) != 3 || schema.UsualRatings(t) == nil {
		return false
	}
	if !likeStars(t, score) {
		return numeric(t, score)
	}
	var numbers cell.Numbers
	falls := false
	for i := 1; i < len(t.Sample); i++ {
		above, _ := numbers.Read([]byte(t.Sample[i-1][score]), 1, "")
		below, _ := numbers.Read([]byte(t.Sample[i][score]), 1, "")
		if sameUser := t.Sample[i-1][user] == t.Sample[i][user]; sameUser && below > above {
			return false
		} else if sameUser && below < above {
			falls = true
		}
	}
	return falls && c.entry.Split() == ""
}

// asTestSet maps a table as a test set, whose ratings may be named as rewards are,
// or be absent.
func asTestSet(c *candidate) *schema.Mapping {
	t := c.table
	usual := schema.UsualRatings(t)
	if !t.Named && len(t.Header) == 2 {
		usual = map[int]int{schema.User: 0, schema.Item: 1}
	}
	m := schema.Ratings().Map(t, nil, usual)
	if !m.Has(schema.Rating) {
		m.Columns[schema.Rating] = schema.MapLog(t, nil).Columns[schema.Reward]
	}
	return m
}

func (l *loader) joinTestSet(lists, test *candidate) {
	t, name := lists.table, "in test set"
	if test.mapping = asTestSet(test); test.mapping.Has(schema.Rating) {
		if name = "rating"; test.table.Named {
			name = test.table.Header[test.mapping.Columns[schema.Rating]]
		}
	}
	lists.test = &testSet{file: test, headerless: !t.Named}
	if !t.Named {
		t.Header, t.Named = []string{"user", "item", "score"}, true
	}
	// Mapped before the rating is added, so that no other role can take it.
	chosen := map[string]string{}
	maps.Copy(chosen, l.options.Columns)
	chosen["advice"] = strconv.Itoa(schema.MapLog(t, chosen).Columns[schema.Advice] + 1)
	lists.test.column = lists.addColumn(name, "")
	chosen["reward"] = strconv.Itoa(lists.test.column + 1)
	lists.kind, lists.mapping = Slates, schema.MapLog(t, chosen)
}
