package doubt_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/internal/doubt"
)

type row struct{ reward, advice, fallback float64 }

// A logger turns a slate of honest clicks into the rows that get logged.
type logger func(slate []row, random *rand.Rand) []row

// clickLog draws calibrated advice up to rate, and a click for every candidate.
func clickLog(seed uint64, rounds, size int, rate float64, edit logger) *instance.Sequence {
	random := rand.New(rand.NewPCG(seed, 1))
	s := &instance.Sequence{Groups: []string{"A"}, Names: []string{"a"}, Starts: []int{0}}
	for range rounds {
		slate := make([]row, size)
		for i := range slate {
			slate[i] = row{advice: rate * random.Float64(), fallback: random.Float64()}
			if random.Float64() < slate[i].advice {
				slate[i].reward = 1
			}
		}
		for _, r := range edit(slate, random) {
			s.Candidates = append(s.Candidates, alloc.Candidate{Advice: r.advice, Fallback: r.fallback, Popularity: r.fallback})
			s.Rewards, s.Items = append(s.Rewards, r.reward), append(s.Items, 0)
		}
		s.Starts = append(s.Starts, len(s.Rewards))
	}
	return s
}

func steps(all ...logger) logger {
	return func(slate []row, random *rand.Rand) []row {
		for _, step := range all {
			slate = step(slate, random)
		}
		return slate
	}
}

func each(edit func(place int, r *row, random *rand.Rand)) logger {
	return func(slate []row, random *rand.Rand) []row {
		for i := range slate {
			edit(i, &slate[i], random)
		}
		return slate
	}
}

func sorted(key func(row) float64) logger {
	return func(slate []row, _ *rand.Rand) []row {
		slices.SortStableFunc(slate, func(a, b row) int { return cmp.Compare(key(b), key(a)) })
		return slate
	}
}

func shuffledWith(chance float64) logger {
	return func(slate []row, random *rand.Rand) []row {
		if random.Float64() < chance {
			random.Shuffle(len(slate), func(i, j int) { slate[i], slate[j] = slate[j], slate[i] })
		}
		return slate
	}
}

func showFirst(k int) logger {
	return each(func(place int, r *row, _ *rand.Rand) {
		if place >= k {
			r.reward = 0
		}
	})
}

func positiveAt(at int) logger {
	return each(func(place int, r *row, _ *rand.Rand) {
		if r.reward = 0; place == at {
			r.reward = 1
		}
	})
}

var (
	honest     = steps()
	shuffled   = shuffledWith(1)
	byAdvice   = sorted(func(r row) float64 { return r.advice })
	byFallback = sorted(func(r row) float64 { return r.fallback })
	byReward   = sorted(func(r row) float64 { return r.reward })
	noFallback = each(func(_ int, r *row, _ *rand.Rand) { r.fallback = 0.5 })
	perfect    = each(func(_ int, r *row, _ *rand.Rand) { r.advice = r.reward })
	// The scores of this model are not calibrated, but it rarely misranks.
	goodModel = each(func(_ int, r *row, random *rand.Rand) { r.advice = 0.2 + 0.3*r.reward + 0.33*random.Float64() })
	// Each place is looked at less than the one above.
	positionBias = each(func(place int, r *row, random *rand.Rand) {
		if random.IntN(place+1) > 0 {
			r.reward = 0
		}
	})
)

func TestUnshownItemsCountedAsZero(t *testing.T) {
	for name, c := range map[string]struct {
		rounds, size int
		rate         float64
		logger       logger
		want         string // empty if there is nothing to doubt
	}{
		"greedy":            {200, 5, 0.6, steps(byAdvice, showFirst(1), shuffled), "100% of the reward falls on the candidate with the highest advice"},
		"explores":          {2000, 5, 0.6, steps(byAdvice, shuffledWith(0.1), showFirst(1), shuffled), "the candidate with the highest advice"},
		"top three":         {500, 12, 0.3, steps(byAdvice, showFirst(3), shuffled), "the 3 candidates with the highest advice"},
		"top ten":           {2000, 40, 0.05, steps(byAdvice, showFirst(10), shuffled), "the 10 candidates with the highest advice"},
		"an older ranker":   {300, 5, 0.6, steps(byFallback, showFirst(1), shuffled), "the candidate with the highest fallback"},
		"shown rows first":  {300, 8, 0.4, steps(noFallback, showFirst(2)), "the 2 candidates listed first"},
		"honest":            {2000, 5, 0.6, honest, ""},
		"honest and short":  {30, 3, 0.3, honest, ""},
		"rare clicks":       {2000, 10, 0.01, byAdvice, ""},
		"position bias":     {2000, 10, 0.2, steps(byAdvice, positionBias), ""},
		"perfect advice":    {2000, 10, 0.05, perfect, ""},
		"a good model":      {2000, 20, 0.03, goodModel, ""},
		"sampled negatives": {500, 20, 1, steps(positiveAt(0), goodModel), ""},
	} {
		for seed := range uint64(10) {
			got := strings.Join(doubt.OfLog(clickLog(seed, c.rounds, c.size, c.rate, c.logger)), "\n")
			if !strings.Contains(got, c.want) || c.want == "" && got != "" {
				t.Errorf("%s, seed %d: got %q, want %q", name, seed, got, c.want)
			}
		}
	}
}

func TestRoundsThatSayLittle(t *testing.T) {
	for _, c := range []struct {
		rounds, single, earning int
		want                    string
	}{
		{30, 10, 30, ""},
		{30, 11, 30, "11 of 30 rounds (37%) have one candidate"},
		{1000, 999, 1000, "999 of 1,000 rounds (99%)"},
		{30, 30, 30, "Every round has one candidate"},
		{100, 0, 10, "only 10 rounds of 100"},
		{100, 0, 11, ""},
		{99, 0, 1, ""},
	} {
		round := 0
		got := strings.Join(doubt.OfLog(clickLog(1, c.rounds, 2, 0, func(slate []row, _ *rand.Rand) []row {
			if round++; round <= c.earning {
				slate[0].reward, slate[1].reward = 1, 1
			}
			if round <= c.single {
				return slate[:1]
			}
			return slate
		})), "\n")
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestOrderPredictsReward(t *testing.T) {
	coarse := each(func(_ int, r *row, _ *rand.Rand) { r.advice = float64(int(3*r.advice)) / 3 })
	reversed := func(slate []row, _ *rand.Rand) []row {
		slices.Reverse(slate)
		return slate
	}
	for name, c := range map[string]struct {
		rounds, size int
		rate         float64
		logger       logger
		want         bool
	}{
		"positive first":                {20, 5, 1, positiveAt(0), true},
		"positive in the middle":        {20, 5, 1, positiveAt(2), true},
		"sorted by grade":               {30, 8, 0.8, byReward, true},
		"rare clicks first":             {6000, 10, 0.002, byReward, true},
		"sampled":                       {6000, 10, 0.5, byReward, true},
		"ties in advice by grade":       {100, 8, 1, steps(coarse, byReward, byAdvice), true},
		"by advice, with no fallback":   {100, 8, 1, steps(byAdvice, noFallback), true},
		"by advice, with a fallback":    {500, 8, 1, byAdvice, false},
		"perfect advice in fixed order": {100, 5, 1, steps(positiveAt(1), perfect), false},
		"random order":                  {300, 5, 1, steps(coarse, noFallback), false},
		"random order and rare clicks":  {100, 50, 0.002, noFallback, false},
		"random pairs":                  {25, 2, 1, noFallback, false},
		"no reward":                     {10, 3, 0, honest, false},
	} {
		for seed := range uint64(10) {
			for _, logger := range []logger{c.logger, steps(c.logger, reversed)} {
				if got := doubt.OrderPredictsReward(clickLog(seed, c.rounds, c.size, c.rate, logger)); got != c.want {
					t.Errorf("%s, seed %d: got %v", name, seed, got)
				}
			}
		}
	}
}

// With the positive first of five in each of n rounds, z is 2n/√(2n): 4.47 for
// 10 rounds and 4.69 for 11.
func TestOrderThreshold(t *testing.T) {
	for rounds, want := range map[int]bool{10: false, 11: true} {
		if got := doubt.OrderPredictsReward(clickLog(1, rounds, 5, 1, positiveAt(0))); got != want {
			t.Errorf("%d rounds: got %v", rounds, got)
		}
	}
}

func TestReferenceLogsRaiseNoDoubt(t *testing.T) {
	for _, c := range cases.All() {
		if doubts, order := doubt.OfLog(c.Sequence), doubt.OrderPredictsReward(c.Sequence); doubts != nil || order {
			t.Errorf("%s: got %q and %v", c.Name, doubts, order)
		}
	}
}

func BenchmarkLog(b *testing.B) {
	log := clickLog(1, 100_000, 10, 0.2, honest)
	b.Run("OfLog", func(b *testing.B) {
		for b.Loop() {
			doubt.OfLog(log)
		}
	})
	b.Run("OrderPredictsReward", func(b *testing.B) {
		for b.Loop() {
			doubt.OrderPredictsReward(log)
		}
	})
}
