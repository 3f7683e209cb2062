package cell

import (
	"bytes"
	"encoding/json"
)

// Entry starts each entry of a list that comes from Parquet. No text holds it.
const Entry = 0

// IsList reports whether a cell is written as a list.
func IsList[T string | []byte](text T) bool {
	return len(text) > 0 && (text[0] == Entry || text[0] == '[' && text[len(text)-1] == ']')
}

// AppendEntries appends the entries of a cell that IsList. Besides Parquet's form it
// knows JSON's, Python's and NumPy's, which has no commas. A string comes unquoted, a
// null as nothing, and an inner list as it is written.
func AppendEntries(entries [][]byte, list []byte) [][]byte {
	if list[0] == Entry {
		for entry := range bytes.SplitSeq(list[1:], []byte{Entry}) {
			entries = append(entries, bytes.TrimSpace(entry))
		}
		return entries
	}
	rest := bytes.TrimSpace(list[1 : len(list)-1])
	spaced := entryEnd(rest, false) == len(rest)
	for len(rest) > 0 {
		end := entryEnd(rest, spaced)
		entries = append(entries, plainEntry(bytes.TrimSpace(rest[:end])))
		rest = bytes.TrimSpace(rest[min(end+1, len(rest)):])
	}
	return entries
}

// entryEnd returns the place of the first comma, or with spaced set the first space,
// that lies outside quotes and brackets.
func entryEnd(text []byte, spaced bool) int {
	depth, quote := 0, byte(0)
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case quote != 0 && b == '\\':
			i++
		case quote != 0:
			if b == quote {
				quote = 0
			}
		case b == '"', b == '\'' && (i == 0 || text[i-1] < 'A' || text[i-1] == '['): // not an apostrophe
			quote = b
		case b == '[' || b == '{' || b == '(':
			depth++
		case b == ']' || b == '}' || b == ')':
			depth--
		case depth == 0 && (b == ',' || spaced && b <= ' '):
			return i
		}
	}
	return len(text)
}

func plainEntry(text []byte) []byte {
	if bytes.HasPrefix(text, []byte("np.")) && text[len(text)-1] == ')' { // as in np.float64(0.5)
		text = text[bytes.IndexByte(text, '(')+1 : len(text)-1]
	}
	n := len(text)
	switch {
	case string(text) == "null", string(text) == "None":
		return nil
	case n < 2 || text[0] != text[n-1] || text[0] != '"' && text[0] != '\'':
		return text
	case bytes.IndexByte(text, '\\') < 0:
		return bytes.TrimSpace(text[1 : n-1])
	}
	var value string
	if json.Unmarshal(text, &value) != nil {
		value, _, _ = stringLiteral(string(text))
	}
	return bytes.TrimSpace([]byte(value))
}
