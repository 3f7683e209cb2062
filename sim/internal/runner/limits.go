package runner

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/internal/listopt"
	"github.com/slatewise/slatewise/sim/numeral"
)

// The work limits, in candidates.
const (
	// MaxWork bounds horizon × slate × seeds.
	MaxWork = 250_000_000
	// candidatesInFlight bounds the sequences held at once to about 1 GB.
	candidatesInFlight = 16_000_000
)

// CheckWork refuses a run of too many candidates over all its seeds.
func CheckWork(candidates, seeds int) error {
	if work := candidates * seeds; work > MaxWork {
		return fmt.Errorf("horizon × slate × seeds is %s candidates, past the limit of %s: lower one of them",
			numeral.Count(work), numeral.Count(MaxWork))
	}
	return nil
}

// maxCeilingWork bounds rounds × positions × groups for a ceiling on lists, whose
// time grows about in proportion to that. It also keeps within listopt's limit on memory.
const maxCeilingWork = 10_000_000

// whyNoCeilings returns the sentence that says why the plan's lists are too much
// work for PLANNER and HINDSIGHT, or "" if they are not.
func (p *Plan) whyNoCeilings() string {
	const leftOut = "PLANNER and HINDSIGHT are left out, as on lists they take at most"
	positions, groups := p.Conditions.Positions, len(p.Generator.Groups())
	if positions == 1 {
		return ""
	}
	if groups > listopt.MaxGroups {
		return fmt.Sprintf("%s %d groups, and there are %s: merge the small groups.", leftOut, listopt.MaxGroups, numeral.Count(groups))
	}
	b, counting := p.bootstrap(Span{}), ""
	if b.trials() > 0 {
		counting = " with the log's resamples"
	}
	if work := (p.Generator.Rounds() + b.trials()*b.resample.Rounds) * positions * groups; work > maxCeilingWork {
		return fmt.Sprintf("%s %s rounds × positions × groups, and this is %s%s: lower horizon or positions, or use fewer groups.",
			leftOut, numeral.Count(maxCeilingWork), numeral.Count(work), counting)
	}
	return ""
}
