package cases

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"

	"github.com/slatewise/slatewise/sim/instance"
)

// A Beyond is a slate log with exact results under lists, stock or partial rewards.
type Beyond struct {
	Log      string // the file's name
	Settings string // as in a link
	File     []byte
	Sequence *instance.Sequence
	Optimum  float64 // 0 if it is not given
	// Policies has, by id, the expected mean of each JSON field that is given.
	Policies map[string]map[string]float64
}

// AllBeyond returns every such case.
func AllBeyond() []Beyond { return entriesOf("beyond.json") }

// AllBanded returns the cases that give every metric, most of them under a band or a
// tolerance.
func AllBanded() []Beyond { return entriesOf("bands.json") }

func entriesOf(name string) []Beyond {
	var entries []map[string]any
	if err := json.Unmarshal(must(files.ReadFile("testdata/"+name)), &entries); err != nil {
		panic(err)
	}
	all := make([]Beyond, len(entries))
	for i, entry := range entries {
		c := Beyond{Log: entry["log"].(string), Settings: entry["settings"].(string), Policies: map[string]map[string]float64{}}
		c.File = must(files.ReadFile("testdata/" + c.Log))
		if c.Log == "clicks.csv" {
			c.Sequence = parseClicks(c.File)
		} else {
			c.Sequence = parse(c.File)
		}
		c.Optimum, _ = entry["optimum"].(float64)
		for id, value := range entry {
			if fields, ok := value.(map[string]any); ok {
				c.Policies[id] = map[string]float64{}
				for name, number := range fields {
					c.Policies[id][name] = number.(float64)
				}
			}
		}
		all[i] = c
	}
	return all
}

// parseClicks reads the columns round, item, group, advice, fallback, position and click.
func parseClicks(file []byte) *instance.Sequence {
	var reordered bytes.Buffer
	var shown []uint8
	for i, row := range must(csv.NewReader(bytes.NewReader(file)).ReadAll()) {
		if fmt.Fprintf(&reordered, "%s,%s,%s,%s,%s,%s\n", row[0], row[1], row[2], row[6], row[3], row[4]); i > 0 {
			shown = append(shown, uint8(number(row[5])))
		}
	}
	s := parse(reordered.Bytes())
	s.Partial, s.Clicks, s.Logged = true, true, []instance.Decisions{{Name: instance.Shown, Positions: shown}}
	return s
}
