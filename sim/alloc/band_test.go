package alloc_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
)

func TestABandByHand(t *testing.T) {
	band := alloc.Band{Floor: 0.25, Cap: 0.5}
	for served, want := range map[float64]float64{0: -2, 1: -1, 2: 0, 3: 0, 4: 0, 7: 3} {
		if queue, miss := band.Queue(served, 8), band.Miss(served/8); queue != want || miss != math.Abs(want)/8 {
			t.Errorf("%v of 8 gives a queue of %v and a miss of %v, want a queue of %v", served, queue, miss, want)
		}
	}
	for tolerance, want := range map[float64]alloc.Band{0: band, 0.0625: {Floor: 0.1875, Cap: 0.5625}, 0.25: {Floor: 0.125, Cap: 0.75}} {
		if got := band.Widened(tolerance); got != want {
			t.Errorf("a tolerance of %v gives %v, want %v", tolerance, got, want)
		}
	}
}

func TestImpossibleBandsAreRefusedAndChangeNothing(t *testing.T) {
	allocator := must(alloc.New(alloc.Config{Lambda: 1, Bands: []alloc.Band{{Floor: 0.25, Cap: 1}, {Cap: 1}}, Tolerance: 0.1}))
	must(allocator.Choose([]alloc.Candidate{{Group: 1}}))
	before := allocator.State()
	for want, err := range map[string]error{
		"floors must sum to at most 1, got 1.25":       allocator.SetBands([]alloc.Band{{Floor: 0.75, Cap: 1}, {Floor: 0.5, Cap: 1}}),
		"caps must sum to at least 1, got 0.75":        allocator.SetBands([]alloc.Band{{Cap: 0.25}, {Cap: 0.5}}),
		"floor of group 1, 0.5, is above its cap, 0: ": allocator.SetBands([]alloc.Band{{Cap: 1}, {Floor: 0.5}}),
		"got NaN and 1":               allocator.SetBands([]alloc.Band{{Floor: math.NaN(), Cap: 1}, {Cap: 1}}),
		"got 1 bands for 2 groups":    allocator.SetBands([]alloc.Band{{Cap: 1}}),
		"must be from 0 to 1, got -1": allocator.SetTolerance(-1),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if after := allocator.State(); !reflect.DeepEqual(after, before) {
		t.Errorf("the state went from %+v to %+v", before, after)
	}
}

func TestABandAllocatesNoMemory(t *testing.T) {
	slate, list := slateOf(rand.New(rand.NewPCG(1, 2)), 12), make([]int, 3)
	for i := range slate {
		slate[i].Group = i % 2
	}
	allocator, attention := must(alloc.New(alloc.Config{Lambda: 0.1, Bands: []alloc.Band{{Floor: 0.4, Cap: 1}, {Cap: 0.7}}, Tolerance: 0.05})), []float64{0.5, 0.3, 0.2}
	if allocations := testing.AllocsPerRun(100, func() { must(allocator.Choose(slate)); must(allocator.Rank(slate, attention, list)) }); allocations != 0 {
		t.Errorf("got %v allocations", allocations)
	}
}

// Local sellers are owed at least a quarter of the picks, and no one is owed the rest. The
// floor is met from just below, as its queue must reach 0.2/λ picks to outweigh the lead.
func ExampleBand() {
	const others, local = 0, 1
	allocator, err := alloc.New(alloc.Config{Lambda: 0.03, Bands: []alloc.Band{others: {Cap: 1}, local: {Floor: 0.25, Cap: 1}}})
	if err != nil {
		panic(err)
	}
	picks := make([]int, 2)
	for range 10_000 {
		pick, err := allocator.Choose([]alloc.Candidate{{Group: others, Advice: 0.9}, {Group: local, Advice: 0.7}})
		if err != nil {
			panic(err)
		}
		picks[pick]++
	}
	fmt.Println(picks)
	// Output: [7506 2494]
}
