package read_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/slatelog"
)

// randomLog returns a log with some of the optional columns, and now and then a bad cell.
func randomLog(random *rand.Rand) string {
	oneOf := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	header := []string{oneOf("round", "round", "round", "user_id"), "item", "group"}
	for _, names := range [][]string{
		{"click", "label", "reward", ""}, {"score", "score", ""}, {"position", "position", "rank", "x", ""},
		{"shown", "", ""}, {"propensity", "", ""}, {"session", ""},
	} {
		header = append(header, oneOf(names...))
	}
	size, first, unplaced, unknown := 1+random.IntN(4), random.IntN(2), oneOf("", "0", "-1"), oneOf("", "0", "1")
	depth, rows := 1+random.IntN(size), [][]string{header}
	for round := range 1 + random.IntN(12) {
		for i, place := range random.Perm(size) {
			reward, position, shown := oneOf("0", "0", "1", "0.5"), fmt.Sprint(place+first), "1"
			if place >= depth {
				reward, position, shown = unknown, unplaced, "0"
			}
			row := []string{fmt.Sprint(round), fmt.Sprint("i", i), oneOf("A", "B"), reward, fmt.Sprint(random.Float64()), position, shown, "0.5", fmt.Sprint(round / 2)}
			if random.IntN(40) == 0 {
				row[random.IntN(len(row))] = oneOf("", "2", "300")
			}
			rows = append(rows, row)
		}
	}
	var text strings.Builder
	for _, row := range rows {
		var cells []string
		for column, name := range header {
			if name != "" {
				cells = append(cells, row[column])
			}
		}
		text.WriteString(strings.Join(cells, ",") + "\n")
	}
	return text.String()
}

func TestEveryMixOfColumnsIsRefusedOrReadsBackFromItsExport(t *testing.T) {
	random, loaded := rand.New(rand.NewPCG(5, 6)), 0
	const tries = 300
	for range tries {
		text, options := randomLog(random), read.Options{
			Kind: read.Slates, SkipBadRows: random.IntN(2) == 0, Rescale: random.IntN(2) == 0, KeepUngrouped: random.IntN(2) == 0,
			Rewards: []string{"", "", "clicks", "judged"}[random.IntN(4)],
		}
		data := tryLoad(t, options, "log.csv", text)
		if data == nil {
			continue
		}
		loaded++
		must(0, data.Log.Check())
		var file strings.Builder
		must(0, slatelog.Write(&file, data.Log))
		again := tryLoad(t, read.Options{}, "log.csv", file.String())
		if again == nil || again.Summary.Fingerprint != data.Summary.Fingerprint || again.Summary.Extras != data.Summary.Extras {
			t.Fatalf("with %+v\n%s\ndoes not read back from\n%s", options, text, &file)
		}
		equal(t, "users", again.Log.Users, data.Log.Users)
	}
	equal(t, "whether most were read", 2*loaded > tries, true)
}
