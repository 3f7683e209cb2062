package read

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/source"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// aligner returns a function that gives a row of one file the table's columns.
func (c *candidate) aligner(file *source.Entry, t *table.Table) (func(row [][]byte) [][]byte, error) {
	order, err := c.columnOrder(t)
	if err != nil {
		return nil, err
	}
	if len(c.table.Header) == len(c.own) && slices.Equal(t.Header, c.own) {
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
			if from >= 0 {
				aligned[i] = row[from]
			}
		}
		return aligned
	}, nil
}

// columnOrder returns where a file has each of the table's own columns. One with
// no name, such as pandas' index, may be in only some files; it is −1 in the others.
func (c *candidate) columnOrder(t *table.Table) ([]int, error) {
	const taken = "\x00"
	order, free := make([]int, len(c.own)), slices.Clone(t.Header)
	var lacks, adds []string
	for i, name := range c.own {
		if order[i] = slices.IndexFunc(free, func(other string) bool { return strings.EqualFold(other, name) }); order[i] >= 0 {
			free[order[i]] = taken
		} else if name != "" {
			lacks = append(lacks, fault.Quote(name))
		}
	}
	for _, name := range free {
		if name != taken && name != "" {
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
