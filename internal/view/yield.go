package view

import (
	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// A yield is how the views name what a policy earns. On a production log that is
// not a competitive ratio, and may not even be a measurement.
type yield struct {
	axis  figure.Axis
	short string // in a column's heading, and in a sentence
	long  string // at the start of a caption
	// before and after stand around the number, in "FAIR-LA earns …".
	before, after string
	meaning       string
}

// yieldOf returns the yield of a study.Shape's Measure.
func yieldOf(measure string) yield {
	switch measure {
	case study.EstimatedReward:
		return yield{
			figure.Axis{Key: measure, Label: "Estimated reward per round"}, "estimated reward", "Estimated reward per round", "an estimated ", " a round",
			"The reward is a doubly robust estimate from the rounds in which a policy picks what was shown. There is no CR, as the best possible is unknown.",
		}
	case study.PredictedReward:
		return yield{
			figure.Axis{Key: measure, Label: "Predicted reward per round (not measured)"}, "predicted reward", "Predicted reward per round", "a predicted ", " a round",
			"The predicted reward is the mean logged advice of a policy's picks: the model's opinion, not a measurement.",
		}
	}
	return yield{
		figure.CRAxis, "CR", "Competitive ratio", "", " of the best possible reward",
		"CR is the reward earned, as a share of the best possible.",
	}
}

// amount writes how much a policy earns.
func (y yield) amount(x float64) string { return y.before + table.Format(x) + y.after }

// column is the heading of the yield's numbers, after any prefix such as "Pinned ".
func (y yield) column(prefix string) table.Column {
	return table.Column{Key: keyOf(prefix) + y.axis.Key, Label: upperFirst(prefix + y.short)}
}

// tradeOffTable returns an empty table whose last columns are the yield and the gap.
func (y yield) tradeOffTable(caption string, keysAndLabels ...string) *table.Table {
	return table.New(caption, append(keysAndLabels, y.axis.Key, y.column("").Label+" ↑", "gap", "Gap ↓")...)
}

// earned is the cell of a yield. A doubtful one says so wherever it goes.
func earned(e study.Estimate, doubtful bool) table.Cell {
	if doubtful {
		return table.Estimate(e).Doubted()
	}
	return table.Estimate(e)
}
