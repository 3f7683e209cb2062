package view

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// Results lists each policy's CR and gap.
func Results(run *study.Run) *table.Table {
	t := table.New("Competitive ratio (CR) and exposure gap of each policy", "policy", "Policy", "cr", "CR ↑", "gap", "Gap ↓")
	for _, result := range run.Policies {
		row := t.Add(append([]table.Cell{table.Text(figure.Name(result.Policy))}, metrics(result)...)...)
		row.Policy, row.Strong = result.Policy, result.Policy == study.FairLA
	}
	return t
}

// metrics returns the cells for a result's CR and gap.
func metrics(result study.Result) []table.Cell {
	if result.Unreachable {
		return []table.Cell{
			{Text: "out of reach", Tone: table.Muted},
			{Text: "reachable from " + formatRoundedUp(result.SmallestGap), Tone: table.Muted},
		}
	}
	return []table.Cell{table.Estimate(result.CR), table.Estimate(result.Gap)}
}

// compared is Results with the pinned run's numbers alongside.
func compared(run, pinned *study.Run) *table.Table {
	t := Results(run)
	t.Caption += ", now and in the pinned scenario"
	t.Columns = append(t.Columns, table.Column{Key: "pinned_cr", Label: "Pinned CR"}, table.Column{Key: "pinned_gap", Label: "Pinned gap"})
	for i := range t.Rows {
		t.Rows[i].Cells = append(t.Rows[i].Cells, metrics(pinned.Policies[i])...)
	}
	return t
}

// Verdict says what FAIR-LA gained or paid against ADVICE. It claims a
// difference only where the paired interval excludes 0.
func Verdict(run *study.Run) string {
	fair, advice := run.Of(study.FairLA), run.Of(study.Advice)
	cr, gap := fair.CR.Minus(advice.CR), fair.Gap.Minus(advice.Gap)
	size := table.Format(math.Abs(cr.Mean))

	reward := "as much as ADVICE"
	switch changeOf(cr) {
	case rise:
		reward = size + " more than ADVICE"
	case fall:
		reward = size + " less than ADVICE"
	case unclear:
		reward = "not measurably different from ADVICE"
	}
	before, after := advice.Gap.Mean, fair.Gap.Mean
	fromTo := fmt.Sprintf("from %s to %s", formatAgainst(before, after), formatAgainst(after, before))
	exposure := "leaves the exposure gap at " + table.Format(after)
	switch changeOf(gap) {
	case fall:
		exposure = "cuts the exposure gap " + fromTo
	case rise:
		exposure = "widens the exposure gap " + fromTo
	case unclear:
		exposure = fmt.Sprintf("does not measurably change the exposure gap (%s against %s)", table.Format(after), table.Format(before))
	}
	return fmt.Sprintf("FAIR-LA earns %s of the best possible reward, %s, and %s.", table.Format(fair.CR.Mean), reward, exposure)
}

// exposureSummary names the group that ADVICE misses most.
func exposureSummary(run *study.Run) string {
	advice, worst := run.Of(study.Advice).Exposure, 0
	for g := range run.Groups {
		if math.Abs(advice[g]-run.Target[g]) > math.Abs(advice[worst]-run.Target[worst]) {
			worst = g
		}
	}
	return fmt.Sprintf("%s is owed %s of the picks. ADVICE gives it %s, and FAIR-LA %s.", run.Groups[worst],
		table.Format(run.Target[worst]), table.Format(advice[worst]), table.Format(run.Of(study.FairLA).Exposure[worst]))
}

// againstPinned compares the pinned FAIR-LA with the current one. The two may not
// share their slates, so it claims no difference.
func againstPinned(run, pinned *study.Run) string {
	was, now := pinned.Of(study.FairLA), run.Of(study.FairLA)
	return fmt.Sprintf("From the pinned scenario to this one, its CR goes from %s to %s, and its gap from %s to %s.",
		table.Format(was.CR.Mean), table.Format(now.CR.Mean), table.Format(was.Gap.Mean), table.Format(now.Gap.Mean))
}

// differences lists how the pinned scenario departs from s, if it does.
func differences(s, pinned scenario.Scenario) string {
	var changes []string
	for _, p := range scenario.Parameters() {
		if was, now := pinned.Get(p.Key), s.Get(p.Key); p.Role == scenario.Setting && was != now {
			changes = append(changes, fmt.Sprintf("%s %s (now %s)", cmp.Or(p.Symbol, p.Key), orLargest(was), orLargest(now)))
		}
	}
	return strings.Join(changes, ", ")
}

// orLargest writes a setting's value. Only the favoured group can be empty, which
// means the largest group.
func orLargest(value string) string {
	if value == "" {
		return "the largest"
	}
	return value
}
