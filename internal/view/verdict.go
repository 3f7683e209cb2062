package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// Verdict says what FAIR-LA gained or paid against ADVICE. It claims a
// difference only where the paired interval excludes 0.
func Verdict(run *study.Run) string {
	fair, advice := run.Of(study.FairLA), run.Of(study.Advice)
	cr, gap := fair.Earned().Minus(advice.Earned()), fair.Gap.Minus(advice.Gap)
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
	switch {
	case !yieldOf(run.Measure).measured:
		return fmt.Sprintf("Against ADVICE, FAIR-LA %s. What that costs cannot be measured from this log: its own model predicts %s a round for FAIR-LA's picks, and %s for ADVICE's.%s",
			exposure, table.Format(fair.Predicted.Mean), table.Format(advice.Predicted.Mean), starves("FAIR-LA", fair.Starved))
	case fair.Doubtful || advice.Doubtful:
		reward = "though the log is too thin to compare that with ADVICE"
	}
	return fmt.Sprintf("FAIR-LA earns %s, %s, and %s.%s", yieldOf(run.Measure).amount(fair.Earned().Mean), reward, exposure, starves("It", fair.Starved))
}

// againstPinned says what became of a policy that the change has moved: the rule if that
// was edited, else FAIR-LA, else the first other. The two scenarios may not share their
// slates, so it claims no difference.
func againstPinned(run, pinned *study.Run, ruleChanged bool) string {
	ids := []string{study.FairLA}
	if ruleChanged {
		ids = []string{study.Custom, study.FairLA}
	}
	for _, result := range run.Policies {
		ids = append(ids, result.Policy)
	}
	at := slices.IndexFunc(ids, func(id string) bool {
		was, now := pinned.Of(id), run.Of(id)
		return was.Measured() && now.Measured() && (was.Gap.Mean != now.Gap.Mean || was.Earned().Mean != now.Earned().Mean)
	})
	if at < 0 {
		return "Every policy that has numbers in both this scenario and the pinned one has the same in each."
	}
	was, now, whose := pinned.Of(ids[at]), run.Of(ids[at]), figure.Name(ids[at])+"'s"
	if ids[at] == study.Custom {
		whose = "your rule's"
	}
	gaps := fmt.Sprintf("from %s to %s", table.Format(was.Gap.Mean), table.Format(now.Gap.Mean))
	if run.Measure != pinned.Measure {
		return fmt.Sprintf("From the pinned scenario to this one, %s gap goes %s. The pinned %s cannot be compared with this %s, and is not drawn.",
			whose, gaps, yieldOf(pinned.Measure).short, yieldOf(run.Measure).short)
	}
	return fmt.Sprintf("From the pinned scenario to this one, %s %s goes from %s to %s, and its gap %s.",
		whose, yieldOf(run.Measure).short, table.Format(was.Earned().Mean), table.Format(now.Earned().Mean), gaps)
}

// differences lists how the pinned scenario departs from s, if it does.
func differences(s, pinned scenario.Scenario) string {
	var changes []string
	for _, p := range scenario.Parameters() {
		if was, now := pinned.Get(p.Key), s.Get(p.Key); p.Role == scenario.Setting && was != now {
			changes = append(changes, fmt.Sprintf("%s %s (now %s)", cmp.Or(p.Symbol, p.Key), spelt(p.Key, was), spelt(p.Key, now)))
		}
	}
	return strings.Join(changes, ", ")
}

// spelt writes the value of the setting key. An empty favoured group means the largest.
func spelt(key, value string) string {
	switch {
	case value != "":
		return value
	case key == "favoured":
		return "the largest"
	}
	return "none"
}
