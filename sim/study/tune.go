package study

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Tuning is two answers to the question of how to set FAIR-LA within a gap limit.
// Recommended is the setting to put into service. Choice is the α and λ of the highest
// estimate in this sample and at this horizon, which may be luck and may not last.
type Tuning struct {
	Link     string   `json:"link"`
	Warnings []string `json:"warnings,omitempty"` // as in Shape
	Measure  string   `json:"measure,omitempty"`  // as in Shape
	MaxGap   float64  `json:"max_gap"`
	ChosenOn Fold     `json:"chosen_on"`
	HeldOut  Fold     `json:"held_out"`

	Recommended Recommendation `json:"recommended"`

	// Met means that Choice meets the limit where it was chosen: in every regime,
	// the upper end of its gap's interval over the seeds is at most MaxGap. If no
	// setting does, Choice is the one that comes closest.
	Met bool `json:"met"`
	// Holds means that Choice's mean gap on HeldOut is at most MaxGap in every
	// regime.
	Holds bool `json:"holds"`
	// Starved is of Choice on HeldOut, in the regime that serves a group worst.
	Starved *Starved `json:"starved,omitempty"`
	Choice  Tryout   `json:"choice"`
	Current Tryout   `json:"current"` // the scenario's own α and λ

	// Points are the settings tried on ChosenOn: the frontier's grid, then the
	// finer λ. Each has its lowest CR among the regimes, and its highest gap.
	Points []Point `json:"points"`
}

// A Tryout is FAIR-LA at one α and λ on both folds, in each regime tuned for.
type Tryout struct {
	Alpha    float64       `json:"alpha"`
	Lambda   float64       `json:"lambda"`
	ChosenOn []RegimeScore `json:"chosen_on"`
	HeldOut  []RegimeScore `json:"held_out"`
}

// A RegimeScore is a CR and a gap in one regime.
type RegimeScore struct {
	Regime string   `json:"regime"`
	CR     Estimate `json:"cr,omitzero"`
	PerRound
	Gap Estimate `json:"gap"`
}

// What tuning takes in each regime.
const (
	tuningSteps  = 4 + 5          // passes over the seeds, for the choice and for the recommendation
	tuningPasses = 11 + 3 + 2 + 2 // values of α in the choice's steps
)

// Tune finds the α and λ of highest mean CR whose gap is within s.MaxGap: in
// s's regime or, if s.Scope is "worst", in the worst of Regimes. It searches the
// frontier's grid, then finer λ around the best point. The answer does not
// depend on s's own α and λ. It also makes a Recommendation.
//
// The best setting tends to lie at the limit, where half of all fresh samples
// would miss it. So it is the upper end of the gap's interval that must be
// within the limit, not the mean.
//
// On ratings it chooses on s's seeds and reports on as many others. On a log it
// chooses on the earlier half of the rounds and reports on the later. If partial
// is not nil, it is called before each of the total steps.
func (l *Lab) Tune(ctx context.Context, s scenario.Scenario, partial func(done, total int)) (*Tuning, error) {
	link := s.Link()
	s.Fairness = string(byGap) // the limit is on the gap
	shape, err := l.Shape(s)
	if err != nil {
		return nil, err
	}
	t := &Tuning{Link: link, Warnings: shape.Warnings, Measure: shape.Measure, MaxGap: s.MaxGap}
	if t.ChosenOn, t.HeldOut, err = folds(s, shape.Rounds); err != nil {
		return nil, err
	}
	u := &tuner{lab: l, scenario: s, regimes: []string{s.Regime}, partial: partial}
	if s.Scope == "worst" {
		u.regimes = Regimes(s)
	}
	if err := l.afford(s, tuningPasses*len(u.regimes)); err != nil {
		return nil, err
	}

	if t.Points, err = u.worstOn(ctx, t.ChosenOn, Alphas(), Lambdas()); err != nil {
		return nil, err
	}
	best := slices.MinFunc(t.Points, u.rank)
	finer, err := u.worstOn(ctx, t.ChosenOn, neighbourhood(Alphas(), best.Alpha), finerLambdas(best.Lambda))
	if err != nil {
		return nil, err
	}
	t.Points = append(t.Points, finer...)
	markPareto(t.Points, byGap)
	t.Warnings = union(t.Warnings, pointWarnings(t.Points))
	best = slices.MinFunc(t.Points, u.rank)

	t.Choice, t.Current = Tryout{Alpha: best.Alpha, Lambda: best.Lambda}, Tryout{Alpha: s.Alpha, Lambda: s.Lambda}
	if t.Choice.ChosenOn, t.Current.ChosenOn, err = u.compare(ctx, t.ChosenOn, best); err != nil {
		return nil, err
	}
	if t.Choice.HeldOut, t.Current.HeldOut, err = u.compare(ctx, t.HeldOut, best); err != nil {
		return nil, err
	}
	if t.Starved, err = u.starved(ctx, t.HeldOut, shape.Groups, best); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(t.Choice.HeldOut, func(r RegimeScore) bool { return r.Doubtful }) {
		t.Warnings = union(t.Warnings, []string{"The held-out reward of this sample's best setting rests on too little, and may be far off."})
	}
	t.Met = u.within(upperEnd(best.Gap))
	t.Holds = !slices.ContainsFunc(t.Choice.HeldOut, func(r RegimeScore) bool { return !u.within(r.Gap.Mean) })
	return t, u.recommend(ctx, t, shape)
}

// A tuner is one call of Tune under way.
type tuner struct {
	lab      *Lab
	scenario scenario.Scenario
	regimes  []string
	partial  func(done, total int)
	done     int
}

// upperEnd is the end of a gap's interval over the seeds, by which settings are
// chosen. A log's interval over rounds is reported but takes no part in the
// choice, which links must keep.
func upperEnd(gap Estimate) float64 { return NewEstimate(gap.Samples).High }

func (u *tuner) within(gap float64) bool { return gap <= u.scenario.MaxGap+roundingError }

// rank puts first the points that meet the limit, by falling CR, and then the
// rest, by rising gap.
func (u *tuner) rank(p, q Point) int {
	byCR, byGap := cmp.Compare(q.Earned().Mean, p.Earned().Mean), cmp.Compare(upperEnd(p.Gap), upperEnd(q.Gap))
	if u.within(upperEnd(p.Gap)) && u.within(upperEnd(q.Gap)) {
		return cmp.Or(byCR, byGap)
	}
	return cmp.Or(byGap, byCR)
}

// inEachRegime takes one step in each regime, on a fold of s.
func inEachRegime[R any](u *tuner, s scenario.Scenario, fold Fold, step func(scenario.Scenario, runner.Span) (R, error)) ([]R, error) {
	results := make([]R, len(u.regimes))
	at, span := fold.of(s)
	for i, regime := range u.regimes {
		if u.partial != nil {
			u.partial(u.done, tuningSteps*len(u.regimes))
		}
		u.done++
		at.Regime = regime
		var err error
		if results[i], err = step(at, span); err != nil {
			return nil, err
		}
	}
	return results, nil
}

// grids measures a grid on fold in each regime.
func (u *tuner) grids(ctx context.Context, fold Fold, alphas, lambdas []float64) ([][]Point, error) {
	return inEachRegime(u, u.scenario, fold, func(at scenario.Scenario, span runner.Span) ([]Point, error) {
		return u.lab.grid(ctx, at, span, alphas, lambdas)
	})
}

// worstOn gives each point of a grid its worst CR and its worst gap, which may
// come from different regimes.
func (u *tuner) worstOn(ctx context.Context, fold Fold, alphas, lambdas []float64) ([]Point, error) {
	grids, err := u.grids(ctx, fold, alphas, lambdas)
	if err != nil {
		return nil, err
	}
	worst := grids[0]
	for _, grid := range grids[1:] {
		for i, p := range grid {
			if p.Earned().Mean < worst[i].Earned().Mean {
				worst[i].CR, worst[i].PerRound, worst[i].doubts = p.CR, p.PerRound, p.doubts
			}
			if upperEnd(p.Gap) > upperEnd(worst[i].Gap) {
				worst[i].Gap = p.Gap
			}
		}
	}
	return worst, nil
}

// compare measures best and the scenario's own settings on fold. They are two
// corners of one small grid, so that the slates are drawn once for both.
func (u *tuner) compare(ctx context.Context, fold Fold, best Point) (choice, current []RegimeScore, err error) {
	grids, err := u.grids(ctx, fold, []float64{best.Alpha, u.scenario.Alpha}, []float64{best.Lambda, u.scenario.Lambda})
	for i, grid := range grids {
		first, last := grid[0], grid[len(grid)-1]
		choice = append(choice, RegimeScore{u.regimes[i], first.CR, first.PerRound, first.Gap})
		current = append(current, RegimeScore{u.regimes[i], last.CR, last.PerRound, last.Gap})
	}
	return choice, current, err
}

// starved returns the groups that best starves on fold, in the worst of the regimes.
func (u *tuner) starved(ctx context.Context, fold Fold, groups []string, best Point) (worst *Starved, err error) {
	at, span := fold.of(withoutKnobs(u.scenario))
	for _, at.Regime = range u.regimes {
		results, err := runner.Measure(ctx, u.lab.runner, runner.Request{Scenario: at, Span: span, SeedsOnly: true}, servedTask{best.Alpha, best.Lambda})
		if err != nil {
			return nil, err
		}
		worst = worse(worst, starvedAmong(groups, results))
	}
	return worst, nil
}

// neighbourhood returns value with its neighbours among values.
func neighbourhood(values []float64, value float64) []float64 {
	at := slices.Index(values, value)
	return values[max(at-1, 0):min(at+2, len(values))]
}

// finerLambdas cuts the grid's step on each side of lambda into eight, which
// leaves values about 11% apart, and few enough for one pass.
func finerLambdas(lambda float64) []float64 {
	var finer []float64
	ends := neighbourhood(Lambdas(), lambda)
	for i := range len(ends) - 1 {
		finer = append(finer, halveRepeatedly(ends[i], ends[i+1], 3)...)
	}
	return finer
}

// halveRepeatedly returns the cuts that halve a range depth times over, on a log
// scale where it has one. They have three digits, so that links stay short.
func halveRepeatedly(low, high float64, depth int) []float64 {
	if depth == 0 {
		return nil
	}
	middle := high / 2
	if low > 0 {
		middle = math.Sqrt(low * high)
	}
	middle, _ = strconv.ParseFloat(strconv.FormatFloat(middle, 'e', 2, 64), 64) // its own output always parses
	return slices.Concat(halveRepeatedly(low, middle, depth-1), []float64{middle}, halveRepeatedly(middle, high, depth-1))
}
