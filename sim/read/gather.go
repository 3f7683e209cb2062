package read

import (
	"path"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/lines"
	"github.com/slatewise/slatewise/sim/read/internal/source"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// mostFiles stops a home folder given by mistake from being searched.
const mostFiles = 1000

func (l *loader) inspectAll(files []File) ([]*candidate, error) {
	var all []*candidate
	var entries []*source.Entry
	beside := map[*source.Entry]bool{}
	for _, f := range files {
		if source.Litter(f.Name) && len(files) > 1 {
			continue
		}
		found, err := source.Expand(f.Name, f.Size, f.Data)
		if err != nil {
			all = append(all, &candidate{entry: &source.Entry{Name: f.Name, Size: f.Size}, err: err})
		}
		if len(found) > mostFiles && slices.ContainsFunc(found, func(e *source.Entry) bool { return !e.Hidden() }) {
			// A zipped project may hold a .venv, which is passed over in a folder too.
			found = slices.DeleteFunc(found, (*source.Entry).Hidden)
		}
		if entries = append(entries, found...); len(all)+len(entries) > mostFiles {
			return nil, &fault.Limit{File: f.Name, Unit: "files", Max: mostFiles}
		}
		for _, entry := range found {
			beside[entry] = f.Beside
		}
	}
	for _, entry := range source.JoinParts(entries) {
		for _, c := range l.inspectTable(entry, beside[entry]) {
			if c.err == nil {
				c.err = l.checkStatedRows(c)
			}
			all = append(all, c)
		}
	}
	if len(all) == 0 {
		return nil, fault.New("", 0, "no file was given", "Give ratings or a slate log")
	}
	slices.SortStableFunc(all, func(a, b *candidate) int { return strings.Compare(a.entry.Name, b.entry.Name) })
	return all, nil
}

// inspectTable inspects an entry, or each of its parts if they prove to be a table
// and its item file, as data1.csv and data2.csv may.
func (l *loader) inspectTable(entry *source.Entry, beside bool) []*candidate {
	if len(entry.Parts) == 2 {
		a, b := l.inspect(entry.Parts[0], false), l.inspect(entry.Parts[1], false)
		if a.usable() && b.items != nil || b.usable() && a.items != nil {
			return []*candidate{a, b}
		}
	}
	return []*candidate{l.inspect(entry, beside)}
}

// checkStatedRows refuses a table that says that it is too long, unread.
func (l *loader) checkStatedRows(c *candidate) error {
	unit := "rows"
	if c.kind == Slates {
		unit = "log rows"
	}
	if most := l.options.Limits.of(unit); c.table.StatedRows() > most {
		return &fault.Limit{File: c.entry.Name, Unit: unit, Max: most}
	}
	if most := l.options.Limits.Unpacked; c.entry.Size > most {
		return &fault.Limit{File: c.entry.Name, Unit: "unpacked bytes", Max: most}
	}
	return nil
}

func (l *loader) open(file *source.Entry, advance func(int), options table.ParquetOptions) (*table.Table, *source.Stream, error) {
	limits := l.options.Limits
	budget := source.Budget{Bytes: limits.Bytes, Unpacked: limits.Unpacked, Advance: advance}
	stream, err := file.Open(l.ctx, budget)
	if err != nil {
		return nil, nil, err
	}
	var t *table.Table
	var reader *lines.Reader
	if stream.Parquet || file.Size == 0 && path.Ext(file.Base()) == ".parquet" {
		t, err = table.OpenParquet(l.ctx, file, budget, limits.Line, options)
	} else if reader, err = lines.New(file.Name, stream, l.encoding, limits.Line); err == nil {
		t, err = table.Open(file.Name, reader, limits.Line, l.known)
	}
	if err != nil {
		stream.Close()
		return nil, nil, err
	}
	return t, stream, nil
}
