package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

// outcomesAt returns the outcomes at each of alphas, by rising λ.
func outcomesAt(race *study.Race, alphas ...float64) (outcomes []study.RaceOutcome) {
	for _, alpha := range alphas {
		for _, lambda := range race.Lambdas {
			for _, o := range race.Outcomes {
				if o.Alpha == alpha && o.Lambda == lambda {
					outcomes = append(outcomes, o)
				}
			}
		}
	}
	return outcomes
}

func hasCR(o study.RaceOutcome) bool { return o.Honest.CR.Samples != nil }

func crChange(o study.RaceOutcome) table.Cell {
	return table.Difference(o.Inflated.CR.Minus(o.Honest.CR))
}

func gapChange(o study.RaceOutcome) table.Cell {
	return table.Difference(o.Inflated.Gap.Minus(o.Honest.Gap))
}

// RaceVerdict gives the weakest λ tried at which honesty is stable, at the scenario's α.
func RaceVerdict(race *study.Race) string {
	alpha := race.Outcomes[0].Alpha
	row := outcomesAt(race, alpha)
	start := fmt.Sprintf("At α %s and a cost of %s, ", number(alpha), number(race.Cost))
	weakest := slices.IndexFunc(row, study.RaceOutcome.StaysHonest)
	if weakest < 0 {
		return start + fmt.Sprintf("honesty is stable at no λ tried, up to %s: some group always gains by inflating.", number(row[len(row)-1].Lambda))
	}
	verdict := start + "the weakest λ tried at which honesty is stable is " + number(row[weakest].Lambda)
	if at := slices.IndexFunc(row[weakest:], func(o study.RaceOutcome) bool { return !o.StaysHonest() }); at >= 0 {
		return verdict + ", though it is not stable at " + number(row[weakest+at].Lambda) + "."
	}
	return verdict + ": no group then gains by inflating alone."
}

// RaceEnding says how the race at the scenario's own α and λ ends.
func RaceEnding(race *study.Race) string {
	o := race.Outcomes[0]
	between := moveRange(slices.Min(o.Least), slices.Max(o.Most))
	switch {
	case o.StaysHonest():
		return "Every group stays honest: none gains by any m."
	case o.Ending == study.Equilibrium:
		return fmt.Sprintf("After %s it settles, with m at %s. In one more, no group gains by any other m.", passes(o.Passes-1), between)
	case o.Ending == study.Cycle:
		return fmt.Sprintf("It never settles: the last %s repeat for ever, with m at %s.", passes(o.Period), between)
	default:
		return fmt.Sprintf("It was stopped at the limit of %s, with m at %s, before it was seen to settle or to repeat.", passes(o.Passes), between)
	}
}

func passes(count int) string {
	if count == 1 {
		return "1 pass"
	}
	return numeral.Count(count) + " passes"
}

func moveRange(least, most float64) string {
	if least == most {
		return number(least)
	}
	return number(least) + " to " + number(most)
}

// raceCost says what one race's inflation does, if there is any.
func raceCost(o study.RaceOutcome) string {
	if o.StaysHonest() {
		return ""
	}
	changed := "the gap by " + gapChange(o).String()
	if hasCR(o) {
		changed = "CR by " + crChange(o).String() + " and " + changed
	}
	over := map[string]string{study.Equilibrium: "Against honesty", study.Cycle: "On average over the cycle", study.PassLimit: "On average over the last pass"}
	return over[o.Ending] + ", the race changes " + changed + "."
}

// RaceNote is the small print of RaceEndings.
func RaceNote(race *study.Race) string {
	note := "The groups reply to the means, and the intervals take their m as given. A race that does not settle is averaged over its cycle, or its last pass."
	if !hasCR(race.Outcomes[0]) {
		note += " A production log's exposures are exact, but it has no CR."
	}
	return note
}

// unsettledNote names the races whose points are no equilibrium.
func unsettledNote(outcomes []study.RaceOutcome) string {
	var where []string
	for _, o := range outcomes {
		if o.Ending != study.Equilibrium {
			where = append(where, fmt.Sprintf("α %s, λ %s (%s)", number(o.Alpha), number(o.Lambda), endingName(o)))
		}
	}
	if where == nil {
		return "Every race settles."
	}
	return "These races do not settle, so their points are no equilibrium: " + strings.Join(where, "; ") + "."
}

func endingName(o study.RaceOutcome) string {
	switch {
	case o.StaysHonest():
		return "honest"
	case o.Ending == study.PassLimit:
		return "pass limit"
	default:
		return o.Ending
	}
}

// RaceEndings lists where the race ends at each α and λ, and what that costs.
func RaceEndings(race *study.Race) *table.Table {
	columns := []string{"alpha", "α", "lambda", "λ", "ending", "Ending", "passes", "Passes", "least", "Least m", "most", "Most m"}
	if hasCR(race.Outcomes[0]) {
		columns = append(columns, "cr", "CR", "cr_change", "Change in CR")
	}
	t := table.New("Where the arms race ends, and the change from honesty", append(columns, "gap", "Gap", "gap_change", "Change in gap")...)
	for _, o := range outcomesAt(race, race.Alphas...) {
		cells := []table.Cell{
			table.Exact(o.Alpha), table.Exact(o.Lambda), table.Text(endingName(o)), table.Exact(float64(o.Passes)),
			table.Exact(slices.Min(o.Least)), table.Exact(slices.Max(o.Most)),
		}
		if hasCR(o) {
			cells = append(cells, table.Estimate(o.Inflated.CR), crChange(o))
		}
		t.Add(append(cells, table.Estimate(o.Inflated.Gap), gapChange(o))...).Strong = o.Alpha == race.Outcomes[0].Alpha && o.Lambda == race.Outcomes[0].Lambda
	}
	return t
}

// RaceGroups lists each group's inflation and exposure, at the scenario's own α and λ.
func RaceGroups(race *study.Race) *table.Table {
	o := race.Outcomes[0]
	t := table.New("Each group at the end of the race", "group", "Group", "move", "Inflation m", "honest", "Exposure if all are honest", "inflated", "In the race")
	for g, name := range race.Groups {
		t.Add(table.Text(name), table.Text(moveRange(o.Least[g], o.Most[g])), table.Number(o.Honest.Exposure[g]), table.Number(o.Inflated.Exposure[g]))
	}
	return t
}

// RaceTurns lists the turns at the scenario's own α and λ.
func RaceTurns(race *study.Race) *table.Table {
	o := race.Outcomes[0]
	t := table.New(fmt.Sprintf("The race turn by turn, at α %s and λ %s", number(o.Alpha), number(o.Lambda)),
		"pass", "Pass", "group", "Group", "move", "Best reply m", "exposure", "Its exposure", "margin", "Lead over its next best")
	for _, turn := range o.Turns {
		t.Add(table.Exact(float64(turn.Pass)), table.Text(race.Groups[turn.Group]), table.Exact(turn.Inflation[turn.Group]), table.Number(turn.Exposure), table.Number(turn.Margin))
	}
	return t
}
