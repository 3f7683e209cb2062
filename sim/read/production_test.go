package read_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/read"
)

// The rounds are interleaved, so that each extra column must follow its row.
const production = `round,item,group,reward,advice,shown,propensity
r1,a,A,0.75,0.6,1,0.8
r2,a,A,,0.4,0,
r1,b,B,,0.7,0,
r2,c,B,0,0.3,1,0.25
r3,c,B,,0.1,0,
r3,b,B,1,0.9,1,1
`

func choosing(role, header string) read.Options {
	return read.Options{Columns: map[string]string{role: header}}
}

func refusedAt(t *testing.T, e *read.Error, line int, words string) {
	t.Helper()
	if e.Line != line || !strings.Contains(e.Error(), words) {
		t.Errorf("got %v, want line %d and %q", e, line, words)
	}
}

func TestAProductionLogReadsTheSameInEveryForm(t *testing.T) {
	type row struct {
		Round      string   `parquet:"round"`
		Item       string   `parquet:"item"`
		Group      string   `parquet:"group"`
		Reward     *float64 `parquet:"reward,optional"`
		Advice     float64  `parquet:"advice"`
		Shown      bool     `parquet:"shown"`
		Propensity *float64 `parquet:"propensity,optional"`
	}
	rows := []row{
		{"r1", "a", "A", new(0.75), 0.6, true, new(0.8)}, {"r1", "b", "B", nil, 0.7, false, nil},
		{"r2", "a", "A", nil, 0.4, false, nil}, {"r2", "c", "B", new(0.0), 0.3, true, new(0.25)},
		{"r3", "c", "B", nil, 0.1, false, nil}, {"r3", "b", "B", new(1.0), 0.9, true, new(1.0)},
	}
	jsonLines := ""
	for _, r := range rows {
		jsonLines += fmt.Sprintf(`{"round":%q,"item":%q,"group":%q,"advice":%v`, r.Round, r.Item, r.Group, r.Advice)
		if r.Shown {
			jsonLines += fmt.Sprintf(`,"shown":true,"reward":%v,"propensity":%v`, *r.Reward, *r.Propensity)
		}
		jsonLines += "}\n"
	}
	want := load(t, read.Options{}, "log.csv", production).Summary.Fingerprint
	for name, text := range map[string]string{
		"as it is":              production,
		"usual names":           replace(production, "shown,propensity", "Displayed,pscore"),
		"chosen":                replace(production, "shown,propensity", "chosen,propensity_score"),
		"pandas' floats":        replace(production, ",1,0.8", ",1.0,0.8", ",0,\n", ",0.0,\n"),
		"pandas' booleans":      replace(production, ",1,0.8", ",True,0.8", ",0,\n", ",False,\n"),
		"R":                     replace(production, ",,", ",NA,", ",0,\n", ",FALSE,NA\n"),
		"cells left off":        replace(production, ",0,\n", "\n"),
		"every propensity":      replace(production, ",0,\n", ",0,0.2\n"),
		"unshown propensity 0":  replace(production, ",0,\n", ",0,0\n"),
		"unshown rewards of 0":  replace(production, ",,", ",0,"),
		"a stray known reward":  replace(production, "A,,", "A,0.5,"),
		"decimal commas":        replace(production, ",", ";", ".", ","),
		"a percentage":          replace(production, "0.25", "25%"),
		"JSON Lines":            jsonLines,
		"Parquet":               asParquet(rows),
		"gzip":                  gzipped(production),
		"its own name and more": eachLine(replace(production, ",1,1\n", ",1,1.0\n"), func(_ int, line string) string { return "chosen," + line }),
	} {
		t.Run(name, func(t *testing.T) {
			data := load(t, read.Options{}, "log", text)
			must(0, data.Log.Check())
			equal(t, "partial", []bool{data.Log.Partial, data.Summary.Production}, []bool{true, true})
			equal(t, "rewards", data.Log.Rewards, []float64{0.75, 0, 0, 0, 0, 1})
			equal(t, "propensities", data.Log.Propensities, []float64{0.8, 0, 0, 0.25, 0, 1})
			equal(t, "decisions", data.Log.Logged, []instance.Decisions{{Name: "shown", Positions: []uint8{1, 0, 0, 1, 0, 1}}})
			equal(t, "fingerprint", data.Summary.Fingerprint, want)
		})
	}
}

func TestAProductionLogsFaultsAreRefusedAtTheirLines(t *testing.T) {
	for _, c := range []struct {
		old, new string
		line     int
		words    string
	}{
		{"0.25", "0", 5, "the propensity is 0"},
		{"0.25", "-0.1", 5, "the propensity -0.1 is below 0"},
		{"0.25", "25", 5, "the propensity 25 is above 1"},
		{"0.25", "1e-300", 5, "below the limit"},
		{"0.25", "", 5, "has no propensity"},
		{"0.25", "high", 5, `the propensity "high" is not a number`},
		{"B,0,0.3", "B,,0.3", 5, "was shown, but has no reward"},
		{"B,0,0.3,1,0.25", "B,,0.3,0,", 3, `round "r2" has no shown row`},
		{"A,,0.4,0,", "A,1,0.4,1,0.5", 5, `round "r2" has two shown rows. The shown column marks one item a round. If a list was shown`},
		{"0.4,0,", "0.4,2,", 3, `shown is "2", as in a list`},
		{"0.4,0,", "0.4,maybe,", 3, `shown is "maybe"`},
	} {
		text := replace(production, c.old, c.new)
		e := refusal(t, read.Options{}, "log.csv", text)
		refusedAt(t, e, c.line, c.words)
		equal(t, "the option", e.Option, "skip-bad-rows")

		rest := load(t, skipping, "log.csv", text)
		must(0, rest.Log.Check())
		equal(t, "the other rounds", rest.Log.Propensities, []float64{0.8, 0, 0, 1})
		equal(t, "the rows skipped", rest.Summary.Skipped, 2)
		noticed(t, rest, "Skipped 1 bad round of 3")
	}
}

func TestAmbiguousNamesMustBeSettledInAProductionLog(t *testing.T) {
	for role, names := range map[string][2]string{"shown": {"chosen", "displayed"}, "propensity": {"pscore", "action_prob"}} {
		text := eachLine(replace(production, role, names[0]), func(_ int, line string) string { return names[1] + "," + line })
		refusedAt(t, refusal(t, read.Options{}, "log.csv", text), 1, "could be the "+role+" column")
		equal(t, role, load(t, choosing(role, names[0]), "log.csv", text).Log.Propensities[0], 0.8)
	}
}

func TestAProductionLogNeedsNoPropensities(t *testing.T) {
	with := load(t, read.Options{}, "log.csv", production)
	for _, text := range []string{replace(production, "propensity", "other"), replace(production, ",0.8", ",", ",0.25", ",", ",1,1\n", ",1,\n")} {
		data := load(t, read.Options{}, "log.csv", text)
		equal(t, "partial, with no propensities", data.Log.Partial && data.Log.Propensities == nil, true)
		equal(t, "the same fingerprint", data.Summary.Fingerprint == with.Summary.Fingerprint, false)
		noticed(t, data, "can only be predicted")
	}
}

func TestZerosForUnshownRowsAreUnknownUnlessTheUserSaysOtherwise(t *testing.T) {
	zeros := replace(production, ",,", ",0,")
	noticed(t, load(t, read.Options{}, "log.csv", zeros), "read as a production log")
	equal(t, "partial", load(t, choosing("shown", "none"), "log.csv", zeros).Log.Partial, false)
	list := replace(zeros, "0.7,0,", "0.7,1,0.5")
	refusedAt(t, refusal(t, read.Options{}, "log.csv", list), 4, "--column shown=none")
}

func TestOnlyKnownRewardsSetTheScale(t *testing.T) {
	stars := replace(production, "0.75", "4", "B,0,", "B,2,", "B,1,", "B,6,")
	for _, text := range []string{stars, replace(stars, ",,", ",0,")} {
		for _, scale := range []*[2]float64{nil, {2, 6}} {
			data := load(t, read.Options{Rescale: true, Scale: scale}, "log.csv", text)
			equal(t, "the scale", data.Summary.Scale, [2]float64{2, 6})
			equal(t, "rewards", data.Log.Rewards, []float64{0.5, 0, 0, 0, 0, 1})
		}
	}
	full := replace(stars, "A,,", "A,0,", ",,", ",3,")
	refusedAt(t, refusal(t, read.Options{Rescale: true, Scale: &[2]float64{2, 6}}, "log.csv", full), 3, "the reward 0 is outside [2, 6]")
}

func TestALogThatListsTheShownRowFirstStartsShuffled(t *testing.T) {
	for first, want := range map[bool]bool{true: true, false: false} {
		text := "round,group,reward,advice,shown,propensity\n"
		for row := range 400 {
			reward, shown := "", 0
			if first && row%4 == 0 || !first && row%4 == row/4%4 {
				reward, shown = "1", 1
			}
			text += fmt.Sprintf("%d,A,%s,0.5,%d,0.25\n", row/4, reward, shown)
		}
		equal(t, "shuffle", load(t, read.Options{}, "log.csv", text).Summary.Shuffle, want)
	}
}

func TestAnEmptyRewardPointsToProductionLogs(t *testing.T) {
	refusedAt(t, refusal(t, read.Options{}, "log.csv", replace(production, "shown", "seen")), 3, "If this is a production log, add a column named shown")
}

func TestALogOfImpressionsAloneIsToldWhatItLacks(t *testing.T) {
	const impressions = ",timestamp,item_id,position,click,propensity_score\n0,2020-01-01,14,3,0,0.03\n1,2020-01-02,10,1,1,0.03\n"
	e := refusal(t, read.Options{Kind: read.Slates}, "all.csv", impressions, "item_context.csv", ",item_id,item_feature_0\n0,10,x\n1,14,y\n")
	refusedAt(t, e, 0, "Missing are: a row for each candidate that was not shown; advice, a model's predicted reward for every candidate; each item's group")
}
