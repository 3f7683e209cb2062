package read

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// A spreader reads a log that has a row for each request, whose lists hold an entry
// for each candidate. It gives out a row for each entry, and adds a column that
// numbers the file's rows.
type spreader struct {
	header  []string
	columns []int // those that list the candidates
	needed  int   // how many of them, from the first, have a role
	counter int   // the added column

	rows, empty int // the file's rows so far, and those that list nothing
	entries     [][][]byte
	cells       [][]byte
	number      []byte
}

// names returns the headers of the lists.
func (s *spreader) names() (names []string) {
	if s != nil {
		for _, column := range s.columns {
			names = append(names, s.header[column])
		}
	}
	return names
}

// spread returns how many candidates a row lists. The lists that have a role must be
// equally long, and a cell that is no list stands for every candidate.
func (s *spreader) spread(row [][]byte, file string, line int) (int, error) {
	s.rows++
	s.cells, s.number = append(s.cells[:0], row[:len(s.header)]...), strconv.AppendInt(s.number[:0], int64(s.rows), 10)
	s.cells[s.counter] = s.number
	count, first := 1, -1
	for i, column := range s.columns {
		if s.entries[i] = s.entries[i][:0]; !cell.IsList(row[column]) {
			continue
		}
		s.entries[i], s.cells[column] = cell.AppendEntries(s.entries[i], row[column]), nil
		switch n := len(s.entries[i]); {
		case first < 0 && i < s.needed:
			count, first = n, column
		case n != count && i < s.needed:
			return 0, fault.New(file, line, fmt.Sprintf("%s lists %s, but %s lists %s", fault.Quote(s.header[first]),
				numeral.Plural(count, "value"), fault.Quote(s.header[column]), numeral.Count(n)), "Give each list one value for every candidate")
		case n != count:
			s.entries[i] = s.entries[i][:0]
		}
	}
	if count == 0 {
		s.empty++
	}
	return count, nil
}

// candidate returns one row of those that spread counted. The next call overwrites it.
func (s *spreader) candidate(n int) [][]byte {
	for i, column := range s.columns {
		if n < len(s.entries[i]) {
			s.cells[column] = s.entries[i][n]
		}
	}
	return s.cells
}

// inspectLists takes a table for such a log if its rewards or its advice are lists.
// The sample is its first rows.
func (l *loader) inspectLists(c *candidate, sample [][]string) bool {
	var lists []int
	asOne := *c.table // with "scores" and "candidates.score" named as one entry would be
	asOne.Header = slices.Clone(asOne.Header)
	for column, name := range c.own {
		holds := func(row []string) bool { return cell.IsList(row[column]) }
		if i := slices.IndexFunc(sample, func(row []string) bool { return !cell.Missing([]byte(row[column])) }); i < 0 || !holds(sample[i]) {
			continue
		}
		lists = append(lists, column)
		last := name[strings.LastIndexByte(name, '.')+1:]
		for _, one := range []string{name, last, strings.TrimSuffix(last, "s")} {
			if l.known(one) {
				asOne.Header[column] = one
				break
			}
		}
	}
	if lists == nil {
		return false
	}
	chosen := map[string]string{}
	maps.Copy(chosen, l.options.Columns)
	if asOne.Header = append(asOne.Header, "row"); !l.chose("round") {
		chosen["round"] = strconv.Itoa(len(asOne.Header))
	}
	m := schema.MapLog(&asOne, chosen)
	if !slices.Contains(lists, m.Columns[schema.Reward]) && !slices.Contains(lists, m.Columns[schema.Advice]) {
		return false
	}
	// The positions get their role later, but must not be passed over for their length.
	used := func(column int) bool {
		return m.Uses(column) || schema.NamesPositionRole(c.own[column]) && !l.chose("position")
	}
	needed := slices.DeleteFunc(slices.Clone(lists), func(column int) bool { return !used(column) })
	s := &spreader{columns: slices.Concat(needed, slices.DeleteFunc(lists, used)), needed: len(needed), counter: c.addColumn("row", "")}
	s.header, s.entries = c.table.Header, make([][][]byte, len(s.columns))
	c.kind, c.mapping, c.lists = Slates, m, s
	l.sampleLists(c)
	return true
}

// sampleLists makes the table's Sample of its first candidates. A list that has no
// role and another length, as a user's history has, is not spread from then on.
func (l *loader) sampleLists(c *candidate) {
	const most = 1000
	s := c.lists
	c.table.Sample = nil
	t, stream, err := l.open(c.first, nil, table.ParquetOptions{Whole: s.names()})
	if err != nil {
		return // scan reports it
	}
	defer stream.Close()
	align, err := c.aligner(c.first, t)
	var others []int
	for err == nil && len(c.table.Sample) < most && s.rows < most {
		var row [][]byte
		count := 0
		if row, err = t.Next(); err == nil {
			count, err = s.spread(align(row), t.File, t.Line)
		}
		for n := range min(count, most) {
			c.table.Sample = append(c.table.Sample, texts(s.candidate(n)))
		}
		for i := s.needed; i < len(s.columns) && count > 0; i++ {
			if len(s.entries[i]) == 0 {
				others = append(others, s.columns[i])
			}
		}
	}
	s.columns = slices.DeleteFunc(s.columns, func(column int) bool { return slices.Contains(others, column) })
}

func (l *loader) noticeLists(c *candidate) {
	if c.lists == nil {
		return
	}
	rounds := ""
	if c.mapping.Columns[schema.Round] == c.lists.counter {
		rounds = ", and each row is one round"
	}
	l.notice("The lists in %s hold a row's candidates%s.", fault.List(c.lists.names()[:c.lists.needed]), rounds)
	if n := c.lists.empty; n > 0 {
		l.notice("Passed over %s with empty lists.", numeral.Plural(n, "row"))
	}
}
