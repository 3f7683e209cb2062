package study_test

import (
	"context"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/study"
)

const (
	robustFormula = "(1-alpha)*advice+alpha*fallback"
	fairFormula   = robustFormula + "-lambda*queue"
)

func TestFairLAsFormulaIsFairLAUnderEverySetting(t *testing.T) {
	for _, settings := range []string{"", "lambda=2", "lambda=0", "positions=3", "stock=1", "explore=0.3", "explore=0.3&positions=2", "a long log"} {
		lab, s := onLog(logSource{rounds: 1200, slate: 50}.log(1), nil) // its resamples are shorter than it is
		if settings != "a long log" {
			lab, s = coreLab(study.Options{}), coreScenario("horizon=120&slate=6&seeds=3&"+settings)
		}
		s.Rule = fairFormula
		run := sure(lab.Run(t.Context(), s, []string{study.Custom, study.FairLA}))
		custom, fair := run.Policies[0], run.Policies[1]
		if custom.Policy = study.FairLA; !reflect.DeepEqual(custom, fair) {
			t.Errorf("%s: the formula gives %+v, and FAIR-LA %+v", settings, custom, fair)
		}
		v := sure(lab.JudgeRule(t.Context(), s))
		if v.OverFair.Low != 0 || v.OverFair.High != 0 || !v.OverFair.HasInterval() || v.Tighter+v.Looser > 0 || v.Gap.Mean != fair.Gap.Mean {
			t.Errorf("%s: the verdict is %+v", settings, v)
		}
	}
}

func TestARulesVerdictByHand(t *testing.T) {
	// OPT is 4. At λ 0 FAIR-LA takes A throughout, and it first reaches a gap of 0 as
	// A B A B, for 3.25. PLANNER gives B rounds 1 and 4, for 2.75.
	lab, s := onLog(duels([2]float64{0.6, 0.25}, [2]float64{0.7, 0.75}, [2]float64{0.9, 0.875}, [2]float64{0.65, 0.5}), nil)
	s.Alpha, s.Rule = 0, "advice + (round > 2)*(advice <= 0.5)" // A A B B, for 3.375
	v := sure(lab.JudgeRule(t.Context(), s))
	if v.Gap.Mean != 0 || v.OverFair.Mean != (3.375-3.25)/4 || v.UnderPlanner.Mean != (2.75-3.375)/4 || v.Tighter+v.Looser > 0 {
		t.Errorf("got %+v", v)
	}
}

func TestARuleThatIsFairLAAtAnotherAlphaGainsNothingOnItsBest(t *testing.T) {
	// In each group the advice prefers the worse candidate, by 0.6, and the fallback the
	// better, by 0.2. FAIR-LA takes the better once 0.2α passes 0.6(1 − α): from α 0.8 on.
	log := &instance.Sequence{Groups: []string{"A", "B"}, Names: []string{"x"}, Starts: []int{0}}
	for range 4 {
		for g := range 2 {
			log.Candidates = append(log.Candidates, alloc.Candidate{Group: g, Advice: 0.8, Fallback: 0.4}, alloc.Candidate{Group: g, Advice: 0.2, Fallback: 0.6})
			log.Rewards, log.Items = append(log.Rewards, 0.25, 1), append(log.Items, 0, 0)
		}
		log.Starts = append(log.Starts, len(log.Items))
	}
	lab, s := onLog(log, nil)
	s.Alpha, s.Rule = 0.3, "0.2*advice + 0.8*fallback - 0.01*queue"
	v := sure(lab.JudgeRule(t.Context(), s))
	if v.OverFair.Mean != 0.75 || v.UnderPlanner.Mean != -0.75 || v.Best.Alpha != 0.8 || v.Best.OverFair.Mean != 0 || v.Best.FairGap.Mean != 0 {
		t.Errorf("got %+v, and at the best α %+v", v, v.Best)
	}
	s.Alpha = 0.95
	if best := sure(lab.JudgeRule(t.Context(), s)).Best; best.Alpha != 0.95 {
		t.Errorf("no α is better than the scenario's own, but got %+v", best)
	}
}

func TestAVerdictSaysWhereFairLACannotMatchTheGap(t *testing.T) {
	// FAIR-LA takes B by its advice, and then A, which alone is on offer: a gap of 0.
	log := duels([2]float64{0.1, 1}, [2]float64{0.9, 1})
	log.Candidates[3].Group = 0
	lab, s := onLog(log, []float64{0.5, 0.5})
	s.Rule = "-advice"
	if v := sure(lab.JudgeRule(t.Context(), s)); v.Looser != 1 || v.Tighter != 0 || v.Gap.Mean != 0.5 || v.FairGap.Mean != 0 {
		t.Errorf("a rule that takes A twice: %+v", v)
	}
	// Now it takes A first at any λ, as the queues start at 0.
	log.Candidates[0].Advice = 0.9
	lab, _ = onLog(log, nil)
	if v := sure(lab.JudgeRule(t.Context(), s)); v.Tighter != 1 || v.Looser != 0 || v.Gap.Mean != 0 || v.FairGap.Mean != 0.5 {
		t.Errorf("a rule that takes B while it can: %+v", v)
	}
}

func TestFairLABetweenTwoOfItsLambdasDoesNotBeatItself(t *testing.T) {
	// Giving B a round costs what the advice says it does, so the curve is concave.
	rounds := make([][2]float64, 1000)
	for i := range rounds {
		cost := float64(i*617%1000) / 2000
		rounds[i] = [2]float64{0.5 + cost, 1 - cost}
	}
	lab, s := onLog(duels(rounds...), nil)
	s.Alpha, s.Rule = 0, "advice - 0.000405*queue"
	own := sure(lab.Run(t.Context(), s, []string{study.Custom})).Policies[0]
	ends := sure(lab.Grid(t.Context(), s, []float64{0}, []float64{2.68e-4, 6.11e-4}))
	share := (own.Gap.Mean - ends[0].Gap.Mean) / (ends[1].Gap.Mean - ends[0].Gap.Mean)
	flattery := own.CR.Mean - (ends[0].CR.Mean + share*(ends[1].CR.Mean-ends[0].CR.Mean))
	v := sure(lab.JudgeRule(t.Context(), s))
	if flattery < 0.0005 || math.Abs(v.OverFair.Mean) > flattery/20 || v.OverFair.Low > 0 {
		t.Errorf("the rule leads by %+v, and by %v over a straight line", v.OverFair, flattery)
	}
}

func TestARulesCountsScaleOnAShortResample(t *testing.T) {
	// A resample has 1,000 of the 3,000 rounds, so unscaled it would never pass round 1,500.
	lab, s := onLog(logSource{rounds: 3000, slate: 50}.log(1), nil)
	widths := map[string]float64{}
	for _, formula := range []string{"(round > 1500)*advice - (round <= 1500)*advice", "(round > rounds/2)*advice - (round <= rounds/2)*advice"} {
		s.Rule = formula
		cr := sure(lab.Run(t.Context(), s, []string{study.Custom})).Policies[0].CR
		widths[formula] = cr.High - cr.Low
	}
	for _, width := range widths {
		if width == 0 || width != widths[s.Rule] {
			t.Errorf("the same rule has intervals of widths %v", widths)
		}
	}
}

func TestEditingARuleMeasuresNothingElseAgain(t *testing.T) {
	worker := coreLab(study.Options{Memory: 1 << 24})
	var jobs []string
	lab := coreLab(study.Options{Scheduler: func(_ context.Context, job study.Job) (rows [][]float64, _ error) {
		jobs = append(jobs, job.Task)
		for i := range job.Count {
			rows = append(rows, sure(worker.Compute(job.Task, i)))
		}
		return rows, nil
	}})
	s := coreScenario("horizon=50&seeds=2&policies=fairco")
	for _, c := range []struct {
		formula, same string
		jobs, curves  int
	}{{fairFormula, study.FairLA, 5, 2}, {"advice", study.Advice, 1, 1}, {robustFormula, study.RobustLA, 1, 1}, {robustFormula + "-0*lambda", study.RobustLA, 2, 2}} {
		s.Rule, jobs = c.formula, nil
		run := sure(lab.Run(t.Context(), s, study.Shown(s)))
		sure(lab.Frontier(t.Context(), s))
		curves := sure(lab.Curves(t.Context(), s, study.Shown(s)[len(study.PaperPolicies()):]))
		if len(jobs) != c.jobs || len(curves) != c.curves || len(study.Curved(s)) != c.curves || run.Link != s.Link() {
			t.Errorf("%s: %d curves, by the jobs %q", c.formula, len(curves), jobs)
		}
		if got, want := run.Of(study.Custom).CR.Mean, run.Of(c.same).CR.Mean; got != want {
			t.Errorf("%s earns %v, and %s %v", c.formula, got, c.same, want)
		}
	}
}

func TestARuleThatCannotRunSaysWhy(t *testing.T) {
	lab, s := onFilms()
	s.Rule = "sqrt(2 - round)"
	if _, err := lab.Report(t.Context(), s); err == nil || !strings.HasPrefix(err.Error(), "custom: round 3: the score of candidate 1 is not a number") {
		t.Errorf("got %v", err)
	}
	s.Rule = "advice - queue/lambda"
	if _, err := lab.Curves(t.Context(), s, study.Curved(s)); err == nil || !strings.Contains(err.Error(), "on its curve, at lambda 0)") {
		t.Errorf("got %v", err)
	}
	s.Rule = "advice*left/stock"
	report := sure(lab.Report(t.Context(), s))
	if custom := report.Of(study.Custom); !custom.Inapplicable || !strings.Contains(custom.Note, "stock is unlimited") || report.Rule.Inapplicable != custom.Note {
		t.Errorf("got %+v and %+v", custom, report.Rule)
	}
}
