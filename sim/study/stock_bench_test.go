package study_test

import (
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

// BenchmarkAlphaMoveUnderStock does what the frontier must before it redraws its points.
func BenchmarkAlphaMoveUnderStock(b *testing.B) {
	for _, settings := range []string{"stock=unlimited", "stock=1", "stock=1&policies=balance,priced-la"} {
		b.Run(settings, func(b *testing.B) {
			lab, s := coreLab(study.Options{Memory: 1 << 30}), coreScenario(settings)
			coreMust(lab.Run(b.Context(), s, lab.Shown(s)))
			for b.Loop() {
				s.Alpha += 1e-4
				coreMust(lab.Grid(b.Context(), s, []float64{s.Alpha}, append(study.Lambdas(), s.Lambda)))
				coreMust(lab.Run(b.Context(), s, lab.Shown(s)))
			}
		})
	}
}
