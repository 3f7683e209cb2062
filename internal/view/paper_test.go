package view

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func TestPaperViewKeepsItsOwnSettings(t *testing.T) {
	const base = "v=1&seeds=1&slate=2&view=paper"
	blocks, partials := blocksAt(t, base)
	if last := partials[len(partials)-1].Progress; len(partials) != 9 || last.Done != 8 || last.Total != 9 {
		t.Errorf("got %d partial results, the last at %+v", len(partials), last)
	}
	// The paper's last row: FAIR-LA under adversarial advice at σ 0.5.
	if row := blocks["table-adversarial"].Table.Rows[14]; row.Policy != "fair-la" || row.Cells[3].Text != "0.728" || row.Cells[5].Text != "0.015" {
		t.Errorf("got %+v", row)
	}
	if status := blocks["claim-beats-random"].Status.Text; status != "too close to call" {
		t.Errorf("one sequence gives %q", status)
	}
	if moved, _ := blocksAt(t, base+"&alpha=0.9&lambda=1&horizon=5&target=uniform"); !reflect.DeepEqual(moved, blocks) {
		t.Error("settings that the view fixes changed it")
	}
	if moved, _ := blocksAt(t, base+"&group-count=3"); reflect.DeepEqual(moved["table-benign"], blocks["table-benign"]) {
		t.Error("the number of groups changed nothing")
	}
}

func TestPaperViewExplainsItselfOnASlateLog(t *testing.T) {
	blocks, _ := blocksAt(t, "v=1&example=corollary4&view=paper")
	if len(blocks) != 2 || !strings.Contains(blocks["settings"].Title, "needs ratings") {
		t.Errorf("got %+v", blocks)
	}
}

func TestOneSequenceJudgesNoClaim(t *testing.T) {
	blocks, _ := blocksAt(t, "v=1&seeds=1&view=paper")
	if verdict := blocks["verdict"]; !strings.Contains(verdict.Text[0], "no claim can be judged") || verdict.Actions[0].Set["seeds"] != "20" {
		t.Errorf("got %+v", verdict)
	}
}

func smallPaper() *study.Paper {
	return &study.Paper{
		Regimes: []string{"benign", "shift"},
		Rows: []study.PaperRow{
			{Regime: "benign", Sigma: 0.1, Policy: study.Advice, CR: about(0.9, 0.01), Gap: exactly(0.3), Gain: exactly(0), AdviceError: exactly(0.2), QuotedCR: 0.91, QuotedGap: 0.31},
			{Regime: "benign", Sigma: 0.1, Policy: study.FairLA, CR: exactly(0.88), Gap: exactly(0.1), Gain: about(-0.02, 0.01), AdviceError: exactly(0.2), QuotedCR: 0.81, QuotedGap: 0.11},
			{Regime: "shift", Sigma: 0.5, Policy: study.RobustLA, CR: exactly(0.7), Gap: exactly(0.2), Gain: about(0.04, 0.01), AdviceError: about(0.5, 0.1), QuotedCR: 0.71, QuotedGap: 0.21},
		},
		Averages: []study.PaperAverage{
			{Regime: "benign", Policy: study.Advice, CR: about(0.9, 0.1), Gap: about(0.09, 0.02)},
			{Regime: "shift", Policy: study.FairLA, CR: about(0.5, 0.1), Gap: exactly(0.02)},
		},
	}
}

func TestPaperTables(t *testing.T) {
	const columns = "cr=Our CR ↑ | quoted_cr=Paper's CR (quoted) | gap=Our gap ↓ | quoted_gap=Paper's gap (quoted)"
	whole, benign := PaperTable(smallPaper()), regimeTable(smallPaper(), "benign")
	expect(t, header(whole), "regime=Regime | sigma=σ | policy=Policy | "+columns)
	expect(t, rows(whole)[2:], "shift | 0.5 | ROBUST-LA | 0.700 | 0.710 <muted> | 0.200 | 0.210 <muted> [robust-la]")
	expect(t, header(benign), "policy=Policy | sigma=σ | "+columns)
	expect(t, rows(benign),
		"ADVICE | 0.1 | 0.900 ± 0.010 | 0.910 <muted> | 0.300 | 0.310 <muted> [advice]",
		"FAIR-LA | 0.1 | 0.880 | 0.810 <muted> | 0.100 | 0.110 <muted> [fair-la] *")
}

func TestPaperFigures(t *testing.T) {
	gain := gainBlock(smallPaper())
	expectIn(t, gain.Caption, "Table 1. The gain runs from −0.020 to 0.040. The paper draws", true)
	expect(t, header(gain.Figure.Data), "series=Series | advice_error=Advice error ε | gain=CR gain over ADVICE")
	expect(t, rows(gain.Figure.Data), "ROBUST-LA: shift, σ 0.5 | 0.500 ± 0.100 | +0.040 ± 0.010", "FAIR-LA: benign, σ 0.1 | 0.200 | −0.020 ± 0.010")
	expect(t, drawn(gain.Figure, "−ε (an illustration, not a bound)"), "[[0 0] [1 -1]]")
	expect(t, axes(gain.Figure), "value 0 to 0.6, value -0.5 to 0.1") // down to −ε at the largest ε
	expectIn(t, gainBlock(&study.Paper{}).Caption, "The gain runs", false)

	panels := averageBlocks(smallPaper())[1:]
	expect(t, panels[0].Figure.Summary, "Benign noise: CR against exposure gap. ADVICE has CR 0.900 and gap 0.090.")
	expect(t, rows(panels[1].Figure.Data), "FAIR-LA | 0.020 | 0.500 ± 0.100")
	for _, panel := range panels {
		expect(t, axes(panel.Figure), "log 0.01 to 0.1, value 0.4 to 1")
	}
}

func TestPaperVerdict(t *testing.T) {
	const summary = "Of the paper's 3 empirical claims, on this data and with our settings, 1 is supported, 1 is not supported and 1 is too close to call."
	const top = "verdict agreement-cr agreement-gap "
	const cards = " claims claim-a claim-b claim-c"
	const rest = " table-benign table-shift gain frontiers frontier-benign frontier-shift settings"
	for _, c := range []struct {
		seeds                   string
		claims                  []study.Claim
		verdict, button, blocks string
	}{
		{"2", nil, "The claims are judged once the whole table is in.", "", top + "unsupported splits" + rest},
		{"2", threeClaims(), summary, "", top + "verdicts splits unsupported" + cards + rest},
		{"2", claimsOnSplits(), summary + " 2 verdicts are fragile: they are not the same on all of 12 splits into training and test ratings.", "", top + "verdicts unsupported splits" + cards + rest},
		{"1", threeClaims(), "One sequence gives no intervals, so no claim can be judged.", "Run 20 sequences → seeds=20", top + "verdicts splits unsupported" + cards + rest},
	} {
		p := smallPaper()
		p.Claims = c.claims
		blocks := paperBlocks(p, linkOf(t, "seeds="+c.seeds).Scenario, study.Shape{})
		expect(t, blocks[0].Text, c.verdict)
		expect(t, buttons(blocks[0].Actions), c.button)
		expect(t, blockNames(blocks), c.blocks)
		expectIn(t, byID(t, blocks)["claims"].Text, "One sequence gives no interval", c.seeds == "1")
	}
}

func TestPaperLeadsWithItsVerdictsAndFoldsTheDetail(t *testing.T) {
	p := smallPaper()
	p.Claims = threeClaims()
	blocks := paperBlocks(p, linkOf(t, "").Scenario, study.Shape{})
	var verdicts []string
	for _, row := range byID(t, blocks)["verdicts"].Table.Rows {
		verdicts = append(verdicts, row.Cells[1].Text)
	}
	expect(t, verdicts, "not supported", "too close to call", "supported")
	open := slices.DeleteFunc(blocks, func(b Block) bool { return b.Fold != "" })
	expect(t, blockNames(open), "verdict agreement-cr agreement-gap verdicts splits")
}

func TestPaperDifferences(t *testing.T) {
	for source, want := range map[string]string{
		"": "This runs on the smaller ml-latest-small;", "ratings=mine.csv&": "This runs on mine.csv.", "fingerprint=0123456789abcdef&": "This runs on your ratings.",
	} {
		text := paperDifferences(linkOf(t, source+"groups=era&group-count=3&slate=8&seeds=5&seed=7&split=2").Scenario).Text
		expectIn(t, text[0], want, true)
		expectIn(t, text[1], "α 0.3, λ 0.002, bias 0.15, a share 0.8 of new users under shift, and 2,000 rounds.", true)
		expectIn(t, text[2], "the groups (3, by era), the slate size (8), the seeds (5, from seed 7) and the split (2).", true)
	}
}

func TestPaperViewOffersTheBundleInPlaceOfYourLog(t *testing.T) {
	for source, want := range map[string]string{tiny: "Back to the bundled data → v=1&view=paper", "example=corollary4&": ""} {
		blocks, _ := blocksAt(t, source+"view=paper")
		expect(t, buttons(blocks["settings"].Actions), want)
	}
}

func TestPaperViewNamesTheSplitUnderWay(t *testing.T) {
	// Ratings this few train at once.
	set := &ratings.Set{Items: make([]ratings.Item, 20), Starts: []int{0}, Low: 1, High: 5}
	for user := range 10 {
		for item := range set.Items {
			set.Item, set.Value = append(set.Item, int32(item)), append(set.Value, float64(1+(user+item)%5))
		}
		set.Starts = append(set.Starts, len(set.Item))
	}
	trained, err := model.Train(t.Context(), set, nil)
	if err != nil {
		t.Fatal(err)
	}
	v := viewerOf(t, slates.Data{Model: trained, Ratings: set})
	partials, _ := render(t, v, "ratings=few.csv&groups=popularity&slate=2&seeds=1&split=4&splits=2&view=paper")
	expect(t, steps(partials)[8:10], "Redoing Table 1 8/18", "Judging the claims on split 5 9/18")
	expect(t, steps(partials)[17:], "Judging the claims on split 5 17/18")

	_, doc := render(t, v, "ratings=few.csv&groups=popularity&slate=2&split=4&view=data")
	expectIn(t, doc.Blocks[0].Text, "On split 4, ", true)
}
