package metric_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/attention"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/internal/metric"
	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/internal/problem"
)

// scored leaves out the metrics that have no value.
func scored(play *problem.Play) map[string]float64 {
	byKey := map[string]float64{}
	for i, value := range metric.Score(play, false) {
		if !math.IsNaN(value) {
			byKey[metric.Table[i].Key] = value
		}
	}
	return byKey
}

func TestEveryMetricByHand(t *testing.T) {
	// ADVICE takes x, x, y and x, which are of A, A, B and A. Item z is never shown, and w
	// is never on offer.
	x, y, z := alloc.Candidate{Advice: 1}, alloc.Candidate{Group: 1, Advice: 0.5}, alloc.Candidate{Group: 2}
	s := &instance.Sequence{
		Groups: []string{"A", "B", "C"}, Names: []string{"x", "y", "z", "w"}, Starts: []int{0, 2, 4, 6, 7},
		Candidates: []alloc.Candidate{x, y, x, z, y, z, x}, Items: []int32{0, 1, 0, 2, 1, 2, 0}, Rewards: []float64{0.5, 1, 1, 0, 0.25, 0.25, 0},
	}
	got := scored(problem.New(s, owed.Exactly([]float64{0.5, 0.25, 0.25}), problem.Terms{}).PlayFairAt(problem.Fair{}, 0))
	want := map[string]float64{
		"welfare": 1.75, "cr": 1.75 / 2.25, "ndcg": 2.5 / 3, "gap": 0.25, "least_served": 0, "coverage": 2.0 / 3,
		"gini":         (2 * 1.5) / (3 * 2.5), // of 0, 1 and 1.5
		"item_gini":    (2 * 3.0) / (3 * 4),   // of 0, 1 and 3
		"worst_window": 0.75,                  // B has the whole of a window of one round
	}
	for key, value := range want {
		if math.Abs(got[key]-value) > 1e-15 || len(got) != len(want) {
			t.Errorf("%s should be %v among %v", key, value, got)
		}
	}
}

// pairwiseGini is the mean distance between two values, over twice their mean.
func pairwiseGini(values []float64) float64 {
	distances, sum := 0.0, 0.0
	for _, x := range values {
		sum += x
		for _, y := range values {
			distances += math.Abs(x - y)
		}
	}
	if sum == 0 {
		return 0
	}
	return distances / (2 * float64(len(values)) * sum)
}

// naively works from the picks with maps, and shares nothing with the table's functions.
func naively(play *problem.Play) map[string]float64 {
	s, want := play.Sequence, map[string]float64{"worst_window": 0}
	sharesOf := func(from, to int) (byGroup map[int]float64, byItem map[int32]float64) {
		byGroup, byItem = map[int]float64{}, map[int32]float64{}
		total := 0.0
		for at := from * play.Positions; at < to*play.Positions; at++ {
			if pick := play.Picks[at]; pick != problem.None {
				row, weight := s.Starts[at/play.Positions]+int(pick), play.Attention[at%play.Positions]
				byGroup[s.Candidates[row].Group] += weight
				byItem[s.Items[row]] += weight
				total += weight
			}
		}
		for g := range byGroup {
			byGroup[g] /= total
		}
		return byGroup, byItem
	}
	for window := range 10 {
		shares, _ := sharesOf(window*s.Rounds()/10, (window+1)*s.Rounds()/10)
		for g := 0; g < len(s.Groups) && len(shares) > 0; g++ {
			want["worst_window"] = max(want["worst_window"], play.Owed.Bands[g].Floor-shares[g], shares[g]-play.Owed.Bands[g].Cap)
		}
	}
	shares, byItem := sharesOf(0, s.Rounds())
	var ofTarget, ofFloor, ofItems []float64
	for g, band := range play.Owed.Bands {
		if band.Floor > 0 {
			ofFloor = append(ofFloor, shares[g]/band.Floor)
		}
		if play.Owed.Target[g] > 0 {
			ofTarget = append(ofTarget, shares[g]/play.Owed.Target[g])
		}
	}
	for _, item := range slices.Compact(slices.Sorted(slices.Values(s.Items))) {
		ofItems = append(ofItems, byItem[item])
	}
	want["gini"], want["item_gini"], want["coverage"] = pairwiseGini(ofTarget), pairwiseGini(ofItems), float64(len(byItem))/float64(len(ofItems))
	if want["least_served"] = math.NaN(); ofFloor != nil {
		want["least_served"] = slices.Min(ofFloor)
	}
	return want
}

func TestTheMetricsOfFairnessAreTheirDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, target := cases.Draw(t, cases.Shape{Rounds: 35, Groups: 6, Slate: 5})
		s.Names = make([]string, 12)
		s.Items = rapid.SliceOfN(rapid.Int32Range(0, 10), len(s.Items), len(s.Items)).Draw(t, "items")
		terms := rapid.SampledFrom([]problem.Terms{{}, {Attention: attention.Shares("inverse", 3)}, {Stock: slices.Repeat([]int32{2}, 12)}}).Draw(t, "terms")
		play := problem.New(s, owed.New(target, cases.DrawBands(t, target)), terms).PlayFairAt(problem.Fair{Alpha: 0.3}, 0.05)
		got := scored(play)
		for key, want := range naively(play) {
			if value, has := got[key]; has == math.IsNaN(want) || math.Abs(value-want) > 1e-12 {
				t.Fatalf("%s should be %v among %v", key, want, got)
			}
		}
	})
}

func TestEachRowIsWhole(t *testing.T) {
	for i, m := range metric.Table {
		first := slices.IndexFunc(metric.Table, func(other metric.Metric) bool { return other.Key == m.Key })
		if first != i || m.Label == "" || m.Meaning == "" || m.Applies.Has == nil || (m.Of == nil) == (m.OfShares == nil) {
			t.Errorf("the row of %q needs a key of its own, a label, a meaning, where it applies, and one function", m.Key)
		}
	}
}
