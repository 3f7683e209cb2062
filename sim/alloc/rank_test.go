package alloc_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
)

func rank(allocator *alloc.Allocator, slate []alloc.Candidate, attention ...float64) []int {
	list := make([]int, len(attention))
	return list[:must(allocator.Rank(slate, attention, list))]
}

func TestAListOfOneIsAChoice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		chooser := must(alloc.New(alloc.Config{Alpha: 0.3, Lambda: 0.1, Target: drawShares(t, 3)}))
		must(0, chooser.SetMaxQueue(rapid.SampledFrom([]float64{0, 1, 2.7}).Draw(t, "cap")))
		ranker := reload(chooser)
		for range 50 {
			slate := slateOf(random, 3)
			if got, want := rank(ranker, slate, 1), must(chooser.Choose(slate)); got[0] != want {
				t.Fatalf("ranked %v, but chose %d", got, want)
			}
			for g := range 3 {
				if ranker.Queue(g) != chooser.Queue(g) {
					t.Fatalf("group %d has a queue of %v, want %v", g, ranker.Queue(g), chooser.Queue(g))
				}
			}
		}
	})
}

func TestALongSlateIsSortedWithTiesInTheirOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	slate, want := make([]alloc.Candidate, 2500), make([]int, 2500)
	for i := range slate {
		slate[i].Advice, want[i] = float64(random.IntN(33))/32, i
	}
	slices.SortStableFunc(want, func(i, j int) int { return int(32 * (slate[j].Advice - slate[i].Advice)) })
	allocator := must(alloc.New(alloc.Config{Target: []float64{1}}))
	if got := rank(allocator, slate, make([]float64, 400)...); !slices.Equal(got, want[:400]) {
		t.Errorf("ranked %v, want %v", got, want[:400])
	}
}

func TestAPenaltyThatOverflowsRepeatsNoCandidate(t *testing.T) {
	allocator := must(alloc.New(alloc.Config{Lambda: math.MaxFloat64, Target: []float64{0, 1}}))
	if got := rank(allocator, make([]alloc.Candidate, 4), 1, 1, 1, 1); !slices.Equal(got, []int{0, 1, 2, 3}) {
		t.Errorf("ranked %v, want the slate's order", got)
	}
}

func TestARefusedListChangesNothing(t *testing.T) {
	allocator := must(alloc.New(alloc.Config{Lambda: 1, Target: []float64{0.5, 0.5}}))
	before, two := save(allocator), []alloc.Candidate{{}, {Group: 1}}
	for text, call := range map[string]struct {
		slate     []alloc.Candidate
		attention []float64
		room      int
	}{
		"the slate is empty":                      {nil, []float64{1}, 1},
		"candidate 1: group must be from 0 to 1":  {[]alloc.Candidate{{}, {Group: 2}}, []float64{1}, 1},
		"the attention is empty":                  {two, nil, 2},
		"position 2 must be from 0 to 1, got NaN": {two, []float64{1, math.NaN()}, 2},
		"position 3 must be from 0 to 1, got -1":  {two, []float64{1, 1, -1}, 2},
		"a length of 1, but 2 positions":          {two, []float64{1, 1, 1}, 1},
	} {
		_, err := allocator.Rank(call.slate, call.attention, make([]int, call.room))
		wantError(t, err, text)
	}
	if after := save(allocator); after != before {
		t.Errorf("the state went from %s to %s", before, after)
	}
}

// One list is shown before the shares change, and one after.
func TestTheFormatOfAStateWithLists(t *testing.T) {
	const want = `{"alpha":0,"lambda":0,"target":[0.25,0.75],"served":[0,0],"earlier":[0,0],"carried":[0.25,-0.25],` +
		`"attention":[0.5,0.25],"total_attention":0.75,"earlier_attention":1}`
	allocator, slate := must(alloc.New(alloc.Config{Target: []float64{0.5, 0.5}})), []alloc.Candidate{{}, {Group: 1}}
	rank(allocator, slate, 0.75, 0.25)
	must(0, allocator.Retarget([]float64{0.25, 0.75}))
	rank(allocator, slate, 0.5, 0.25, 0.25)
	for _, a := range []*alloc.Allocator{allocator, must(load(want))} {
		if got := save(a); got != want || a.Queue(0) != 0.5625 {
			t.Errorf("saved %s with a queue of %v, want %s and 0.5625", got, a.Queue(0), want)
		}
	}
}

func tenOfTwenty() (*alloc.Allocator, []alloc.Candidate, []float64) {
	slate := make([]alloc.Candidate, 20)
	for i := range slate {
		slate[i] = alloc.Candidate{Group: i % 4, Advice: float64(i*7%20) / 20, Fallback: 0.5}
	}
	allocator := must(alloc.New(alloc.Config{Alpha: 0.3, Lambda: 0.002, Target: []float64{0.25, 0.25, 0.25, 0.25}}))
	return allocator, slate, slices.Repeat([]float64{0.1}, 10)
}

func TestRankAllocatesNothing(t *testing.T) {
	allocator, slate, attention := tenOfTwenty()
	list := make([]int, len(attention))
	if allocations := testing.AllocsPerRun(100, func() { must(allocator.Rank(slate, attention, list)) }); allocations != 0 {
		t.Errorf("%v allocations a list", allocations)
	}
}

func BenchmarkRank(b *testing.B) {
	allocator, slate, attention := tenOfTwenty()
	list := make([]int, len(attention))
	for b.Loop() {
		must(allocator.Rank(slate, attention, list))
	}
}
