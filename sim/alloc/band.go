package alloc

import (
	"errors"
	"fmt"
	"math"
)

// A Band is the least and the most of all exposure that a group may have. The
// paper's exact share ρ is the band from ρ to ρ.
type Band struct {
	Floor float64 `json:"floor"`
	Cap   float64 `json:"cap"` // 1 for a group that has no cap
}

// Queue returns Q for a group that has had served of the total exposure: how far it
// is above its cap, or, as a negative number, below its floor. In between it is 0.
func (b Band) Queue(served, total float64) float64 {
	pastFloor := served - float64(total*b.Floor)
	if b.Floor == b.Cap {
		return pastFloor
	}
	return outside(pastFloor, served-float64(total*b.Cap))
}

// outside returns min(pastFloor, 0) + max(pastCap, 0), exactly. Written this way it
// needs no branch, and a processor could not predict one.
func outside(pastFloor, pastCap float64) float64 {
	return float64((pastFloor - math.Abs(pastFloor) + (pastCap + math.Abs(pastCap))) / 2)
}

// Miss returns how far share lies outside the band. The exposure gap is the largest
// miss of any group.
func (b Band) Miss(share float64) float64 { return math.Abs(b.Queue(share, 1)) }

// Widened returns the band outside which a queue counts at this tolerance. A floor
// falls by at most half, so that no tolerance lets a small group starve.
func (b Band) Widened(tolerance float64) Band {
	return Band{max(b.Floor-tolerance, b.Floor/2), b.Cap + tolerance}
}

// sumSlack is how far shares may miss a sum of 1.
const sumSlack = 1e-9

func checkBands(bands []Band) error {
	if len(bands) == 0 {
		return errors.New("the bands are empty: give one for each group")
	}
	floors, caps := 0.0, 0.0
	for g, band := range bands {
		if !inUnit(band.Floor) || !inUnit(band.Cap) {
			return fmt.Errorf("the floor and the cap of group %d must be from 0 to 1, got %v and %v", g, band.Floor, band.Cap)
		}
		if band.Floor > band.Cap {
			return fmt.Errorf("the floor of group %d, %v, is above its cap, %v: a group with no cap has a cap of 1", g, band.Floor, band.Cap)
		}
		floors, caps = floors+band.Floor, caps+band.Cap
	}
	switch {
	case floors > 1+sumSlack:
		return fmt.Errorf("the floors must sum to at most 1, got %.10g", floors)
	case caps < 1-sumSlack:
		return fmt.Errorf("the caps must sum to at least 1, got %.10g", caps)
	}
	return nil
}

// exactly returns the bands of a target, if it is a valid one.
func exactly(target []float64) ([]Band, error) {
	bands := make([]Band, len(target))
	for g, share := range target {
		bands[g] = Band{share, share}
	}
	return bands, checkTarget(target)
}
