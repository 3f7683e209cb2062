package study_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// drawReplay returns a small log with a logged policy and few items, and a scenario of
// any kind on it, with a rule that reads all that it may.
func drawReplay(t *rapid.T) (*study.Lab, scenario.Scenario) {
	log, _ := cases.Draw(t, cases.Shape{Rounds: 30, Groups: 3, Slate: 5})
	log.Names = []string{"a", "b", "c", "d", "e", "f"}
	backwards := make([]uint8, len(log.Items))
	for round := range log.Rounds() {
		first := rapid.IntRange(0, 5).Draw(t, "item")
		for row := log.Starts[round]; row < log.Starts[round+1]; row++ {
			log.Items[row], backwards[row] = int32((first+row)%6), uint8(log.Starts[round+1]-row)
		}
	}
	log.Logged = []instance.Decisions{{Name: "last", Positions: backwards}}

	kind := rapid.SampledFrom([]string{"", "positions=2", "positions=4&attention=inverse", "stock=1", "stock=3", "explore=0.5", "explore=0.5&positions=2"}).Draw(t, "kind")
	s := coreScenario("slates=log&policies=adaptive-la,fairco,dual-descent,quota,balance,priced-la,per-list,planner,hindsight&max-gap=0.3&" + kind)
	s.Alpha, s.Lambda = rapid.SampledFrom([]float64{0, 0.3, 1}).Draw(t, "alpha"), rapid.SampledFrom([]float64{0, 0.05, 1}).Draw(t, "lambda")
	s.Sigma, s.Rule = rapid.SampledFrom([]float64{0, 0.2}).Draw(t, "sigma"), "advice/position + fallback*round/rounds - lambda*queue - served/9"
	if s.Stocked() {
		s.Rule += " + left/stock"
	}
	return labOn(log), s
}

// addUp returns what a policy's picks earn where every reward is known, and each group's
// share of the attention.
func addUp(replay *study.Replay, policy int) (welfare float64, exposure []float64, unserved int) {
	s, total := replay.Sequence, 0.0
	exposure = make([]float64, len(s.Groups))
	for round := range s.Rounds() {
		if len(replay.List(policy, round)) == 0 {
			unserved++
		}
		for position, pick := range replay.List(policy, round) {
			weight := 1.0
			if replay.Attention != nil {
				weight = replay.Attention[position]
			}
			reward, _ := replay.Reward(round, int(pick))
			welfare, total = welfare+weight*reward, total+weight
			exposure[s.Slate(round)[pick].Group] += weight
		}
	}
	for g := range exposure {
		exposure[g] /= total
	}
	return welfare, exposure, unserved
}

func TestReplayedPicksAddUpToTheRun(t *testing.T) {
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }
	rapid.Check(t, func(rt *rapid.T) {
		lab, s := drawReplay(rt)
		ids := lab.Shown(s)
		run, replay := coreMust(lab.Run(t.Context(), s, ids)), coreMust(lab.Replay(s, ids))
		end := coreMust(replay.After(replay.Sequence.Rounds()))
		for _, omitted := range replay.LeftOut {
			if mixture := s.Positions > 1 && study.Describe(omitted.Policy).Ceiling; run.Of(omitted.Policy).Measured() && !mixture || omitted.Reason == "" {
				rt.Errorf("it left out %+v", omitted)
			}
		}
		if len(replay.Policies)+len(replay.LeftOut) != len(ids) || !slices.Contains(replay.Policies, study.Custom) || !slices.Contains(replay.Policies, "logged:last") {
			rt.Fatalf("of %v it has %v", ids, replay.Policies)
		}
		for p, id := range replay.Policies {
			want := run.Of(id)
			welfare, exposure, unserved := addUp(replay, p)
			if !slices.EqualFunc(exposure, want.Exposure, near) || float64(unserved) != want.Unserved.Mean {
				rt.Errorf("%s exposes %v with %d unserved, but ran to %+v", id, exposure, unserved, want)
			}
			if warns(replay.Doubts, study.Describe(id).Label) != want.Doubtful {
				rt.Errorf("%s is doubtful in the run: %v, but the doubts are %q", id, want.Doubtful, replay.Doubts)
			}
			if s.Explore > 0 {
				if end.CR != nil || !near(end.PerRound[p], want.Earned().Mean) {
					rt.Errorf("%s ends at %v with CR %v, but ran to %v", id, end.PerRound[p], end.CR, want.Earned().Mean)
				}
			} else if !near(welfare, want.Welfare.Mean) || !near(end.CR[p], want.CR.Mean) || s.Stocked() && end.Unserved[p] != unserved {
				rt.Errorf("%s earns %v and ends at %+v, but ran to %+v", id, welfare, end, want)
			}
		}
		if slices.Contains(replay.Policies, study.AdaptiveLA) && len(replay.Alphas) != replay.Sequence.Rounds() {
			rt.Errorf("it has %d αs for %d rounds", len(replay.Alphas), replay.Sequence.Rounds())
		}
	})
}

// firstBest returns the first open candidate of highest value, or −1.
func firstBest(open []bool, value func(i int) float64) int {
	best := -1
	for i := range open {
		if open[i] && (best < 0 || value(i) > value(best)) {
			best = i
		}
	}
	return best
}

func TestADecisionsHighestScoreIsThePolicysPick(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		lab, s := drawReplay(rt)
		replay := coreMust(lab.Replay(s, []string{study.FairLA, study.Custom, study.PricedLA}))
		for p, id := range replay.Policies {
			var decided []int
			for round := range replay.Sequence.Rounds() {
				d, slate := coreMust(replay.Decision(id, round)), replay.Sequence.Slate(round)
				open, prices := make([]bool, len(slate)), make([]float64, len(slate))
				copy(prices, d.Prices)
				for i := range open {
					open[i] = d.Left == nil || d.Left[i] > 0
				}
				if id != study.Custom && d.Steps[0].Pick != firstBest(open, func(i int) float64 { return slate[i].Robust(s.Alpha) - prices[i] }) {
					decided = append(decided, round)
				}
				var list []int32
				for _, step := range d.Steps {
					if best := firstBest(open, func(i int) float64 { return step.Scores[i] }); best != step.Pick {
						rt.Fatalf("%s, round %d: %d scores highest in %+v", id, round+1, best, step)
					} else if best >= 0 {
						open[best], list = false, append(list, int32(best))
					}
				}
				if !slices.Equal(list, replay.List(p, round)) {
					rt.Fatalf("%s, round %d: the scores give %v, but it showed %v", id, round+1, list, replay.List(p, round))
				}
			}
			if got := replay.QueuesDecide(id); !slices.Equal(got, decided) {
				rt.Errorf("%s: the queues decide %v, want %v", id, got, decided)
			}
		}
	})
}

func TestReplayOfListsAtAnyRoundEqualsARunThatEndsThere(t *testing.T) {
	lab, s := coreLab(study.Options{}), coreScenario("horizon=300&seeds=1&target=uniform&positions=5")
	policies := []string{study.FairLA, study.AdaptiveLA}
	replay := coreMust(lab.Replay(s, policies))
	for _, s.Horizon = range []int{1, 256, 257, 300} {
		run, standing := coreMust(lab.Run(t.Context(), s, policies)), coreMust(replay.After(s.Horizon))
		for p, want := range run.Policies {
			if standing.CR[p] != want.CR.Mean {
				t.Errorf("after %d rounds %s has CR %v, want %v", s.Horizon, want.Policy, standing.CR[p], want.CR.Mean)
			}
		}
		for g, exposure := range run.Policies[0].Exposure {
			if want := (exposure - 0.25) * float64(s.Horizon); math.Abs(standing.Queues[g]-want) > 1e-9 {
				t.Errorf("after %d rounds queue %d is %v, want %v", s.Horizon, g, standing.Queues[g], want)
			}
		}
	}
}

func TestReplayUnderStockHasNoRatioBeforeTheEnd(t *testing.T) {
	// Three items with a stock of 2 last for six of the eight rounds.
	replay := coreMust(labOn(fullLog(8, 0.5)).Replay(coreScenario("slates=log&stock=2"), []string{study.AdaptiveLA}))
	for rounds, want := range map[int]string{0: "[0] [0] 0", 6: "[3] [0] 0", 7: "[3] [1] 0", 8: "[3] [2] 1"} {
		if s := coreMust(replay.After(rounds)); fmt.Sprint(s.SoldOut, s.Unserved, len(s.CR)) != want {
			t.Errorf("after %d rounds it stands at %+v, want %s", rounds, s, want)
		}
	}
	if a := replay.Alphas; a[0] != 0.3 || a[6] != a[7] {
		t.Errorf("α's path is %v", a)
	}
}

func TestReplayKeepsNoHiddenReward(t *testing.T) {
	full := fullLog(20, 0.5)
	replay := coreMust(labOn(full).Replay(coreScenario("slates=log&explore=0.5"), []string{study.Logger}))
	for round := range 20 {
		for i := range 3 {
			want, shown := 0.0, int32(i) == replay.Picks[0][round]
			if shown {
				want = full.Rewards[3*round+i]
			}
			if reward, known := replay.Reward(round, i); known != shown || reward != want || replay.Sequence.Rewards[3*round+i] != want {
				t.Errorf("round %d, candidate %d: it knows %v of %v", round+1, i+1, known, reward)
			}
		}
	}
}

func TestADecisionThatDoesNotExistIsRefused(t *testing.T) {
	replay := coreMust(labOn(fullLog(3, 0.5)).Replay(coreScenario("slates=log"), []string{study.Quota}))
	for _, c := range []struct {
		id    string
		round int
		cause string
	}{{study.Quota, 0, "no scores"}, {study.Custom, 0, "no scores"}, {study.FairLA, 3, "from 0 to 2"}, {study.FairLA, -1, "from 0 to 2"}} {
		if _, err := replay.Decision(c.id, c.round); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%+v gave %v", c, err)
		}
	}
}
