package alloc_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
)

// slateOf offers one item of each of the first groups. Lower groups get better advice.
func slateOf(random *rand.Rand, groups int) []alloc.Candidate {
	slate := make([]alloc.Candidate, groups)
	for g := range slate {
		slate[g] = alloc.Candidate{Group: g, Advice: random.Float64() / float64(g+1), Fallback: random.Float64()}
	}
	return slate
}

// serve plays rounds in which the first groups are on offer, and counts their picks.
func serve(allocator *alloc.Allocator, random *rand.Rand, groups, rounds int) []int {
	picks := make([]int, groups)
	for range rounds {
		picks[must(allocator.Choose(slateOf(random, groups)))]++
	}
	return picks
}

func wantShares(t *testing.T, picks []int, shares []float64) {
	t.Helper()
	rounds := 0
	for _, n := range picks {
		rounds += n
	}
	for g, share := range shares {
		if got := float64(picks[g]) / float64(rounds); math.Abs(got-share) > 0.02 {
			t.Errorf("group %d got %.3f of %d picks, want %v", g, got, rounds, share)
		}
	}
}

func TestNewSharesApplyAtOnceAfterAMillionRequests(t *testing.T) {
	random, shares := rand.New(rand.NewPCG(1, 0)), []float64{0.2, 0.3, 0.5}
	allocator := must(alloc.New(alloc.Config{Alpha: 0.3, Lambda: 0.01, Target: []float64{0.5, 0.3, 0.2}}))
	serve(allocator, random, 3, 1_000_000)
	must(0, allocator.Retarget(shares))
	for range 2 {
		allocator = reload(allocator)
		wantShares(t, serve(allocator, random, 3, 3000), shares)
	}
}

func TestRetargetKeepsWhatIsOwedAndAddsGroups(t *testing.T) {
	allocator := must(alloc.New(alloc.Config{Lambda: 1, Target: []float64{0.5, 0.5}}))
	for range 4 {
		must(allocator.Choose([]alloc.Candidate{{Group: 0}}))
	}
	shares := []float64{0.25, 0, 0.75}
	must(0, allocator.Retarget(shares))
	clear(shares)
	// The retired group 1 is paid its 2 picks, and no more.
	var picks []int
	for range 6 {
		picks = append(picks, must(allocator.Choose([]alloc.Candidate{{Group: 0}, {Group: 1}, {Group: 2}})))
	}
	if want := []int{1, 1, 2, 2, 2, 2}; !slices.Equal(picks, want) {
		t.Errorf("picks %v, want %v", picks, want)
	}
	for g, want := range []float64{0.5, 0, -0.5} {
		if got := allocator.Queue(g); got != want {
			t.Errorf("group %d has a queue of %v, want %v", g, got, want)
		}
	}
}

func TestInvalidChangesChangeNothing(t *testing.T) {
	allocator := must(alloc.New(alloc.Config{Lambda: 0.1, Target: []float64{0.5, 0.5}}))
	must(0, allocator.SetMaxQueue(2))
	serve(allocator, rand.New(rand.NewPCG(1, 0)), 1, 10)
	before := allocator.State()
	for text, err := range map[string]error{
		"got 0 shares for 2 groups":              allocator.Retarget(nil),
		"got 1 shares for 2 groups":              allocator.Retarget([]float64{1}),
		"must sum to 1, got 1.5":                 allocator.Retarget([]float64{0.5, 0.5, 0.5}),
		"group 2 must be from 0 to 1, got NaN":   allocator.Retarget([]float64{0.5, 0.5, math.NaN()}),
		"group 1 must be from 0 to 1, got -0.25": allocator.Retarget([]float64{1, -0.25, 0.25}),
		"at least 0, got -1":                     allocator.SetLambda(-1),
		"at least 0, got NaN":                    allocator.SetLambda(math.NaN()),
		"at least 0, got +Inf":                   allocator.SetLambda(math.Inf(1)),
		"or 0 for no cap, got 0.5":               allocator.SetMaxQueue(0.5),
		"or 0 for no cap, got -3":                allocator.SetMaxQueue(-3),
		"or 0 for no cap, got NaN":               allocator.SetMaxQueue(math.NaN()),
		"or 0 for no cap, got +Inf":              allocator.SetMaxQueue(math.Inf(1)),
	} {
		wantError(t, err, text)
	}
	_, err := allocator.Choose([]alloc.Candidate{{Group: 1}, {Group: 2}})
	wantError(t, err, "candidate 1: group must be from 0 to 1, got 2")
	if after := allocator.State(); !reflect.DeepEqual(after, before) {
		t.Errorf("state %+v, want %+v", after, before)
	}
}

func TestACapBoundsTheCatchingUpAfterAnAbsence(t *testing.T) {
	const lambda, maxQueue = 0.01, 1/0.01 + 2
	shares := []float64{0.5, 0.3, 0.2}
	afterAbsence := func(maxQueue float64) (*alloc.Allocator, *rand.Rand) {
		allocator, random := must(alloc.New(alloc.Config{Alpha: 0.3, Lambda: lambda, Target: shares})), rand.New(rand.NewPCG(1, 0))
		must(0, allocator.SetMaxQueue(maxQueue))
		for g, n := range serve(allocator, random, 2, 100_000) {
			if owed := 100_000 * shares[g]; float64(n) < owed {
				t.Errorf("while group 2 was away, group %d got %d picks of the %v that it was owed", g, n, owed)
			}
		}
		return reload(allocator), random
	}

	allocator, random := afterAbsence(0)
	if picks := serve(allocator, random, 3, 10_000); picks[2] != 10_000 {
		t.Errorf("without a cap the picks are %v, want all for group 2", picks)
	}

	allocator, random = afterAbsence(maxQueue)
	for g, n := range serve(allocator, random, 3, 1000) {
		if extra := float64(n) - 1000*shares[g]; math.Abs(extra) > 2*maxQueue {
			t.Errorf("on the return, group %d is %v picks from its share, want at most %v", g, extra, 2*maxQueue)
		}
	}
	wantShares(t, serve(allocator, random, 3, 3000), shares)
}

func TestUnusedFeaturesKeepTheBitsOfALedger(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, config := draw(t)
		allocator, ledger := must(alloc.New(config)), must(alloc.NewLedger(config.Target))
		must(0, allocator.SetMaxQueue(rapid.SampledFrom([]float64{0, float64(s.Rounds())}).Draw(t, "a cap that no queue passes")))
		for round, want := range play(s, config).Picks {
			must(0, allocator.Retarget(config.Target))
			slate := s.Slate(round)
			if got := must(allocator.Choose(slate)); got != int(want) {
				t.Fatalf("round %d: picked %d, want %d", round+1, got, want)
			}
			ledger.Record(slate[want].Group)
			for g := range config.Target {
				if got, want := allocator.Queue(g), ledger.Queue(g); math.Float64bits(got) != math.Float64bits(want) {
					t.Fatalf("round %d, group %d: queue %v, want %v", round+1, g, got, want)
				}
			}
		}
	})
}
