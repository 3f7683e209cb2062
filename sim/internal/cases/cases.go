// Package cases gives tests the reference slate logs, their results in exact
// arithmetic, and random instances. Only tests import it.
package cases

import (
	"bytes"
	"cmp"
	"embed"
	"encoding/csv"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
)

//go:embed testdata
var files embed.FS

// Expected is one policy's result on a case.
type Expected struct {
	CR, Gap    float64
	FinalQueue map[string]float64 `json:"final_queue"`
	Picks      []string           // item names; not given for every case
}

// A Case is a slate log with its settings and exact results.
type Case struct {
	Name          string
	File          []byte
	Sequence      *instance.Sequence
	Shares        []float64 // Target, in the order of Sequence.Groups
	Alpha, Lambda float64
	Target        string
	AdviceError   float64 `json:"advice_error"`
	FallbackError float64 `json:"fallback_error"`
	Advice        Expected
	RobustLA      Expected `json:"robust-la"`
	FairLA        Expected `json:"fair-la"`
	// Hindsight maps a gap limit to the best CR within it; nil is unreachable.
	Hindsight map[string]*float64 `json:"hindsight_cr_by_max_gap"`
}

// All returns every case, ordered by name.
func All() []Case {
	var byName map[string]Case
	if err := json.Unmarshal(must(files.ReadFile("testdata/expected.json")), &byName); err != nil {
		panic(err)
	}
	var all []Case
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		c := byName[name]
		c.Name, c.File = name, must(files.ReadFile("testdata/"+name))
		c.Sequence = parse(c.File)
		c.Shares = c.Sequence.Pool()
		for pair := range strings.SplitSeq(c.Target, ",") {
			if group, share, ok := strings.Cut(pair, "="); ok {
				c.Shares[slices.Index(c.Sequence.Groups, group)] = number(share)
			}
		}
		all = append(all, c)
	}
	return all
}

// parse is apart from package read on purpose: tests compare the two.
func parse(file []byte) *instance.Sequence {
	s := &instance.Sequence{}
	round := ""
	var shown []uint8
	for i, row := range must(csv.NewReader(bytes.NewReader(file)).ReadAll())[1:] {
		if row[0] != round {
			round, s.Starts = row[0], append(s.Starts, i)
		}
		s.Items = append(s.Items, int32(intern(&s.Names, row[1])))
		s.Rewards = append(s.Rewards, number(cmp.Or(row[3], "0")))
		if s.Partial = len(row) > 6; s.Partial {
			shown, s.Propensities = append(shown, uint8(number(row[6]))), append(s.Propensities, number(cmp.Or(row[7], "0")))
			s.Logged = []instance.Decisions{{Name: instance.Shown, Positions: shown}}
		}
		s.Candidates = append(s.Candidates, alloc.Candidate{
			Group: intern(&s.Groups, row[2]), Advice: number(row[4]), Fallback: number(row[5]), Popularity: number(row[5]),
		})
	}
	s.Starts = append(s.Starts, len(s.Candidates))
	return s
}

func intern(names *[]string, name string) int {
	if !slices.Contains(*names, name) {
		*names = append(*names, name)
	}
	return slices.Index(*names, name)
}

func number(text string) float64 { return must(strconv.ParseFloat(text, 64)) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
