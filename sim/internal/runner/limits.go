package runner

import (
	"fmt"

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
