package view

import (
	"fmt"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// A fairness is how the views name the metric that reward is traded against.
type fairness struct {
	study.Metric
	axis figure.Axis
	name string // in a sentence
}

// fairnessOf takes a value of the parameter fairness, or a result's Fairness.
func fairnessOf(value string) fairness {
	switch key := strings.ReplaceAll(value, "-", "_"); key {
	case "gini":
		return fairness{metricOf(key), figure.Axis{Key: key, Label: "Inequality among the groups (Gini; log scale)", Log: true}, "group Gini"}
	case "least_served":
		return fairness{metricOf(key), figure.Axis{Key: key, Label: "Share of its due that the least served group gets"}, "least served share"}
	}
	axis := figure.GapAxis
	axis.Label = "Worst miss of a group's share (exposure gap; log scale)"
	return fairness{metricOf("gap"), axis, "gap"}
}

func (f fairness) isGap() bool { return f.Key == "gap" }

// pointOf returns a policy's result as a point of a frontier.
func (f fairness) pointOf(r study.Result) study.Point {
	point := study.Point{CR: r.CR, PerRound: r.PerRound, Gap: r.Gap}
	switch f.Key {
	case "gini":
		point.Gini, _ = r.Metric(f.Key)
	case "least_served":
		point.LeastServed = r.LeastServed
	}
	return point
}

// withColumn gives a table of trade-offs a last column for the measure, unless it is the gap.
func (f fairness) withColumn(t *table.Table) *table.Table {
	if !f.isGap() {
		t.Columns = append(t.Columns, columnOf(f.Metric).Column)
	}
	return t
}

// cells returns those of a point in such a table.
func (f fairness) cells(p study.Point) []table.Cell {
	cells := []table.Cell{earned(p.Earned(), p.Doubtful), table.Estimate(p.Gap)}
	if f.isGap() {
		return cells
	}
	return append(cells, table.Estimate(p.Or(p.Gap)))
}

// datum returns a point as a frontier draws it.
func datum(p study.Point, name string) figure.Datum {
	return figure.Datum{X: table.Estimate(p.Or(p.Gap)), Y: earned(p.Earned(), p.Doubtful), Name: name}
}

// starves returns a sentence, with a space before it, on the groups that who gives under
// half of their due. It is empty if there are none.
func starves(who string, starved *study.Starved) string {
	if starved == nil {
		return ""
	}
	gets := fmt.Sprintf("only %d%% of its due", int(100*starved.Share))
	if starved.Share == 0 {
		gets = "nothing"
	} else if starved.Share < 0.01 {
		gets = "under 1% of its due"
	}
	if starved.Count == 2 {
		gets += ", and one other group under half of its due"
	} else if starved.Count > 2 {
		gets += ", and " + numeral.Count(starved.Count-1) + " other groups under half of theirs"
	}
	return fmt.Sprintf(" %s gives %s %s.", who, starved.Group, gets)
}

// moreBlocks returns the metrics that the table of results leaves out, if s asks for them.
func moreBlocks(run *study.Run, s scenario.Scenario, shape study.Shape) []Block {
	if !s.More {
		return nil
	}
	return []Block{{
		ID: "more-results", Title: "More measures", Table: MoreResults(run), Caption: MoreKey(run) + " " + Sample(s, shape),
		Actions: []Action{{Label: "Hide these", Set: map[string]string{"more": "false"}}},
	}}
}
