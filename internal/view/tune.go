package view

import (
	"context"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func (r *request) tune(ctx context.Context) ([]Block, error) {
	fresh := "fresh sequences from the same ratings"
	if r.onOneLog() {
		fresh = "later rounds of the log"
	}
	question := Block{
		ID: "limit", Title: "Which settings should I use?", Controls: []string{"max-gap", "scope"},
		Text: []string{"Say how large a gap you can accept. The tuner finds a setting of FAIR-LA that keeps within it for as long as it runs, " +
			"then checks it on " + fresh + "."},
	}
	if r.onOneLog() && r.shape.Rounds < 2 {
		return []Block{question, {ID: "answer", Look: Lead, Text: []string{"One round is too few to tune on: there would be none left to check the answer."}}}, nil
	}
	t, err := r.lab.Tune(ctx, r.scenario, func(done, total int) { r.show([]Block{question}, "Trying settings", done, total) })
	if err != nil {
		return nil, err
	}
	r.warn(t.Warnings)
	answer, recommended := Block{ID: "answer", Look: Lead, Text: Decision(t)}, t.Recommended.Applied(r.scenario)
	if recommended != r.scenario && !needsNoChange(t) {
		verb := "Try "
		if advisable(t) {
			verb = "Use "
		}
		answer.Actions = []Action{{
			Label: verb + formatSetting(recommended.Alpha, recommended.Lambda, recommended.Tolerance),
			Set:   map[string]string{"alpha": recommended.Get("alpha"), "lambda": recommended.Get("lambda"), "tolerance": recommended.Get("tolerance")},
		}}
	}
	search := Block{
		ID: "search", Title: "The search for the best in this sample", Figure: tuningFigure(t),
		Caption: fmt.Sprintf("%s on %s: the frontier's grid, then finer λ around its best point.", numeral.Plural(len(t.Points), "setting"), formatFold(t.ChosenOn)),
	}
	if len(t.Choice.ChosenOn) > 1 {
		search.Caption += " Each is drawn at its lowest " + yieldOf(t.Measure).short + " and its highest gap among the regimes."
	}
	check := Block{ID: "held-out", Title: "Checked on held-out " + t.HeldOut.Unit + "s", Table: TuningTable(t, r.scenario), Caption: TuningKey(t) + " " + r.tuningMethod()}
	return append([]Block{question, answer, priceBlock(t), r.service(recommended, ServiceWarnings(t))}, folded("How it was chosen", check, search)...), nil
}

// onOneLog reports whether every seed replays the same rounds.
func (r *request) onOneLog() bool { return r.scenario.IsLog() || r.scenario.Explore > 0 }

// TuningKey tells the rows of TuningTable apart.
func TuningKey(t *study.Tuning) string {
	return "The recommended setting's reward is that of a long run, whose queues are full. " + choiceName(t) +
		" is the best α and λ in this sample and at this length, which may be luck and may not last."
}

func (r *request) tuningMethod() string {
	method := "No held-out reward takes part in either choice."
	if r.onOneLog() {
		method += " Each half of the log is played by itself, and a pool target is that half's own."
	}
	if r.onOneLog() && r.shape.Traits.SellsOut {
		method += " Each half also has the whole stock, so less sells out than in the whole log."
	}
	if r.shape.Traits.SellsOut {
		method += " Limited stock has no long run, so every reward here is from empty queues."
	}
	if r.shape.Measure == study.EstimatedReward {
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
	return plot.Figure(380, yieldOf(t.Measure).long+" against exposure gap for each setting tried. The best in this sample is "+formatTryout(t.Choice)+".")
}

// TuningTable lists the recommendation, what runs today, this sample's best and the settings of s,
// on the data that the tuner chose on and on the held-out data.
func TuningTable(t *study.Tuning, s scenario.Scenario) *table.Table {
	chosen, held := yieldOf(t.Measure).column("Chosen-on "), yieldOf(t.Measure).column("Held-out ")
	out := table.New(fmt.Sprintf("Chosen on %s; held out: %s", formatFold(t.ChosenOn), formatFold(t.HeldOut)),
		"settings", "Settings", "alpha", "α", "lambda", "λ", "tolerance", "Tolerance", "regime", "Regime",
		chosen.Key, chosen.Label+" ↑", "chosen_on_gap", "Chosen-on gap ↓", held.Key, held.Label+" ↑", "held_out_gap", "Held-out gap ↓")
	add := func(name string, knobs []table.Cell, chosenOn, heldOut []study.RegimeScore) {
		for i, seen := range chosenOn {
			held := heldOut[i]
			strong := len(out.Rows) < len(chosenOn)
			out.Add(slices.Concat([]table.Cell{table.Text(name)}, knobs, []table.Cell{
				table.Text(seen.Regime), earned(seen.Earned(), seen.Doubtful), table.Estimate(seen.Gap), earned(held.Earned(), held.Doubtful), table.Estimate(held.Gap),
			})...).Strong = strong
		}
	}
	addTryout := func(name string, tryout study.Tryout, tolerance float64) {
		add(name, []table.Cell{table.Exact(tryout.Alpha), table.Exact(tryout.Lambda), table.Exact(tolerance)}, tryout.ChosenOn, tryout.HeldOut)
	}
	r := &t.Recommended
	addTryout("Recommended", r.Tryout, r.Tolerance)
	add(figure.Name(r.Today.Policy), make([]table.Cell, 3), r.Today.ChosenOn, r.Today.HeldOut)
	addTryout(choiceName(t), t.Choice, s.Tolerance)
	addTryout("Current", t.Current, s.Tolerance)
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
