// Package foreign recognises well-known layouts that Slatewise does not read,
// so that a refusal can name the layout and say how to convert it.
package foreign

import (
	"regexp"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// An Opening is the first lines of a file.
type Opening struct {
	File  string
	Lines []string
}

const logColumns = "round, item, group, reward and advice"

// A format is known by a pattern that all its lines match, and by another for
// its first line if that is stricter.
type format struct{ first, every, cause, mend string }

// Where files of two formats come together, the earlier says more.
var formats = []format{
	{
		every: `^[^\t]+\t[^\t]+\t[^\t]+\t[^\t]*\t(N\d+(-[01])? ?)+$`,
		cause: "this is MIND's behaviors file, which has a line for each impression and no model's scores",
		mend: "Write a row for each of an impression's items, with the columns " + logColumns +
			": the impression, the news id, its category from news.tsv, the click and your model's score",
	},
	{
		every: `^-?[\d.]+\s+qid:\S+(\s|$)`,
		cause: "this is a LETOR (SVMlight) ranking file, which has features but no model's scores and no groups",
		mend: "Score it with your ranker, and write a table with the columns " + logColumns +
			": the qid, the document, its group, the grade and the score",
	},
	{
		every: `^\S+\s+[Qq]?0\s+\S+\s+\d+\s+[-+]?[\d.]+([eE][-+]?\d+)?\s+\S*\pL\S*$`,
		cause: "this is a TREC run, which has scores but no rewards and no groups",
		mend: "Join it to its qrels on query and document, and write the judged rows with the columns " + logColumns +
			": the query, the document, its group, the grade and the score",
	},
	{
		every: `^\S+\s+Q?0\s+\S+\s+-?\d$`,
		cause: "these are TREC judgments (qrels), which have rewards but no model's scores and no groups",
		mend: "Join them to a TREC run on query and document, and write the judged rows with the columns " + logColumns +
			": the query, the document, its group, the grade and the score",
	},
	{
		first: `^\d+:$`,
		every: `^\d+(:|(,[1-5])?(,\d{4}-\d\d-\d\d)?)$`,
		cause: "this is the Netflix Prize's layout: blocks of rows, each under a line with its film's id",
		mend:  "Put the film's id on every row of its block, and write a table with the columns user, item and rating",
	},
}

// Text returns the refusal for the first format that one of the files has, or nil.
func Text(files []Opening) error {
	for _, f := range formats {
		first, every := regexp.MustCompile(f.first), regexp.MustCompile(f.every)
		for _, file := range files {
			if matches(file.Lines, first, every) {
				return fault.New(file.File, 0, f.cause, f.mend)
			}
		}
	}
	return nil
}

func matches(lines []string, first, every *regexp.Regexp) bool {
	seen := false
	for _, line := range lines {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		if !every.MatchString(line) || !seen && !first.MatchString(line) {
			return false
		}
		seen = true
	}
	return seen
}
