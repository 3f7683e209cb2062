package read

import (
	"fmt"
	"path"
	"slices"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/source"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// A table that is kept in several files has the columns of its first, then one for
// each key of its folders, as in "day=1", and then one for the file's name.

// addPartColumns gives the table its columns that come from the files' names. A key
// that has one value in all of them tells nothing apart, and is left out.
func (c *candidate) addPartColumns() {
	keys, values := c.first.Partition()
	for _, key := range keys {
		varies := slices.ContainsFunc(c.entry.Parts, func(part *source.Entry) bool {
			_, other := part.Partition()
			return other[key] != values[key]
		})
		if varies && !slices.Contains(c.table.Header, key) {
			c.keys = append(c.keys, key)
			c.addColumn(key, values[key])
		}
	}
	if len(c.entry.Parts) > 1 && c.table.Named {
		c.fileColumn = c.addColumn("file", c.first.Name)
	}
}

// addColumn adds a column that no file has, under a name that no other column has.
func (c *candidate) addColumn(name, value string) (column int) {
	t := c.table
	for slices.Contains(t.Header, name) {
		name += "_"
	}
	t.Header = append(slices.Clip(t.Header), name)
	for i := range t.Sample {
		t.Sample[i] = append(slices.Clip(t.Sample[i]), value)
	}
	return len(t.Header) - 1
}

// joinAlike makes one table of usable files that share their columns, though their
// names do not show them to be parts. It returns nil for splits and for copies.
func (l *loader) joinAlike(usable []*candidate) *candidate {
	first := usable[0]
	var parts []*source.Entry
	for i, c := range usable {
		copied := slices.ContainsFunc(usable[:i], func(other *candidate) bool {
			return c.twinOf(other) || c.entry.Size == other.entry.Size && slices.EqualFunc(c.table.Sample, other.table.Sample, slices.Equal)
		})
		if _, err := first.columnOrder(&table.Table{Header: c.own}); err != nil || copied || !c.table.Named || c.namedAsRatings() || c.entry.Split() != first.entry.Split() {
			return nil
		}
		parts = append(parts, c.entry.Files()...)
	}
	joined := l.inspect(source.Join(fmt.Sprintf("%s and %d more", first.entry.Name, len(usable)-1), parts), false)
	l.admitLacking([]*candidate{joined})
	joined.replaces = usable
	return joined
}

// twinOf reports whether two files differ in name only by their extensions.
func (c *candidate) twinOf(other *candidate) bool {
	return c.stem() == other.stem() && path.Dir(c.entry.Name) == path.Dir(other.entry.Name)
}

func (l *loader) noticeParts(c *candidate) {
	parts := c.entry.Parts
	switch {
	case c.replaces != nil:
		l.warn("%s have the same columns, so they were read as one table, in the order of their names. If they are different data, "+
			"such as two models' scores, give only one. If they are one table, number them in the order in which they run.", names(c.replaces))
	case len(parts) > 1:
		l.notice("%s: its %s were read as one table, from %s to %s.", c.entry.Name, numeral.Plural(len(parts), "part"), parts[0].Name, parts[len(parts)-1].Name)
	}
	if c.keys != nil {
		l.notice("The folders' names give each row its %s.", fault.List(c.keys))
	}
}
