package foreign

import (
	"math"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// Table returns the refusal for a table that no choice of columns can mend, or nil.
func Table(t *table.Table) error {
	asRatings := schema.Ratings().Map(t, nil, nil)
	switch {
	case isMatrix(t):
		return fault.New(t.File, 0, "this is a user × item matrix, and Slatewise needs a row for each rating",
			"Reshape it to the columns user, item and rating (melt in pandas, pivot_longer in R), "+
				"and leave out the cells that mean \"not rated\", such as blanks, 0 or 99, and any column of counts")
	case isClicks(t, asRatings):
		return fault.New(t.File, 0, "these are clicks without ratings: they say what each user chose, but not how good any item was",
			"Add a column named rating, such as stars or a count of plays, or give a log of each request's candidates with the columns "+logColumns)
	}
	return nil
}

// OneItem reports whether the second column never changes in the first rows.
func OneItem(t *table.Table) bool {
	return !slices.ContainsFunc(t.Sample, func(row []string) bool { return row[1] != t.Sample[0][1] })
}

// isMatrix looks for a wide table of numbers whose columns play no role, the
// first aside. A long table with many features has ids or times among them,
// which are large and never blank, or else it repeats its rounds.
func isMatrix(t *table.Table) bool {
	if len(t.Header) < 6 || len(t.Sample) < 2 {
		return false
	}
	first := t.Sample[0][0]
	labelled := t.Named && (t.Header[0] == "" || schema.Known(t.Header[0])) || !t.Named && (first == "" || schema.Known(first))
	if !labelled && len(t.Header) < 10 || t.Named && slices.ContainsFunc(t.Header[1:], schema.Known) {
		return false
	}
	rows := t.Sample
	if labelled && !t.Named {
		rows = rows[1:] // a header of the items' numbers
	}
	var numbers cell.Numbers
	filled, blank, large, ids := 0, 0, 0, map[string]bool{}
	for _, row := range rows {
		ids[row[0]] = true
		for _, text := range row[1:] {
			value, err := numbers.Read([]byte(text), 1, "")
			switch {
			case err != nil && !slices.Contains([]string{"", "na", "nan", "?", "-"}, strings.ToLower(text)):
				return false
			case value == 0:
				blank++
			case math.Abs(value) > 100:
				large++
				fallthrough
			default:
				filled++
			}
		}
	}
	return filled > 0 && (large == 0 || blank > filled) && (!labelled || len(ids) == len(rows))
}

// isClicks looks for users and items with no column left that could be a rating.
func isClicks(t *table.Table, asRatings *schema.Mapping) bool {
	if !t.Named && len(t.Header) == 2 {
		users := map[string]bool{}
		for _, row := range t.Sample {
			users[row[0]] = true
		}
		return len(users) < len(t.Sample)
	}
	for column, name := range t.Header {
		if name != "" && !slices.Contains(asRatings.Columns, column) {
			return false
		}
	}
	return slices.Equal(asRatings.Missing(), []string{"rating"})
}
