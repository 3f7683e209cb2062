package study_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
)

var thorough = flag.Bool("thorough", false, "measure the estimates and the recommendation on as many logs as the docs report")

// logCount returns how many logs a statistical test draws. Such tests gain nothing from wasm.
func logCount(t *testing.T, usual, many int) int {
	t.Helper()
	if testing.Short() || runtime.GOOS == "js" {
		t.Skip("it plays many long logs")
	}
	t.Parallel()
	if *thorough {
		return many
	}
	return usual
}

// A shop is a catalogue with a ranker, whose true chances of a click are known.
type shop struct {
	name   string
	groups []string
	// offer draws the slate of a user of the given taste, with each candidate's item and chance.
	offer func(random *rand.Rand, taste []float64) ([]alloc.Candidate, []int32, []float64)
	items int
}

func logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

func groupNames(count int) (names []string) {
	for g := range count {
		names = append(names, fmt.Sprintf("g%03d", g))
	}
	return names
}

// rankerShop has 2,000 items, slates of 8 and clicks near 2%. The advice is the logistic of
// what the model sees of the log-odds, moved to be near a half. With four groups, they hold
// 40, 30, 20 and 10% of the items; more groups span the same range of sizes and of appeal.
func rankerShop(groups int) shop {
	const items = 2000
	random, appeal := rand.New(rand.NewPCG(1, 1)), []float64{0.4, 0, -0.2, -0.5}
	groupOf, worth := make([]int, items), make([]float64, items)
	for item := range items {
		quarter := [10]int{0, 0, 0, 0, 1, 1, 1, 2, 2, 3}[item%10]
		groupOf[item], worth[item] = quarter+4*(item/10%(groups/4)), appeal[quarter]+0.4*random.NormFloat64()
	}
	return shop{"ranker", groupNames(groups), func(random *rand.Rand, taste []float64) (slate []alloc.Candidate, offered []int32, chances []float64) {
		for range 8 {
			item := random.IntN(items)
			seen := worth[item] + taste[groupOf[item]] + 0.4*random.NormFloat64()
			slate = append(slate, alloc.Candidate{Group: groupOf[item], Advice: logistic(seen), Fallback: 0.5, Popularity: 0.5})
			offered, chances = append(offered, int32(item)), append(chances, logistic(seen-4.7+0.3*random.NormFloat64()))
		}
		return slate, offered, chances
	}, items}
}

// newsShop differs wherever it can. A few of its 600 stories are on most slates, which have 5
// to 11 of them. Clicks follow a normal curve and not a logistic one. The advice is a margin that
// was rescaled, and overrates every fourth group. The fallback knows a little that it does not.
func newsShop(groups int) shop {
	const items = 600
	random := rand.New(rand.NewPCG(4, 4))
	worth, known := make([]float64, items), make([]float64, items)
	for item := range items {
		known[item] = random.NormFloat64()
		worth[item] = 0.1*known[item] + 0.1*random.NormFloat64() - 0.05*float64(item%4)
	}
	return shop{"news", groupNames(groups), func(random *rand.Rand, taste []float64) (slate []alloc.Candidate, offered []int32, chances []float64) {
		for range 5 + random.IntN(7) {
			item := int(items * math.Pow(random.Float64(), 1.3))
			g := item % groups
			margin := worth[item] + 0.4*taste[g] + 0.2*random.NormFloat64()
			advice := 0.45 + 0.4*(margin+0.1*random.NormFloat64())
			if g%4 == 0 {
				advice += 0.04
			}
			fallback := logistic(known[item])
			slate = append(slate, alloc.Candidate{Group: g, Advice: min(max(advice, 0), 1), Fallback: fallback, Popularity: fallback})
			offered, chances = append(offered, int32(item)), append(chances, math.Erfc((2.3-margin)/math.Sqrt2)/2)
		}
		return slate, offered, chances
	}, items}
}

// traffic is how a shop is visited and logged.
type traffic struct {
	rounds  int
	visit   int     // how many rounds in a row share a user; 0 for no users at all
	named   bool    // the log has a column of users
	explore float64 // the share of the rounds that show a random candidate
	blocked bool    // the logger never shows one item in twenty
}

// known draws a sequence whose rewards are the chances themselves.
func (s shop) known(tr traffic, seed int) *instance.Sequence {
	random, taste := rand.New(rand.NewPCG(2, uint64(seed))), make([]float64, len(s.groups))
	log := &instance.Sequence{Groups: s.groups, Names: groupNames(s.items), Starts: []int{0}}
	for t := range tr.rounds {
		for g := 0; tr.visit > 0 && t%tr.visit == 0 && g < len(taste); g++ {
			taste[g] = 0.5 * random.NormFloat64()
		}
		slate, items, chances := s.offer(random, taste)
		log.Candidates, log.Items, log.Rewards = append(log.Candidates, slate...), append(log.Items, items...), append(log.Rewards, chances...)
		if log.Starts = append(log.Starts, len(log.Candidates)); tr.named {
			log.Users = append(log.Users, int32(t/tr.visit))
		}
	}
	return log
}

// logged returns the production log of a known sequence, made by a logger that follows the advice.
func (tr traffic) logged(known *instance.Sequence, seed int) *instance.Sequence {
	random, log, shown := rand.New(rand.NewPCG(3, uint64(seed))), *known, make([]uint8, len(known.Rewards))
	log.Partial, log.Rewards, log.Propensities = true, make([]float64, len(shown)), make([]float64, len(shown))
	log.Logged = []instance.Decisions{{Name: instance.Shown, Positions: shown}}
	for t := range log.Rounds() {
		var allowed []int
		for row := log.Starts[t]; row < log.Starts[t+1]; row++ {
			if !tr.blocked || log.Items[row]/10%20 != 7 || row == log.Starts[t+1]-1 && allowed == nil {
				allowed = append(allowed, row)
			}
		}
		best := slices.MaxFunc(allowed, func(i, j int) int { return int(math.Copysign(1, log.Candidates[i].Advice-log.Candidates[j].Advice)) })
		row := best
		if random.Float64() < tr.explore {
			row = allowed[random.IntN(len(allowed))]
		}
		if shown[row], log.Propensities[row] = 1, tr.explore/float64(len(allowed)); row == best {
			log.Propensities[row] = min(log.Propensities[row]+1-tr.explore, 1)
		}
		log.Rewards[row] = math.Floor(random.Float64() + known.Rewards[row])
	}
	return &log
}

// serve plays the allocator on a known sequence. It returns the total reward and each group's share.
func serve(known *instance.Sequence, config alloc.Config) (reward float64, shares []float64) {
	allocator, shares := sure(alloc.New(config)), make([]float64, len(known.Groups))
	for t := range known.Rounds() {
		pick := sure(allocator.Choose(known.Slate(t)))
		reward += known.Rewards[known.Starts[t]+pick]
		shares[known.Slate(t)[pick].Group] += 1 / float64(known.Rounds())
	}
	return reward, shares
}

func equalShares(groups int) []float64 { return slices.Repeat([]float64{1 / float64(groups)}, groups) }

func gapFromEqual(shares []float64) (gap float64) {
	for _, share := range shares {
		gap = max(gap, math.Abs(share-1/float64(len(shares))))
	}
	return gap
}

// shops are the sources that the estimates and the recommendation are held to.
var shops = []func(groups int) shop{rankerShop, newsShop}
