package service

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read/summary"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A line is how a service gets one score: it is a constant, or a raw score taken to [0, 1].
type line struct {
	Column   string   `json:"column,omitempty"` // the log's header, for people to read
	Constant *float64 `json:"constant,omitempty"`
	*summary.Line
}

var unchanged = summary.Line{High: 1, Highest: 1}

// constantScore is what the readers give to a score that is missing or never varies.
const constantScore = 0.5

var errNoScore = errors.New("no allocator can be written for this log: it has no column of scores, so its advice only follows the logged order, " +
	"and λ was tuned on a scale that your ranker's scores do not have. Log the ranker's score for each candidate, and tune again")

// lines returns how the raw advice and the raw fallback became what the study ran on.
func (from Source) lines(s scenario.Scenario) (advice, fallback line, err error) {
	switch {
	case !s.IsLog() || !s.IsOwn():
		return line{Line: &unchanged}, line{Line: &unchanged}, nil
	case from.Summary == nil:
		return advice, fallback, errors.New("no allocator can be written for this log: how its scores were read is not known")
	case columnOf(from.Summary, "advice").Number == 0:
		return advice, fallback, errNoScore
	}
	advice, adviceErr := lineOf(from.Summary, "advice")
	fallback, fallbackErr := lineOf(from.Summary, "fallback")
	return advice, fallback, cmp.Or(adviceErr, fallbackErr)
}

func columnOf(read *summary.Summary, role string) summary.Column {
	if at := slices.IndexFunc(read.Columns, func(c summary.Column) bool { return c.Role == role }); at >= 0 {
		return read.Columns[at]
	}
	return summary.Column{}
}

func lineOf(read *summary.Summary, role string) (line, error) {
	column := columnOf(read, role)
	recorded, known := read.Lines[role]
	switch {
	case column.Number == 0, known && recorded.Low == recorded.High:
		return line{Column: column.Header, Constant: new(constantScore)}, nil
	case known:
		return line{Column: column.Header, Line: &recorded}, nil
	case wasLeftAlone(read, role):
		return line{Column: column.Header, Line: &unchanged}, nil
	}
	return line{}, fmt.Errorf("no allocator can be written for this log: an earlier release rescaled its %s and did not keep the line that it used. "+
		"Give the log's own file again, with the same options, in place of the packed or stored data", role)
}

// wasLeftAlone reports whether data that was packed without its lines kept role's scores
// as they were. Its notices are the only record, and they round the line's ends. The
// first release rescaled every score by the rewards' line. Later ones told of each score
// in a notice that begins with its role.
func wasLeftAlone(read *summary.Summary, role string) bool {
	alone := read.Scale == [2]float64{0, 1}
	for _, notice := range read.Notices {
		if rest, tells := strings.CutPrefix(notice, "The "+role+" "); tells {
			if alone = strings.HasPrefix(rest, "was within [0, 1] already"); !alone {
				return false
			}
		}
	}
	return alone
}
