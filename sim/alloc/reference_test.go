package alloc_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/cases"
)

// runningSum is Algorithm 1 as written, with every queue capped in every round. It keeps
// how far each group is past its floor and past its cap.
type runningSum struct {
	alpha, lambda, maxQueue, tolerance float64
	bands                              []alloc.Band
	pastFloor, pastCap                 []float64
	served                             []int
}

func (r *runningSum) queue(g int) float64 { return min(r.pastFloor[g], 0) + max(r.pastCap[g], 0) }

func (r *runningSum) score(c alloc.Candidate) float64 {
	return (1-r.alpha)*c.Advice + r.alpha*c.Fallback - r.lambda*r.queue(c.Group)
}

func (r *runningSum) record(group int, weight float64) {
	r.pastFloor[group] += weight
	r.pastCap[group] += weight
	for g, band := range r.bands {
		r.pastFloor[g] -= weight * max(band.Floor-r.tolerance, band.Floor/2)
		r.pastCap[g] -= weight * (band.Cap + r.tolerance)
	}
	r.applyCap()
}

// change keeps each queue, and no credit.
func (r *runningSum) change(bands []alloc.Band, tolerance float64) {
	if slices.Equal(bands, r.bands) && tolerance == r.tolerance {
		return
	}
	queues := make([]float64, len(bands))
	for g := range r.bands {
		queues[g] = r.queue(g)
	}
	r.served = append(r.served, make([]int, len(bands)-len(r.bands))...)
	r.bands, r.tolerance, r.pastFloor, r.pastCap = bands, tolerance, queues, slices.Clone(queues)
}

func exactly(shares []float64) (bands []alloc.Band) {
	for _, share := range shares {
		bands = append(bands, alloc.Band{Floor: share, Cap: share})
	}
	return bands
}

// follow records list, and fails unless each position has the best of those left.
func (r *runningSum) follow(t *rapid.T, slate []alloc.Candidate, attention []float64, list []int) {
	for position, pick := range list {
		for i, c := range slate {
			if above := slices.Contains(list[:position], i); above && i == pick || !above && r.score(c) > r.score(slate[pick])+1e-9 {
				t.Fatalf("candidate %d is misplaced in %v", i, list)
			}
		}
		r.record(slate[pick].Group, attention[position])
	}
}

func (r *runningSum) applyCap() {
	for g := range r.bands {
		if r.maxQueue > 0 {
			forgotten := r.queue(g) - max(-r.maxQueue, min(r.queue(g), r.maxQueue))
			r.pastFloor[g], r.pastCap[g] = r.pastFloor[g]-forgotten, r.pastCap[g]-forgotten
		}
	}
}

func drawShares(t *rapid.T, groups int) []float64 {
	tickets := rapid.SliceOfN(rapid.IntRange(0, groups-1), 1, 12).Draw(t, "tickets")
	shares := make([]float64, groups)
	for _, g := range tickets {
		shares[g]++
	}
	for g := range shares {
		shares[g] /= float64(len(tickets))
	}
	return shares
}

// A twin that is saved and restored before every step must match to the bit.
func TestAnyChangesFollowARunningSum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		want, target := runningSum{alpha: 0.3, lambda: 0.1}, drawShares(t, 2)
		want.change(exactly(target), 0)
		allocator := must(alloc.New(alloc.Config{Alpha: want.alpha, Lambda: want.lambda, Target: target}))
		twin := reload(allocator)
		t.Repeat(map[string]func(*rapid.T){
			"choose": func(t *rapid.T) {
				present := random.Perm(len(want.bands))[:1+random.IntN(len(want.bands))]
				for range 1 + random.IntN(30) {
					slate := slateOf(random, len(present))
					for i, g := range present {
						slate[i].Group = g
					}
					pick := must(allocator.Choose(slate))
					if other := must(twin.Choose(slate)); other != pick {
						t.Fatalf("picked %d, but %d after a restore", pick, other)
					}
					for i, c := range slate {
						if want.score(c) > want.score(slate[pick])+1e-9 {
							t.Fatalf("picked %d, but %d scores higher", pick, i)
						}
					}
					want.record(slate[pick].Group, 1)
					want.served[slate[pick].Group]++
				}
			},
			"rank": func(t *rapid.T) {
				attention := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0.1, 1.0 / 3, 1}), 1, 6).Draw(t, "attention")
				for range 1 + random.IntN(10) {
					slate := slateOf(random, 1+random.IntN(6))
					for i := range slate {
						slate[i].Group = random.IntN(len(want.bands))
					}
					list := rank(allocator, slate, attention...)
					if other := rank(twin, slate, attention...); !slices.Equal(list, other) || len(list) != min(len(slate), len(attention)) {
						t.Fatalf("ranked %v of %d, and %v after a restore", list, len(slate), other)
					}
					want.follow(t, slate, attention, list)
				}
			},
			"retarget": func(t *rapid.T) {
				shares := drawShares(t, len(want.bands)+random.IntN(4)/3)
				want.change(exactly(shares), want.tolerance)
				must(0, allocator.Retarget(shares))
				must(0, twin.Retarget(shares))
			},
			"set the bands": func(t *rapid.T) {
				bands := cases.DrawBands(t, drawShares(t, len(want.bands)+random.IntN(4)/3))
				want.change(bands, want.tolerance)
				must(0, allocator.SetBands(bands))
				must(0, twin.SetBands(bands))
			},
			"set the tolerance": func(t *rapid.T) {
				want.change(want.bands, cases.DrawTolerance(t))
				must(0, allocator.SetTolerance(want.tolerance))
				must(0, twin.SetTolerance(want.tolerance))
			},
			"set lambda": func(t *rapid.T) {
				want.lambda = rapid.SampledFrom([]float64{0, 0.01, 0.3, 10}).Draw(t, "lambda")
				must(0, allocator.SetLambda(want.lambda))
				must(0, twin.SetLambda(want.lambda))
			},
			"set the cap": func(t *rapid.T) {
				want.maxQueue = rapid.SampledFrom([]float64{0, 1, 2.7, 10}).Draw(t, "cap")
				want.applyCap()
				must(0, allocator.SetMaxQueue(want.maxQueue))
				must(0, twin.SetMaxQueue(want.maxQueue))
			},
			"": func(t *rapid.T) {
				twin = reload(twin)
				if state := allocator.State(); !reflect.DeepEqual(twin.State(), state) || !slices.Equal(state.Served, want.served) || twin.Lambda() != want.lambda {
					t.Fatalf("state %+v, and %+v after a restore; want %+v", state, twin.State(), want)
				}
				for g := range want.bands {
					queue := want.queue(g)
					if got := allocator.Queue(g); math.Abs(got-queue) > 1e-9 || twin.Queue(g) != got || math.Abs(allocator.Penalty(g)-want.lambda*queue) > 1e-9 {
						t.Fatalf("group %d: queue %v (%v after a restore) and penalty %v, want queue %v", g, got, twin.Queue(g), allocator.Penalty(g), queue)
					}
				}
			},
		})
	})
}
