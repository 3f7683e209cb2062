package table

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
)

// The rarer a separator is inside cells, the earlier it stands, and ties go to
// the earlier.
var separators = []string{"::", "\t", ";", ",", "|", " "}

// A record is one row of the sample that a table's layout is judged from.
type record struct {
	first, last int // line numbers
	cells       []string
	quoted      bool // it opens with a quote
}

// A layout is one way to read the sample.
type layout struct {
	separator string
	records   []record
	header    int // the record with the most known column names
	known     int // how many it has
	width     int // the commonest number of cells, if more than 1
	votes     int // how many records have that many
}

// choose prefers the separator that reveals a header, then the one that cuts
// the most rows alike. The first skip lines are no part of the table.
func choose(sample [][]byte, skip int, candidates []string, known func(string) bool) layout {
	var best layout
	for i, separator := range candidates {
		// Spaces cut titles and prose too, so they are a last resort.
		settled := separator == " " && best.votes*2 > len(best.records)
		absent := separator != " " && !slices.ContainsFunc(sample, func(line []byte) bool { return bytes.Contains(line, []byte(separator)) })
		if i > 0 && absent || settled && best.separator != "\t" {
			continue
		}
		l := try(sample, skip, separator, known)
		if settled {
			if mixesBlanks(best, l) {
				return l
			}
			break
		}
		// In a short u.item every title may hold a comma, but "|" cuts far more cells.
		better := l.votes > best.votes || l.votes == best.votes && separator == "|" && l.width > 4*best.width
		if i == 0 || l.known > best.known || l.known == best.known && better {
			best = l
		}
	}
	return best
}

// mixesBlanks reports whether a table divides its cells with spaces as well as
// tabs, given how it reads by tabs alone and by both.
func mixesBlanks(tabs, both layout) bool {
	const fewestRoles = 3
	if both.width < fewestRoles || both.votes < tabs.votes || both.known < tabs.known {
		return false
	}
	if both.width == tabs.width {
		// Some rows use one and some the other. A title above them is no row.
		first := slices.IndexFunc(tabs.records, func(r record) bool { return len(r.cells) == tabs.width })
		return first >= 0 && both.votes > tabs.votes && slices.ContainsFunc(tabs.records[first:], func(r record) bool {
			words := strings.Fields(strings.Join(r.cells, " "))
			return len(r.cells) < tabs.width && len(words) == tabs.width && cell.IsNumber(words[len(words)-1])
		})
	}
	if tabs.width < fewestRoles {
		return both.known > tabs.known || tabs.known == 0 && numbers(both.records[len(both.records)-1].cells) > 0
	}
	// Names and dates hold spaces, and so does a number such as "1 200".
	notNumbers := func(r record) bool { return numbers(r.cells) < len(r.cells) }
	return both.width > tabs.width && !slices.ContainsFunc(both.records, notNumbers) && slices.ContainsFunc(tabs.records, notNumbers)
}

func try(sample [][]byte, skip int, separator string, known func(string) bool) layout {
	l := layout{separator: separator, records: cut(sample, skip, separator)}
	widths := map[int]int{}
	for _, r := range l.records {
		n := len(r.cells)
		if widths[n]++; n > 1 && widths[n] > l.votes {
			l.width, l.votes = n, widths[n]
		}
	}
	const deepest = 30
	for i, r := range l.records[:min(len(l.records), deepest)] {
		names := map[string]bool{}
		for _, name := range r.cells {
			if known(name) {
				names[name] = true
			}
		}
		// A title can hold column names too, but it is not as wide as the rows.
		fits := i+1 == len(l.records) || l.width > 0 && len(r.cells)+1 >= l.width && (separator != " " || len(r.cells) <= l.width)
		if len(names) >= 2 && len(names) > l.known && (fits || len(names) >= 3 && separator != " ") {
			l.header, l.known = i, len(names)
		}
		// Below a row of numbers, a known name is only an id that looks like one.
		if numbers(r.cells) >= 2 && len(r.cells) == l.width {
			break
		}
	}
	return l
}

func cut(sample [][]byte, skip int, separator string) []record {
	var records []record
	s := splitter{separator: separator}
	for i := skip; i < len(sample); i++ {
		first, text := i, sample[i]
		closed := s.split(text)
		for !closed && i+1 < len(sample) {
			i++
			text = slices.Concat(text, []byte{'\n'}, sample[i])
			closed = bytes.IndexByte(sample[i], '"') >= 0 && s.split(text)
		}
		if !closed {
			i = first
			records = append(records, record{first: i + 1, last: i + 1, cells: []string{string(sample[i])}})
			continue
		}
		if used(s.cells) > 0 {
			r := record{first: first + 1, last: i + 1, quoted: text[0] == '"'}
			for _, c := range s.cells {
				r.cells = append(r.cells, string(c))
			}
			records = append(records, r)
		}
	}
	return records
}

// start returns the table's first record, and whether that is a header.
func (l *layout) start() (index int, header bool) {
	if l.known > 0 {
		return l.header, true
	}
	for i, r := range l.records {
		if used(r.cells) < 2 || strings.HasPrefix(r.cells[0], "#") && numbers(r.cells) == 0 {
			continue
		}
		if numbers(r.cells) == 0 && len(r.cells)+1 < l.width {
			continue
		}
		return i, numbers(r.cells) == 0 || numbered(r.cells)
	}
	return 0, false
}

func numbers(cells []string) int {
	n := 0
	for _, c := range cells {
		if cell.IsNumber(c) {
			n++
		}
	}
	return n
}

// numbered recognises the header that pandas gives to unnamed columns. A bare
// "0,1,2" is left out: it is also a rating of 2 from user 0 for item 1.
func numbered(cells []string) bool {
	if len(cells) < 4 {
		return false
	}
	if cells[0] == "" {
		cells = cells[1:]
	}
	for i, c := range cells {
		if c != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// rowNames recognises R's write.table, whose header lacks a cell for the row
// names. The test is strict, because unquoted decimal commas also make rows one
// cell too long, and taking those for row names would shift every column.
func rowNames(header record, rows []record, separator string) bool {
	names := map[string]bool{}
	counting, filled, quoted := separator != ",", false, header.quoted
	for i, r := range rows {
		if len(r.cells) != len(header.cells)+1 || names[r.cells[0]] {
			return false
		}
		names[r.cells[0]] = true
		counting = counting && r.cells[0] == strconv.Itoa(i+1)
		filled = filled || used(r.cells) == len(r.cells)
		quoted = quoted && r.quoted
	}
	return filled && (quoted || counting)
}
