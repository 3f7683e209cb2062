package runner

import (
	"fmt"
	"runtime"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
)

const (
	// bytesInFlight bounds the sequences that are played at once, however many cores there are.
	bytesInFlight = 1_400_000_000
	// large is the size past which a generator or a sequence is not left to linger.
	large = 100_000_000
)

// A footprint is about how many bytes a scenario keeps alive. Its factors were
// measured with `slatewise run`, which plays every policy, and are rounded up.
type footprint struct {
	shared int // by its generator
	each   int // by each sequence while it is played
}

// footprintOf needs no generator, as making one may be what takes the memory. Log
// is nil on ratings.
func footprintOf(s scenario.Scenario, log *instance.Sequence) (f footprint) {
	rounds, candidates, groups := s.Horizon, s.Horizon*s.Slate, s.GroupCount
	if log != nil {
		if rounds == 0 || rounds > log.Rounds() {
			rounds = log.Rounds()
		}
		candidates, groups = log.Starts[rounds], len(log.Groups)
	}
	f.each = 72*candidates + 64*rounds
	// To that comes the solver of the ceilings.
	switch offered := min(candidates, rounds*groups); {
	case s.Stocked():
		f.each += 64*(candidates+rounds) + 4*candidates
	case s.Positions > 1:
		f.each += 48*min(offered*s.Positions, maxCeilingWork) + 8*rounds*s.Positions
	default:
		f.each += 24 * offered
	}
	if log != nil && s.Shuffle {
		f.shared += 56 * candidates
	}
	if s.Explore > 0 {
		f.shared += 56 * candidates
	}
	return f
}

// width returns how many sequences may be played at once within most bytes, or
// refuses a scenario of which not even one fits. A most of 0 refuses none.
func (f footprint) width(most int) (int, error) {
	room := bytesInFlight
	if most > 0 {
		if need := f.shared + f.each; need > most {
			return 0, fmt.Errorf("one sequence needs about %s MB of memory, and %s MB are left for it: lower horizon, or allow more memory",
				numeral.Count(need/1e6), numeral.Count(most/1e6))
		}
		room = min(room, (most-f.shared)*2/3) // the rest is for sequences that have ended but are not yet collected
	}
	return max(1, room/f.each), nil
}

// makeRoom collects the garbage before a large sequence or solver is made. The collector
// would start only once the new one stood beside the last.
func (p *Plan) makeRoom() {
	if p.memory.each > large {
		runtime.GC()
	}
}
