package main

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// logOf writes a log of three candidates a round, with the decisions of a policy
// named mine.
func logOf(t *testing.T, rounds, groups int) string {
	var text strings.Builder
	text.WriteString("round,item,group,reward,advice,policy:mine\n")
	for row := range 3 * rounds {
		fmt.Fprintf(&text, "%d,i%d,g%d,0.%d,0.%d,%d\n", row/3, row%200, row%groups, row*7%10, row*3%11, row%3+1)
	}
	return saved(t, t.TempDir(), "log.csv", text.String())
}

func TestCSVHasEachPolicysNote(t *testing.T) {
	path := logOf(t, 10, 2)
	for _, command := range []string{"run", "run --link v=1&pin.alpha=0.5", "sweep --values 0"} {
		notes := map[string]string{}
		for _, row := range records(t, output(t, command+" --format csv --slates", path)) {
			notes[row["policy"]] = row["note"]
		}
		if !strings.Contains(notes["logged:mine"], "peeking") || notes["fair-la"] != "" {
			t.Errorf("%s has the notes %q", command, notes)
		}
	}
	if text := output(t, "sweep --values 0 --slates", path); !strings.Contains(text, "peeking") {
		t.Errorf("a sweep's table has no note:\n%s", text)
	}
}

func TestAPinnedRowKeepsItsOwnColumnsInCSV(t *testing.T) {
	rows := records(t, output(t, "run --format csv --link v=1&horizon=60&seeds=2&positions=2&pin.horizon=60&pin.explore=0.5"))
	for _, row := range rows {
		isPinned := row["scenario"] == "pinned"
		if row["policy"] == "fair-la" && ((row["cr"] == "") != isPinned || (row["ndcg"] == "") != isPinned || (row["reward"] != "") != isPinned) {
			t.Errorf("got %v", row)
		}
	}
}

// The log and its 20 resamples have 21 × 800 rounds, with 3 positions and 200 groups.
func TestPastTheirLimitTheCeilingsAreLeftOutAndTheRestIsGiven(t *testing.T) {
	text := output(t, "run --positions 3 --rule advice --slates", logOf(t, 800, 200))
	text = strings.Join(strings.Fields(text), " ")
	for _, want := range []string{"PLANNER does not apply", "HINDSIGHT does not apply", "at most 10,000,000", "this is 10,080,000", "FAIR-LA 0.", "your rule earns"} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in %.2000s", want, text)
		}
	}
}

func TestAFrontierSaysWhyACurveIsMissing(t *testing.T) {
	for flags, want := range map[string]string{
		"--stock 1 --policies planner": "ignores max-gap", "--explore 0.5 --policies adaptive-la": "learns from the rewards", "--policies balance": "needs limited stock",
	} {
		if _, stderr, code := try(t, "frontier --horizon 10 --seeds 1 "+flags); code != 0 || !strings.Contains(stderr, want) {
			t.Errorf("%s exited with %d and said %s", flags, code, stderr)
		}
	}
}

func TestEveryCommandOnEveryKindOfProblem(t *testing.T) {
	unreadable := regexp.MustCompile(`NaN|\bInf\b|%!|<nil>`)
	commands := []string{
		"run --format latex", "run --format json", "frontier --policies priced-la,hindsight --format csv", "sweep --values 0,0.5 --format csv",
		"tune --format csv", "race --format csv", "export slates", "export decisions",
	}
	for _, data := range [][]string{{"--horizon", "6", "--seeds", "2", "--group-count", "2"}, {"--slates", logOf(t, 6, 2)}} {
		for _, c := range []struct{ settings, refusal string }{
			{"positions=2&rule=advice/position&pin.stock=1", ""},
			{"stock=1&rule=advice*left-lambda*queue&pin.explore=0.5", ""},
			{"explore=0.5&rule=advice-lambda*queue&pin.positions=3", ""},
			{"explore=0.5&positions=2&rule=left&pin.rule=advice", ""},
			{"stock=1&positions=2", "stock needs one pick a round"},
			{"stock=1&explore=0.5", "stock cannot be judged on a production log"},
		} {
			for _, command := range commands {
				line := command + " --link v=1&pin.horizon=6&pin.seeds=2&" + c.settings
				if c.refusal != "" {
					refused(t, c.refusal, line, data...)
				} else if text := output(t, line, data...); unreadable.MatchString(text) {
					t.Errorf("%s %s printed %q", line, data, unreadable.FindString(text))
				}
			}
		}
	}
}

func TestThePapersClaimsAreNotJudgedOnAnotherProblem(t *testing.T) {
	for _, flag := range []string{"--positions 2", "--stock 1", "--explore 0.5"} {
		refused(t, "claims are about one pick a round", "paper "+flag+small)
	}
}
