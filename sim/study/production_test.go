package study_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/policy"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func labOn(log *instance.Sequence, entrants ...study.Entrant) *study.Lab {
	return coreMust(study.NewLab(slates.Data{Log: log}, study.Options{Entrants: entrants}))
}

func runOn(t *testing.T, log *instance.Sequence, settings string, policies ...string) *study.Run {
	t.Helper()
	return coreMust(labOn(log).Run(t.Context(), coreScenario("slates=log&"+settings), policies))
}

// fourRounds is a production log. ADVICE picks each round's first candidate:
//
//	round  its advice  shown   propensity  reward  doubly robust
//	1      0.8         first   0.5         1       0.8 + 0.2/0.5  = 1.2
//	2      0.6         second  0.25        0.5     0.6
//	3      0.7         first   0.25        0.5     0.7 − 0.2/0.25 = −0.1
//	4      0.9         second  0.5         0       0.9
func fourRounds() *instance.Sequence {
	log := &instance.Sequence{
		Groups: []string{"A", "B"}, Names: []string{"a", "b"}, Starts: []int{0, 2, 4, 6, 8}, Items: []int32{0, 1, 0, 1, 0, 1, 0, 1},
		Rewards: []float64{1, 0, 0, 0.5, 0.5, 0, 0, 0}, Propensities: []float64{0.5, 0, 0, 0.25, 0.25, 0, 0, 0.5},
		Partial: true, Logged: []instance.Decisions{{Name: instance.Shown, Positions: []uint8{1, 0, 0, 1, 1, 0, 0, 1}}},
	}
	for _, advice := range []float64{0.8, 0.6, 0.7, 0.9} {
		log.Candidates = append(log.Candidates, alloc.Candidate{Advice: advice}, alloc.Candidate{Group: 1, Advice: 0.2})
	}
	return log
}

// fullLog has three candidates a round. Its advice is the reward with this share
// of it replaced by noise that favours the first group.
func fullLog(rounds int, wrong float64) *instance.Sequence {
	random := rand.New(rand.NewPCG(5, 6))
	log := &instance.Sequence{Groups: []string{"A", "B", "C"}, Names: []string{"a", "b", "c"}, Starts: []int{0}}
	for range rounds {
		for g := range 3 {
			reward := random.Float64()
			advice := float64((1-wrong)*reward) + float64(wrong*random.Float64()/float64(g+1))
			log.Candidates = append(log.Candidates, alloc.Candidate{Group: g, Advice: advice, Fallback: random.Float64()})
			log.Rewards, log.Items = append(log.Rewards, reward), append(log.Items, int32(g))
		}
		log.Starts = append(log.Starts, len(log.Candidates))
	}
	return log
}

func warns(warnings []string, of string) bool {
	return slices.ContainsFunc(warnings, func(w string) bool { return strings.Contains(w, of) })
}

func TestTheReferenceProductionLog(t *testing.T) {
	all := cases.AllBeyond()
	c := all[slices.IndexFunc(all, func(c cases.Beyond) bool { return c.Log == "partial.csv" })]
	run := runOn(t, c.Sequence, c.Settings, study.Advice, study.RobustLA, study.FairLA)
	for _, got := range run.Policies {
		want := c.Policies[got.Policy]
		if math.Abs(got.Reward.Mean-want["reward"]) > 1e-9 || math.Abs(got.Gap.Mean-want["gap"]) > 1e-9 || !got.Reward.HasInterval() {
			t.Errorf("%s has reward %+v and gap %v, want %v", got.Policy, got.Reward, got.Gap.Mean, want)
		}
	}
	point := coreMust(labOn(c.Sequence).Grid(t.Context(), coreScenario("slates=log"), []float64{0.3}, []float64{0.02}))[0]
	if fair := run.Of(study.FairLA); !reflect.DeepEqual(point.PerRound, fair.PerRound) || point.CR.Samples != nil {
		t.Errorf("the fast path gives %+v, and the run %+v", point, fair.PerRound)
	}
}

func TestEstimatesByHand(t *testing.T) {
	run := runOn(t, fourRounds(), "", study.Advice, study.Logger)
	advice, logger := run.Of(study.Advice), run.Of(study.Logger)
	trust := advice.Trust
	got := []float64{advice.Reward.Mean, trust.IPS.Mean, trust.SNIPS.Mean, trust.Matches, trust.EffectiveRounds, trust.LargestWeight, trust.MeanWeight, logger.Reward.Mean, advice.Gap.Mean, logger.Gap.Mean}
	want := []float64{2.6 / 4, 4.0 / 4, 4.0 / 6, 2, 36.0 / 20, 4, 6.0 / 4, 2.0 / 4, 0.5, 0}
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
		t.Errorf("got %v, want %v", got, want)
	}
	if !advice.Doubtful || logger.Doubtful || !warns(run.Warnings, "of ADVICE rests on fewer than 100") {
		t.Errorf("two matches gave the warnings %q", run.Warnings)
	}
	for name, e := range map[string]study.Estimate{"CR": advice.CR, "W": advice.Welfare, "NDCG": advice.NDCG, "OPT": run.Optimum, "ε": run.AdviceError} {
		if e.Samples != nil || advice.Truth != nil {
			t.Errorf("%s needs every reward, but is given as %v", name, e.Mean)
		}
	}
}

func TestTheEstimateUsesTheAdviceAsLogged(t *testing.T) {
	// The bias of 0.1 changes no pick.
	if got := runOn(t, fourRounds(), "regime=adversarial&bias=0.1&favoured=A", study.Advice).Of(study.Advice).Reward.Mean; math.Abs(got-0.65) > 1e-12 {
		t.Errorf("under bias the estimate is %v", got)
	}
}

func TestUnshownRewardsAreNeverRead(t *testing.T) {
	s := coreScenario("slates=log&explore=0.4")
	hidden, _, err := slates.Generate(slates.Data{Log: fullLog(60, 0.5)}, s, 1)
	if err != nil {
		t.Fatal(err)
	}
	blank := *hidden
	blank.Rewards = slices.Clone(hidden.Rewards)
	for i, position := range hidden.DecisionsOf(instance.Shown) {
		blank.Rewards[i] *= float64(position)
	}
	ids := append(study.BuiltInPolicies(), study.Logger)
	for _, settings := range []string{"", "shuffle=true", "positions=2&max-gap=0.2"} {
		if a, b := runOn(t, hidden, settings, ids...), runOn(t, &blank, settings, ids...); !reflect.DeepEqual(a.Policies, b.Policies) {
			t.Errorf("with %q the hidden rewards change the results", settings)
		}
	}
	simulated, loaded := runOn(t, fullLog(60, 0.5), "explore=0.4", study.FairLA).Policies[0], runOn(t, &blank, "", study.FairLA).Policies[0]
	if simulated.Reward.Mean != loaded.Reward.Mean {
		t.Errorf("the simulated log gives %v, and the same log given as data %v", simulated.Reward.Mean, loaded.Reward.Mean)
	}
}

func TestTheEstimateIsUnbiasedAndItsIntervalCovers(t *testing.T) {
	const rounds, loggings = 400, 200
	for _, wrong := range []float64{0.2, 1} {
		log := fullLog(rounds, wrong)
		truth, lab := runOn(t, log, "lambda=0.05", study.FairLA).Policies[0].Welfare.Mean/rounds, labOn(log)
		estimates, covered := make([]float64, loggings), 0
		for seed := range estimates {
			r := coreMust(lab.Run(t.Context(), coreScenario(fmt.Sprint("slates=log&lambda=0.05&explore=0.3&seed=", seed)), []string{study.FairLA})).Policies[0]
			if estimates[seed] = r.Reward.Mean; r.Reward.Low <= truth && truth <= r.Reward.High {
				covered++
			}
			if math.Abs(*r.Truth-truth) > 1e-12 {
				t.Fatalf("the hidden truth is %v, but the full log gives %v", *r.Truth, truth)
			}
		}
		mean := study.NewEstimate(estimates)
		t.Logf("advice %v wrong: mean %.4f, truth %.4f, covered %d of %d", wrong, mean.Mean, truth, covered, loggings)
		if threeErrors := 1.5 * (mean.High - mean.Mean); math.Abs(mean.Mean-truth) > threeErrors || covered < 88*loggings/100 {
			t.Error("it is biased, or covers too seldom")
		}
	}
}

func TestWeightsFarFromOneAreWarnedOf(t *testing.T) {
	log, _, err := slates.Generate(slates.Data{Log: fullLog(1500, 0.3)}, coreScenario("slates=log&explore=0.5"), 1)
	if err != nil {
		t.Fatal(err)
	}
	if run := runOn(t, log, "", study.FairLA); warns(run.Warnings, "FAIR-LA") {
		t.Errorf("a sound log has the warnings %q", run.Warnings)
	}
	for i := range log.Propensities {
		log.Propensities[i] /= 2
	}
	if run := runOn(t, log, "", study.FairLA); !warns(run.Warnings, "weights of FAIR-LA have a mean far from 1") {
		t.Errorf("halved propensities have the warnings %q", run.Warnings)
	}
	grid := coreMust(labOn(log).Frontier(t.Context(), coreScenario("slates=log")))
	if !warns(grid.Warnings, "weights of 176 of the 176 settings") || !grid.Points[0].Doubtful {
		t.Errorf("their frontier has the warnings %q", grid.Warnings)
	}
}

func TestALogThatCannotTellRewardsOnlyPredicts(t *testing.T) {
	none, certain := fourRounds(), fourRounds()
	none.Propensities, certain.Propensities = nil, []float64{1, 0, 0, 1, 1, 0, 0, 1}
	for why, run := range map[string]*study.Run{
		"no propensities":              runOn(t, none, "", study.Advice, study.Logger),
		"never explored":               runOn(t, certain, "", study.Advice, study.Logger),
		"nothing of what a list would": runOn(t, fourRounds(), "positions=2&attention=flat", study.Advice, study.Logger),
	} {
		advice, logger, predicted := run.Policies[0], run.Policies[1], 0.75
		if run.Positions == 2 {
			predicted = (0.75 + 0.2) / 2
		}
		if math.Abs(advice.Predicted.Mean-predicted) > 1e-12 || advice.Reward.Samples != nil || advice.Trust != nil || !warns(run.Warnings, why) {
			t.Errorf("%s: ADVICE has %+v, with the warnings %q", why, advice, run.Warnings)
		}
		if logger.Inapplicable != (run.Positions == 2) || !logger.Inapplicable && logger.Reward.Mean != 0.5 {
			t.Errorf("%s: the logging policy has %+v", why, logger)
		}
	}
}

func TestWhatNeedsEveryRewardSaysSo(t *testing.T) {
	learner := study.Entrant{ID: "learner", New: func(s study.Setup) (alloc.Policy, error) { return policy.NewAdaptive(alloc.Config{Target: s.Target}) }}
	lab, s := labOn(fourRounds(), learner), coreScenario("slates=log")
	for _, r := range coreMust(lab.Run(t.Context(), s, []string{study.AdaptiveLA, study.Hindsight, "learner"})).Policies {
		if !r.Inapplicable || r.Measured() || !strings.Contains(r.Note, "production log") {
			t.Errorf("%s has %+v", r.Policy, r)
		}
	}
	if curves := coreMust(lab.Curves(t.Context(), s, []string{study.AdaptiveLA, study.Hindsight, study.Planner})); len(curves) != 1 {
		t.Errorf("there are %d curves, and only PLANNER has one", len(curves))
	}
	for settings, cause := range map[string]string{"advice=perfect": "cannot be perfect", "stock=2": "stock cannot be judged", "explore=0.1": "production log already"} {
		if _, err := lab.Shape(coreScenario("slates=log&" + settings)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s gave %v", settings, err)
		}
	}
}

func TestTheTunerChecksAnEstimateOnLaterRounds(t *testing.T) {
	log, _, err := slates.Generate(slates.Data{Log: fullLog(300, 0.5)}, coreScenario("slates=log&explore=0.5"), 1)
	if err != nil {
		t.Fatal(err)
	}
	tuning := coreMust(labOn(log).Tune(t.Context(), coreScenario("slates=log&max-gap=0.05"), nil))
	later := runOn(t, log.Span(150, 300), fmt.Sprintf("alpha=%v&lambda=%v", tuning.Choice.Alpha, tuning.Choice.Lambda), study.FairLA).Policies[0]
	if held := tuning.Choice.HeldOut[0]; held.Reward.Mean != later.Reward.Mean || held.CR.Samples != nil || !warns(tuning.Warnings, "held-out") {
		t.Errorf("held out it has %+v and the warnings %q, but the later half alone gives %v", held, tuning.Warnings, later.Reward.Mean)
	}
}

func TestASweepKeepsToOneMeasure(t *testing.T) {
	sweep := coreMust(labOn(fourRounds()).Sweep(t.Context(), coreScenario("slates=log&sweep=positions"), study.SweepPlan{}, nil))
	if !slices.Equal(sweep.Values, []float64{1}) || !warns(sweep.Skipped, "cannot share a scale") {
		t.Errorf("it took %v and skipped %q", sweep.Values, sweep.Skipped)
	}
}
