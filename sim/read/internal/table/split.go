package table

import (
	"bytes"
	"unicode"
)

// A splitter cuts a record into trimmed cells, reusing its buffers.
type splitter struct {
	separator string
	cells     [][]byte
	unquoted  []byte
	// stray is set if a quote ran over a line break only to meet the opening
	// quote of a later row's cell.
	stray bool
	// open is set if the record ended inside quotes.
	open bool
	// escapes is set once a cell has shown that the file writes a quote as \".
	escapes bool
}

// Overran reports whether a quote that the latest row never closed has taken
// the lines below it too, so that reading on would lose them.
func (t *Table) Overran() bool {
	return (t.splitter.open || t.splitter.stray) && t.lines.Number > t.Line
}

// Rewind gives back the lines that the latest row overran, so that they are read
// as rows. It reports false if they were too long to keep.
func (t *Table) Rewind() bool {
	taken := bytes.Split(bytes.Clone(t.joined), []byte{'\n'})[1:]
	if len(taken) != t.lines.Number-t.Line {
		return false
	}
	t.lines.Unread(taken)
	return true
}

// split reports false if the record ends inside quotes.
func (s *splitter) split(record []byte) bool {
	s.cells, s.unquoted, s.stray, s.open = s.cells[:0], s.unquoted[:0], false, false
	if s.separator == " " {
		record = trim(record)
	}
	// MovieLens's "::" files never quote, and some titles open with a quote.
	quoting := s.separator != "::"
	for {
		end := s.index(record)
		cell := trim(record[:end])
		if quoting && len(cell) > 0 && cell[0] == '"' {
			text, after, closed := s.quoted(record[bytes.IndexByte(record, '"')+1:])
			if !closed {
				s.open = true
				return false
			}
			// With text after the closing quote, the quotes were part of the cell.
			if gap := s.index(after); len(trim(after[:gap])) == 0 {
				cell, record, end = trim(text), after, gap
			} else if bytes.IndexByte(text, '\n') >= 0 {
				s.stray = true
			}
		}
		s.cells = append(s.cells, cell)
		if end == len(record) {
			return true
		}
		record = record[end+len(s.separator):]
		if s.separator == " " {
			record = bytes.TrimLeft(record, " \t")
		}
	}
}

// index returns where the first cell of record ends. Where spaces divide
// cells, so do tabs.
func (s *splitter) index(record []byte) int {
	first, double := s.separator[0], len(s.separator) == 2
	if first == ' ' {
		for i, b := range record {
			if b == ' ' || b == '\t' {
				return i
			}
		}
		return len(record)
	}
	for i, b := range record {
		if b == first && (!double || i+1 < len(record) && record[i+1] == first) {
			return i
		}
	}
	return len(record)
}

// quoted reads from just after an opening quote. A backslash before a quote may
// be an escape or the end of a Windows path, so the reading that ends the cell
// properly counts. If both do, the file's earlier cells decide.
func (s *splitter) quoted(record []byte) (text, after []byte, closed bool) {
	text, after, closed = s.unquote(record)
	if bytes.IndexByte(text, '\\') < 0 && closed {
		return text, after, closed
	}
	if first := bytes.IndexByte(record, '"'); first < 1 || record[first-1] != '\\' {
		return text, after, closed
	}
	endsCell := func(rest []byte) bool { return len(trim(rest[:s.index(rest)])) == 0 }
	standard := closed && endsCell(after)
	if !standard || s.escapes {
		if unescaped, rest, ok := s.unescape(record); ok && endsCell(rest) {
			s.escapes = true
			return unescaped, rest, true
		}
	}
	return text, after, closed
}

// unescape reads a cell in which a backslash guards a quote or a backslash.
func (s *splitter) unescape(record []byte) (text, after []byte, closed bool) {
	start := len(s.unquoted)
	for i := 0; i < len(record); i++ {
		switch {
		case record[i] == '"':
			return s.unquoted[start:], record[i+1:], true
		case record[i] == '\\' && i+1 < len(record) && (record[i+1] == '"' || record[i+1] == '\\'):
			i++
		}
		s.unquoted = append(s.unquoted, record[i])
	}
	return nil, nil, false
}

// unquote reads a cell in which a quote is doubled.
func (s *splitter) unquote(record []byte) (text, after []byte, closed bool) {
	start := len(s.unquoted)
	for {
		end := bytes.IndexByte(record, '"')
		if end < 0 {
			return nil, nil, false
		}
		s.unquoted, record = append(s.unquoted, record[:end]...), record[end+1:]
		if len(record) == 0 || record[0] != '"' {
			return s.unquoted[start:], record, true
		}
		s.unquoted, record = append(s.unquoted, '"'), record[1:]
	}
}

func trim(cell []byte) []byte {
	if len(cell) == 0 || cell[0]-'!' < 0x5e && cell[len(cell)-1]-'!' < 0x5e {
		return cell
	}
	return bytes.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}

// used returns the number of cells up to the last that is not empty.
func used[T string | []byte](cells []T) int {
	n := len(cells)
	for n > 0 && len(cells[n-1]) == 0 {
		n--
	}
	return n
}
