package scenario_test

import (
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/scenario"
)

func TestUngroupedRowsMayTakeAnyShareUnlessTheyAreNamed(t *testing.T) {
	groups, target := []string{"A", instance.Ungrouped}, []float64{0.25, 0.75}
	for _, c := range []struct {
		atLeast, atMost string
		named, free     alloc.Band
	}{
		{"", "", alloc.Band{Floor: 0.25, Cap: 0.25}, alloc.Band{Cap: 1}},
		{"1", "", alloc.Band{Floor: 0.25, Cap: 1}, alloc.Band{Cap: 1}},
		{"0.5", "1.25", alloc.Band{Floor: 0.125, Cap: 0.3125}, alloc.Band{Cap: 1}},
		{"A=0.4", instance.Ungrouped + "=0.5", alloc.Band{Floor: 0.4, Cap: 1}, alloc.Band{Cap: 0.5}},
	} {
		got, err := scenario.Scenario{AtLeast: c.atLeast, AtMost: c.atMost}.Bands(groups, target)
		if err != nil || !slices.Equal(got, []alloc.Band{c.named, c.free}) {
			t.Errorf("%+v gave %v, %v", c, got, err)
		}
	}
}
