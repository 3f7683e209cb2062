package view

import (
	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// A yield is how the views name what a policy earns. On a production log that is
// not a competitive ratio, and may not even be a measurement.
type yield struct {
	study.Metric
	axis  figure.Axis
	short string // in a column's heading, and in a sentence
	long  string // at the start of a caption
	title string // the same, with the heading that its column has
	// before and after stand around the number, in "FAIR-LA earns …".
	before, after string
	// earns and each are for a difference, as in "it earns 0.01 more" and "0.01 more a round".
	earns, each string
	measured    bool // it is more than the model's opinion
}

// yieldOf returns the yield of a study.Shape's Measure.
func yieldOf(measure string) yield {
	switch measure {
	case study.EstimatedReward:
		const long = "Estimated reward per round"
		return yield{
			Metric: metricOf(measure), axis: figure.Axis{Key: measure, Label: long}, short: "estimated reward", long: long, title: long,
			before: "an estimated ", after: " a round", earns: "is estimated to earn", each: " a round", measured: true,
		}
	case study.PredictedReward:
		const long = "Predicted reward per round"
		return yield{
			Metric: metricOf(measure), axis: figure.Axis{Key: measure, Label: long + " (not measured)"}, short: "predicted reward", long: long, title: long,
			before: "a predicted ", after: " a round", earns: "is predicted by the advice to earn", each: " a round",
		}
	}
	return yield{
		Metric: metricOf("cr"), axis: figure.CRAxis, short: "CR", long: "Competitive ratio", title: "Competitive ratio (CR)",
		after: " of the best possible reward", earns: "earns", measured: true,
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
