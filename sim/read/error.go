package read

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// An Error says where a file is wrong, why, and how to mend it.
type Error struct {
	File  string `json:"file,omitempty"` // empty if an option is wrong
	Line  int    `json:"line,omitempty"` // from 1, and in Parquet a row; 0 if no one line is to blame
	Cause string `json:"cause"`
	Mend  string `json:"mend"`
	// Option is the option that can mend it, if any: "kind", "column",
	// "item-column", "scale", "rescale", "unrated", "counts", "skip-bad-rows",
	// "encoding", "decimal", "reverse", "first-position", "rewards" or "keep-ungrouped".
	Option string `json:"option,omitempty"`
	// Rescale is set if the log has scores outside [0, 1] and no other fault.
	Rescale bool `json:"rescale,omitempty"`
	// Summary has the main table's Kind, Header and Columns, if it got that far.
	Summary *Summary `json:"summary,omitempty"`
}

func (e *Error) Error() string {
	return place(e.File, e.Line, e.Summary) + e.Cause + ". " + e.Mend + "."
}

func place(file string, line int, s *Summary) string {
	if line > 0 && isParquet(file, s) {
		return fmt.Sprintf("%s, row %d: ", file, line)
	}
	return fault.Place(file, line)
}

// locate turns a line that scan gave into its file and its line there.
func (l *loader) locate(name string, line int) (string, int) {
	for _, c := range l.scanned {
		if c.entry.Name == name && line > 0 {
			after, _ := slices.BinarySearch(c.starts, line)
			return c.entry.Files()[after-1].Name, line - c.starts[after-1]
		}
	}
	return name, line
}

// place opens a message about a line that scan gave.
func (l *loader) place(name string, line int) string {
	file, line := l.locate(name, line)
	return place(file, line, &l.summary)
}

// isParquet goes by the file's name where the summary does not describe it. A file
// that the summary does not list is a part of the main table.
func isParquet(file string, s *Summary) bool {
	return strings.Contains(strings.ToLower(path.Base(file)), ".parq") ||
		s != nil && slices.Index(s.Files, file) <= 0 && strings.Contains(s.Format, "Parquet")
}

// A LimitError is a refusal to read past one of the Limits.
type LimitError struct {
	File string `json:"file"`
	Line int    `json:"line,omitempty"`
	// Unit is "bytes", "unpacked bytes", "rows", "log rows", "bytes in a line",
	// "groups" or "files".
	Unit string `json:"unit"`
	Max  int64  `json:"max"`
	// CommandLine is set if the command line's limit is higher.
	CommandLine bool `json:"command_line,omitempty"`
	// Summary is as in Error. Too many groups often means the wrong column.
	Summary *Summary `json:"summary,omitempty"`
}

func (e *LimitError) Error() string {
	mend := "Give a part of the data."
	switch {
	case e.CommandLine:
		mend = "The command line takes up to " + numeral.Count(CommandLineLimits().of(e.Unit)) + "."
	case e.Unit == "groups":
		mend = "Merge the small groups, or choose another column for the group."
	case e.Unit == "bytes in a line" && isParquet(e.File, e.Summary):
		mend = "Save the table without its longest column."
	case e.Unit == "bytes in a line":
		mend = "Give a table with a row on each line."
	case e.Unit == "files":
		mend = "Give only the files that hold the data."
	}
	return place(e.File, e.Line, e.Summary) + (&fault.Limit{Unit: e.Unit, Max: e.Max}).Error() + ". " + mend
}

// publish turns an error of package fault into its public form.
func (l *loader) publish(err error) error {
	var summary *Summary
	if l.summary.Header != nil {
		summary = &l.summary
	}
	if f, ok := errors.AsType[*fault.Error](err); ok {
		file, line := l.locate(f.File, f.Line)
		return &Error{
			File: file, Line: line, Cause: f.Cause, Mend: f.Mend,
			Option: f.Option, Rescale: f.Option == "rescale", Summary: summary,
		}
	}
	if f, ok := errors.AsType[*fault.Limit](err); ok {
		file, line := l.locate(f.File, f.Line)
		return &LimitError{
			File: file, Line: line, Unit: f.Unit, Max: f.Max,
			CommandLine: CommandLineLimits().of(f.Unit) > f.Max, Summary: summary,
		}
	}
	return err
}
