package view

import (
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func TestLossSentence(t *testing.T) {
	const negative = " The last is negative because FAIR-LA earned more than PLANNER, which makes the most of scores that can be wrong."
	const doubtful = " The cost of deciding online cannot be told from 0."
	for _, c := range []struct {
		prediction, fairness float64
		online               study.Estimate
		want                 string
	}{
		{0.1, 0.05, exactly(0.2), "0.350 of the best possible reward: 0.200 to deciding online, 0.100 to prediction error and 0.050 to fairness."},
		{0.05, 0.1, about(0.02, 0.019), "0.170 of the best possible reward: 0.100 to fairness, 0.050 to prediction error and 0.020 to deciding online."},
		{0.1, 0, exactly(0), "0.100 of the best possible reward: 0.100 to prediction error, 0.000 to fairness and 0.000 to deciding online."},
		{0.1, 0.05, about(0.02, 0.021), "0.170 of the best possible reward: 0.100 to prediction error, 0.050 to fairness and 0.020 to deciding online." + doubtful},
		{0.1, 0.05, about(-0.02, 0.02), "0.130 of the best possible reward: 0.100 to prediction error, 0.050 to fairness and −0.020 to deciding online." + doubtful},
		{0.1, 0.05, about(-0.02, 0.019), "0.130 of the best possible reward: 0.100 to prediction error, 0.050 to fairness and −0.020 to deciding online." + negative},
	} {
		expect(t, lossSentence(&study.Loss{
			Total: about(c.prediction+c.fairness+c.online.Mean, 0.01), Prediction: about(c.prediction, 0.01), Fairness: about(c.fairness, 0.01), Online: c.online,
		}), "FAIR-LA loses "+c.want)
	}
	expect(t, lossSentence(&study.Loss{Prediction: exactly(0.1), Fairness: exactly(0), Online: exactly(-0.1), Total: about(0, 0.01)}),
		"FAIR-LA earns the best possible reward, so there is no loss to split.")
}

func TestLossBlock(t *testing.T) {
	loss := &study.Loss{Gap: about(0.04, 0.01), Total: about(0.35, 0.02), Fairness: exactly(0.05), Prediction: exactly(0.1), Online: exactly(0.2)}
	block := lossBlock(loss)
	expect(t, header(block.Table), "cause=Cause | between=Measured at FAIR-LA's gap as | loss=CR lost")
	expect(t, rows(block.Table),
		"Fairness | 1 − HINDSIGHT | 0.050", "Prediction error | HINDSIGHT − PLANNER | 0.100",
		"Deciding online | PLANNER − FAIR-LA | 0.200", "Total | 1 − FAIR-LA | 0.350 ± 0.020 *")
	expectIn(t, block.Text, "FAIR-LA loses 0.350", true)
	expectIn(t, block.Caption, "came to there, 0.040 on average. Before rounding, the parts add up to the total. The fairness part is", true)
	loss.Fairness = about(0, 0.01)
	expectIn(t, lossBlock(loss).Caption, "the total. Fairness is free here", true)

	if waiting := lossBlock(nil); waiting.ID != block.ID || waiting.Title != block.Title || waiting.Text != nil || waiting.Table != nil {
		t.Errorf("before it is measured, the block is %+v", waiting)
	}
}
