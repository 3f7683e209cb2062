package read_test

import (
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/slatelog"
)

const fewRatings = "user,item,rating\nann,1,1\nann,2,5\nbob,1,3\n"

// A link made before publication_year was known has the fingerprint of the
// ratings without their years.
func TestYearsUnderALastResortNameLeaveTheFingerprintAlone(t *testing.T) {
	items := func(header string) *read.Data {
		return load(t, read.Options{}, "ratings.csv", fewRatings, "items.csv", "item,genre,"+header+"\n1,Folk,1990\n2,Jazz,2001\n")
	}
	unread, late, usual := items("shelf"), items("publication_year"), items("year")
	equal(t, "the year", late.Ratings.Items[1].Year, 2001)
	equal(t, "the fingerprint", late.Summary.Fingerprint, unread.Summary.Fingerprint)
	equal(t, "whether a usual column counts", usual.Summary.Fingerprint != unread.Summary.Fingerprint, true)
}

func TestAChosenYearColumnCountsHoweverItsRoleIsSpelt(t *testing.T) {
	const table = "user,item,rating,year\nann,1,1,1990\nann,2,5,2001\nbob,1,3,1990\n"
	want := load(t, read.Options{}, "ratings.csv", table).Summary.Fingerprint
	for _, role := range []string{"year", "Year"} {
		chosen := read.Options{Columns: map[string]string{role: "publication_year"}}
		equal(t, role, load(t, chosen, "ratings.csv", replace(table, "year", "publication_year")).Summary.Fingerprint, want)
	}
}

func TestRatingsGoBeforeCountsBesideThem(t *testing.T) {
	data := load(t, read.Options{}, "plays.tsv", "user\titem\tweight\nann\t1\t70\nbob\t2\t9\n", "reviews.csv", fewRatings)
	equal(t, "the main file", data.Summary.Files[0], "reviews.csv")
}

func TestAnExportedLogKeepsItsWarnings(t *testing.T) {
	const log = "round,item,group,reward,advice,fallback,warnings\n1,a,A,1,0.5,0.5,timeout\n1,b,B,0,0.2,0.1,\n2,a,A,0,0.5,0.5,\n2,b,B,1,0.2,0.1,\n"
	first := load(t, read.Options{}, "log.csv", log)
	equal(t, "warnings from a column of the user's own", len(first.Summary.Warnings), 0)

	warnings := []string{`One, with "quotes".`, "=Two."}
	var exported strings.Builder
	if err := slatelog.WriteWithWarnings(&exported, first.Log, warnings); err != nil {
		t.Fatal(err)
	}
	again := load(t, read.Options{}, "log.csv", exported.String())
	equal(t, "the warnings", again.Summary.Warnings, warnings)
	equal(t, "the fingerprint", again.Summary.Fingerprint, first.Summary.Fingerprint)
}
