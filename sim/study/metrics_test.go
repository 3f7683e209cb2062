package study_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func TestTheReferenceCasesGiveEveryMetric(t *testing.T) {
	checked := 0
	for _, c := range cases.AllBanded() {
		run := runOn(t, c.Sequence, c.Settings, labOn(c.Sequence).Shown(coreScenario("policies=hindsight"))...)
		for id, want := range c.Policies {
			var fields map[string]any
			sure(0, json.Unmarshal(sure(json.Marshal(run.Of(id))), &fields))
			for key, value := range want {
				e, has := run.Of(id).Metric(key)
				if checked++; !has || math.Abs(e.Mean-value) > 1e-9 || fields[key].(map[string]any)["mean"] != e.Mean {
					t.Errorf("%s: %s has %s %v, and %v in JSON, want %v", c.Settings, id, key, e.Mean, fields[key], value)
				}
			}
		}
	}
	if checked != 80 {
		t.Errorf("%d values were checked", checked)
	}
}

func TestAStructThatEmbedsAResultKeepsItsOwnFieldsInJSON(t *testing.T) {
	type row struct {
		study.Result
		Dataset string `json:"dataset"`
	}
	saved := row{runOn(t, marketplace(1, 50, 30, 3), "", study.Advice).Of(study.Advice), "shop"}
	var read row
	sure(0, json.Unmarshal(sure(json.Marshal(saved)), &read))
	if read.Dataset != "shop" || read.Policy != study.Advice || read.Coverage.Mean == 0 || read.Coverage.Mean != saved.Coverage.Mean {
		t.Errorf("read %+v, want %+v", read, saved)
	}
}

func TestEveryPolicyHasEachMetricThatHasAMeaning(t *testing.T) {
	const everywhere = "gap least_served gini item_gini coverage worst_window "
	for settings, want := range map[string]string{
		"":                        everywhere + "cr ndcg welfare",
		"positions=3":             everywhere + "cr ndcg welfare",
		"stock=1":                 everywhere + "cr unserved welfare",
		"explore=0.5":             everywhere + "reward",
		"explore=0.5&positions=3": everywhere + "predicted reward",
		"at-most=1.2":             "gap gini item_gini coverage worst_window cr ndcg welfare", // no group has a floor
	} {
		report := sure(coreLab(study.Options{}).Report(t.Context(), coreScenario("horizon=100&seeds=2&max-gap=0.2&rule=advice&"+settings)))
		for _, result := range report.Policies {
			for _, m := range study.Metrics() {
				if _, has := result.Metric(m.Key); has != (result.Measured() && slices.Contains(strings.Fields(want), m.Key)) {
					t.Errorf("%q: whether %s has %s should not be %v", settings, result.Policy, m.Key, has)
				}
			}
		}
	}
}

func TestAGlanceHasTheBitsOfARunAndOfAGridWhateverCameBefore(t *testing.T) {
	lab, fresh := coreLab(study.Options{Memory: 1 << 24}), coreLab(study.Options{})
	for _, settings := range []string{
		"", "lambda=0.05", "lambda=0", "more=true", "alpha=0.5", "alpha=0.5&tolerance=0.1", "alpha=0.5&at-least=0.7&fairness=gini", "sigma=0.3",
		"positions=2", "stock=1", "explore=0.5", "rule=advice",
	} {
		s := coreScenario("horizon=150&seeds=2&" + settings)
		glance, path, err := lab.Glance(t.Context(), s, lab.Shown(s), study.Lambdas())
		if want := sure(fresh.Grid(t.Context(), s, []float64{s.Alpha}, study.Lambdas())); err != nil || !reflect.DeepEqual(path, want) {
			t.Fatalf("%q: got %+v, %v, want %+v", settings, path, err, want)
		}
		for _, result := range glance.Policies {
			alone := sure(fresh.Run(t.Context(), s, []string{result.Policy})).Policies[0]
			for _, m := range study.Metrics() {
				got, has := result.Metric(m.Key)
				want, exists := alone.Metric(m.Key)
				if has && !reflect.DeepEqual(got, want) || exists && !has && (s.More || m.Leads(glance.Traits)) {
					t.Errorf("%q: %s has the %s %+v, want %+v", settings, result.Policy, m.Key, got, want)
				}
			}
		}
	}
}

func TestTheGridAndTheCurvesGiveARunsMeasureOfFairness(t *testing.T) {
	lab := coreLab(study.Options{})
	for _, settings := range []string{"fairness=gini", "fairness=least-served&at-least=0.9&tolerance=0.02", "fairness=gini&positions=2"} {
		s := coreScenario("horizon=200&seeds=3&lambda=0.0072&" + settings)
		key, run := strings.ReplaceAll(s.Fairness, "-", "_"), sure(lab.Run(t.Context(), s, []string{study.FairLA, study.FairCo}))
		frontier, at := sure(lab.Frontier(t.Context(), s)), slices.Index(study.Lambdas(), s.Lambda)
		point, onCurve := frontier.Points[3*len(study.Lambdas())+at], sure(lab.Curves(t.Context(), s, []string{study.FairCo}))[0].Points[at]
		fair, _ := run.Of(study.FairLA).Metric(key)
		rival, _ := run.Of(study.FairCo).Metric(key)
		if frontier.Fairness != key || point.Or(point.Gap).High != fair.High || onCurve.Or(onCurve.Gap).High != rival.High {
			t.Errorf("%s: got %+v and %+v, want %+v and %+v", settings, point.Evenness, onCurve.Evenness, fair, rival)
		}
		unfairness := func(p study.Point) float64 { return p.Gini.Mean - p.LeastServed.Mean } // it has one of them
		for _, p := range frontier.Points {
			beaten := slices.ContainsFunc(frontier.Points, func(q study.Point) bool {
				return q.CR.Mean >= p.CR.Mean && unfairness(q) <= unfairness(p) && (q.CR.Mean > p.CR.Mean || unfairness(q) < unfairness(p))
			})
			if p.Pareto == beaten {
				t.Errorf("%s: α %v and λ %v have Pareto %v", settings, p.Alpha, p.Lambda, p.Pareto)
			}
		}
	}
}

// marketplace has a long tail of items, and as many sellers as are asked for. Clicks are rare,
// and the model underrates the last tenth of the sellers.
func marketplace(seed, rounds, items, sellers int) *instance.Sequence {
	random := rand.New(rand.NewPCG(11, uint64(seed)))
	s := &instance.Sequence{Names: make([]string, items), Starts: []int{0}}
	for g := range sellers {
		s.Groups = append(s.Groups, fmt.Sprint("seller ", g))
	}
	for range rounds {
		for range 8 {
			item := int(float64(items) * random.Float64() * random.Float64())
			worth := float64(float64(item*7919%101)/202) + float64(0.3*random.Float64())
			c := alloc.Candidate{Group: item % sellers, Advice: worth + 0.2, Fallback: 0.5}
			if 10*c.Group >= 9*sellers {
				c.Advice = float64(worth / 2)
			}
			s.Candidates, s.Items = append(s.Candidates, c), append(s.Items, int32(item))
			s.Rewards = append(s.Rewards, math.Floor(random.Float64()+float64(worth/10)))
		}
		s.Starts = append(s.Starts, len(s.Candidates))
	}
	return s
}

func TestTheIntervalsOfFairnessHoldOnLogsLikeAMarketplaces(t *testing.T) {
	sources := []struct{ logs, rounds, items, sellers int }{{80, 400, 300, 5}, {80, 1000, 3000, 60}, {40, 20_000, 5000, 400}}
	if testing.Short() || runtime.GOOS == "js" {
		sources = sources[:1]
	}
	for _, source := range sources {
		estimates := map[string][]study.Estimate{}
		for seed := range source.logs {
			run := runOn(t, marketplace(seed, source.rounds, source.items, source.sellers), "lambda=0.02", study.Random, study.Advice, study.FairLA)
			for _, r := range run.Policies {
				for _, key := range []string{"gap", "least_served", "gini", "item_gini", "coverage", "worst_window"} {
					if e, _ := r.Metric(key); e.HasInterval() {
						estimates[r.Policy+" "+key] = append(estimates[r.Policy+" "+key], e)
					}
				}
			}
		}
		judgeCoverage(t, fmt.Sprintf("%+v", source), estimates, 2.5)
	}
}

func TestResamplesThatAllStarveAGroupGiveNoIntervalForALogThatDoesNot(t *testing.T) {
	// Each of 200 sellers is the only candidate of one round, so nearly every resample lacks one.
	s := marketplace(1, 1, 200, 200)
	s.Candidates, s.Items, s.Rewards, s.Starts = nil, nil, nil, []int{0}
	for seller := range 200 {
		s.Candidates, s.Items = append(s.Candidates, alloc.Candidate{Group: seller}), append(s.Items, int32(seller))
		s.Rewards, s.Starts = append(s.Rewards, 1), append(s.Starts, seller+1)
	}
	if e := runOn(t, s, "target=uniform", study.Advice).Of(study.Advice).LeastServed; e.Mean != 1 || e.HasInterval() {
		t.Errorf("least served is %+v, want 1 with no interval", e)
	}
}

func TestAStarvedGroupIsNamedWhereTheGapHidesIt(t *testing.T) {
	// Of 50 sellers, the rule never shows the five that the model underrates.
	lab, s := labOn(marketplace(1, 2000, 500, 50)), scenario.Source{Slates: "log"}.Default()
	s.Target, s.MaxGap, s.Rule = "uniform", 0.025, "advice - 9*(advice < 0.45) - lambda*queue"
	verdict, run := sure(lab.JudgeRule(t.Context(), s)), sure(lab.Run(t.Context(), s, []string{study.Custom, study.Quota}))
	want := study.Starved{Share: 1}
	for g, exposure := range run.Of(study.Custom).Exposure {
		if exposure < 0.01 {
			want.Count++
		}
		if exposure/0.02 < want.Share {
			want.Group, want.Share = run.Groups[g], exposure/0.02
		}
	}
	if want.Count < 5 || *verdict.Starved != want || *run.Of(study.Custom).Starved != want || run.Of(study.Quota).Starved != nil {
		t.Errorf("got %+v and %+v, and %+v for QUOTA, want %+v", verdict.Starved, run.Of(study.Custom).Starved, run.Of(study.Quota).Starved, want)
	}
	s.MaxGap = 1
	if tuning := sure(lab.Tune(t.Context(), s, nil)); !tuning.Holds || tuning.Starved == nil {
		t.Errorf("the tuner's choice of λ %v is within the limit, and should starve a group", tuning.Choice.Lambda)
	}
}

func TestARuleIsMatchedOnTheChosenMeasure(t *testing.T) {
	lab := coreLab(study.Options{})
	for _, fairness := range []string{"gini", "least-served"} {
		// This rule is FAIR-LA at a λ that is not on the grid, so at the same fairness it earns the same.
		s := coreScenario("horizon=500&seeds=4&rule=0.7*advice%2B0.3*fallback-0.0051*queue&fairness=" + fairness)
		verdict := sure(lab.JudgeRule(t.Context(), s))
		want, _ := sure(lab.Run(t.Context(), s, []string{study.Custom})).Policies[0].Metric(verdict.Fairness)
		own, fair := verdict.Or(verdict.Gap).Mean, verdict.FairEvenness.Or(verdict.FairGap).Mean
		if own != want.Mean || math.Abs(fair-own) > 1e-12 || math.Abs(verdict.OverFair.Mean) > 0.002 || math.Abs(verdict.FairGap.Mean-verdict.Gap.Mean) > 0.003 {
			t.Errorf("%s: got %+v, want it matched at %v", fairness, verdict, want.Mean)
		}
	}
}
