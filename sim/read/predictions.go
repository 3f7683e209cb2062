package read

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// readsAsPredictions decides the kind of a table that has users and no rounds:
// it is either ratings, or a model's output for each user. Unless the options
// decide, a column named score counts as ratings if its first values are wholes
// or halves, or if no reward or rank stands beside it.
func (l *loader) readsAsPredictions(t *table.Table, asRatings, asLog *schema.Mapping) bool {
	want, chosen := l.options.Kind, l.options.Columns
	isRatings, forRatings, forLog := len(asRatings.Missing()) == 0, asRatings.Schema.Allows(chosen), asLog.Schema.Allows(chosen)
	forLog = forLog && (!forRatings || !l.chose("user")) // in predictions, the user is the round
	switch {
	case want == Slates && len(chosen) > 0:
		return true
	case forRatings != forLog:
		return forLog && want != Ratings
	case !isRatings:
		return asLog.Has(schema.Advice) || want == Slates
	case !asLog.Has(schema.Advice):
		return false
	}
	rating, advice := asRatings.Columns[schema.Rating], asLog.Columns[schema.Advice]
	switch {
	case want == Slates:
		return asLog.Has(schema.Reward) || rating != advice || !likeStars(t, advice)
	case want == Ratings && rating != advice:
		return false
	case schema.NamesScore(t.Header[advice]) && likeStars(t, advice), !numeric(t, advice):
		return false
	case asLog.Has(schema.Reward):
		return numeric(t, asLog.Columns[schema.Reward]) && (rating == advice || !fixedByItem(t, asLog))
	}
	// Fractional scores alone may be people's, as in Jester.
	return schema.Ranked(t)
}

// numeric reports whether a column's first cells are numbers, as far as is known.
func numeric(t *table.Table, column int) bool {
	filled := func(row []string) bool { return row[column] != "" }
	return !slices.ContainsFunc(t.Sample, filled) || slices.ContainsFunc(t.Sample, func(row []string) bool { return cell.IsNumber(row[column]) })
}

// likeStars reports whether a column's first numbers are all wholes or halves,
// as people's ratings are and a model's scores are not.
func likeStars(t *table.Table, column int) bool {
	var numbers cell.Numbers
	return len(t.Sample) > 0 && !slices.ContainsFunc(t.Sample, func(row []string) bool {
		value, err := numbers.Read([]byte(row[column]), 1, "")
		return err == nil && math.Mod(value, 0.5) != 0
	})
}

// fixedByItem reports whether a column named score repeats with its item, as a
// site's average does when it has been joined to the ratings.
func fixedByItem(t *table.Table, asLog *schema.Mapping) bool {
	item, advice := asLog.Columns[schema.Candidate], asLog.Columns[schema.Advice]
	scores := map[string]string{}
	for _, row := range t.Sample {
		if score, seen := scores[row[item]]; seen && score != row[advice] {
			return false
		}
		scores[row[item]] = row[advice]
	}
	return len(scores) < len(t.Sample) && schema.NamesScore(t.Header[advice])
}

// noticePredictions speaks up when a table read as ratings may hold a model's
// output, whether that is trained on or passed over.
func (l *loader) noticePredictions(main *candidate) {
	t := main.table
	asLog := schema.MapLog(t, nil)
	if !asLog.Has(schema.Advice) {
		return
	}
	advice := asLog.Columns[schema.Advice]
	header, besideRewards := fault.Quote(t.Header[advice]), asLog.Has(schema.Reward) && numeric(t, asLog.Columns[schema.Reward])
	switch trained := advice == main.mapping.Columns[schema.Rating]; {
	case !trained && besideRewards && numeric(t, advice):
		l.notice("The column %s was not used: the advice is trained on the ratings. To test a model's own predictions, load the file with --slates.", header)
	case trained && (besideRewards || schema.Ranked(t) || len(t.Sample) > 0 && !likeStars(t, advice)):
		l.notice("The column %s was taken as people's own ratings. If it holds a model's scores, load it with --slates, best beside its test set or each row's true reward.", header)
	}
}

// refuseRecommendations refuses a model's scores that come with no outcome, if they
// were given as ratings or a spare column may hold it.
func (l *loader) refuseRecommendations(c *candidate) error {
	err := fault.New(c.entry.Name, 0, "this file has a model's scores for each user but no reward, so no pick can be judged",
		"Give the test set together with it, in a file with test in its name; or add a column named reward with each row's true rating or click, and load it as slates")
	if l.options.Kind != Slates {
		err.Mend += ratingsAfterAll(c)
	}
	if likeRewards(c) != nil {
		err.Mend += ". " + offerRewards(c)
		return err.With("column")
	}
	return err
}

// ratingsAfterAll ends a remedy for a table whose advice may be no model's.
func ratingsAfterAll(c *candidate) string {
	if !c.mapping.Has(schema.Advice) || !schema.NamesScore(c.table.Header[c.mapping.Columns[schema.Advice]]) {
		return ""
	}
	return ". If the scores are people's own ratings, name their column rating"
}
