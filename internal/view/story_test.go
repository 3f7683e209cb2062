package view

import (
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func TestTheStoryOfAHandWorkedLog(t *testing.T) {
	// ADVICE picks A in 4 rounds of 5 and earns 3.5 of 3.9. FAIR-LA picks it in 3 and earns 3.1.
	const opening = "The ADVICE policy follows the prediction, and gives A 80% of the picks where it is owed 50%. "
	for settings, rest := range map[string]string{
		"alpha=0.25&lambda=0.5": "FAIR-LA mixes in a safe fallback and holds back groups that are ahead: A gets 60%, and the reward falls from 90% to 79% of the best possible.",
		"alpha=0.25&lambda=0":   "FAIR-LA mixes in a safe fallback: A gets 60%, and the reward rises from 90% to 100% of the best possible, thanks to the fallback.",
		"alpha=0&lambda=0.0001": "FAIR-LA holds back groups that are ahead: A gets 80%, and the reward stays at 90% of the best possible. FAIR-LA gives B only 40% of its due.",
		"alpha=0&lambda=0":      "With no caution and no fairness pressure, FAIR-LA does the same.",
	} {
		blocks, _ := tinyFrontier(t, viewerFor(t, tiny), settings)
		expect(t, blocks["summary"].Text, opening+rest)
	}
}

func TestTheStoryBlamesATiltOnlyWhereThereIsOne(t *testing.T) {
	for settings, tilted := range map[string]bool{"": true, "bias=0": false, "regime=benign": false} {
		_, doc := renderSmall(t, filmViewer(t), settings)
		expectIn(t, byID(t, doc.Blocks)["summary"].Text, "a prediction tilted toward", tilted)
	}
}

func TestTheStoryOfAReadersOwnPolicy(t *testing.T) {
	// Always picking B earns 0.5 + 0.4 + 0.6 + 0.5 + 0 = 2 of 3.9. Five rounds are too few to tell that from 3.1.
	const rest = " gives A 0% of the picks where it is owed 50%, and earns 51% of the best possible. " +
		"With FAIR-LA in its place, A gets 60%, and the reward, 79% of the best possible, does not measurably change, though it could fall by "
	log := tinyLog()
	log.Logged = []instance.Decisions{{Name: "live", Positions: slices.Repeat([]uint8{0, 1}, 5)}}
	_, doc := render(t, viewerOf(t, slates.Data{Log: log}), tiny+"view=frontier")
	expectIn(t, byID(t, doc.Blocks)["summary"].Text, "Your recommender, LOGGED:live,"+rest, true)
}

func TestTheStorySaysWhyTheRewardRises(t *testing.T) {
	for _, c := range []struct {
		robust, fair float64
		tilted       bool
		want         string
	}{
		{0.6, 0.7, true, ", because fairness undoes the tilt"},
		{0.6, 0.7, false, ", because the advice overrates the picks that fairness turns down"},
		{0.69, 0.7, true, ", mostly thanks to the fallback"},
		{0.8, 0.7, true, ". That gain is the fallback's: fairness gives some of it back"},
		{0.7, 0.7, true, ", thanks to the fallback"},
		{0.4, 0.5, true, ""},
	} {
		run := &study.Run{Policies: []study.Result{resultOf(study.Advice, 0.6, 0), resultOf(study.RobustLA, c.robust, 0), resultOf(study.FairLA, c.fair, 0)}}
		expect(t, whyItRises(run, c.tilted), c.want)
	}
}

func TestFairnessHasAPriceInItsPreset(t *testing.T) {
	price, settings := Presets()[1], "seeds=3"
	for key, value := range price.Set {
		settings += "&" + key + "=" + value
	}
	blocks, _ := blocksAt(t, settings)
	expectIn(t, blocks[price.Subject].Text, "the reward falls from", true)
}

func TestTheStoryNamesTheFallback(t *testing.T) {
	for settings, name := range map[string]string{"": "fallback (popularity)", "fallback=mean": "fallback (mean rating)"} {
		_, doc := renderSmall(t, filmViewer(t), settings)
		expectIn(t, byID(t, doc.Blocks)["summary"].Text, name, true)
	}
}

func TestTheStoryClaimsNoRewardThatItCannotKnow(t *testing.T) {
	low, high := resultOf(study.Advice, 0.6, 0.1), resultOf(study.FairLA, 0.8, 0.1)
	expect(t, rewardStory(study.Traits{Measure: study.PredictedReward}, low, high), "this log cannot tell what that does to the reward")
	thin := high
	thin.Doubtful = true
	expect(t, rewardStory(study.Traits{Measure: study.EstimatedReward, Weighs: true}, low, thin), "this log is too thin to tell what that does to the reward")
	low.CR, high.CR = about(0.6, 0), about(0.61, 0.05)
	expect(t, rewardStory(study.Traits{KnowsRewards: true}, low, high), "the reward, 61% of the best possible, does not measurably change, though it could fall by 4.0 points")
}

func TestPercentsThatDifferReadDifferently(t *testing.T) {
	expect(t, percents(0.8, 0.5, 0.604), "80%", "50%", "60%")
	expect(t, percents(0.501, 0.503), "50.1%", "50.3%")
	expect(t, percents(0.5001, 0.5003), "50.01%", "50.03%")
	expect(t, percents(0, 0.00065, 0.00052), "0.000%", "0.065%", "0.052%")
	expect(t, percents(0.03, 0.005), "3.00%", "0.50%")
	expect(t, percents(0.5, 0.5), "50%", "50%")
}

func TestHindsightStandsAboveABreakInTheAxis(t *testing.T) {
	for policies, broken := range map[string]bool{"": false, "planner": false, "planner,hindsight": true} {
		blocks, _ := blocksAt(t, "seeds=5&horizon=1000&policies="+policies)
		if skip := blocks["frontier"].Figure.Option.YAxis.Skip; (skip[1] > 0) != broken {
			t.Errorf("with %q the axis skips %v", policies, skip)
		}
	}
}
