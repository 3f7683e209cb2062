package study_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// A logSource makes logs of slates over three groups, the first of which is both
// better and overrated, so that the queues have work to do.
type logSource struct {
	rounds, slate int
	clicks        bool // rewards are 0 or 1
	visit         int  // how many rounds in a row share a user, and so a mood and a taste
}

func (source logSource) log(seed int) *instance.Sequence {
	random := rand.New(rand.NewPCG(7, uint64(seed)))
	s := &instance.Sequence{Groups: []string{"A", "B", "C"}, Names: []string{"x"}, Starts: []int{0}}
	unit := func(x float64) float64 { return min(max(x, 0), 1) }
	var fickleness float64
	for t := range source.rounds {
		if t%max(source.visit, 1) == 0 {
			fickleness = random.Float64()
		}
		for range source.slate {
			c := alloc.Candidate{Group: random.IntN(3), Popularity: random.Float64()}
			worth := 0.2 + float64(0.5*random.Float64())
			c.Advice, c.Fallback = worth+float64(0.2*random.Float64()), unit(worth+float64(0.4*random.Float64())-0.2)
			if c.Group == 0 {
				worth, c.Advice = worth+0.05, unit(c.Advice+0.15)
			}
			reward := unit(worth + float64(fickleness*(random.Float64()-0.5)))
			if source.clicks {
				reward = math.Floor(random.Float64() + worth/2)
			}
			s.Candidates, s.Rewards, s.Items = append(s.Candidates, c), append(s.Rewards, reward), append(s.Items, 0)
		}
		s.Starts = append(s.Starts, len(s.Candidates))
	}
	return s
}

// checkCoverage measures each estimate on many logs from one source. The truth is
// its mean over them, and the width that an interval needs is that which holds 95%
// of them.
func checkCoverage(t *testing.T, source logSource, logs int, settings map[string]string, policies ...string) {
	t.Helper()
	estimates := map[string][]study.Estimate{}
	for seed := range logs {
		lab, s := onLog(source.log(seed), nil)
		s.Seed = 1000 * seed
		for key, value := range settings {
			sure(0, s.Set(key, value))
		}
		run := sure(lab.Run(t.Context(), s, append(policies, study.Advice, study.FairLA)))
		named := map[string]study.Estimate{
			"advice error": run.AdviceError, "optimum": run.Optimum, "FAIR-LA's lead": run.Of(study.FairLA).CR.Minus(run.Of(study.Advice).CR),
		}
		for _, r := range run.Policies {
			named[r.Policy+" CR"], named[r.Policy+" gap"], named[r.Policy+" welfare"] = r.CR, r.Gap, r.Welfare
		}
		for name, e := range named {
			estimates[name] = append(estimates[name], e)
		}
	}
	judgeCoverage(t, fmt.Sprintf("%+v %v", source, settings), estimates, 2)
}

func judgeCoverage(t *testing.T, source string, estimates map[string][]study.Estimate, widest float64) {
	t.Helper()
	for name, all := range estimates {
		var truth, variance, margin, covered float64
		n := float64(len(all))
		for _, e := range all {
			truth, margin = truth+e.Mean/n, margin+(e.High-e.Low)/2/n
		}
		for _, e := range all {
			if variance += (e.Mean - truth) * (e.Mean - truth) / (n - 1); e.Low <= truth && truth <= e.High {
				covered += 1 / n
			}
		}
		width := margin / (1.96 * math.Sqrt(variance))
		report := fmt.Sprintf("%s: %s covers %.3f at %.2f times the width needed", source, name, covered, width)
		if t.Log(report); covered < 0.85 || variance > 0 && !(width < widest) {
			t.Error(report)
		}
	}
}

func TestALogsIntervalsCoverTheTruthAndAreNotTooWide(t *testing.T) {
	checkCoverage(t, logSource{rounds: 50, slate: 5}, 200, map[string]string{"lambda": "0.02"}, study.Random, study.Popularity, study.RobustLA)
	checkCoverage(t, logSource{rounds: 100, slate: 5, clicks: true}, 150, nil, study.Random, study.AdaptiveLA)
	checkCoverage(t, logSource{rounds: 300, slate: 4, visit: 4}, 100, map[string]string{"lambda": "0.05"}, study.FairCo)
	checkCoverage(t, logSource{rounds: 60, slate: 5}, 100, map[string]string{"sigma": "0.2", "seeds": "4", "lambda": "0.01"}, study.Random)
}

// Past 50,000 rows, the resamples are shorter than the log.
func TestALongLogsIntervalsDoToo(t *testing.T) {
	if testing.Short() || runtime.GOOS == "js" {
		t.Skip("it plays 75 million candidates")
	}
	checkCoverage(t, logSource{rounds: 25_000, slate: 10}, 60, map[string]string{"lambda": "0.00005"})
}

func TestIntervalsLeaveTheMeansAlone(t *testing.T) {
	log := logSource{rounds: 80, slate: 4}.log(1)
	lab, s := onLog(log, nil)
	want := sure(log.Play(sure(alloc.New(alloc.Config{Alpha: s.Alpha, Lambda: s.Lambda, Target: log.Pool()})), log.Pool()))
	run := sure(lab.Run(t.Context(), s, []string{study.FairLA}))
	if got := run.Of(study.FairLA); got.Welfare.Mean != want.Welfare || got.Gap.Mean != want.Ledger.Gap() || !(got.CR.Low < got.CR.Mean) || run.Intervals != "rounds" {
		t.Errorf("got %+v over %q, want W %v and a gap of %v", got, run.Intervals, want.Welfare, want.Ledger.Gap())
	}
}

func TestEveryStudyOfALogHasIntervalsOnAnyScheduler(t *testing.T) {
	log := logSource{rounds: 61, slate: 4}.log(2)
	all := func(lab *study.Lab) []study.Estimate {
		_, s := onLog(log, nil)
		// HINDSIGHT meets this limit on the log, but cannot on most resamples.
		s.Lambda, s.Target, s.MaxGap = 0.02, "A=0.5,B=0.5", sure(lab.Run(t.Context(), withTarget(s), []string{study.Hindsight})).Policies[0].SmallestGap
		tuning := sure(lab.Tune(t.Context(), s, nil))
		return []study.Estimate{
			sure(lab.Run(t.Context(), s, []string{study.Hindsight})).Policies[0].CR,
			sure(lab.Frontier(t.Context(), s)).Points[20].Gap,
			sure(lab.Curves(t.Context(), s, []string{study.Planner}))[0].Points[0].CR,
			sure(lab.Loss(t.Context(), s)).Prediction,
			sure(lab.Incentives(t.Context(), s, nil)).Curves[0].Robust[3],
			tuning.Choice.ChosenOn[0].CR, tuning.Choice.HeldOut[0].CR,
		}
	}
	worker, _ := onLog(log, nil)
	want := all(worker)
	if at := slices.IndexFunc(want, func(e study.Estimate) bool { return !(e.Low < e.Mean && e.Mean < e.High) }); at >= 0 {
		t.Errorf("estimate %d has no interval: %+v", at, want[at])
	}
	remote := sure(study.NewLab(slates.Data{Log: log}, study.Options{Memory: 1 << 20}))
	backwards := func(_ context.Context, job study.Job) ([][]float64, error) {
		rows := make([][]float64, job.Count)
		for i := range slices.Backward(rows) {
			rows[i] = sure(remote.Compute(job.Task, i))
		}
		return rows, nil
	}
	if got := all(sure(study.NewLab(slates.Data{Log: log}, study.Options{Scheduler: backwards}))); !reflect.DeepEqual(got, want) {
		t.Errorf("another lab gave\n%v\nwant\n%v", got, want)
	}
}

func withTarget(s scenario.Scenario) scenario.Scenario {
	s.Target, s.MaxGap = "A=0.5,B=0.5", 0
	return s
}

func TestOneRoundAndTheBuiltInExamplesHaveNoInterval(t *testing.T) {
	example, built, _ := slates.Example("theorem5-gap")
	lab, s := onLog(logSource{rounds: 1, slate: 4}.log(1), nil)
	for _, run := range []*study.Run{
		sure(lab.Run(t.Context(), s, study.PaperPolicies())),
		sure(sure(study.NewLab(slates.Data{Log: example}, study.Options{})).Run(t.Context(), built, study.PaperPolicies())),
	} {
		if run.Intervals != "" || run.Of(study.Random).CR.HasInterval() {
			t.Errorf("%s has intervals", run.Link)
		}
	}
}

// scripted knows a log by heart, and fails on any other slate.
type scripted struct {
	log   *instance.Sequence
	round int
}

func (p *scripted) Choose(slate []alloc.Candidate) (int, error) {
	if p.round++; !slices.Equal(slate, p.log.Slate(p.round-1)) {
		return 0, errors.New("this is not my log")
	}
	return 0, nil
}

func TestAnEntrantThatIsBoundToTheLogKeepsItsResult(t *testing.T) {
	log := logSource{rounds: 30, slate: 3}.log(1)
	_, s := onLog(log, nil)
	entrant := study.Entrant{ID: "logged:Mine", New: func(study.Setup) (alloc.Policy, error) { return &scripted{log: log}, nil }}
	run := sure(sure(study.NewLab(slates.Data{Log: log}, study.Options{Entrants: []study.Entrant{entrant}})).Run(t.Context(), s, []string{entrant.ID, study.Advice}))
	want := sure(log.Score(make([]int32, 30), log.Pool())).Welfare
	if got := run.Of(entrant.ID); got.Welfare.Mean != want || got.CR.HasInterval() || got.CR.Minus(run.Of(study.Advice).CR).HasInterval() {
		t.Errorf("got %+v, want W %v and no interval", got, want)
	}
}
