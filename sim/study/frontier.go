package study

import (
	"cmp"
	"context"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// Alphas returns the frontier's 11 values of α.
func Alphas() []float64 { return []float64{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1} }

// Lambdas returns the frontier's 16 values of λ: 0, then 10^(−5+5k/14) to three
// digits. They are written out so that links stay short and no bit depends on
// math.Pow.
func Lambdas() []float64 {
	return []float64{0, 1e-5, 2.28e-5, 5.18e-5, 1.18e-4, 2.68e-4, 6.11e-4, 0.00139, 0.00316, 0.0072, 0.0164, 0.0373, 0.0848, 0.193, 0.439, 1}
}

// A Point is FAIR-LA at one α and λ.
type Point struct {
	Alpha  float64  `json:"alpha"`
	Lambda float64  `json:"lambda"`
	CR     Estimate `json:"cr,omitzero"`
	PerRound
	Gap Estimate `json:"gap"`
	Evenness
	// Pareto means that no other point of its grid has a mean CR at least as
	// high and is at least as fair, with one of them better. Fairness is the mean gap,
	// or the measure that the scenario chose. On a log, whose rewards are noisy, it must also
	// earn measurably more than the next fairer point that is marked.
	Pareto bool `json:"pareto"`

	doubts doubts
}

// A Frontier is FAIR-LA over the grid of Alphas and Lambdas.
type Frontier struct {
	Link     string   `json:"link"`
	Warnings []string `json:"warnings,omitempty"` // as in Shape
	Measure  string   `json:"measure,omitempty"`  // as in Shape
	// Fairness is the key of the metric in the points' Evenness, if they have one.
	Fairness string  `json:"fairness,omitempty"`
	Points   []Point `json:"points"` // by α, then by λ
}

// Frontier measures the grid. It does not depend on s's own α and λ.
func (l *Lab) Frontier(ctx context.Context, s scenario.Scenario) (*Frontier, error) {
	shape, err := l.Shape(s)
	if err != nil {
		return nil, err
	}
	points, err := l.Grid(ctx, s, Alphas(), Lambdas())
	if err != nil {
		return nil, err
	}
	return &Frontier{
		Link: s.Link(), Warnings: union(shape.Warnings, pointWarnings(points)), Measure: shape.Measure, Fairness: fairnessOf(s).named(), Points: points,
	}, nil
}

// Grid measures FAIR-LA at every pair of alphas and lambdas, ordered by α and
// then by λ. Each point has the bits that Run gives at those settings.
func (l *Lab) Grid(ctx context.Context, s scenario.Scenario, alphas, lambdas []float64) ([]Point, error) {
	return l.grid(ctx, s, runner.Span{}, alphas, lambdas)
}

func (l *Lab) grid(ctx context.Context, s scenario.Scenario, span runner.Span, alphas, lambdas []float64) ([]Point, error) {
	task := gridTask{alphas, lambdas, fairnessOf(s)}
	if err := task.check(); err != nil {
		return nil, err
	}
	results, err := runner.Measure(ctx, l.runner, runner.Request{Scenario: withoutKnobs(s), Span: span}, task)
	if err != nil {
		return nil, err
	}
	return l.points(ctx, s, span, task, results)
}

// points sums up a grid's results.
func (l *Lab) points(ctx context.Context, s scenario.Scenario, span runner.Span, task gridTask, results runner.Results[[]tradeOff]) ([]Point, error) {
	s = withoutKnobs(s)
	plan, err := l.runner.Plan(s)
	if err == nil {
		err = task.Fairness.check(plan)
	}
	if err != nil {
		return nil, err
	}
	var points []Point
	for _, alpha := range task.Alphas {
		for _, lambda := range task.Lambdas {
			p, i := Point{Alpha: alpha, Lambda: lambda}, len(points)
			p.CR, p.PerRound = named(plan, estimate(results, func(grid []tradeOff) float64 { return grid[i].Earned }))
			p.Gap = estimate(results, func(grid []tradeOff) float64 { return grid[i].Gap })
			p.Evenness = evenness(task.Fairness, results, func(grid []tradeOff) tradeOff { return grid[i] })
			points = append(points, p)
		}
	}
	if plan.Conditions.Measure == EstimatedReward {
		err = l.weigh(ctx, s, plan, span, weighTask{task.Alphas, task.Lambdas}, points)
	}
	markPareto(points, task.Fairness)
	return points, err
}

// withoutKnobs resets what only the policies read, leaving the sequences, what
// is owed, and the tolerance, which every queue has.
func withoutKnobs(s scenario.Scenario) scenario.Scenario {
	d := s.Default()
	s.Alpha, s.Lambda, s.MaxGap, s.Step, s.Rule = d.Alpha, d.Lambda, d.MaxGap, d.Step, d.Rule
	return s
}

// A gridTask plays FAIR-LA at each α, and within that at each λ.
type gridTask struct {
	Alphas, Lambdas []float64
	Fairness        fairness
}

// check refuses the settings that the allocator would.
func (task gridTask) check() error {
	for _, alpha := range task.Alphas {
		for _, lambda := range task.Lambdas {
			if _, err := alloc.New(alloc.Config{Alpha: alpha, Lambda: lambda, Target: []float64{1}}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (task gridTask) Measure(t *runner.Trial) ([]tradeOff, error) {
	grid := make([]tradeOff, 0, len(task.Alphas)*len(task.Lambdas))
	for i, alpha := range task.Alphas {
		t.Begin(i, len(task.Alphas))
		for _, played := range t.Trace(alpha, task.Lambdas) {
			grid = append(grid, task.Fairness.tradeOff(t.Problem(), played))
		}
	}
	return grid, nil
}

func markPareto(points []Point, f fairness) {
	means := make([]tradeOff, len(points))
	for i, p := range points {
		means[i] = tradeOff{Earned: p.Earned().Mean, Unfairness: f.oriented(p.Or(p.Gap).Mean)}
	}
	var unbeaten []int
	for i, p := range means {
		points[i].Pareto = false
		if !slices.ContainsFunc(means, func(q tradeOff) bool { return q.Earned >= p.Earned && q.Unfairness <= p.Unfairness && q != p }) {
			unbeaten = append(unbeaten, i)
		}
	}
	slices.SortStableFunc(unbeaten, func(i, j int) int { return cmp.Compare(means[i].Unfairness, means[j].Unfairness) })
	fairer := -1
	for _, i := range unbeaten {
		earned := points[i].Earned()
		if fairer < 0 || earned.Deviations == nil || means[i] == means[fairer] || earned.Minus(points[fairer].Earned()).Low > 0 {
			points[i].Pareto, fairer = true, i
		}
	}
}
