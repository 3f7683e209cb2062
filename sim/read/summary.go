package read

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/table"
	"github.com/slatewise/slatewise/sim/read/summary"
)

// A Summary is what Load understood, for the user to check.
type Summary = summary.Summary

// A Kind is a kind of data.
type Kind = summary.Kind

// A Column is a role and the column of the main table that plays it.
type Column = summary.Column

// A Group is a name, and how many ratings or candidates fall under it.
type Group = summary.Group

// The kinds of data.
const (
	Ratings = summary.Ratings
	Slates  = summary.Slates
)

// describe fills in what is known before any row is read. Slices are never nil,
// so that JSON has arrays for them.
func (l *loader) describe(c *candidate) {
	l.main = c
	s := &l.summary
	s.Kind, s.Format, s.Files = c.kind, format(c.kind, c.table), []string{c.entry.Name}
	if c.test != nil {
		s.Files = append(s.Files, c.test.file.entry.Name)
	}
	s.Encoding, s.Header = c.table.Encoding(), append([]string{}, c.table.Header...)
	s.Groups, s.Notices = []Group{}, []string{}
	s.Columns = columnsOf(c.mapping, s.Header)
	if c.kind == Ratings {
		s.Columns = slices.Insert(slices.Delete(slices.Clone(s.Columns), schema.Item, schema.Item+1), 1, s.Columns[schema.Item])
	}
}

func columnsOf(m *schema.Mapping, header []string) []Column {
	columns := make([]Column, len(m.Schema))
	for r, role := range m.Schema {
		columns[r] = Column{Role: role.Name, Number: m.Columns[r] + 1, Required: role.Required}
		if m.Has(r) {
			columns[r].Header = header[m.Columns[r]]
		}
	}
	for _, column := range m.Finer {
		columns[schema.Round].Header += "," + header[column]
	}
	return columns
}

// disuse takes a role's column out of the summary.
func (l *loader) disuse(role int) {
	column := &l.summary.Columns[role]
	column.Header, column.Number = "", 0
	delete(l.summary.Samples, column.Role)
}

// sampledRows is how far into the main table its samples are looked for.
const sampledRows = 1000

// sample keeps the first few different values of each role, cut short if long.
func (l *loader) sample(row [][]byte) {
	const mostValues = 3
	if l.summary.Samples == nil {
		l.summary.Samples = map[string][]string{}
	}
	for _, column := range l.summary.Columns {
		values := l.summary.Samples[column.Role]
		if column.Number == 0 || len(values) == mostValues {
			continue
		}
		if text := shorten(string(row[column.Number-1])); text != "" && !slices.Contains(values, text) {
			l.summary.Samples[column.Role] = append(values, text)
		}
	}
}

func shorten(text string) string {
	const mostBytes = 60
	if len(text) > mostBytes {
		return strings.ToValidUTF8(text[:mostBytes], "") + "…"
	}
	return text
}

// listUnused names the columns that had no role, or lost theirs.
func (l *loader) listUnused() {
	c := l.main
	for _, column := range l.summary.Columns {
		role := slices.IndexFunc(c.mapping.Schema, func(r schema.Role) bool { return r.Name == column.Role })
		if column.Number == 0 {
			c.mapping.Columns[role] = -1
		}
	}
	for _, column := range c.spare(func(column int) bool { return c.kind == Ratings || column != warningsColumn(c) }) {
		l.summary.Unused = append(l.summary.Unused, shorten(c.table.Header[column]))
	}
}

func format(kind Kind, t *table.Table) string {
	header := strings.Join(t.Header, ",")
	switch {
	case kind == Slates:
		return "Slate log, " + t.Form()
	case t.Separator == "::" && !t.Named:
		return "MovieLens 1M or 10M layout"
	case t.Separator == "\t" && !t.Named && len(t.Header) == 4:
		return "MovieLens 100K layout"
	case strings.Contains(header, ":token"):
		return "RecBole atomic files"
	case header == "userId,movieId,rating,timestamp" && t.Separator != "":
		return "MovieLens CSV layout"
	}
	return "Ratings table, " + t.Form()
}

func genres(set *ratings.Set) []Group {
	counts := make([]int, len(set.Items))
	for _, item := range set.Item {
		counts[item]++
	}
	byName := map[string]int{}
	for i, item := range set.Items {
		if item.Genre != "" {
			byName[item.Genre] += counts[i]
		}
	}
	groups := []Group{}
	for name, count := range byName {
		groups = append(groups, Group{Name: name, Count: count})
	}
	slices.SortFunc(groups, func(a, b Group) int { return cmp.Or(b.Count-a.Count, strings.Compare(a.Name, b.Name)) })
	return groups
}

// noticeLookalikes points out groups that are probably one group typed twice.
func (l *loader) noticeLookalikes() {
	seen := map[string]string{}
	for _, g := range l.summary.Groups {
		// Compatibility normalisation folds full-width letters, among others.
		key := strings.TrimRight(strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(g.Name)), " ")), ".,;: ")
		if other, ok := seen[key]; ok {
			l.warn("The groups %s and %s differ only in case, spacing, width or a final stop, and were kept apart. If they are one group, spell it one way in the file.",
				fault.Quote(other), fault.Quote(g.Name))
			return
		}
		seen[key] = g.Name
	}
}
