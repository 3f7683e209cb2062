package listopt

import (
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/optimum"
)

var limits = []float64{1, 0.5, 0.3, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 5e-4, 2e-4, 1e-4, 0}

func normalised(weights []float64) []float64 {
	sum := 0.0
	for _, w := range weights {
		sum += w
	}
	for j := range weights {
		weights[j] /= sum
	}
	return weights
}

func inverse(positions int) (weights []float64) {
	for j := range positions {
		weights = append(weights, 1/float64(j+1))
	}
	return normalised(weights)
}

// drawAttention gives weights that are often equal, so that some layers are empty.
func drawAttention(t *rapid.T, most int) []float64 {
	weights := rapid.SliceOfN(rapid.SampledFrom([]float64{1, 0.63, 0.5, 0.1}), 1, most).Draw(t, "weights")
	slices.Sort(weights)
	slices.Reverse(weights)
	return normalised(weights)
}

// random returns slates in which the first groups are the commonest and the best.
// If steps is above 0, rewards take that many values.
func random(rounds, slate, groups, steps int) (*instance.Sequence, []float64) {
	r := rand.New(rand.NewPCG(1, 2))
	s, target := &instance.Sequence{Groups: make([]string, groups), Starts: []int{0}}, make([]float64, groups)
	for range rounds {
		for range slate {
			g := min(r.IntN(groups), r.IntN(2*groups))
			reward := float64(0.7*r.Float64()) + float64(0.3*(1-float64(g)/float64(groups)))
			if steps > 0 {
				reward = math.Ceil(reward*float64(steps)) / float64(steps)
			}
			s.Candidates, s.Rewards = append(s.Candidates, alloc.Candidate{Group: g}), append(s.Rewards, reward)
		}
		s.Starts = append(s.Starts, len(s.Candidates))
	}
	for g := range target {
		target[g] = 1 / float64(groups)
	}
	return s, target
}

func valueOf(m Mixture, values []float64) (sum float64) {
	for i, x := range m.Attention {
		sum += float64(x * values[i])
	}
	return sum
}

// eachList visits every ordered choice of length candidates out of size.
func eachList(size, length int, list []int, visit func([]int)) {
	if len(list) == length {
		visit(list)
		return
	}
	for i := range size {
		if !slices.Contains(list, i) {
			eachList(size, length, append(list, i), visit)
		}
	}
}

// bruteSmallest tries every set of groups. Its candidates get least at the foot of
// each list and most at its head, and the sets' shortfalls decide the gap.
func bruteSmallest(s *instance.Sequence, bands []alloc.Band, weights []float64) (smallest float64) {
	for set := 1; set < 1<<len(bands); set++ {
		var least, most, total, floors, caps, size float64
		for t := range s.Rounds() {
			low, high, length := math.Inf(1), 0.0, min(len(weights), len(s.Slate(t)))
			eachList(len(s.Slate(t)), length, nil, func(list []int) {
				got := 0.0
				for j, i := range list {
					got += float64(weights[j] * float64(set>>s.Slate(t)[i].Group&1))
				}
				low, high = min(low, got), max(high, got)
			})
			least, most = least+low, most+high
			for _, w := range weights[:length] {
				total += w
			}
		}
		for g, band := range bands {
			if set>>g&1 == 1 {
				floors, caps, size = floors+band.Floor, caps+band.Cap, size+1
			}
		}
		smallest = max(smallest, (least/total-caps)/size, (floors-most/total)/size)
	}
	return smallest
}

// simplexBest gives gonum's simplex a variable for the chance of every list of
// every round, and a slack for each end of each group's range.
func simplexBest(s *instance.Sequence, bands []alloc.Band, weights []float64, limit float64) (float64, error) {
	rounds, groups := s.Rounds(), len(bands)
	rows, total := rounds+2*groups, 0.0
	var columns, costs []float64
	right := make([]float64, rows)
	for t := range rounds {
		length := min(len(weights), len(s.Slate(t)))
		eachList(len(s.Slate(t)), length, nil, func(list []int) {
			column, value := make([]float64, rows), 0.0
			column[t] = 1
			for j, i := range list {
				column[rounds+s.Slate(t)[i].Group] += weights[j]
				column[rounds+groups+s.Slate(t)[i].Group] -= weights[j]
				value += float64(weights[j] * s.Rewards[s.Starts[t]+i])
			}
			columns, costs = append(columns, column...), append(costs, -value)
		})
		right[t] = 1
		for _, w := range weights[:length] {
			total += w
		}
	}
	for i := range 2 * groups {
		column := make([]float64, rows)
		column[rounds+i] = 1
		columns, costs = append(columns, column...), append(costs, 0)
		right[rounds+i] = ([]float64{bands[i%groups].Cap, -bands[i%groups].Floor}[i/groups] + limit) * total
	}
	least, _, err := lp.Simplex(costs, mat.NewDense(len(costs), rows, columns).T(), right, 1e-10, nil)
	return -least, err
}

func TestAgreesWithTheSimplexOverEveryList(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, target := cases.Draw(t, cases.Shape{Rounds: 4, Groups: 4, Slate: 4})
		weights, bands := drawAttention(t, 3), cases.DrawBands(t, target)
		solver, err := New(s, s.Rewards, bands, weights)
		if err != nil {
			t.Fatal(err)
		}
		smallest := bruteSmallest(s, bands, weights)
		for _, above := range rapid.Permutation([]float64{-0.0007, 0.0003, 0.011, 0.13}).Draw(t, "order") {
			limit := max(smallest+above, 0.0001)
			m, err := solver.Solve(limit)
			if limit < smallest {
				if e, ok := errors.AsType[*optimum.UnreachableError](err); !ok || math.Abs(e.Smallest-smallest) > 1e-12 {
					t.Fatalf("at %v got %v, want a smallest gap of %v", limit, err, smallest)
				}
				continue
			}
			want, simplexErr := simplexBest(s, bands, weights, limit)
			if got := valueOf(m, s.Rewards); err != nil || simplexErr != nil || math.Abs(got-want) > 1e-8 || m.Gap > limit {
				t.Fatalf("at %v got %v with a gap of %v (%v), want %v (%v)", limit, got, m.Gap, err, want, simplexErr)
			}
		}
		if got := solver.SmallestGap(); math.Abs(got-smallest) > 1e-12 {
			t.Fatalf("the smallest gap is %v, want %v", got, smallest)
		}
	})
}

func TestWarmStartsReachTheSameCertifiedValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, target := cases.Draw(t, cases.Shape{Rounds: 40, Groups: 9, Slate: 12})
		weights := drawAttention(t, 8)
		warm, _ := New(s, s.Rewards, exactly(target), weights)
		for _, limit := range rapid.Permutation(limits).Draw(t, "limits")[:5] {
			cold, _ := New(s, s.Rewards, exactly(target), weights)
			if rapid.Bool().Draw(t, "raised") {
				limit = max(limit, cold.SmallestGap())
			}
			got, warmErr := warm.Solve(limit)
			want, coldErr := cold.Solve(limit)
			if smallest := cold.SmallestGap(); limit < smallest-slack {
				if e, ok := errors.AsType[*optimum.UnreachableError](warmErr); !ok || e.Smallest != smallest || coldErr == nil {
					t.Fatalf("at %v got %v and %v, want a smallest gap of %v", limit, warmErr, coldErr, smallest)
				}
			} else if warmErr != nil || coldErr != nil || math.Abs(valueOf(got, s.Rewards)-valueOf(want, s.Rewards)) > 1e-9 || got.DualityGap > 1e-9 {
				t.Fatalf("at %v got %+v (%v), want %+v (%v)", limit, got, warmErr, want, coldErr)
			}
		}
	})
}

// The first applicant gets 2/3 if on top and 1/3 if not, so a gap of 0.1 allows
// the top 4 times in 5, at a price of 0.4 for each unit of attention.
func twoApplicants(scale float64) (*instance.Sequence, []float64, []float64) {
	return &instance.Sequence{
		Groups: []string{"A", "B"}, Starts: []int{0, 2}, Candidates: []alloc.Candidate{{Group: 0}, {Group: 1}},
		Rewards: []float64{0.9 * scale, 0.5 * scale},
	}, []float64{0.5, 0.5}, inverse(2)
}

func TestTheScaleOfTheValuesDoesNotMatter(t *testing.T) {
	for _, scale := range []float64{1, 1e-320, 1e300} {
		s, target, weights := twoApplicants(scale)
		solver, _ := New(s, s.Rewards, exactly(target), weights)
		if m, err := solver.Solve(0.1); err != nil || math.Abs(m.Attention[0]-0.6) > 1e-15 || math.Abs(m.Gap-0.1) > 1e-15 {
			t.Errorf("at a scale of %v got %+v, %v", scale, m, err)
		}
	}
}

func TestTheCertificateRejectsWrongAnswers(t *testing.T) {
	s, target, weights := twoApplicants(1)
	p, _ := newProgram(s, s.Rewards, exactly(target), weights)
	for _, c := range []struct {
		attention, prices []float64
		limit             float64
		want              string
	}{
		{[]float64{0.6, 0.4}, []float64{-0.4, 0}, 0.1, "<nil>"},
		{[]float64{0.59999, 0.40001}, []float64{-0.4, 0}, 0.1, "duality gap"},
		{[]float64{0.6, 0.4}, []float64{-0.39, 0}, 0.1, "duality gap"},
		{[]float64{0.61, 0.39}, []float64{-0.4, 0}, 0.1, "past the limit"},
		{[]float64{0.7, 0.3}, []float64{0, 0}, 1, "round 1"},
		{[]float64{0.6, 0.3}, []float64{0, 0}, 1, "round 1"},
	} {
		if _, err := p.certify(c.attention, c.prices, c.limit); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%v at prices %v: got %v, want %s", c.attention, c.prices, err, c.want)
		}
	}
}

func TestRefusesWhatItCannotSolve(t *testing.T) {
	s, target, weights := twoApplicants(1)
	crowded, shares := random(1, 2, MaxGroups+1, 0)
	wide, owed := random(250, 600, MaxGroups, 0)
	refusal := func(_ *Solver, err error) error { return err }
	for want, err := range map[string]error{
		"at most 300 groups, got 301": refusal(New(crowded, crowded.Rewards, exactly(shares), weights)),
		"lower the horizon":           refusal(New(wide, wide.Rewards, exactly(owed), inverse(200))),
		"never rise":                  refusal(New(s, s.Rewards, exactly(target), []float64{0.4, 0.6})),
		"got NaN":                     refusal(New(s, []float64{1, math.NaN()}, exactly(target), weights)),
		"1 values for 2":              refusal(New(s, []float64{1}, exactly(target), weights)),
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// The tests also run as wasm, so this holds both to the same choice among ties.
func TestTheBitsArePinned(t *testing.T) {
	s, target := random(300, 12, 5, 10)
	solver, _ := New(s, s.Rewards, exactly(target), inverse(6))
	hash := fnv.New64()
	for _, limit := range limits {
		m, err := solver.Solve(limit)
		fmt.Fprintln(hash, m, err)
	}
	if got := hash.Sum64(); got != 0x1243b4e261576a0a {
		t.Errorf("the mixtures hash to %#x", got)
	}
}

func exactly(target []float64) (bands []alloc.Band) {
	for _, share := range target {
		bands = append(bands, alloc.Band{Floor: share, Cap: share})
	}
	return bands
}
