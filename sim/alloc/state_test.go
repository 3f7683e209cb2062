package alloc_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
)

func save(allocator *alloc.Allocator) string { return string(must(json.Marshal(allocator.State()))) }

func load(saved string) (*alloc.Allocator, error) {
	var state alloc.State
	must(0, json.Unmarshal([]byte(saved), &state))
	return alloc.Restore(state)
}

func reload(allocator *alloc.Allocator) *alloc.Allocator { return must(load(save(allocator))) }

// The first release (commit 171532f) wrote every value here. They must never change.
func TestAStateOfTheFirstReleaseRestoresAsItDid(t *testing.T) {
	const (
		before = `{"alpha":0.3,"lambda":0.002,"target":[0.3333333333333333,0.1,0.5666666666666667],"served":[41225,12369,69863]}`
		picks  = "00200200020202122202222221221202210222202022202201201212222202022202202012002022"
		after  = `{"alpha":0.3,"lambda":0.002,"target":[0.3333333333333333,0.1,0.5666666666666667],"served":[41250,12377,69910]}`
	)
	allocator, random := must(load(before)), rand.New(rand.NewPCG(2, 0))
	var got strings.Builder
	for range len(picks) {
		fmt.Fprint(&got, must(allocator.Choose(slateOf(random, 3))))
	}
	if got.String() != picks {
		t.Errorf("picks %s, want %s", &got, picks)
	}
	for g, want := range []float64{71, 23.299999999999272, -94.30000000000291} {
		if got := allocator.Queue(g); got != want {
			t.Errorf("group %d has a queue of %v, want %v", g, got, want)
		}
	}
	if got := save(allocator); got != after {
		t.Errorf("saved %s, want %s", got, after)
	}
}

// Ten picks of group 0 leave queues of ±5, which the cap holds at ±4. Then group 1
// is picked twice under the new shares.
func TestTheFormatOfAStateWithEveryField(t *testing.T) {
	const want = `{"alpha":0.3,"lambda":0.5,"target":[0.25,0.5,0.25],"served":[10,2,0],"max_queue":4,"earlier":[10,0,0],"carried":[4,-4,0]}`
	allocator := must(alloc.New(alloc.Config{Alpha: 0.3, Lambda: 0.5, Target: []float64{0.5, 0.5}}))
	must(0, allocator.SetMaxQueue(4))
	for range 10 {
		must(allocator.Choose([]alloc.Candidate{{Group: 0}}))
	}
	must(0, allocator.Retarget([]float64{0.25, 0.5, 0.25}))
	for range 2 {
		must(allocator.Choose([]alloc.Candidate{{Group: 1}}))
	}
	state := allocator.State()
	restored := must(alloc.Restore(state))
	clear(state.Earlier)
	clear(state.Carried)
	for _, a := range []*alloc.Allocator{allocator, restored, must(load(want))} {
		if got := save(a); got != want {
			t.Errorf("saved %s, want %s", got, want)
		}
		if got := [3]float64{a.Queue(0), a.Queue(1), a.Queue(2)}; got != [3]float64{3.5, -3, -0.5} {
			t.Errorf("queues %v, want [3.5 -3 -0.5]", got)
		}
	}
}

func TestADamagedStateIsRefused(t *testing.T) {
	for fields, text := range map[string]string{
		`"served":[6]`:                                      "got 1 counts for 2 groups",
		`"served":[6,-4]`:                                   "group 1 cannot have been served -4 times",
		`"served":[6,4],"earlier":[1,1]`:                    "got 2 earlier counts and 0 carried queues for 2 groups",
		`"served":[6,4],"carried":[1,-1]`:                   "got 0 earlier counts and 2 carried queues for 2 groups",
		`"served":[6,4],"earlier":[1,1],"carried":[0,0,0]`:  "got 2 earlier counts and 3 carried queues for 2 groups",
		`"served":[6,4],"earlier":[1,5],"carried":[0,0]`:    "group 1 cannot have been served 5 times earlier and 4 times in all",
		`"served":[6,4],"earlier":[-1,0],"carried":[0,0]`:   "group 0 cannot have been served -1 times earlier",
		`"served":[6,4],"earlier":[1,1],"carried":[0,-1e6]`: "group 1 cannot carry a queue of -1e+06 after 10 rounds",
		`"served":[6,4],"max_queue":-2`:                     "or 0 for no cap, got -2",
		`"served":[9,1],"max_queue":2`:                      "group 0 has a queue of 4, above the cap of 2",

		`"served":[0,0],"attention":[1],"total_attention":1`:                  "got 1 amounts of attention for 2 groups",
		`"served":[0,0],"attention":[2,-1],"total_attention":1`:               "group 1 cannot have had -1 of attention",
		`"served":[0,0],"attention":[2,1]`:                                    "the total attention is 0, but the groups' attention adds up to 3",
		`"served":[0,0],"total_attention":3`:                                  "the total attention is 3, but the groups' attention adds up to 0",
		`"served":[0,0],"earlier_attention":-1`:                               "the earlier attention cannot have been -1",
		`"served":[0,0],"attention":[9,1],"total_attention":10,"max_queue":2`: "group 0 has a queue of 4, above the cap of 2",
	} {
		_, err := load(`{"alpha":0,"lambda":1,"target":[0.5,0.5],` + fields + `}`)
		wantError(t, err, text)
	}
	_, err := alloc.Restore(alloc.State{
		Config: alloc.Config{Target: []float64{1}},
		Served: []int{1}, Earlier: []int{1}, Carried: []float64{math.NaN()},
	})
	wantError(t, err, "group 0 cannot carry a queue of NaN")
}

// Rounding grows with the counts, and must not make a sound state look damaged.
func TestAStateAtItsCapRestoresAfterAnyNumberOfRounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for served := 1; served < math.MaxInt/8; served *= 3 {
		allocator := must(alloc.Restore(alloc.State{
			Config: alloc.Config{Lambda: 0.1, Target: []float64{0.1, 0.2, 0.7}},
			Served: []int{served, 1, 0},
		}))
		must(0, allocator.SetMaxQueue(1.3))
		for range 20 {
			serve(allocator, random, 1+random.IntN(3), 1)
			if _, err := load(save(allocator)); err != nil {
				t.Fatal(err)
			}
		}
	}
}
