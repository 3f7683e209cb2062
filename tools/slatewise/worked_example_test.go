package main

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim"
	"github.com/slatewise/slatewise/sim/study"
)

// The manual opens with three rounds worked by hand. This plays that page's own log
// with that page's own commands, and looks there for the tables that the engine gives.
func TestTheWorkedExampleMatchesTheEngine(t *testing.T) {
	const path = "../../docs/model.md"
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	page := string(text)
	log := regexp.MustCompile("(?s)```csv\n(.*?)```").FindStringSubmatch(page)
	examples := regexp.MustCompile(`slatewise run --slates three\.csv (.*)`).FindAllStringSubmatch(page, -1)
	if log == nil || len(examples) != 2 {
		t.Fatalf("%s should have a log and two commands that run on it", path)
	}
	file := saved(t, t.TempDir(), "three.csv", log[1])
	for _, example := range examples {
		flags := strings.Fields(example[1])
		output(t, "run "+example[1], "--slates", file)
		for _, table := range workedTables(t, file, flags) {
			if !strings.Contains(page, table) {
				t.Errorf("with %s, %s should have this table:\n%s", example[1], path, table)
			}
		}
	}
}

// workedTables returns FAIR-LA's rounds, and its results beside ADVICE's, as Markdown.
func workedTables(t *testing.T, file string, flags []string) []string {
	t.Helper()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	files, err := sim.Open(t.Context(), sim.Options{}, file)
	check(err)
	s, policies := files.Scenario, []string{study.Advice, study.FairLA}
	for i := 0; i+1 < len(flags); i += 2 {
		check(s.Set(strings.TrimPrefix(flags[i], "--"), flags[i+1]))
	}
	replay, err := files.Lab.Replay(s, policies)
	check(err)
	run, err := files.Lab.Run(t.Context(), s, policies)
	check(err)

	log := replay.Sequence
	item := func(round, pick int) string { return log.Names[log.Items[log.Starts[round]+pick]] }
	rounds := [][]string{{"round", "Major's queue", "Indie's queue", "Major's score", "Indie's score", "pick"}}
	for round := range log.Rounds() {
		decision, err := replay.Decision(study.FairLA, round)
		check(err)
		step := decision.Steps[0]
		var queues, scores []string
		for i, c := range log.Slate(round) {
			queue, score := handwritten(step.Queues[c.Group]), handwritten(step.Scores[i])
			switch robust, penalty := handwritten(c.Robust(s.Alpha)), step.Penalties[c.Group]; {
			case penalty > 0:
				queue, score = "+"+queue, fmt.Sprintf("%s − %s = %s", robust, handwritten(penalty), score)
			case penalty < 0:
				score = fmt.Sprintf("%s + %s = %s", robust, handwritten(-penalty), score)
			}
			queues, scores = append(queues, queue), append(scores, score)
		}
		rounds = append(rounds, []string{strconv.Itoa(round + 1), queues[0], queues[1], scores[0], scores[1], item(round, step.Pick)})
	}

	results := [][]string{{"policy", "picks", "total reward", "CR", "Indie's exposure", "gap"}}
	for at, id := range policies {
		var picks []string
		for round, pick := range replay.Picks[at] {
			picks = append(picks, item(round, int(pick)))
		}
		const indie = 1
		r := run.Of(id)
		results = append(results, []string{
			study.Describe(id).Label, strings.Join(picks, ", "),
			handwritten(r.Welfare.Mean), handwritten(r.CR.Mean), handwritten(r.Exposure[indie]), handwritten(r.Gap.Mean),
		})
	}
	return []string{markdown(rounds...), markdown(results...)}
}

// handwritten gives x to at most three decimals, with a true minus sign.
func handwritten(x float64) string {
	digits := strconv.FormatFloat(math.Round(1000*math.Abs(x))/1000, 'f', -1, 64)
	if x < 0 && digits != "0" {
		return "−" + digits
	}
	return digits
}
