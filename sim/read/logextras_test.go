package read_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/slatelog"
)

const fullLog = `round,item,group,reward,advice
1,a,A,1,0.6
1,b,B,0.5,0.7
1,c,B,0,0.2
2,b,B,0.25,0.4
2,a,A,1,0.3
`

// withColumn adds a column, whose header and cells are joined by spaces.
func withColumn(log, column string) string {
	cells := strings.Split(column, " ")
	return eachLine(log, func(number int, line string) string { return line + "," + cells[number] })
}

func TestPolicyColumnsBecomeDecisions(t *testing.T) {
	text := withColumn(withColumn(fullLog, "policy:mine 0.0 1.0  True False"), `"Policy:<b>é,=1" 3 1 2.0 2 1`)
	data := load(t, read.Options{}, "log.csv", text)
	equal(t, "decisions", data.Log.Logged, []instance.Decisions{
		{Name: "mine", Positions: []uint8{0, 1, 0, 1, 0}}, {Name: "<b>é,=1", Positions: []uint8{3, 1, 2, 2, 1}},
	})
	noticed(t, data, "cannot check")
	equal(t, "policies after one is left out", len(load(t, choosing("policy:mine", "none"), "log.csv", text).Log.Logged), 1)
	chosen := load(t, choosing("policy:old", "pick"), "log.csv", withColumn(fullLog, "pick 1 0 0 0 1"))
	equal(t, "a chosen column", chosen.Log.DecisionsOf("old"), []uint8{1, 0, 0, 0, 1})
}

func TestFaultyDecisionsAreRefusedAtTheirLines(t *testing.T) {
	for column, want := range map[string]struct {
		line  int
		words string
	}{
		"policy:p 1 0 0 0 ":                                {5, `"policy:p" has no pick in round "2"`},
		"policy:p 1 0 1 1 0":                               {4, `has two picks in round "1"`},
		"policy:p 2 2 1 1 0":                               {3, "has two items at position 2"},
		"policy:p 1 3 0 1 0":                               {3, `has position 3 in round "1", but no position 2`},
		"policy:p 1 0 0 0 2":                               {6, "but no position 1"},
		"policy:p 1 0 0 0.5 1":                             {5, `"policy:p" is "0.5"`},
		"policy:p 1 -1 0 0 1":                              {3, `is "-1"`},
		"policy:p 1 256 0 0 1":                             {3, "at most 255"},
		"policy: 1 0 0 0 1":                                {1, "no name"},
		"policy:p,policy:p 1 0 0 0 1":                      {1, "a name of its own"},
		"policy:shown,shown 1 0 0 0 1":                     {1, "the shown column's policy"},
		"policy:" + strings.Repeat("é", 61) + " 1 0 0 0 1": {1, "limit of 60 characters"},
	} {
		refusedAt(t, refusal(t, read.Options{}, "log.csv", withColumn(fullLog, column)), want.line, want.words)
	}
	many := fullLog
	for p := range 20 {
		many = withColumn(many, fmt.Sprintf("policy:%d 1 0 0 0 1", p))
	}
	equal(t, "policies", len(load(t, read.Options{}, "log.csv", many).Log.Logged), 20)
	refusedAt(t, refusal(t, read.Options{}, "log.csv", withColumn(many, "policy:more 1 0 0 0 1")), 1, "limit of 20 policies")
}

func TestAFullLogWithShownGainsOnlyThatPolicy(t *testing.T) {
	log := load(t, read.Options{}, "log.csv", withColumn(withColumn(fullLog, "shown 1 0 0 0 1"), "propensity 0.5 0 0 0 0.5")).Log
	equal(t, "shown", log.DecisionsOf("shown"), []uint8{1, 0, 0, 0, 1})
	equal(t, "a production log", log.Partial || log.Propensities != nil, false)
}

func TestStockIsReadByItem(t *testing.T) {
	for _, column := range []string{"stock 3 1000 1 1000 3", "inventory 3.0  1 1e3 NA", `stock 3 "1,000" 1 1000 3`} {
		equal(t, column, load(t, read.Options{}, "log.csv", withColumn(fullLog, column)).Log.Stock, []int32{3, 1000, 1})
	}
}

func TestAFaultyStockFailsOnlyWhenItIsAskedFor(t *testing.T) {
	for text, want := range map[string]string{
		withColumn(fullLog, "stock 3 0 1 0 3"):                       "line 3: the stock is 0",
		withColumn(fullLog, "stock 3 2 -1 2 3"):                      "line 4: the stock -1 is below 0",
		withColumn(fullLog, "stock 3 2 1.5 2 3"):                     "line 4: the stock 1.5 is not a whole number",
		withColumn(fullLog, "stock 3 2 3e9 2 3"):                     "line 4: the stock 3e9 is over the limit",
		withColumn(fullLog, "stock 3 2 1 2 2"):                       `line 6: the item "a" has two stocks, 3 and 2`,
		withColumn(fullLog, "stock 3  1  3"):                         `line 3: the item "b" has no stock`,
		withColumn(fullLog, "stock AAPL 2 1 2 3"):                    `line 2: the stock "AAPL" is not a number`,
		withColumn(replace(fullLog, "item", "x"), "stock 3 2 1 2 3"): "there is no item column",
	} {
		log := load(t, read.Options{}, "log.csv", text).Log
		refused := refusal(t, choosing("stock", "stock"), "log.csv", text).Error()
		if log.Stock != nil || !strings.Contains(refused, want) || log.StockFault != refused {
			t.Errorf("got %v, %q and %q, want %q", log.Stock, log.StockFault, refused, want)
		}
	}
}

// Links exist to logs in which these columns were passed over.
func TestExtrasLeaveAFullLogsNumbersAndFingerprintAlone(t *testing.T) {
	choices := replace(fullLog, "0.5,", "0,", "0.25,", "0,")
	for _, c := range []struct {
		log, column string
		options     read.Options
	}{
		{log: fullLog, column: "shown 1 0 0 0 1"},
		{log: fullLog, column: "shown 1 1 1 1 1"},
		{log: fullLog, column: "shown 1 1 0 0 0"},
		{log: fullLog, column: "shown 2024-01-01 x  3 0"},
		{log: fullLog, column: "chosen,displayed 1,0 0,1 0,0 0,1 1,0"},
		{log: fullLog, column: `propensity 0 7 -1 "0,5" x`},
		{log: fullLog, column: `stock "0,5" 2 1 2 3`},
		{log: fullLog, column: "stock 3 2 1 2 3"},
		{log: fullLog, column: "policy:mine 1 0 0 0 1"},
		{log: fullLog, column: "policy:token a b c d e"},
		{log: choices, column: "chosen 1 0 0 0 1"},
		{log: replace(choices, "1,0.3", "0.7,0.3"), column: "chosen 1 0 0 0 1"},
		{log: replace(fullLog, "c,B,0,", "c,B,,"), column: "shown 1 0 0 0 1", options: skipping},
	} {
		want, got := load(t, c.options, "log.csv", c.log), load(t, c.options, "log.csv", withColumn(c.log, c.column))
		got.Log.Logged, got.Log.Stock, got.Log.StockFault = nil, nil, ""
		equal(t, c.column, got.Log, want.Log)
		equal(t, c.column, got.Summary.Fingerprint, want.Summary.Fingerprint)
		equal(t, c.column, got.Summary.Warnings, want.Summary.Warnings)
	}
	asReward := load(t, choosing("reward", "shown"), "log.csv", replace(choices, "reward", "shown"))
	equal(t, "a column that has another role", asReward.Log, load(t, read.Options{}, "log.csv", choices).Log)
}

func TestLogsThatDifferInTheirExtrasHaveAnotherSecondFingerprint(t *testing.T) {
	seen := map[string]string{load(t, read.Options{}, "log.csv", fullLog).Summary.Extras: "none"}
	for _, column := range []string{
		"policy:p 1 0 0 0 1", "policy:p 0 1 0 0 1", "policy:q 1 0 0 0 1", "shown 1 0 0 0 1", "stock 3 2 1 2 3", "stock 3 2 2 2 3",
	} {
		extras := load(t, read.Options{}, "log.csv", withColumn(fullLog, column)).Summary.Extras
		equal(t, "what "+column+" is taken for", seen[extras], "")
		seen[extras] = column
	}
}

// randomExtras returns fullLog with other rewards, and some of the extras.
func randomExtras(t *testing.T, random *rand.Rand) *instance.Sequence {
	s := load(t, read.Options{}, "log.csv", fullLog).Log
	marks := func(depth int) []uint8 {
		positions := make([]uint8, len(s.Candidates))
		for round := range s.Rounds() {
			for place, row := range random.Perm(len(s.Slate(round)))[:depth] {
				positions[s.Starts[round]+row] = uint8(place + 1)
			}
		}
		return positions
	}
	shown := marks(1)
	s.Logged = []instance.Decisions{{Name: "shown", Positions: shown}, {Name: `="a", b`, Positions: marks(2)}}[:1+random.IntN(2)]
	if s.Partial = random.IntN(2) == 0; s.Partial && random.IntN(4) > 0 {
		s.Propensities = make([]float64, len(shown))
	}
	for row, position := range shown {
		s.Rewards[row] = random.Float64() * float64(max(int(position), random.IntN(2)))
		if s.Propensities != nil {
			s.Propensities[row] = float64(position) * (1 - random.Float64())
		}
	}
	if random.IntN(2) == 0 {
		s.Stock = []int32{1 + random.Int32N(5), 1_000_000, 2}
	}
	return s
}

func TestAnExportReadsBackWithItsExtrasAndNoHiddenReward(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		s := randomExtras(t, random)
		var file strings.Builder
		must(0, slatelog.WriteWithWarnings(&file, s, []string{"A warning."}))
		for row, line := range strings.Split(file.String(), "\n")[1 : 1+len(s.Rewards)] {
			hidden := s.Partial && s.Logged[0].Positions[row] == 0
			if equal(t, "whether the reward is empty in "+line, strings.Split(line, ",")[3] == "", hidden); hidden {
				s.Rewards[row] = 0
			}
		}
		equal(t, file.String(), load(t, read.Options{}, "log.csv", file.String()).Log, s)
		decided := eachLine(file.String(), func(n int, line string) string { return line + "," + []string{"policy:new", "1", "", "", "1", ""}[n] })
		equal(t, "the warning is kept", slices.Contains(load(t, read.Options{}, "log.csv", decided).Summary.Warnings, "A warning."), true)
	}
}
