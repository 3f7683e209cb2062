package main

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
)

// runOn runs a log of testdata/inputs. It returns each policy's CR or, in a production
// log, its estimated reward, to three places, and all that was said beside them.
func runOn(t *testing.T, line string) (results map[string]string, said string) {
	t.Helper()
	name, flags, _ := strings.Cut(line, " ")
	stdout, said, code := try(t, "run --format csv "+flags, "--slates", input("inputs/"+name))
	if code != 0 {
		t.Fatalf("exited with %d: %s", code, said)
	}
	results = map[string]string{}
	for _, row := range records(t, stdout) {
		if x, err := strconv.ParseFloat(row["cr"]+row["reward"], 64); err == nil {
			results[row["policy"]] = fmt.Sprintf("%.3f", x)
		}
	}
	return results, said
}

// The expected values were worked out from the files' clean twins when the files were made.
func TestLogsAsPeopleStoreThem(t *testing.T) {
	const outside = "outside the test set"
	for _, c := range []struct {
		line, policy, want string
		rounds             int
		warning            string // empty if there must be none
	}{
		{"base.csv", "advice", "0.886", 60, ""},
		{"rank-from-zero.csv", "advice", "0.886", 60, ""},
		{"rank-from-zero.csv --column policy:prod=rank", "logged:prod", "0.886", 60, ""},
		{"rank-from-zero.csv --column policy:prod=rank --first-position 1", "logged:prod", "0.523", 60, ""},
		{"rank-from-zero.csv --column advice=rank --rescale", "", "", 60, "--reverse advice"},
		{"rank-from-zero.csv --column advice=rank --rescale --reverse advice", "advice", "0.886", 60, ""},
		{"bandit-right.csv", "advice", "0.564", 600, ""},
		{"bandit-selected.csv", "advice", "0.564", 600, ""},
		{"bandit-selected.csv --column shown=none", "advice", "0.779", 600, ""},
		{"bandit-reward-on-every-row.csv", "advice", "0.564", 600, ""},
		{"bandit-reward-on-every-row.csv --column shown=none", "advice", "1.000", 600, "has the same reward"},
		{"bandit-cost.csv --column reward=cost --rescale", "logged:shown", "0.578", 600, "--reverse reward"},
		{"bandit-cost.csv --column reward=cost --rescale --reverse reward", "logged:shown", "0.422", 600, ""},
		{"bandit-cost.csv --column reward=cost --rescale --reverse reward", "advice", "0.564", 600, ""},
		{"bandit-cost.csv --column reward=cost --rescale --reverse none", "logged:shown", "0.578", 600, ""},
		{"left-join-0.csv", "advice", "0.688", 40, outside},
		{"left-join-0.csv --unrated 0", "advice", "0.688", 40, outside},
		{"left-join-0.csv --unrated 0", "random", "0.296", 40, outside},
		{"left-join.csv", "advice", "0.688", 40, outside},
		{"left-join.csv --skip-bad-rows", "random", "0.296", 40, outside},
		{"query-and-session.csv", "", "", 6, "--column round=query,session_id"},
		{"query-and-session.csv --column round=query,session_id", "advice", "0.886", 60, ""},
		{"query-and-session.csv --column round=query", "", "", 6, ""},
		{"user-and-search-id.csv", "", "", 6, "--column round=user_id,search_id"},
		{"user-and-search-id.csv --column round=user_id,search_id", "advice", "0.886", 60, ""},
		{"id-restarts-daily.csv", "", "", 20, "--column round=request_id,date"},
		{"id-restarts-daily.csv --column round=request_id,date", "advice", "0.886", 60, ""},
		{"session-and-step.csv --column round=session_id,step", "advice", "0.886", 60, ""},
		{"user-segment.csv --target uniform", "advice", "0.886", 60, "No round holds two groups"},
		{"user-segment.csv --column group=brand", "advice", "0.886", 60, ""},
		{"revenue.csv --column reward=revenue --rescale", "advice", "0.909", 8, ""},
		{"money-budget.csv --column stock=budget --stock column", "", "", 8, "Stock counts picks"},
		{"unknown-group.csv --keep-ungrouped", "advice", "0.886", 60, ""},
		// In these three, ADVICE is the logged list, and so earns the file's clicks a round.
		{"position-only.csv", "advice", "1.250", 60, ""},
		{"position-bias.csv", "advice", "1.093", 300, ""},
		{"three-shown.csv", "advice", "1.500", 60, "RANDOM and POPULARITY is over a third guesswork"},
		{"recs-and-test/recs.csv", "advice", "", 40, "This log has no rewards"},
		{"by-day", "advice", "0.886", 60, ""},
		{"by-group", "advice", "0.886", 60, ""},
		{"shards-hf", "", "", 40, ""},
		{"row-per-request.parquet", "advice", "0.886", 60, ""},
		{"row-per-request.jsonl", "advice", "0.886", 60, ""},
		{"recs-and-test", "advice", "0.688", 40, outside},
		{"recs-and-test/recs.tsv --slates " + input("inputs/recs-and-test/test.tsv"), "advice", "0.688", 40, outside},
	} {
		t.Run(c.line, func(t *testing.T) {
			results, said := runOn(t, c.line)
			if results[c.policy] != c.want || !strings.Contains(said, fmt.Sprintf(" %d rounds,", c.rounds)) {
				t.Errorf("%s has %q, want %q and %d rounds:\n%s", c.policy, results[c.policy], c.want, c.rounds, said)
			}
			_, warnings, _ := strings.Cut(said, "Warning: ")
			if !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" || strings.Contains(warnings, "Warning: ") {
				t.Errorf("warned %q, want %q", warnings, c.warning)
			}
			if strings.Contains(warnings, "--unrated") {
				t.Errorf("offered a remedy that would keep only the hits: %s", warnings)
			}
		})
	}
}

// Every item of the file is equally good, and position j was looked at with the chance 1/j.
func TestPositionBiasIsNotThePriceOfFairness(t *testing.T) {
	said := output(t, "run --target Folk=0.7,Opera=0.15,Techno=0.15 --lambda 0.1 --attention inverse --slates", input("inputs/position-bias.csv"))
	if !strings.Contains(strings.Join(strings.Fields(said), " "), "not measurably different from ADVICE") {
		t.Errorf("got %s", said)
	}
}

func TestAChanceBesideRevenueIsNotRescaled(t *testing.T) {
	rows := records(t, output(t, "export slates --column reward=revenue --rescale --slates", input("inputs/revenue.csv")))
	if rows[0]["advice"] != "0.9" {
		t.Errorf("the score 0.9 became %s", rows[0]["advice"])
	}
}

func TestFilesThatAreNoLogsAreNamed(t *testing.T) {
	for name, want := range map[string]string{
		"scores.npz":           "this is a NumPy archive (.npz). Save its numbers as a table",
		"row-per-decision.csv": "lists only the items that were shown",
		"session-and-step.csv": "choose both: round=session_id,step",
		"unknown-group.csv":    "--keep-ungrouped",
	} {
		refused(t, want, "run --slates", input("inputs/"+name))
	}
}

// Of the 240 rows, 79 are Techno's, and the highest score is Techno's in 18 of the 60
// rounds. No named group falls further short: 79/240 − 18/60 is 0.029. With even shares
// each is owed a quarter and gets it, though the rows with no group get only 8 picks.
func TestRowsWithNoGroupAreOwedNothing(t *testing.T) {
	for target, want := range map[string]string{"pool": "0.029", "uniform": "0.000"} {
		for _, row := range records(t, output(t, "run --format csv --keep-ungrouped --target "+target, "--slates", input("inputs/unknown-group.csv"))) {
			if gap, _ := strconv.ParseFloat(row["gap"], 64); row["policy"] == "advice" && fmt.Sprintf("%.3f", gap) != want {
				t.Errorf("with the target %s the gap is %v, want %s", target, gap, want)
			}
		}
	}
}

func TestParquetMayHaveAKeyWithoutAValue(t *testing.T) {
	if _, said := runOn(t, "key-without-value.parquet"); !strings.Contains(said, " 240 candidates,") || strings.Contains(said, "Warning") {
		t.Error(said)
	}
}
