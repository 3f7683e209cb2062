package study

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Race is the arms race against FAIR-LA at several α and λ. Every group may add m
// to its own advice, for m in 0, 0.05, …, 0.5, and is paid its mean exposure over the
// seeds less Cost·m. From honesty the groups take turns to play their best reply, the
// smallest among equals, until a pass changes nothing.
type Race struct {
	Link      string    `json:"link"`
	Warnings  []string  `json:"warnings,omitempty"` // as in Shape
	Groups    []string  `json:"groups"`
	Cost      float64   `json:"cost"`
	Alphas    []float64 `json:"alphas"`  // rising, with the scenario's own among them
	Lambdas   []float64 `json:"lambdas"` // likewise
	MaxPasses int       `json:"max_passes"`
	// Outcomes has one for each α and λ: the scenario's own first, then the others at
	// its α, and then the rest by α and by λ.
	Outcomes []RaceOutcome `json:"outcomes"`
}

// A RaceOutcome is how the race goes at one α and λ.
type RaceOutcome struct {
	Alpha  float64 `json:"alpha"`
	Lambda float64 `json:"lambda"`
	Ending string  `json:"ending"` // Equilibrium, Cycle or PassLimit
	Passes int     `json:"passes"`
	Period int     `json:"period,omitempty"` // the passes in a cycle
	// Least and Most are each group's m at the equilibrium, or else its range through
	// the cycle or the last pass.
	Least []float64 `json:"least"`
	Most  []float64 `json:"most"`
	// Honest is measured with no inflation. Inflated is measured at the equilibrium or, if
	// there is none, averaged over the turns of the cycle or of the last pass. Their
	// intervals do not allow for the chance that other seeds would lead to other values of
	// m.
	Honest   RaceState `json:"honest"`
	Inflated RaceState `json:"inflated"`
	// Turns lists every turn. At an equilibrium it ends with a pass in which each group
	// tried every m and kept the one that it had.
	Turns []RaceTurn `json:"turns"`
}

// A RaceState is what FAIR-LA achieves on the advice that the groups give it.
type RaceState struct {
	CR       Estimate  `json:"cr,omitzero"` // a production log has none
	Gap      Estimate  `json:"gap"`
	Exposure []float64 `json:"exposure"`
}

// StaysHonest reports whether honesty is stable: no group gains by inflating alone.
func (o RaceOutcome) StaysHonest() bool { return o.Ending == Equilibrium && o.Passes == 1 }

// ErrRaceTooLarge is wrapped by the error for a race that is past a limit on work.
var ErrRaceTooLarge = errors.New("the arms race is too large to run")

// maxRacers bounds the groups, as every turn of every one is a pass over the seeds.
const maxRacers = 20

// Race runs the arms race at s's own α and λ, and at a few others. Like Incentives, it
// keeps s's noise and audience but drops the adversarial bias. If partial is not nil,
// it is shown the outcomes so far before each pass, counted from 0, of the next one.
func (l *Lab) Race(ctx context.Context, s scenario.Scenario, partial func(race *Race, pass int)) (*Race, error) {
	unbiased := withoutKnobs(s.Settings())
	unbiased.Bias = 0
	shape, err := l.Shape(s)
	if err != nil {
		return nil, err
	}
	plan, err := l.runner.Plan(unbiased)
	if err != nil {
		return nil, err
	}
	if err := checkRaceWork(len(shape.Groups), shape.Candidates*plan.Seeds); err != nil {
		return nil, err
	}
	race := &Race{
		Link: s.Link(), Warnings: shape.Warnings, Groups: shape.Groups, Cost: s.RaceCost, MaxPasses: racePasses,
		Alphas: including(s.Alpha, 0, 0.3, 0.6), Lambdas: including(s.Lambda, 0, 0.0002, 0.0005, 0.002, 0.02, 0.2),
	}
	before := func(pass int) {
		if partial != nil {
			partial(race, pass)
		}
	}
	for _, setting := range race.order(s) {
		at := unbiased
		at.Alpha, at.Lambda = setting[0], setting[1]
		// Each race is cached, so that after a change of α or λ only the races at the new
		// values run.
		outcome, err := runner.Remember(l.runner, fmt.Sprint("race ", race.Cost, " ", at.Link()), func() (RaceOutcome, error) {
			return l.raceAt(ctx, at, race, before)
		})
		if err != nil {
			return nil, err
		}
		if !plan.Conditions.KnowsRewards {
			outcome.Honest.CR, outcome.Inflated.CR = Estimate{}, Estimate{}
		}
		race.Outcomes = append(race.Outcomes, outcome)
	}
	return race, nil
}

// checkRaceWork refuses a race that would pass MaxStudyWork if it took every pass.
// The candidates are those of all its seeds.
func checkRaceWork(groups, candidates int) error {
	if groups > maxRacers {
		return fmt.Errorf("%w: it takes at most %d groups, and the log has %d: merge the smaller ones", ErrRaceTooLarge, maxRacers, groups)
	}
	if most := MaxStudyWork / (racePasses * groups * (raceSteps + 1)); candidates > most {
		return fmt.Errorf("%w: horizon × slate × seeds is %s candidates, past the limit of %s for %s: lower one of them",
			ErrRaceTooLarge, numeral.Count(candidates), numeral.Count(most), numeral.Plural(groups, "group"))
	}
	return nil
}

// including returns the rising values with own among them.
func including(own float64, values ...float64) []float64 {
	if at, found := slices.BinarySearch(values, own); !found {
		return slices.Insert(values, at, own)
	}
	return values
}

// order returns the α and λ of each outcome.
func (r *Race) order(s scenario.Scenario) [][2]float64 {
	settings := [][2]float64{{s.Alpha, s.Lambda}}
	for _, alpha := range append([]float64{s.Alpha}, r.Alphas...) {
		for _, lambda := range r.Lambdas {
			if setting := [2]float64{alpha, lambda}; !slices.Contains(settings, setting) {
				settings = append(settings, setting)
			}
		}
	}
	return settings
}

// raceAt plays one race, at s's α and λ.
func (l *Lab) raceAt(ctx context.Context, s scenario.Scenario, race *Race, before func(pass int)) (RaceOutcome, error) {
	groups := len(race.Groups)
	g := game{cost: race.Cost, exposures: func(group int, steps []int) ([]float64, error) {
		results, err := runner.Measure(ctx, l.runner, runner.Request{Scenario: s, SeedsOnly: true, Once: true}, replyTask{group, steps})
		if err != nil {
			return nil, err
		}
		return results.Means(func(exposures []float64) []float64 { return exposures }), nil
	}}
	if err := g.play(groups, race.MaxPasses, before); err != nil {
		return RaceOutcome{}, err
	}
	outcome := RaceOutcome{Alpha: s.Alpha, Lambda: s.Lambda, Ending: g.ending, Passes: len(g.turns) / groups, Turns: g.turns}
	ending := g.turns[g.last:]
	switch g.ending {
	case Cycle:
		outcome.Period = len(ending) / groups
	case Equilibrium:
		ending = ending[:1] // they are all alike
	}
	var states [][]int
	outcome.Least, outcome.Most = slices.Clone(ending[0].Inflation), slices.Clone(ending[0].Inflation)
	for _, turn := range ending {
		states = append(states, turn.steps)
		for group, m := range turn.Inflation {
			outcome.Least[group], outcome.Most[group] = min(outcome.Least[group], m), max(outcome.Most[group], m)
		}
	}
	var err error
	outcome.Honest, err = l.raceState(ctx, s, make([]int, groups))
	if outcome.Inflated = outcome.Honest; err == nil && !outcome.StaysHonest() {
		outcome.Inflated, err = l.raceState(ctx, s, states...)
	}
	return outcome, err
}

func (l *Lab) raceState(ctx context.Context, s scenario.Scenario, states ...[]int) (RaceState, error) {
	results, err := runner.Measure(ctx, l.runner, runner.Request{Scenario: s, Once: true}, inflatedTask{states})
	if err != nil {
		return RaceState{}, err
	}
	return RaceState{
		CR:       estimate(results, func(r inflatedResult) float64 { return r.CR }),
		Gap:      estimate(results, func(r inflatedResult) float64 { return r.Gap }),
		Exposure: results.Means(func(r inflatedResult) []float64 { return r.Exposure }),
	}, nil
}
