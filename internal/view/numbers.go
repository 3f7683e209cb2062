package view

import (
	"fmt"
	"math"
	"strings"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
)

// number writes a setting in full, as the user gave it.
func number(x float64) string { return scenario.FormatNumber(x) }

// formatRoundedUp writes the smallest reachable gap. It rounds up, so that a reader who
// types the number in as the limit gets one that can be met.
func formatRoundedUp(gap float64) string {
	decimals := 3
	for decimals < 15 && gap*math.Pow10(decimals) < 10 {
		decimals++
	}
	// Subtracting 1e-12 keeps rounding error from turning 0.1 into 0.101. The
	// solver's own tolerance is larger, so the limit can still be met.
	return fmt.Sprintf("%.*f", decimals, math.Ceil(gap*math.Pow10(decimals)-1e-12)/math.Pow10(decimals))
}

// formatAgainst writes a gap with enough digits to tell which side of limit it is on.
func formatAgainst(gap, limit float64) string {
	if text := table.Format(gap); text != table.Format(limit) {
		return text
	}
	for digits := 4; digits <= 10; digits++ {
		if finer := fmt.Sprintf("%.*f", digits, gap); finer != fmt.Sprintf("%.*f", digits, limit) {
			return strings.TrimRight(finer, "0")
		}
	}
	return number(limit)
}
