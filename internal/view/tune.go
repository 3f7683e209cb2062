package view

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

func (r *request) tune(ctx context.Context) ([]Block, error) {
	fresh := "fresh sequences from the same ratings"
	if r.scenario.IsLog() {
		fresh = "later rounds of the log"
	}
	question := Block{
		ID: "limit", Title: "Which settings should I use?", Controls: []string{"max-gap", "scope"},
		Text: []string{"Say how large a gap you can accept. The tuner finds the α and λ that earn FAIR-LA the most within it, " +
			"then checks them on " + fresh + "."},
	}
	if r.scenario.IsLog() && r.shape.Rounds < 2 {
		return []Block{question, {ID: "answer", Look: Lead, Text: []string{"One round is too few to tune on: there would be none left to check the answer."}}}, nil
	}
	t, err := r.lab.Tune(ctx, r.scenario, func(done, total int) { r.show([]Block{question}, "Trying settings", done, total) })
	if err != nil {
		return nil, err
	}
	answer := Block{ID: "answer", Look: Lead, Text: []string{TuningVerdict(t)}}
	if !adopted(t) {
		verb := "Use "
		if !t.Met {
			verb = "Use the closest: "
		}
		answer.Actions = []Action{{
			Label: verb + spellTryout(t.Choice),
			Set:   map[string]string{"alpha": number(t.Choice.Alpha), "lambda": number(t.Choice.Lambda)},
		}}
	}
	search := Block{
		ID: "search", Title: "The settings tried", Figure: tuningFigure(t),
		Caption: fmt.Sprintf("%s on %s: the frontier's grid, then finer λ around its best point.", numeral.Plural(len(t.Points), "setting"), spellFold(t.ChosenOn)),
	}
	if len(t.Choice.ChosenOn) > 1 {
		search.Caption += " Each is drawn at its lowest CR and its highest gap among the regimes."
	}
	check := Block{
		ID: "held-out", Title: "Checked on held-out " + t.HeldOut.Unit + "s", Text: []string{againstCurrent(t)},
		Table: TuningTable(t), Caption: r.tuningMethod(),
	}
	return []Block{question, answer, search, check}, nil
}

func (r *request) tuningMethod() string {
	var method string
	switch s := r.scenario; {
	case s.IsLog() && s.Seeds == 1:
		method = "The choice goes by the gap on the earlier half, with no margin for chance."
	case s.IsLog():
		method = "The choice goes by the gap on the earlier half, with a margin for the added noise alone."
	case s.Seeds == 1:
		method = "One sequence gives no interval, so the choice has no margin for chance."
	default:
		method = "To be chosen, a setting must keep the upper end of its gap's 95% interval within the limit. The held-out check is of the mean."
	}
	if r.scenario.IsLog() {
		method += " Each half of the log starts with empty queues, and a pool target is that half's own."
	}
	if r.shape.Intervals != "" {
		method += " " + Coverage(r.scenario)
	}
	return method
}

func tuningFigure(t *study.Tuning) *figure.Figure {
	x := figure.GapAxis
	x.Label = "Exposure gap (log scale; lower is fairer)"
	plot := figure.New(x, figure.CRAxis)
	plot.Cloud("α and λ tried", adoptable(t.Points), len(study.Lambdas()))
	plot.Upright(figure.Guide("The limit"), t.MaxGap)
	datum := func(tryout study.Tryout, scores []study.RegimeScore) figure.Datum {
		return figure.Datum{X: table.Estimate(highestGap(scores).Gap), Y: table.Estimate(lowestCR(scores).CR), Name: spellTryout(tryout)}
	}
	fair := figure.Policy(study.FairLA)
	if !adopted(t) {
		plot.Dots(figure.Series("Current", 1), []figure.Datum{datum(t.Current, t.Current.ChosenOn)})
	}
	plot.Key(choiceName(t) + ", held out")
	plot.Hollow(fair.Named(choiceName(t)+", held out"), []figure.Datum{datum(t.Choice, t.Choice.HeldOut)})
	plot.Labelled(fair.Named(choiceName(t)), datum(t.Choice, t.Choice.ChosenOn))
	plot.Corner("↖ better")
	return plot.Figure(380, "Competitive ratio against exposure gap for each setting tried. "+TuningVerdict(t))
}

// TuningTable lists the tuner's choice and the current settings, on the data
// that it chose on and on the held-out data.
func TuningTable(t *study.Tuning) *table.Table {
	out := table.New(fmt.Sprintf("Chosen on %s; held out: %s", spellFold(t.ChosenOn), spellFold(t.HeldOut)),
		"settings", "Settings", "alpha", "α", "lambda", "λ", "regime", "Regime",
		"chosen_on_cr", "Chosen-on CR ↑", "chosen_on_gap", "Chosen-on gap ↓", "held_out_cr", "Held-out CR ↑", "held_out_gap", "Held-out gap ↓")
	add := func(name string, tryout study.Tryout, strong bool) {
		for i, seen := range tryout.ChosenOn {
			held := tryout.HeldOut[i]
			out.Add(table.Text(name), table.Exact(tryout.Alpha), table.Exact(tryout.Lambda), table.Text(seen.Regime),
				table.Estimate(seen.CR), table.Estimate(seen.Gap), table.Estimate(held.CR), table.Estimate(held.Gap)).Strong = strong
		}
	}
	add(choiceName(t), t.Choice, true)
	add("Current", t.Current, false)
	return out
}

// TuningVerdict says what to set and whether it held on held-out data, or that
// nothing meets the limit.
func TuningVerdict(t *study.Tuning) string {
	limit, several := number(t.MaxGap), len(t.Choice.ChosenOn) > 1
	if !t.Met {
		// The choice was ranked by the upper end of its interval over the seeds.
		widest := slices.MaxFunc(t.Choice.ChosenOn, func(a, b study.RegimeScore) int { return cmp.Compare(overSeeds(a).High, overSeeds(b).High) })
		gap, how := overSeeds(widest), ""
		if several {
			how = " in every regime"
		}
		if gap.Mean <= t.MaxGap {
			how += " with 95% confidence"
		}
		margin, over := "", ""
		if widest.Gap.Deviations != nil {
			over = " over the noise"
		}
		if gap.High > gap.Mean {
			margin = fmt.Sprintf(" (up to %s within its interval%s)", beside(gap.High, t.MaxGap), over)
		}
		return fmt.Sprintf("No setting tried keeps the gap within %s%s. The smallest gap found is %s%s, at %s.",
			limit, how, beside(gap.Mean, t.MaxGap), margin, spellTryout(t.Choice))
	}

	cr, gap := lowestCR(t.Choice.HeldOut), highestGap(t.Choice.HeldOut)
	where := func(score study.RegimeScore) string {
		if several {
			return " at worst (" + score.Regime + ")"
		}
		return ""
	}
	result := fmt.Sprintf("held-out %s, that earns %s of the best possible reward%s with a gap of %s%s",
		spellFold(t.HeldOut), table.Format(cr.CR.Mean), where(cr), beside(gap.Gap.Mean, t.MaxGap), where(gap))
	if !t.Holds {
		return fmt.Sprintf("The best on %s is %s. But on %s, which misses the limit of %s. Tune for a lower limit to leave a margin.",
			spellFold(t.ChosenOn), spellTryout(t.Choice), result, limit)
	}
	doubt := ""
	if slices.ContainsFunc(t.Choice.HeldOut, func(s study.RegimeScore) bool { return s.Gap.High > max(s.Gap.Mean, t.MaxGap) }) {
		doubt = ", though its interval reaches past it"
	}
	verb := "Use"
	if adopted(t) {
		verb = "Keep"
	}
	return fmt.Sprintf("%s %s. On %s, within the limit of %s%s.", verb, spellTryout(t.Choice), result, limit, doubt)
}

// overSeeds returns a gap without a log's interval over rounds, as the tuner sees it.
func overSeeds(score study.RegimeScore) study.Estimate {
	if score.Gap.Deviations == nil {
		return score.Gap
	}
	return study.NewEstimate(score.Gap.Samples)
}

// againstCurrent says what adopting the choice would change, on held-out data.
// It claims a difference only where the paired interval excludes 0.
func againstCurrent(t *study.Tuning) string {
	if adopted(t) {
		return "These are your current settings."
	}
	gain := lowestCR(t.Choice.HeldOut).CR.Minus(lowestCR(t.Current.HeldOut).CR)
	reward := "as much as"
	switch {
	case gain.Low > 0:
		reward = table.Format(gain.Mean) + " more than"
	case gain.High < 0:
		reward = table.Format(-gain.Mean) + " less than"
	case gain.Low != gain.High:
		reward = "neither measurably more nor less than"
	}
	worst := ""
	if len(t.Choice.HeldOut) > 1 {
		worst = " and in the worst regime"
	}
	return fmt.Sprintf("Held out%s, %s earn %s your current settings, whose gap is %s.",
		worst, spellTryout(t.Choice), reward, beside(highestGap(t.Current.HeldOut).Gap.Mean, t.MaxGap))
}

// beside spells a gap with enough digits to tell which side of limit it is on.
func beside(gap, limit float64) string {
	if text := table.Format(gap); text != table.Format(limit) {
		return text
	}
	for digits := 4; digits <= 10; digits++ {
		if finer := fmt.Sprintf("%.*f", digits, gap); finer != fmt.Sprintf("%.*f", digits, limit) {
			return strings.TrimRight(finer, "0")
		}
	}
	return number(limit)
}

func adopted(t *study.Tuning) bool {
	return t.Choice.Alpha == t.Current.Alpha && t.Choice.Lambda == t.Current.Lambda
}

func choiceName(t *study.Tuning) string {
	if t.Met {
		return "Tuned"
	}
	return "Closest"
}

func spellTryout(t study.Tryout) string {
	return "α " + number(t.Alpha) + " and λ " + number(t.Lambda)
}

func spellFold(f study.Fold) string {
	if f.First == f.Last {
		return f.Unit + " " + numeral.Count(f.First)
	}
	return f.Unit + "s " + numeral.Count(f.First) + " to " + numeral.Count(f.Last)
}

func lowestCR(scores []study.RegimeScore) study.RegimeScore {
	return slices.MinFunc(scores, func(a, b study.RegimeScore) int { return cmp.Compare(a.CR.Mean, b.CR.Mean) })
}

func highestGap(scores []study.RegimeScore) study.RegimeScore {
	return slices.MaxFunc(scores, func(a, b study.RegimeScore) int { return cmp.Compare(a.Gap.Mean, b.Gap.Mean) })
}
