package view

import (
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func TestEachFormulaHasItsNumbersInTheRightPlaces(t *testing.T) {
	terms := map[string]float64{
		"alpha": 0.25, "lambda": 0.0002, "rounds": 2000, "groups": 4, "move": 0.1,
		"advice_error": 0.11, "fallback_error": 0.22, "omega": 0.9, "advice_cr": 0.8, "span": 33, "lead": 0.7,
	}
	want := map[string]string{
		"central":               "1 − (2/0.900)((1 − 0.25) × 0.110 + 0.25 × 0.220)",
		"consistency":           "1 − 2 × 0.110/0.900",
		"fallback":              "1 − 2 × 0.220/0.900",
		"central-span":          "33.000",
		"certificate":           "0.800 − (2 × 0.25/0.900)(0.220 + 0.110)",
		"certificate-corrected": "0.800 − (2/0.900)((1 − 0.25) × 0.110 + 0.25 × 0.220)",
		"exposure-spread":       "0.700/0.0002 + 2",
		"exposure-gap":          "(0.700/0.0002 + 2)/2000",
		"exposure-corrected":    "(4 − 1)(0.700/0.0002 + 1)/2000",
		"incentive":             "(1 − 0.25) × 0.1",
	}
	for name, statement := range boundStatements {
		expect(t, statement.withNumbers(study.Bound{Holds: true, Observed: 0.5, Terms: terms}), "0.500 ≥ "+want[name])
	}
}

func TestAFormulaWithNumbersIsTrueEvenOfAViolatedBound(t *testing.T) {
	for _, c := range []struct {
		upper, holds bool
		want         string
	}{{true, true, "≤"}, {true, false, ">"}, {false, true, "≥"}, {false, false, "<"}} {
		expect(t, boundStatement{numbers: "x"}.withNumbers(study.Bound{Upper: c.upper, Holds: c.holds, Observed: 2}), "2.000 "+c.want+" x")
	}
}
