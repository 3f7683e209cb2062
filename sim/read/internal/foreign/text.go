// Package foreign recognises well-known layouts that Slatewise does not read,
// so that a refusal can name the layout and say how to convert it.
package foreign

import (
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// An Opening is the first lines of a file.
type Opening struct {
	File  string
	Lines []string
}

const logColumns = "round, item, group, reward and advice"

// A format is known by a test of each line's words. Package regexp would say it
// more briefly, but would add to what the page downloads.
type format struct {
	fits        func(words []string, first bool) bool
	cause, mend string
}

// Where files of two formats come together, the earlier says more.
var formats = []format{
	{
		fits:  isMIND,
		cause: "this is MIND's behaviors file, which has a line for each impression and no model's scores",
		mend: "Write a row for each of an impression's items, with the columns " + logColumns +
			": the impression, the news id, its category from news.tsv, the click and your model's score",
	},
	{
		fits:  isLETOR,
		cause: "this is a LETOR (SVMlight) ranking file, which has features but no model's scores and no groups",
		mend: "Score it with your ranker, and write a table with the columns " + logColumns +
			": the qid, the document, its group, the grade and the score",
	},
	{
		fits:  isRun,
		cause: "this is a TREC run, which has scores but no rewards and no groups",
		mend: "Join it to its qrels on query and document, and write the judged rows with the columns " + logColumns +
			": the query, the document, its group, the grade and the score",
	},
	{
		fits:  isJudgment,
		cause: "these are TREC judgments (qrels), which have rewards but no model's scores and no groups",
		mend: "Join them to a TREC run on query and document, and write the judged rows with the columns " + logColumns +
			": the query, the document, its group, the grade and the score",
	},
	{
		fits:  isNetflix,
		cause: "this is the Netflix Prize's layout: blocks of rows, each under a line with its film's id",
		mend:  "Put the film's id on every row of its block, and write a table with the columns user, item and rating",
	},
}

// Text returns the refusal for the first format that one of the files has, or nil.
func Text(files []Opening) error {
	for _, f := range formats {
		for _, file := range files {
			if f.matches(file.Lines) {
				return fault.New(file.File, 0, f.cause, f.mend)
			}
		}
	}
	return nil
}

func (f format) matches(lines []string) bool {
	seen := false
	for _, line := range lines {
		words := strings.Fields(line)
		if len(words) == 0 || words[0][0] == '#' {
			continue
		}
		if !f.fits(words, !seen) {
			return false
		}
		seen = true
	}
	return seen
}

// isMIND fits "1 U1 11/11/2019 9:05:58 AM N1 N2 N3-0 N4-1".
func isMIND(words []string, _ bool) bool {
	return len(words) > 4 && digits(words[0]) && strings.HasPrefix(words[1], "U") && strings.HasPrefix(words[len(words)-1], "N") &&
		digits(strings.Replace(words[len(words)-1][1:], "-", "", 1))
}

// isLETOR fits "2 qid:1 1:0.38 2:0.98".
func isLETOR(words []string, _ bool) bool {
	return len(words) > 1 && cell.IsNumber(words[0]) && strings.HasPrefix(words[1], "qid:")
}

// isRun fits "1 Q0 doc 1 9.5 name".
func isRun(words []string, _ bool) bool {
	return len(words) == 6 && (strings.EqualFold(words[1], "Q0") || words[1] == "0" && !cell.IsNumber(words[5])) &&
		digits(words[3]) && cell.IsNumber(words[4])
}

// isJudgment fits "1 0 doc 2".
func isJudgment(words []string, _ bool) bool {
	return len(words) == 4 && (words[1] == "0" || words[1] == "Q0") && len(words[3]) <= 2 && cell.IsNumber(words[3])
}

// isNetflix fits "1:" and, below it, "500,3,2004-03-10".
func isNetflix(words []string, first bool) bool {
	if film, ok := strings.CutSuffix(words[0], ":"); ok || first {
		return ok && len(words) == 1 && digits(film)
	}
	cells := strings.Split(strings.ReplaceAll(words[0], "-", ""), ",")
	return len(words) == 1 && len(cells) <= 3 && !slices.ContainsFunc(cells, func(c string) bool { return !digits(c) })
}

func digits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
