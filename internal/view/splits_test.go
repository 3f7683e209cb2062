package view

import (
	"bytes"
	"flag"
	"os"
	"testing"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

var update = flag.Bool("update", false, "write splits.json again")

func TestTheRecordedSplitsAreWhatTheBundleGives(t *testing.T) {
	if testing.Short() {
		t.Skip("it trains a dozen models")
	}
	lab, err := study.NewLab(slates.Data{Model: movielens.Model(), Ratings: movielens.Ratings()}, study.Options{Memory: 128 << 20})
	if err != nil {
		t.Fatal(err)
	}
	s := study.PaperSettings(scenario.Source{})
	s.Splits = usualSplits
	p, err := lab.Paper(t.Context(), s, nil)
	if err != nil {
		t.Fatal(err)
	}
	measured := map[string]*study.SplitVerdicts{}
	for _, c := range p.Claims {
		measured[c.ID] = c.Splits
	}
	var want bytes.Buffer
	if err := table.Encode(&want, measured); err != nil {
		t.Fatal(err)
	}
	if *update {
		if err := os.WriteFile("splits.json", want.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if !bytes.Equal(bytes.ReplaceAll(recordedSplits, []byte("\r"), nil), want.Bytes()) {
		t.Errorf("splits.json is stale: run go test ./internal/view -run RecordedSplits -update. It should be\n%s", &want)
	}
}
