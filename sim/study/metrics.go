package study

import (
	"github.com/slatewise/slatewise/sim/internal/metric"
	"github.com/slatewise/slatewise/sim/internal/problem"
)

// A Metric describes one measure of a policy's picks. docs/model.md defines them.
type Metric struct {
	Key     string // for Result.Metric, and in JSON and CSV
	Label   string
	Meaning string // a sentence
	Higher  bool   // more of it is better
	Applies string // where it has a meaning, in words
	Listed  bool   // tables have a column for it

	leads metric.Where
}

// Metrics returns every metric, in the order of a table's columns.
func Metrics() []Metric {
	all := make([]Metric, len(metric.Table))
	for i, m := range metric.Table {
		all[i] = Metric{m.Key, m.Label, m.Meaning, m.Higher, m.Applies.Words, !m.Unlisted, m.Leads}
	}
	return all
}

// Leads reports whether the metric is among the first to read on such a problem.
func (m Metric) Leads(t Traits) bool { return m.leads.Holds(problem.Traits(t)) }

// Metric returns the estimate of one of the Metrics, by its key. It reports false if
// the result has none, as where the metric has no meaning.
func (r Result) Metric(key string) (Estimate, bool) {
	e := r.More[key]
	if field := r.field(key); field != nil {
		e = *field
	}
	return e, e.Samples != nil
}

// field returns the field of a metric that has one, or nil. A new metric needs none.
func (r *Result) field(key string) *Estimate {
	switch key {
	case "welfare":
		return &r.Welfare
	case "cr":
		return &r.CR
	case EstimatedReward:
		return &r.Reward
	case PredictedReward:
		return &r.Predicted
	case metric.Gap:
		return &r.Gap
	case "ndcg":
		return &r.NDCG
	case metric.LeastServed:
		return &r.LeastServed
	case "unserved":
		return &r.Unserved
	case metric.Gini:
		return &r.Gini
	case "item_gini":
		return &r.ItemGini
	case "coverage":
		return &r.Coverage
	case "worst_window":
		return &r.WorstWindow
	}
	return nil
}

func (r *Result) setMetric(key string, e Estimate) {
	if field := r.field(key); field != nil {
		*field = e
		return
	}
	if r.More == nil {
		r.More = map[string]Estimate{}
	}
	r.More[key] = e
}
