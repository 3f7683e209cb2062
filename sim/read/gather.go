package read

import (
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
	for _, f := range files {
		if source.Litter(f.Name) && len(files) > 1 {
			continue
		}
		entries, err := source.Expand(f.Name, f.Size, f.Data)
		if err != nil {
			all = append(all, &candidate{entry: &source.Entry{Name: f.Name, Size: f.Size}, err: err})
		}
		if len(entries) > mostFiles && slices.ContainsFunc(entries, func(e *source.Entry) bool { return !e.Hidden() }) {
			// A zipped project may hold a .venv, which is passed over in a folder too.
			entries = slices.DeleteFunc(entries, (*source.Entry).Hidden)
		}
		if len(all)+len(entries) > mostFiles {
			return nil, &fault.Limit{File: f.Name, Unit: "files", Max: mostFiles}
		}
		for _, entry := range entries {
			all = append(all, l.inspect(entry, f.Beside))
		}
	}
	if len(all) == 0 {
		return nil, fault.New("", 0, "no file was given", "Give ratings or a slate log")
	}
	slices.SortStableFunc(all, func(a, b *candidate) int { return strings.Compare(a.entry.Name, b.entry.Name) })
	return all, nil
}

func (l *loader) open(entry *source.Entry, advance func(int)) (*table.Table, *source.Stream, error) {
	limits := l.options.Limits
	stream, err := entry.Open(l.ctx, source.Budget{Bytes: limits.Bytes, Unpacked: limits.Unpacked, Advance: advance})
	if err != nil {
		return nil, nil, err
	}
	var t *table.Table
	reader, err := lines.New(entry.Name, stream, l.encoding, limits.Line)
	if err == nil {
		t, err = table.Open(entry.Name, reader, limits.Line, l.known)
	}
	if err != nil {
		stream.Close()
		return nil, nil, err
	}
	return t, stream, nil
}
