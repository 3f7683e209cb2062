// Package table reads delimited text, JSON Lines and Parquet as rows of cells.
// It finds a text's separator and header from the first lines, then streams the
// rest.
package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/lines"
)

// A Table is a file open at its first row.
type Table struct {
	File      string
	Separator string     // empty for JSON Lines and Parquet
	Header    []string   // "column 1" and so on, unless Named
	Named     bool       // the file has a header
	Sample    [][]string // the first rows, each as wide as Header
	Line      int        // where the latest row began; at first, the header's line
	// Need is how many cells a row must have. The others may be left off.
	Need int

	lines    *lines.Reader
	limit    int
	splitter splitter
	keys     *keys
	parquet  *parquetRows
	joined   []byte
	padded   bool // every row of the sample is wider than the header

	above   int // lines of text above the table
	repeats int // repeated headers
	shorter int // rows with cells left off
	spans   int // the first line of the first row that has several
}

// SampleRows is the most rows in a Sample.
const SampleRows = 200

const sampleBytes = 1 << 20

// Open reads the start of a file. Rows may be limit bytes long, and known
// reports whether a cell is the name of a column.
func Open(file string, reader *lines.Reader, limit int, known func(string) bool) (*Table, error) {
	var sample [][]byte
	first := -1
	for rows, size := 0, 0; rows < SampleRows && (size < sampleBytes || rows < 2) && len(sample) < sampleBytes; {
		line, err := reader.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if len(trim(line)) > 0 {
			if rows++; rows == 1 {
				first = len(sample)
			}
		}
		sample, size = append(sample, line), size+len(line)
	}
	t := &Table{File: file, lines: reader, limit: limit}
	if first < 0 {
		return nil, t.empty()
	}
	if start := slices.IndexFunc(sample, notComment); start >= 0 && trim(sample[start])[0] == '{' {
		t.above = start - first
		return t, t.openJSON(sample, start)
	}
	switch opening := strings.ToLower(string(trim(sample[first]))); {
	case opening == "[", strings.HasPrefix(opening, "[{"):
		return nil, fault.New(file, first+1, "this is a JSON array", "Save it as JSON Lines, one object a line, or as CSV")
	case strings.HasPrefix(opening, "<!doctype"), strings.HasPrefix(opening, "<html"), strings.HasPrefix(opening, "<?xml"):
		return nil, fault.New(file, 0, "this is a web page or XML, not a table", "Download the data again, or save it as CSV")
	}
	return t, t.openDelimited(sample, first, known)
}

func notComment(line []byte) bool {
	line = trim(line)
	return len(line) > 0 && line[0] != '#' && !bytes.HasPrefix(line, []byte("//")) && !bytes.HasPrefix(line, []byte("```"))
}

func (t *Table) empty() error {
	return fault.New(t.File, 0, "the file is empty", "Give a file of ratings or a slate log")
}

func (t *Table) openJSON(sample [][]byte, first int) error {
	t.keys, t.Named, t.Line = &keys{columns: map[string]int{}}, true, first+1
	for i, line := range sample {
		if i >= first && len(trim(line)) > 0 {
			if err := members(line, t.keys.learn); err != nil {
				return t.badJSON(i+1, err)
			}
		}
	}
	t.Header = t.keys.names
	t.lines.Replay(first)
	return nil
}

func (t *Table) badJSON(line int, err error) error {
	return fault.New(t.File, line, err.Error(), "JSON Lines needs one object on each line, with a key for each column")
}

func (t *Table) openDelimited(sample [][]byte, first int, known func(string) bool) error {
	candidates := separators
	if hint := bytes.Trim(sample[first], `" `); len(hint) >= 5 && bytes.EqualFold(hint[:4], []byte("sep=")) && hint[4] < 0x80 {
		candidates, first = []string{string(hint[4])}, first+1
	}
	l := choose(sample, first, candidates, known)
	if len(l.records) == 0 {
		return t.empty()
	}
	if l.votes == 0 {
		return fault.New(t.File, l.records[0].first, "this is not a table: no separator divides its lines into columns",
			"Separate the columns with commas, tabs or semicolons")
	}
	t.Separator, t.splitter.separator = l.separator, l.separator
	t.above, t.Named = l.start()
	top, rows := l.records[t.above], l.records[t.above:]
	t.Line = top.first
	if t.Named {
		t.Header, rows = top.cells, rows[1:]
		t.Header[0] = strings.TrimPrefix(t.Header[0], "# ") // as NumPy writes it
		if rowNames(top, rows, t.Separator) {
			t.Header = slices.Insert(t.Header, 0, "")
		}
		t.lines.Replay(top.last)
	} else {
		width := 0
		for _, r := range rows {
			if len(r.cells) == l.width {
				width = max(width, used(r.cells))
			}
		}
		for i := range width {
			t.Header = append(t.Header, fmt.Sprintf("column %d", i+1))
		}
		t.lines.Replay(top.first - 1)
	}
	t.padded = true
	for _, r := range rows {
		row := make([]string, len(t.Header))
		copy(row, r.cells)
		t.padded = t.padded && len(r.cells) > len(t.Header)
		t.Sample = append(t.Sample, row)
	}
	return nil
}

// Next returns a row as wide as Header or wider, or io.EOF. The next call
// overwrites it.
func (t *Table) Next() ([][]byte, error) {
	if t.parquet != nil {
		return t.nextParquet()
	}
	for {
		line, err := t.lines.Next()
		if err != nil {
			return nil, err
		}
		t.Line = t.lines.Number
		if t.keys != nil {
			if len(trim(line)) == 0 {
				continue
			}
			row, err := t.keys.row(line)
			if err != nil {
				return nil, t.badJSON(t.Line, err)
			}
			return row, nil
		}
		if !t.splitter.split(line) {
			if err := t.join(line); err != nil {
				return nil, err
			}
		}
		row := t.splitter.cells
		switch n := used(row); {
		case n == 0:
			continue
		case t.Named && t.isHeader(row):
			t.repeats++
			continue
		case n > len(t.Header) || len(row) < t.Need || t.spilled(row, n):
			return nil, t.misshapen(row)
		case len(row) < used(t.Header):
			t.shorter++
		}
		for len(row) < len(t.Header) {
			row = append(row, nil)
		}
		t.splitter.cells = row
		return row, nil
	}
}

// join reads on to the end of a quoted cell that holds line breaks.
func (t *Table) join(line []byte) error {
	// Each retry splits the record anew, so the cap keeps the cost in bounds.
	const mostLines = 1000
	t.joined = append(t.joined[:0], line...)
	for range mostLines {
		line, err := t.lines.Next()
		if errors.Is(err, io.EOF) || len(t.joined) > t.limit {
			break
		} else if err != nil {
			return err
		}
		t.joined = append(append(t.joined, '\n'), line...)
		if bytes.IndexByte(line, '"') >= 0 && t.splitter.split(t.joined) {
			if t.splitter.stray {
				break
			}
			t.spans = cmp.Or(t.spans, t.Line)
			return nil
		}
	}
	return fault.New(t.File, t.Line, "a quote opens a cell and is never closed", "Close it, or remove it")
}

// spilled reports whether a row that is too wide only by empty cells may have
// had a bare decimal comma push digits into a spare last column.
func (t *Table) spilled(row [][]byte, filled int) bool {
	return len(row) > len(t.Header) && !t.padded && t.Separator == "," && filled > t.Need &&
		len(bytes.Trim(row[t.Need], "0123456789")) == 0
}

func (t *Table) isHeader(row [][]byte) bool {
	return slices.EqualFunc(row, t.Header, func(c []byte, name string) bool { return string(c) == name })
}

func (t *Table) misshapen(row [][]byte) error {
	cause := fmt.Sprintf("the row has %s, but the table has %s", numeral.Plural(len(row), "cell"), numeral.Plural(len(t.Header), "column"))
	if len(row) < len(t.Header) {
		return fault.New(t.File, t.Line, cause, "Complete or remove the row; if it is the last, the file may have been cut short")
	}
	return fault.New(t.File, t.Line, cause, "Put quotes round any cell that holds the separator, such as a decimal comma")
}
