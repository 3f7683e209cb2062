package study_test

import (
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func TestADifferenceWithAnEmptyEstimateIsEmpty(t *testing.T) {
	var none study.Estimate
	some := study.NewEstimate([]float64{1, 2})
	for _, got := range []study.Estimate{none.Minus(none), some.Minus(none), none.Minus(some)} {
		if got.Samples != nil || got.Mean != 0 || got.HasInterval() {
			t.Errorf("got %+v", got)
		}
	}
}
