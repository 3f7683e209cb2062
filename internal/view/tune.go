package view

import (
	"context"
	"fmt"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

func (r *request) tune(ctx context.Context) ([]Block, error) {
	fresh := "fresh sequences from the same ratings"
	if r.onOneLog() {
		fresh = "later rounds of the log"
	}
	question := Block{
		ID: "limit", Title: "Which settings should I use?", Controls: []string{"max-gap", "scope"},
		Text: []string{"Say how large a gap you can accept. The tuner finds the α and λ that earn FAIR-LA the most within it, " +
			"then checks them on " + fresh + "."},
	}
	if r.onOneLog() && r.shape.Rounds < 2 {
		return []Block{question, {ID: "answer", Look: Lead, Text: []string{"One round is too few to tune on: there would be none left to check the answer."}}}, nil
	}
	t, err := r.lab.Tune(ctx, r.scenario, func(done, total int) { r.show([]Block{question}, "Trying settings", done, total) })
	if err != nil {
		return nil, err
	}
	r.warn(t.Warnings)
	answer := Block{ID: "answer", Look: Lead, Text: []string{TuningVerdict(t)}}
	if !choiceIsCurrent(t) {
		verb := "Use "
		if !t.Met {
			verb = "Use the closest: "
		}
		answer.Actions = []Action{{
			Label: verb + formatTryout(t.Choice),
			Set:   map[string]string{"alpha": number(t.Choice.Alpha), "lambda": number(t.Choice.Lambda)},
		}}
	}
	search := Block{
		ID: "search", Title: "The settings tried", Figure: tuningFigure(t),
		Caption: fmt.Sprintf("%s on %s: the frontier's grid, then finer λ around its best point.", numeral.Plural(len(t.Points), "setting"), formatFold(t.ChosenOn)),
	}
	if len(t.Choice.ChosenOn) > 1 {
		search.Caption += " Each is drawn at its lowest " + yieldOf(t.Measure).short + " and its highest gap among the regimes."
	}
	check := Block{
		ID: "held-out", Title: "Checked on held-out " + t.HeldOut.Unit + "s", Text: []string{againstCurrent(t)},
		Table: TuningTable(t), Caption: r.tuningMethod(),
	}
	served := r.scenario
	served.Alpha, served.Lambda = t.Choice.Alpha, t.Choice.Lambda
	return []Block{question, answer, search, check, r.service(served, ServiceWarnings(t))}, nil
}

// onOneLog reports whether every seed replays the same rounds.
func (r *request) onOneLog() bool { return r.scenario.IsLog() || r.scenario.Explore > 0 }

func (r *request) tuningMethod() string {
	var method string
	switch s := r.scenario; {
	case s.IsLog() && s.Seeds == 1 || s.Explore > 0:
		method = "The choice goes by the gap on the earlier half, with no margin for chance."
	case s.IsLog():
		method = "The choice goes by the gap on the earlier half, with a margin for the added noise alone."
	case s.Seeds == 1:
		method = "One sequence gives no interval, so the choice has no margin for chance."
	default:
		method = "To be chosen, a setting must keep the upper end of its gap's 95% interval within the limit. The held-out check is of the mean."
	}
	if r.onOneLog() {
		method += " Each half of the log starts with empty queues, and a pool target is that half's own."
	}
	if r.onOneLog() && r.shape.Traits.SellsOut {
		method += " Each half also has the whole stock, so less sells out than in the whole log."
	}
	if r.shape.Traits.Weighs {
		method += " The best of many uncertain estimates is likely to be too high, so quote the held-out one."
	}
	if r.shape.Intervals != "" {
		method += " " + Coverage(r.scenario, r.shape)
	}
	return method
}

func tuningFigure(t *study.Tuning) *figure.Figure {
	plot := frontierPlot(t.Measure, fairnessOf("gap"))
	plot.Cloud("α and λ tried", clickable(t.Points), len(study.Lambdas()))
	plot.Upright(figure.Guide("The limit"), t.MaxGap)
	datum := func(tryout study.Tryout, scores []study.RegimeScore) figure.Datum {
		lowest := lowestCR(scores)
		return figure.Datum{X: table.Estimate(highestGap(scores).Gap), Y: earned(lowest.Earned(), lowest.Doubtful), Name: formatTryout(tryout)}
	}
	fair := figure.Policy(study.FairLA)
	if !choiceIsCurrent(t) {
		plot.Dots(figure.Series("Current", 1), []figure.Datum{datum(t.Current, t.Current.ChosenOn)})
	}
	plot.Key(choiceName(t) + ", held out")
	plot.Hollow(fair.Named(choiceName(t)+", held out"), []figure.Datum{datum(t.Choice, t.Choice.HeldOut)})
	plot.Labelled(fair.Named(choiceName(t)), datum(t.Choice, t.Choice.ChosenOn))
	plot.MarkBetter(false)
	return plot.Figure(380, yieldOf(t.Measure).long+" against exposure gap for each setting tried. "+TuningVerdict(t))
}

// TuningTable lists the tuner's choice and the current settings, on the data
// that it chose on and on the held-out data.
func TuningTable(t *study.Tuning) *table.Table {
	chosen, held := yieldOf(t.Measure).column("Chosen-on "), yieldOf(t.Measure).column("Held-out ")
	out := table.New(fmt.Sprintf("Chosen on %s; held out: %s", formatFold(t.ChosenOn), formatFold(t.HeldOut)),
		"settings", "Settings", "alpha", "α", "lambda", "λ", "regime", "Regime",
		chosen.Key, chosen.Label+" ↑", "chosen_on_gap", "Chosen-on gap ↓", held.Key, held.Label+" ↑", "held_out_gap", "Held-out gap ↓")
	add := func(name string, tryout study.Tryout, strong bool) {
		for i, seen := range tryout.ChosenOn {
			held := tryout.HeldOut[i]
			out.Add(table.Text(name), table.Exact(tryout.Alpha), table.Exact(tryout.Lambda), table.Text(seen.Regime),
				earned(seen.Earned(), seen.Doubtful), table.Estimate(seen.Gap), earned(held.Earned(), held.Doubtful), table.Estimate(held.Gap)).Strong = strong
		}
	}
	add(choiceName(t), t.Choice, true)
	add("Current", t.Current, false)
	return out
}

func choiceIsCurrent(t *study.Tuning) bool {
	return t.Choice.Alpha == t.Current.Alpha && t.Choice.Lambda == t.Current.Lambda
}

func choiceName(t *study.Tuning) string {
	if t.Met {
		return "Tuned"
	}
	return "Closest"
}
