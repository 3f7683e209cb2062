package table_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func TestItemsThatShareANameKeepTheirOwnStock(t *testing.T) {
	log := &instance.Sequence{
		Groups: []string{"A"}, Names: []string{"Emma", "Emma #2", "Emma"}, Starts: []int{0, 3},
		Items: []int32{0, 1, 2}, Rewards: []float64{1, 0, 1}, Candidates: make([]alloc.Candidate, 3),
	}
	lab, err := study.NewLab(slates.Data{Log: log}, study.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := scenario.Source{Slates: "log"}.Default()
	s.Stock = "2"
	var file strings.Builder
	if err := table.WriteSlates(&file, lab, s); err != nil {
		t.Fatal(err)
	}
	again, err := read.Load(t.Context(), []read.File{{Name: "log.csv", Size: int64(file.Len()), Data: strings.NewReader(file.String())}}, read.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(again.Log.Names, []string{"Emma", "Emma #2", "Emma #3"}) || !slices.Equal(again.Log.Stock, []int32{2, 2, 2}) || log.Stock != nil {
		t.Errorf("got %q with stock %v, and the lab's log has %v", again.Log.Names, again.Log.Stock, log.Stock)
	}
}
