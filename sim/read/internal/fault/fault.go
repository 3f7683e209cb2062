// Package fault holds the errors that the readers' parts return. Package read
// turns them into its public errors.
package fault

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/numeral"
)

// An Error is something wrong with a file. Line is 0 if no line is to blame.
type Error struct {
	File        string
	Line        int
	Cause, Mend string
	Option      string // the option that can mend it, if any
}

// New returns an Error that no option mends.
func New(file string, line int, cause, mend string) *Error {
	return &Error{File: file, Line: line, Cause: cause, Mend: mend}
}

// With names the option that can mend e, and returns e.
func (e *Error) With(option string) *Error {
	e.Option = option
	return e
}

func (e *Error) Error() string { return Place(e.File, e.Line) + e.Cause + ". " + e.Mend }

// A Limit is a refusal to go past a stated limit.
type Limit struct {
	File string
	Line int
	Unit string
	Max  int64
}

func (l *Limit) Error() string {
	return fmt.Sprintf("%sover the limit of %s %s", Place(l.File, l.Line), numeral.Count(l.Max), l.Unit)
}

// Place returns the opening of a message about a line of a file.
func Place(file string, line int) string {
	switch {
	case file == "":
		return ""
	case line == 0:
		return file + ": "
	}
	return fmt.Sprintf("%s, line %d: ", file, line)
}

// Quote quotes a cell for a message, cut short if it is long.
func Quote[T string | []byte](cell T) string {
	const most = 60
	if len(cell) > most {
		return strconv.Quote(strings.ToValidUTF8(string(cell[:most]), "") + "…")
	}
	return strconv.Quote(string(cell))
}

// List joins names, leaving off all but the first dozen.
func List(names []string) string {
	const most = 12
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
