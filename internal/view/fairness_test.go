package view

import (
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func TestStarvedGroupsInWords(t *testing.T) {
	for want, starved := range map[string]*study.Starved{
		"":                                    nil,
		" It gives Folk only 49% of its due.": {Group: "Folk", Share: 0.499, Count: 1},
		" It gives Folk under 1% of its due, and one other group under half of its due.": {Group: "Folk", Share: 0.002, Count: 2},
		" It gives Folk nothing, and 1,200 other groups under half of theirs.":           {Group: "Folk", Count: 1201},
	} {
		expect(t, starves("It", starved), want)
	}
}

// thirteenGroups has one round of each of twelve groups, in which the thirteenth is second best.
func thirteenGroups(t *testing.T) *Viewer {
	var rounds [][]offer
	for round := range 48 {
		offers := make([]offer, 13)
		offers[round%12], offers[12] = offer{1, 1, 1}, offer{0.1, 0.1, 0.1}
		rounds = append(rounds, offers)
	}
	return viewerOf(t, slates.Data{Log: logOf(rounds...)})
}

func TestEverySentenceThatCallsAGapFairNamesAStarvedGroup(t *testing.T) {
	const settings = "slates=log.csv&rule=advice&max-gap=0.1&policies=planner&lambda=0"
	_, frontier := render(t, thirteenGroups(t), settings)
	_, tune := render(t, thirteenGroups(t), settings+"&view=tune")
	blocks := byID(t, frontier.Blocks)
	for text, parts := range map[string][]string{
		joined(blocks["rule"].Text):                 {"At the same gap, 0.077", "Your rule gives M nothing.", "FAIR-LA there gives M nothing."},
		joined(blocks["verdict"].Text):              {"It gives M nothing."},
		blocks["results"].Caption:                   {"held to a gap of 0.1. PLANNER gives M nothing."},
		joined(byID(t, tune.Blocks)["answer"].Text): {"within the limit of 0.1. It gives M nothing."},
	} {
		for _, part := range parts {
			expectIn(t, text, part, true)
		}
	}
}

func TestPastADozenGroupsTheWorstServedComeFirst(t *testing.T) {
	_, doc := render(t, thirteenGroups(t), "slates=log.csv&lambda=0")
	blocks := byID(t, doc.Blocks)
	worst := blocks["worst-served"].Table
	expectIn(t, blocks["exposure"].Caption, "Lorenz curve", true)
	if len(worst.Rows) != 12 || worst.Rows[0].Cells[0].Text != "M" || len(blocks["every-group"].Table.Rows) != 13 {
		t.Errorf("got %q", rows(worst))
	}
}

func TestTheFrontierIsDrawnAgainstTheChosenMeasure(t *testing.T) {
	// ADVICE gives A 4 picks of 5 and B one, which is 1.6 and 0.4 of their dues.
	v := viewerFor(t, tiny)
	for fairness, want := range map[string]string{"gap": "0.300", "gini": "0.300", "least-served": "0.400"} {
		_, doc := render(t, v, tiny+"rule=advice&fairness="+fairness)
		blocks := byID(t, doc.Blocks)
		data := blocks["frontier"].Figure.Data
		if data.Columns[1].Key != strings.ReplaceAll(fairness, "-", "_") {
			t.Errorf("%s: the columns are %v", fairness, data.Columns)
		}
		expectIn(t, rows(data), "ADVICE | "+want, true)
		expectIn(t, blocks["rule"].Text, "At a "+fairnessOf(fairness).name+" of "+want, true)
	}
}

func TestABandIsSpokenOfAsAFloorOrACap(t *testing.T) {
	for settings, want := range map[string]string{
		"at-least=B=0.4": "gives B 20% of the picks where it is owed at least 40%. FAIR-LA mixes in a safe fallback and lifts groups that are below their floors",
		"at-most=A=0.6":  "gives A 80% of the picks where it is owed at most 60%. FAIR-LA mixes in a safe fallback and holds back groups that are above their caps",
	} {
		blocks, _ := blocksAt(t, tiny+settings)
		expectIn(t, blocks["summary"].Text, want, true)
		expect(t, blocks["problem"].Controls, "at-least", "at-most", "tolerance")
	}
}

func TestAToleranceAddsItsCurveAndItsWarmUp(t *testing.T) {
	for tolerance, wanted := range map[string]bool{"0": false, "0.1": true} {
		frontier, _ := blocksAt(t, tiny+"tolerance="+tolerance)
		expectIn(t, legend(frontier["frontier"].Figure), "FAIR-LA as its tolerance varies", wanted)
		noise, _ := blocksAt(t, tiny+"view=noise&sweep=horizon&tolerance="+tolerance)
		expectIn(t, legend(noise["warm-up-gap"].Figure), "λ alone", true)
		expectIn(t, legend(noise["warm-up-reward"].Figure), "Tolerance 0.1", wanted)
	}
}
