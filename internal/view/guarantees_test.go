package view

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/sim/study"
)

func TestGuaranteesAreSummedUp(t *testing.T) {
	blocks, _ := blocksAt(t, "v=1&example=corollary4&alpha=0.05&lambda=0&view=guarantees")
	if got, want := blocks["verdict"].Text[0], "Of 10 guarantees checked on this run, 1 is violated, 1 holds, 5 hold but say nothing and 3 do not apply."; got != want {
		t.Errorf("got %q", got)
	}
}

func TestOfferedSettingsMakeEveryGuaranteeApply(t *testing.T) {
	const base = "v=1&horizon=200&seeds=2&view=guarantees"
	before, _ := blocksAt(t, base+"&lambda=0")
	if card := before["exposure-gap"]; card.Status.Text != "does not apply" || !strings.Contains(card.Caption, "of 400 rounds") {
		t.Errorf("exposure-gap %s: %s", card.Status.Text, card.Caption)
	}
	address := base
	for key, value := range before["promises"].Actions[1].Set {
		address += "&" + key + "=" + value
	}
	after, _ := blocksAt(t, address)
	for name := range boundStatements {
		if formulas := after[name].Formulas; len(formulas) != 2 || strings.Contains(formulas[1], "{") {
			t.Errorf("%s reads %q", name, formulas)
		}
	}
	if actions := after["promises"].Actions[1:]; len(actions) > 0 {
		t.Errorf("still offered: %v", actions)
	}
}

func TestCoverIsNotOfferedWhereItCannotRun(t *testing.T) {
	blocks, _ := blocksAt(t, "v=1&horizon=20&seeds=1&slate=3&view=guarantees")
	if actions := blocks["promises"].Actions[1:]; len(actions) > 0 {
		t.Errorf("four groups do not fit a slate of three, yet got %v", actions)
	}
}

func TestPerfectAdviceIsOfferedWhereTheCentralBoundSaysNothing(t *testing.T) {
	link := "v=1&seeds=2&horizon=200&view=guarantees"
	blocks, _ := blocksAt(t, link)
	for key, value := range blocks["promises"].Actions[0].Set {
		link += "&" + key + "=" + value
	}
	if after, _ := blocksAt(t, link); after["central"].Status.Text != "holds" || after["promises"].Text != nil {
		t.Errorf("%s gives %+v", link, after["central"])
	}
}

func fourBounds() []study.Bound {
	return []study.Bound{
		{Name: "central", Status: study.Vacuous, Applies: true, Holds: true, Bound: -0.25, Observed: 0.75, Seed: 3, Reason: "Any outcome would."},
		{Name: "exposure-spread", Status: study.Violated, Applies: true, Upper: true, Bound: 4, Observed: 5, Seed: 6, Judged: 9, Violations: 2, Reason: "It breaks."},
		{Name: "exposure-gap", Status: study.Inapplicable, Upper: true, Observed: 0.5, Seed: 1, Reason: "λ is 0."},
		{Name: "fallback", Status: study.Holds, Applies: true, Holds: true, Bound: 0.6, Observed: 0.7, Seed: 2, Judged: 5},
	}
}

func TestBoundsTable(t *testing.T) {
	bounds := Bounds(fourBounds())
	expect(t, header(bounds), "name=Guarantee | status=Status | observed=Observed | relation=Must be | bound=Bound | seed=Seed | reason=Why")
	expect(t, rows(bounds),
		"central | holds but says nothing <muted> | 0.750 | ≥ | −0.250 | 3 | Any outcome would.",
		"exposure-spread | violated <bad> | 5.000 | ≤ | 4.000 | 6 | It breaks.",
		"exposure-gap | does not apply <muted> | 0.500 |  |  | 1 | λ is 0.",
		"fallback | holds <good> | 0.700 | ≥ | 0.600 | 2 | ")
}

func TestBoundsSummaryAndViolations(t *testing.T) {
	b := fourBounds()
	expect(t, boundsSummary(b[3:]), "Of 1 guarantee checked on this run, 1 holds.")
	expect(t, boundsSummary([]study.Bound{b[0], b[1], b[1], b[2], b[3], b[3], b[3]}),
		"Of 7 guarantees checked on this run, 2 are violated, 3 hold, 1 holds but says nothing and 1 does not apply.")
	expect(t, violations(b), "Theorem 5, as printed: the spread: it promises at most 4.000, and the outcome is 5.000.")
	expect(t, violations(b[2:]))
}

func TestBoundCard(t *testing.T) {
	b := fourBounds()
	for _, c := range []struct {
		bound                          study.Bound
		seeds, caption, promise, cells string
	}{
		{b[1], "1", "It breaks.", "at most", "Spread of the queues | 4.000 | 5.000"},
		{b[1], "2", "It breaks. The numbers are seed 6's, which has the least slack of the 9 judged.", "at most", "Spread of the queues | 4.000 | 5.000"},
		{b[3], "5", "The numbers are seed 2's, which has the least slack of the 5 judged.", "at least", "CR at α = 1 | 0.600 | 0.700"},
	} {
		card := requestOf(t, "seeds="+c.seeds, study.Shape{}).boundCard(c.bound)
		expect(t, card.Caption, c.caption)
		expect(t, header(card.Table), "quantity=Quantity | bound=Promised, "+c.promise+" | observed=Observed")
		expect(t, rows(card.Table), c.cells)
	}
	if card := requestOf(t, "", study.Shape{}).boundCard(b[2]); card.Table != nil || len(card.Formulas) != 1 || card.Caption != "λ is 0." {
		t.Errorf("a bound that does not apply has the card %+v", card)
	}
}

func TestHugeBoundsAreWrittenShort(t *testing.T) {
	for x, want := range map[float64]string{999999: "999999.00", 1e6: "1.00e+06", -2.345e300: "−2.35e+300"} {
		expect(t, boundCell(x).Text, want)
	}
}

func TestTheFigureSaysWhenTheoremOneIsEmpty(t *testing.T) {
	for _, c := range []struct {
		settings string
		status   study.Status
		said     bool
	}{{"", study.Vacuous, true}, {"", study.Holds, false}, {"advice=perfect", study.Vacuous, false}, {"example=corollary4", study.Vacuous, false}} {
		section := requestOf(t, c.settings, study.Shape{}).promises([]study.Bound{{Name: "central", Status: c.status, Applies: true}})
		expectIn(t, section.Text, "picking the worst candidate every time", c.said)
		expectIn(t, buttons(section.Actions), "advice=perfect regime=benign sigma=0", c.said)
	}
}

func TestRemedyNamesOnlyWhatIsNeeded(t *testing.T) {
	for _, c := range []struct {
		settings string
		missing  int
		want     string
	}{
		{"alpha=0", 0, ""},
		{"", 1, "Make the exposure bounds apply: put every group in every slate → cover=true"},
		{"lambda=0", 0, "Make the exposure bounds apply: set λ to 0.002 → lambda=0.002"},
		{"lambda=0", 1, "Make the exposure bounds apply: put every group in every slate and set λ to 0.002 → cover=true lambda=0.002"},
		{"positions=3", 1, "Make the exposure bounds apply: show one pick a round and put every group in every slate → cover=true positions=1"},
		{"slates=a.csv&lambda=0", 1, ""}, // a log's slates cannot be drawn again
	} {
		r := requestOf(t, c.settings, study.Shape{})
		r.Viewer = viewerFor(t, c.settings)
		expect(t, buttons(r.remedy(study.Bound{MissingRounds: c.missing})), c.want)
	}
}

// texts returns the words that a figure's items carry.
func texts(f *figure.Figure) (all []string) {
	for _, series := range f.Option.Series {
		var items []struct{ Text string }
		if data, _ := json.Marshal(series.Data); series.Label != nil && json.Unmarshal(data, &items) == nil {
			for _, item := range items {
				all = append(all, item.Text)
			}
		}
	}
	return all
}

func TestEachMarkStandsAtTheNumberThatItsLabelGives(t *testing.T) {
	b := fourBounds()
	b[0].Worst, b[1].Worst, b[3].Worst = 0.5, 8, 0.2
	block := requestOf(t, "seeds=1", study.Shape{}).promises(b)
	expect(t, rows(block.Figure.Data),
		"Theorem 1 | ROBUST-LA's CR | 0.750 | ≥ | −0.250 | 0.500 | holds but says nothing <muted>",
		"Theorem 5 (spread) | Spread of the queues | 5.000 | ≤ | 4.000 | 8.000 | violated <bad>",
		"Corollary 3 | CR at α = 1 | 0.700 | ≥ | 0.600 | 0.200 | holds <good>")
	// A CR's row ends at 1, and the spread's at 5.
	expect(t, texts(block.Figure), "Theorem 1: CR ≥ −0.250, got 0.750", "Theorem 5 (spread): spread ≤ 4.000, got 5.000", "Corollary 3: CR ≥ 0.600, got 0.700", "1", "5", "1")
	expect(t, drawn(block.Figure, "What the promise allows"), "[[0 0] [1 0] [- -] [0 1] [0.8 1] [- -] [0.6 2] [1 2] [- -]]")
	for name, want := range map[string]string{
		"Worst possible":                  `[{"Value":[0.5,0]},{"Value":[0.2,2]}]`,
		"Outcome: any would have kept it": `[{"Value":[0.75,0]}]`,
		"Outcome: promise broken":         `[{"Value":[1,1]}]`,
		"Outcome: promise kept":           `[{"Value":[0.7,2]}]`,
	} {
		var places []struct{ Value [2]float64 }
		for _, series := range block.Figure.Option.Series {
			if data, _ := json.Marshal(series.Data); series.Name == name && json.Unmarshal(data, &places) != nil {
				t.Fatalf("%s has the data %s", name, data)
			}
		}
		got, _ := json.Marshal(places)
		expect(t, string(got), want)
	}
	b[1].Bound, b[1].Observed, b[1].Worst = 12345.6, 999.5, 20000
	expect(t, texts(requestOf(t, "", study.Shape{}).promises(b[1:2]).Figure), "Theorem 5 (spread): spread ≤ 12346, got 999.50", "15000")
	expectIn(t, block.Caption, "Not drawn: Theorem 5 (gap). λ is 0.", true)
}

func TestOnlyTheVerdictTheFigureAndTheCounterexamplesAreUnfolded(t *testing.T) {
	_, whole := renderSmall(t, filmViewer(t), "view=guarantees")
	var open []string
	for _, block := range whole.Blocks {
		if block.Fold == "" {
			open = append(open, block.ID)
		}
	}
	expect(t, open, "verdict", "promises", "counterexamples")
}

func TestWhereNoGuaranteeAppliesOneSentenceSaysWhy(t *testing.T) {
	for settings, why := range map[string]string{"explore=0.2": "production log", "stock=2": "limited stock"} {
		blocks, _ := blocksAt(t, "horizon=50&seeds=1&view=guarantees&"+settings)
		if text := blocks["verdict"].Text; len(text) != 1 || !strings.Contains(text[0], why) {
			t.Errorf("%s: the verdict is %q", settings, text)
		}
		for id, block := range blocks {
			if block.Figure != nil || block.Table != nil || len(block.Formulas) > 1 {
				t.Errorf("%s: %s has numbers", settings, id)
			}
		}
		expect(t, blocks["central"].Status.Text, "does not apply")
	}
	expect(t, rows(Bounds([]study.Bound{{Unmeasured: true, Reason: "No."}, {Unmeasured: true, Reason: "No."}})), "all | does not apply <muted> | No.")
}
