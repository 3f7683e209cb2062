package runner

import (
	"fmt"
	"math"

	"github.com/slatewise/slatewise/sim/internal/listopt"
	"github.com/slatewise/slatewise/sim/numeral"
)

// MaxWork bounds horizon × slate × seeds.
const MaxWork = 250_000_000

// CheckWork refuses a run of too many candidates over all its seeds.
func CheckWork(candidates, seeds int) error {
	if work := candidates * seeds; work > MaxWork {
		return fmt.Errorf("horizon × slate × seeds is %s candidates, past the limit of %s: lower one of them",
			numeral.Count(work), numeral.Count(MaxWork))
	}
	return nil
}

// The time of a ceiling on lists grows about in proportion to rounds × positions ×
// groups, so its limits are in those.
const (
	// maxCeilingWork bounds one sequence with its resamples. It also keeps within
	// listopt's limit on memory.
	maxCeilingWork = 10_000_000
	// maxCeilingRun bounds all the seeds together.
	maxCeilingRun = 250_000_000
	// pointsPerSolve is how many points of a curve count as one more solve. Each point
	// starts from the one before, so it costs far less than the first.
	pointsPerSolve = 10
)

// mostCeilingGroups is the limit for single picks. Each round that the solver moves costs
// it a search among all pairs of groups, so it takes more groups on a shorter sequence.
func mostCeilingGroups(rounds int) int {
	const mostSearched = 2e9 // rounds × groups²
	return min(max(int(math.Sqrt(mostSearched/float64(rounds))), listopt.MaxGroups), 1000)
}

// CeilingWork returns the work of solving a ceiling on every seed at this many limits
// on the gap. It is 0 unless the plan has lists.
func (p *Plan) CeilingWork(points int) int {
	return p.ceilingWork(p.Seeds) * (1 + points/pointsPerSolve)
}

func (p *Plan) ceilingWork(seeds int) int {
	if p.Conditions.Positions == 1 {
		return 0
	}
	b := p.bootstrap(Span{})
	return (seeds*p.Generator.Rounds() + b.trials()*b.resample.Rounds) * p.Conditions.Positions * len(p.Generator.Groups())
}

// WhyNoCeilings returns the sentence that says why the plan is too much work for
// PLANNER and HINDSIGHT at this many limits on the gap, or "" if it is not.
func (p *Plan) WhyNoCeilings(points int) string {
	const leftOut = "PLANNER and HINDSIGHT are left out, as on lists they take at most"
	counting := ""
	if p.bootstrap(Span{}).trials() > 0 {
		counting = " with the log's resamples"
	}
	switch groups := len(p.Generator.Groups()); {
	case p.Conditions.Positions == 1 && p.Conditions.CeilingsKeepGap && groups > mostCeilingGroups(p.Generator.Rounds()):
		return fmt.Sprintf("PLANNER and HINDSIGHT are left out, as over %s they take at most %s groups, and there are %s.",
			numeral.Plural(p.Generator.Rounds(), "round"), numeral.Count(mostCeilingGroups(p.Generator.Rounds())), numeral.Count(groups))
	case p.Conditions.Positions > 1 && groups > listopt.MaxGroups:
		return fmt.Sprintf("%s %d groups, and there are %s: merge the small groups.", leftOut, listopt.MaxGroups, numeral.Count(groups))
	case p.ceilingWork(1) > maxCeilingWork:
		return fmt.Sprintf("%s %s rounds × positions × groups, and this is %s%s: lower horizon or positions, or use fewer groups.",
			leftOut, numeral.Count(maxCeilingWork), numeral.Count(p.ceilingWork(1)), counting)
	case p.CeilingWork(points) <= maxCeilingRun:
		return ""
	}
	opening := leftOut
	if points > 1 {
		opening = fmt.Sprintf("The curves of PLANNER and HINDSIGHT are left out, as on lists their %d points take at most", points)
	}
	return fmt.Sprintf("%s %s rounds × positions × groups × seeds, and this is %s%s: lower seeds, horizon or positions, or use fewer groups.",
		opening, numeral.Count(maxCeilingRun/(1+points/pointsPerSolve)), numeral.Count(p.CeilingWork(1)), counting)
}
