package read

import (
	"fmt"
	"path"
	"slices"
	"strings"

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

// aligner returns a function that gives a row of one file the table's columns.
func (c *candidate) aligner(file *source.Entry, t *table.Table) (func(row [][]byte) [][]byte, error) {
	order, err := c.columnOrder(t)
	if err != nil {
		return nil, err
	}
	if len(c.table.Header) == len(c.own) && slices.IsSorted(order) {
		return func(row [][]byte) [][]byte { return row }, nil
	}
	aligned := make([][]byte, len(c.table.Header))
	_, values := file.Partition()
	for i, key := range c.keys {
		aligned[len(c.own)+i] = []byte(values[key])
	}
	if c.fileColumn > 0 {
		aligned[c.fileColumn] = []byte(file.Name)
	}
	return func(row [][]byte) [][]byte {
		for i, from := range order {
			aligned[i] = row[from]
		}
		return aligned
	}, nil
}

// columnOrder returns where a file has each of the table's own columns.
func (c *candidate) columnOrder(t *table.Table) ([]int, error) {
	order, free := make([]int, len(c.own)), slices.Clone(t.Header)
	var lacks, adds []string
	for i, name := range c.own {
		if order[i] = slices.Index(free, name); order[i] < 0 {
			lacks = append(lacks, fault.Quote(name))
		} else {
			free[order[i]] = "\x00"
		}
	}
	for _, name := range free {
		if name != "\x00" {
			adds = append(adds, fault.Quote(name))
		}
	}
	var differences []string
	switch {
	case c.entry.Parts == nil && (lacks != nil || adds != nil):
		return nil, fault.New(t.File, 0, "the file changed while it was being read", "Give it again")
	case lacks != nil && !t.Named:
		differences = []string{fmt.Sprintf("has %s and no header", numeral.Plural(len(t.Header), "column"))}
	case lacks != nil && adds != nil:
		differences = []string{"lacks " + fault.List(lacks), "has " + fault.List(adds)}
	case lacks != nil:
		differences = []string{"lacks " + fault.List(lacks)}
	case adds != nil:
		differences = []string{"also has " + fault.List(adds)}
	default:
		return order, nil
	}
	return nil, fault.New(t.File, t.Line, "this part's columns are not those of the first, "+c.first.Name+": it "+strings.Join(differences, " and "),
		"Give every part the same columns or, if this file belongs to another table, leave it out")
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
