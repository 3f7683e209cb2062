package table

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/lines"
)

// Encoding names the encoding of what has been read so far.
func (t *Table) Encoding() string { return t.lines.Encoding() }

// Form names the way that the table is written.
func (t *Table) Form() string {
	if t.parquet != nil {
		return "Parquet"
	}
	switch t.Separator {
	case "":
		return "JSON Lines"
	case ",":
		return "comma-separated"
	case "\t":
		return "tab-separated"
	case ";":
		return "semicolon-separated"
	case " ":
		return "space-separated"
	}
	return `separated by "` + t.Separator + `"`
}

// Notices says what was skipped or assumed in the rows read so far.
func (t *Table) Notices() []string {
	var notices []string
	add := func(n int, format string, argument any) {
		if n > 0 {
			notices = append(notices, t.File+": "+fmt.Sprintf(format, argument))
		}
	}
	add(t.above, "skipped %s above the table.", numeral.Plural(t.above, "line"))
	add(t.repeats, "skipped %s of the header.", numeral.Plural(t.repeats, "repeat"))
	add(t.shorter, "the last cells are missing from %s, and were taken as empty.", numeral.Plural(t.shorter, "row"))
	add(t.spans, "a quoted cell runs on from line %d over the lines below it.", t.spans)
	add(t.lines.GuessedLine, "line %d is not UTF-8, so such text was read as "+lines.Guessed+
		". If names look wrong, set the encoding or save the file as UTF-8.", t.lines.GuessedLine)
	return notices
}
