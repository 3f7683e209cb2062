package study_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// twoLists has two rounds of three candidates, all shown. ADVICE lists them in the file's order.
//
//	round  positions  clicks
//	1      2 1 3      1 0 1
//	2      1 2 3      1 0 0
func twoLists() *instance.Sequence {
	log := &instance.Sequence{
		Groups: []string{"A", "B"}, Names: []string{"x"}, Starts: []int{0, 3, 6}, Items: make([]int32, 6), Partial: true, Clicks: true,
		Rewards: []float64{1, 0, 1, 1, 0, 0}, Logged: []instance.Decisions{{Name: instance.Shown, Positions: []uint8{2, 1, 3, 1, 2, 3}}},
	}
	for row := range 6 {
		log.Candidates = append(log.Candidates, alloc.Candidate{Group: row % 2, Advice: 0.9 - float64(row%3)/4})
	}
	return log
}

func TestClicksOnListsByHand(t *testing.T) {
	judged := twoLists()
	judged.Clicks = false
	for _, c := range []struct {
		log            *instance.Sequence
		settings       string
		advice, logger float64
	}{
		{twoLists(), "positions=3&attention=10,5,2", (1/0.5 + 1 + 1) / 2, 3.0 / 2},
		{twoLists(), "positions=3&attention=flat", 3.0 / 2, 3.0 / 2},
		{twoLists(), "positions=2&attention=10,5,2", (1/0.5 + 1) / 2, 2.0 / 2},
		{twoLists(), "attention=inverse", (2.0 + 1) / 2, 1.0 / 2},
		{judged, "positions=3&attention=10,5,2", (1 + 0.2 + 1) / 2, (0.5 + 0.2 + 1) / 2},
	} {
		run := runOn(t, c.log, c.settings, study.Advice, study.Logger)
		if advice, logger := run.Policies[0].Reward.Mean, run.Policies[1].Reward.Mean; math.Abs(advice-c.advice) > 1e-12 || math.Abs(logger-c.logger) > 1e-12 {
			t.Errorf("%s: ADVICE earns %v and the logger %v, want %v and %v", c.settings, advice, logger, c.advice, c.logger)
		}
	}
	want := []study.Position{{Shown: 2, ClickRate: 0.5, Seen: 1}, {Shown: 2, ClickRate: 0.5, Seen: 0.5}, {Shown: 2, ClickRate: 0.5, Seen: 0.2}}
	if got := runOn(t, twoLists(), "positions=3&attention=10,5,2", study.Advice).ByPosition; !slices.Equal(got, want) {
		t.Errorf("by position, got %v", got)
	}
}

func TestAttentionThatCannotBeIsRefused(t *testing.T) {
	for settings, want := range map[string]string{
		"positions=3&attention=1,0.5":         "weights for 2 of the 3 places",
		"positions=2&attention=1,0.5":         "weights for 2 of the 3 places", // the log's lists are longer
		"attention=1,0.5,0.6":                 "position 3 cannot draw more attention than position 2",
		"attention=1,0,0":                     "each weight must be a number from 0.000001",
		"attention=1,NaN":                     "each weight must be",
		"attention=steep":                     "one of log, inverse, geometric, flat, or a weight for each position",
		"n=4&positions=3&attention=1,0.5,0.4": "it may be incomplete",
	} {
		link, err := scenario.ParseStrict("v=1&slates=log&" + settings)
		if err == nil {
			_, err = labOn(twoLists()).Shape(link.Scenario)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", settings, err, want)
		}
	}
}

func TestALoggedListMayStopShort(t *testing.T) {
	log := twoLists()
	log.Logged[0].Positions[5] = 0
	run := runOn(t, log, "positions=3&attention=flat", study.Advice, study.Logger)
	if logger := run.Of(study.Logger); logger.Reward.Mean != 1.5 || *logger.Unshown != 0 || !strings.Contains(logger.Note, "in round 2 it fills 2 of 3") {
		t.Errorf("got %+v", logger)
	}
	if got := *run.Of(study.Advice).Unshown; math.Abs(got-1.0/6) > 1e-12 {
		t.Errorf("one of ADVICE's six places was not shown, but it has %v", got)
	}
}

// clicked returns a log of the top of each slate by its advice. Position j is looked at with the
// chance 1/j, and what is looked at is clicked with the chance of its reward.
func clicked(known *instance.Sequence, depth, seed int) *instance.Sequence {
	random, log, shown := rand.New(rand.NewPCG(5, uint64(seed))), *known, make([]uint8, len(known.Rewards))
	log.Partial, log.Clicks, log.Rewards = true, true, make([]float64, len(shown))
	log.Logged = []instance.Decisions{{Name: instance.Shown, Positions: shown}}
	for t := range log.Rounds() {
		slate := log.Slate(t)
		for i := range slate {
			place, row := 1, log.Starts[t]+i
			for k := range slate {
				if slate[k].Advice > slate[i].Advice || slate[k].Advice == slate[i].Advice && k < i {
					place++
				}
			}
			if place <= depth {
				shown[row], log.Rewards[row] = uint8(place), math.Floor(random.Float64()+known.Rewards[row]/float64(place))
			}
		}
	}
	return &log
}

// trueClicks returns the clicks a round of the allocator's lists of four, under attention 1/j.
func trueClicks(known *instance.Sequence, config alloc.Config) (clicks float64) {
	allocator, list := sure(alloc.New(config)), make([]int, 4)
	for t := range known.Rounds() {
		for j, pick := range list[:sure(allocator.Rank(known.Slate(t), []float64{12.0 / 25, 6.0 / 25, 4.0 / 25, 3.0 / 25}, list))] {
			clicks += known.Rewards[known.Starts[t]+pick] / float64(j+1) / float64(known.Rounds())
		}
	}
	return clicks
}

func TestClicksAreUnbiasedAndTheirIntervalsCover(t *testing.T) {
	logs := logCount(t, 16, 150)
	for _, open := range shops {
		source := open(4)
		known := source.known(traffic{rounds: 3000}, 1)
		greedy, even := trueClicks(known, alloc.Config{Target: equalShares(4)}), trueClicks(known, alloc.Config{Alpha: 0.3, Lambda: 0.01, Target: equalShares(4)})
		for _, depth := range []int{11, 4} { // every candidate is shown, or only the top four
			var advice, fair, lead coverage
			for seed := range logs {
				run := runOn(t, clicked(known, depth, seed), "positions=4&attention=inverse&target=uniform&lambda=0.01", study.Advice, study.FairLA)
				a, f := run.Policies[0].Reward, run.Policies[1].Reward
				advice.add(a, greedy)
				fair.add(f, even)
				lead.add(f.Minus(a), even-greedy)
			}
			for name, c := range map[string]coverage{"ADVICE": advice, "FAIR-LA": fair, "FAIR-LA's lead": lead} {
				name = fmt.Sprintf("%s, %d shown, %s", source.name, depth, name)
				c.judge(t, name)
				var errors []float64
				for _, e := range c.estimates {
					errors = append(errors, e.Mean-c.truth/float64(logs))
				}
				// A guess may be a little off. An estimate that has none in it may not be.
				if bias := study.NewEstimate(errors); math.Abs(bias.Mean) > 1.5*(bias.High-bias.Mean)+greedy/50*float64(min(11-depth, 1)) {
					t.Errorf("%s is off by %v ± %v", name, bias.Mean, bias.High-bias.Mean)
				}
			}
		}
	}
}

func TestAWrongCurveInventsAPriceAndIsWarnedOf(t *testing.T) {
	known := rankerShop(4).known(traffic{rounds: 4000}, 1)
	for row := range known.Rewards {
		known.Rewards[row] = 0.4 // so every list earns 0.4·(1 + 1/2 + 1/3 + 1/4), and fairness is free
	}
	log := clicked(known, 8, 1)
	for curve, costs := range map[string]bool{"inverse": false, "log": true, "geometric": true, "flat": true} {
		run := runOn(t, log, "positions=4&target=uniform&lambda=0.01&attention="+curve, study.Advice, study.FairLA)
		lead := run.Policies[1].Reward.Minus(run.Policies[0].Reward)
		t.Logf("with attention %s, FAIR-LA earns %.3f, and leads by %.3f ± %.3f", curve, run.Policies[1].Reward.Mean, lead.Mean, lead.High-lead.Mean)
		if (lead.High < 0) != costs || !warns(run.Warnings, "depends on the attention curve") {
			t.Errorf("with attention %s the lead is %+v, and the warnings are %q", curve, lead, run.Warnings)
		}
	}
	// With no pressure, FAIR-LA lists as ADVICE does, whatever the curve.
	if run := runOn(t, log, "positions=4&lambda=0&attention=flat", study.Advice, study.FairLA); run.Warnings != nil {
		t.Errorf("got %q", run.Warnings)
	}
}

func TestExploringOnListsShowsTheEstimateBesideTheTruth(t *testing.T) {
	const lists = "horizon=1000&positions=3&attention=inverse&seeds=1"
	lab, policies := coreLab(study.Options{}), []string{study.Random, study.Advice, study.FairLA}
	full := sure(lab.Run(t.Context(), coreScenario(lists), policies))
	clicks := sure(lab.Run(t.Context(), coreScenario(lists+"&explore=0.3&baseline=fitted"), policies))
	released := sure(lab.Report(t.Context(), coreScenario(lists+"&explore=0.3")))
	for i, r := range clicks.Policies {
		want := full.Policies[i].Welfare.Mean * (1 + 1.0/2 + 1.0/3) / 1000
		if math.Abs(*r.Truth-want) > 1e-9 || r.Reward.Low > want || r.Reward.High < want || r.Gap.Mean != full.Policies[i].Gap.Mean {
			t.Errorf("%s has the truth %v and the estimate %+v, want %v", r.Policy, *r.Truth, r.Reward, want)
		}
		if old := released.Of(r.Policy); old.Reward.Mean != r.Reward.Mean || old.Earned().Mean != old.Predicted.Mean || released.Measure != study.PredictedReward {
			t.Errorf("without the fit, %s has %+v", r.Policy, old)
		}
	}
}

func TestEveryStudyRunsOnListsAndOnALogWithNoRewards(t *testing.T) {
	lists := clicked(rankerShop(4).known(traffic{rounds: 400}, 1), 4, 1)
	unrewarded := *lists
	unrewarded.Rewards, unrewarded.Clicks, unrewarded.Logged = make([]float64, len(lists.Rewards)), false, nil
	for measure, log := range map[string]*instance.Sequence{study.EstimatedReward: lists, study.PredictedReward: &unrewarded} {
		lab, s := labOn(log), coreScenario("slates=log&positions=4&at-least=0.8&rule=advice-lambda*queue&baseline=fitted&sweep=positions&horizon=300")
		sweep := sure(lab.Sweep(t.Context(), s, study.SweepPlan{Values: []float64{1, 6}, Regimes: []string{scenario.Benign}}, nil))
		replay := sure(lab.Replay(s, []string{study.FairLA}))
		own := sure(lab.Report(t.Context(), s)).Of(study.FairLA).Earned()
		for name, e := range map[string]study.Estimate{
			"run": own, "frontier": sure(lab.Frontier(t.Context(), s)).Points[20].Earned(), "sweep": sweep.Points[1].Of(study.Custom).Earned(),
			"curve": sure(lab.Curves(t.Context(), s, []string{study.Planner}))[0].Points[0].Earned(), "tune": sure(lab.Tune(t.Context(), s, nil)).Recommended.HeldOut[0].Earned(),
		} {
			if !(e.Mean > 0 && e.High > e.Mean) || sweep.Measure != measure {
				t.Errorf("%s: the %s gives %+v", measure, name, e)
			}
		}
		if got := sure(replay.After(300)).PerRound[0]; math.Abs(got-own.Mean) > 1e-12 {
			t.Errorf("%s: the replay ends at %v, and the run at %v", measure, got, own.Mean)
		}
	}
}
