package view

import (
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/slates"
)

func replayBlocks(t *testing.T, log *instance.Sequence, settings string) map[string]Block {
	t.Helper()
	_, doc := render(t, viewerOf(t, slates.Data{Log: log}), "slates=a.csv&"+settings+"&view=replay")
	return byID(t, doc.Blocks)
}

// barTitles returns the names that stand above a decision's bars, from the top.
func barTitles(t *testing.T, f *figure.Figure) []string {
	t.Helper()
	titles := make([]string, len(f.Data.Rows))
	for _, series := range f.Option.Series {
		if series.Label == nil {
			continue
		}
		var items []struct {
			Value [2]float64
			Text  string
		}
		if encoded, err := json.Marshal(series.Data); err != nil || json.Unmarshal(encoded, &items) != nil {
			t.Fatalf("cannot read %v", series.Data)
		}
		for _, item := range items {
			if strings.Contains(item.Text, " · ") {
				titles[int(item.Value[1])] = item.Text
			}
		}
	}
	return titles
}

func TestADecisionIsBarsSortedByScore(t *testing.T) {
	// Round 2 of tinyLog: a2 is 0.6 + 0.15 − 0.25, and b2 is 0.45 + 0.05 + 0.25.
	f := replayBlocks(t, tinyLog(), "alpha=0.25&lambda=0.5&round=2")["decision"].Figure
	expect(t, barTitles(t, f), "b2 · B · picked", "a2 · A")
	expect(t, rows(f.Data), "b2 | B | 0.450 | 0.050 | −0.250 | 0.750 *", "a2 | A | 0.600 | 0.150 | 0.250 | 0.500")
	expect(t, drawn(f, "B"), "[[0 0] [0.45 0] [- -]]")
	expect(t, drawn(f, "A"), "[[0 1] [0.6 1] [- -]]")
	expect(t, drawn(f, "Fallback"), "[[0.45 0] [0.5 0] [- -] [0.6 1] [0.75 1] [- -]]")
	expect(t, drawn(f, "Boost: group is behind"), "[[0.5 0] [0.75 0] [- -]]")
	expect(t, drawn(f, "Penalty: group is ahead"), "[[0.75 1] [0.5 1] [- -]]")

	expect(t, barTitles(t, replayBlocks(t, tinyLog(), "alpha=0.25&lambda=0&round=2")["decision"].Figure), "a2 · A · picked", "b2 · B")
	for alpha, winner := range map[string]string{"0": "a1 · A · picked", "1": "b1 · B · picked"} {
		expect(t, barTitles(t, replayBlocks(t, tinyLog(), "alpha="+alpha)["decision"].Figure)[0], winner)
	}
}

func TestADecisionHasTheQueuesColoursAndRevealsOnRequest(t *testing.T) {
	for settings, shown := range map[string]bool{"round=3": false, "round=3&reveal=true": true} {
		blocks := replayBlocks(t, tinyLog(), settings)
		f := blocks["decision"].Figure
		expectIn(t, texts(f), "advice 0.600, true reward 0.200", shown)
		expectIn(t, header(f.Data), "True reward", shown)
		for g, style := range blocks["queues"].Figure.Legend {
			expect(t, f.Legend[g].Name+f.Legend[g].Colour, style.Name+style.Colour)
		}
	}
}

func TestALongSlateKeepsTheCandidateThatTheSentenceNames(t *testing.T) {
	// A takes round 1, so in round 2 its penalty sinks it below the other 14.
	offers := slices.Repeat([]offer{{0.5, 0.5, 1}}, 15)
	offers[0] = offer{0.9, 0.9, 1}
	block := replayBlocks(t, logOf(offers, offers), "lambda=1&round=2")["decision"]
	expect(t, barTitles(t, block.Figure)[11:], "m2 · M", "a2 · A")
	expectIn(t, block.Text, "passed over a2 for b2", true)
	expectIn(t, block.Caption, "Not drawn: 2 lower candidates.", true)
}

func TestARuleShowsItsOwnScores(t *testing.T) {
	for formula, want := range map[string][]string{
		"10*fallback-queue": {"CUSTOM picked b1: the rule scores it 8.000, against 4.000 for the next best, a1.", "b1 | B | 8.000 *", "a1 | A | 4.000"},
		"1/(fallback-0.4)":  {"CUSTOM picked a1: the rule scores it ∞, against 2.500 for the next best, b1.", "a1 | A | ∞ *", "b1 | B | 2.500"},
		"-1e300*advice":     {"CUSTOM picked b1: the rule scores it −4.0e+299, against −8.0e+299 for the next best, a1.", "b1 | B | −4.0e+299 *", "a1 | A | −8.0e+299"},
		"log(0)":            {"CUSTOM picked a1: its score of −∞ ties with b1, and a tie goes to the earlier in the slate.", "a1 | A | −∞ *", "b1 | B | −∞"},
	} {
		blocks := replayBlocks(t, tinyLog(), "rule="+url.QueryEscape(formula))
		expect(t, append(blocks["decision"].Text, rows(blocks["decision"].Figure.Data)...), want...)
		expect(t, blocks["decision-fair-la"].Text, blocks["story"].Text...)
		expectIn(t, header(blocks["slate"].Table), "custom_score", true)
	}
}

func TestALoggedPolicyShowsItsPick(t *testing.T) {
	log := tinyLog()
	log.Logged = []instance.Decisions{{Name: "mine", Positions: []uint8{0, 1, 0, 1, 0, 1, 0, 1, 0, 1}}}
	blocks := replayBlocks(t, log, "round=5")
	expectIn(t, legend(blocks["decision"].Figure), "LOGGED:mine's pick", true)
	expectIn(t, drawn(blocks["decision"].Figure, "LOGGED:mine"), "[LOGGED:mine put this first b5]", true)
	expectIn(t, rows(blocks["slate"].Table)[1], "LOGGED:mine", true)
	expectIn(t, blocks["notes"].Text, "cannot check that it kept from peeking", true)
}

func TestAListIsFilledPositionByPosition(t *testing.T) {
	// Each position is worth 1/3, and each group is owed half. Once a1 is placed, A is 1/6
	// ahead and B 1/6 behind, so b1's 0.5 + 1/6 beats c1's 0.7 − 1/6.
	log := logOf([]offer{{0.9, 0, 1}, {0.5, 0, 0}, {0.7, 0, 0.5}, {0.1, 0, 0}})
	log.Groups, log.Candidates[2].Group, log.Candidates[3].Group = log.Groups[:2], 0, 1
	blocks := replayBlocks(t, log, "alpha=0&lambda=1&positions=3&attention=flat&policies=planner")
	expect(t, blocks["decision"].Text, "FAIR-LA dropped c1 from 2nd to 3rd, and put b1 2nd. The first scored 0.200 higher. But A is 0.2 units of attention ahead of its share "+
		"and B is 0.2 units of attention behind its share, which swings the scores by 0.333.")
	expect(t, barTitles(t, blocks["decision"].Figure), "a1 · A", "b1 · B · up 1", "c1 · A · down 1", "d1 · B · left off")
	expect(t, rows(blocks["list"].Table),
		"1. a1 · A | 0.333 | 0.000 | 0.000 <muted>", "2. b1 · B | 0.333 | 0.167 <muted> | −0.167", "3. c1 · A | 0.333 | 0.000 | 0.000 <muted>")
	expect(t, blocks["notes"].Text[0], "Left out PLANNER: on lists it is a random mixture of lists, so it has no picks to show.")
	expect(t, blocks["problem"].Controls, "positions", "attention")

	expectIn(t, replayBlocks(t, log, "alpha=0&lambda=1&positions=2")["decision"].Text, "dropped c1 from 2nd off the list", true)
	expectIn(t, replayBlocks(t, log, "alpha=0&lambda=0&positions=9")["decision"].Text, "put a1 first. The queues moved nothing", true)
}

func TestStockShowsWhatIsGone(t *testing.T) {
	// The same two items are on offer four times, and there is one of each.
	log := logOf(slices.Repeat([][]offer{{{0.9, 0.9, 1}, {0.5, 0.5, 0.5}}}, 4)...)
	log.Items = []int32{0, 1, 0, 1, 0, 1, 0, 1}
	second, last := replayBlocks(t, log, "stock=1&round=2"), replayBlocks(t, log, "stock=1&round=4")
	expect(t, second["decision"].Text, "FAIR-LA picked b1, the only candidate still in stock.")
	expect(t, barTitles(t, second["decision"].Figure), "b1 · B · picked", "a1 · A · sold out")
	expect(t, rows(second["stock"].Table)[4], "FAIR-LA | 1 | 0 | b1 [fair-la]")
	expect(t, last["decision"].Text, "Every candidate is sold out, so FAIR-LA serves nothing: the round earns 0 and moves no queue.")
	expect(t, rows(last["stock"].Table)[4], "FAIR-LA | 2 | 1 | nothing <muted> [fair-la]")

	// It earns 1, 0.5 and then nothing, which is the best matching.
	running := last["running"].Figure
	expect(t, rows(running.Data)[16:], "FAIR-LA | 1 | 1.000", "FAIR-LA | 2 | 0.750", "FAIR-LA | 3 | 0.500", "FAIR-LA | 4 | 0.375")
	expect(t, header(running.Data), "series=Series | round=Round | reward=Reward per round so far")
	expect(t, drawn(running, "Best possible, over the whole run"), "[[0 0.375] [4 0.375]]")
}

func TestAPriceCanDecide(t *testing.T) {
	// Item a1 scores 1 in round 1 with no rival, and in round 2 leads b2 by only 0.1. Priced
	// on round 1 twice over, its second unit is worth between nothing and all of that 1.
	log := logOf([]offer{{1, 1, 1}, {0, 0, 0}}, []offer{{0.6, 0.6, 1}, {0.5, 0.5, 1}})
	log.Items[2] = 0
	blocks := replayBlocks(t, log, "lambda=0&stock=2&policies=priced-la&round=2")
	expect(t, blocks["decision"].Text, "PRICED-LA held a1 back for a later round and picked b2: their prices are 0.500 and 0.000, against a lead of 0.100.")
	expect(t, barTitles(t, blocks["decision"].Figure), "b2 · B · picked", "a1 · A · price 0.500")
	expect(t, drawn(blocks["decision"].Figure, "Price"), "[[0.6 1] [0.1 1] [- -]]")
	expectIn(t, blocks["decision-fair-la"].Text, "FAIR-LA picked a1", true)
}

func TestAProductionLogShowsNoHiddenRewardAndNoRatio(t *testing.T) {
	for settings, measure := range map[string]string{"explore=0.5": "reward", "explore=0.5&positions=2": "predicted"} {
		_, doc := render(t, viewerFor(t, tiny), tiny+settings+"&view=replay")
		blocks := byID(t, doc.Blocks)
		if unknown := strings.Count(joined(rows(blocks["slate"].Table)), "unknown"); unknown != 1 || len(doc.Warnings) == 0 {
			t.Errorf("with %s, %d of 2 rewards are unknown, and it warns %q", settings, unknown, doc.Warnings)
		}
		expect(t, blocks["running"].Figure.Data.Columns[2].Key, measure)
		expectIn(t, blocks["running"].Title+blocks["running"].Figure.Summary, "ratio", false)
	}
}

func TestTheRunningRatiosAxisStopsAtOne(t *testing.T) {
	// Every policy is perfect, so the axis has no range of its own.
	f := replayBlocks(t, logOf([]offer{{1, 1, 1}}, []offer{{1, 1, 1}}), "round=1")["running"].Figure
	expect(t, fmt.Sprint(f.Option.YAxis.Max), "1")
}

func TestEveryRoundCanBeShownUnderEverySetting(t *testing.T) {
	v := filmViewer(t)
	const all = "&policies=adaptive-la,fairco,dual-descent,quota,balance,priced-la,per-list,planner,hindsight&rule=sqrt(advice)-queue"
	for _, settings := range []string{"slate=2&stock=1", "positions=12&group-count=8", "explore=0.2", "explore=1&positions=3", "lambda=10&alpha=1"} {
		for round := 1; round <= 30; round++ {
			_, doc := render(t, v, fmt.Sprintf("horizon=30&%s%s&round=%d&view=replay", settings, all, round))
			for id, block := range byID(t, doc.Blocks) {
				if block.Figure != nil {
					block.Table = block.Figure.Data
				}
				for i := 0; block.Table != nil && i < len(block.Table.Rows); i++ {
					if len(block.Table.Rows[i].Cells) != len(block.Table.Columns) {
						t.Fatalf("with %s, in round %d, %s has the row %s under %s", settings, round, id, rows(block.Table)[i], header(block.Table))
					}
				}
			}
		}
	}
}
