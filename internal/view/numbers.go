package view

import (
	"fmt"
	"math"
	"strings"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// roundingError is more than adding the same numbers in another order moves a CR
// or a gap, and far less than one round does.
const roundingError = 1e-12

// A change is what the interval of a paired difference shows.
type change int

const (
	noChange change = iota // the whole interval is at 0
	rise                   // it lies above 0
	fall                   // it lies below 0
	unclear                // it includes 0 and other values
)

// changeOf does not take rounding error for a change.
func changeOf(difference study.Estimate) change {
	switch {
	case difference.Low > roundingError:
		return rise
	case difference.High < -roundingError:
		return fall
	case difference.High-difference.Low > roundingError:
		return unclear
	default:
		return noChange
	}
}

// number writes a setting in full, as the user gave it.
func number(x float64) string { return scenario.FormatNumber(x) }

// formatRoundedUp writes the smallest reachable gap. It rounds up, so that a reader who
// types the number in as the limit gets one that can be met.
func formatRoundedUp(gap float64) string {
	decimals := max(3, twoDigitDecimals(gap))
	// The subtraction keeps rounding error from turning 0.1 into 0.101. The solver's
	// own tolerance is larger, so the limit can still be met.
	return fmt.Sprintf("%.*f", decimals, math.Ceil(gap*math.Pow10(decimals)-roundingError)/math.Pow10(decimals))
}

// formatAgainst writes a gap with enough digits to tell whether it is above or
// below another gap, or a limit.
func formatAgainst(gap, other float64) string {
	if text := table.Format(gap); text != table.Format(other) {
		return text
	}
	for decimals := max(4, twoDigitDecimals(gap)); decimals <= 10; decimals++ {
		if finer := fmt.Sprintf("%.*f", decimals, gap); finer != fmt.Sprintf("%.*f", decimals, other) {
			return strings.TrimSuffix(strings.TrimRight(finer, "0"), ".")
		}
	}
	return number(other)
}

// twoDigitDecimals returns how many decimals show two significant digits of x, up
// to 15.
func twoDigitDecimals(x float64) (decimals int) {
	for decimals < 15 && x*math.Pow10(decimals) < 10 {
		decimals++
	}
	return decimals
}
