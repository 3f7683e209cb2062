package view

import (
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func historyOf(t *testing.T, replay *study.Replay, onset float64) map[string]Block {
	t.Helper()
	blocks, _, err := historyBlocks(replay, onset)
	if err != nil {
		t.Fatal(err)
	}
	return byID(t, blocks)
}

func TestHistoryOfTheQueuesAndTheRatios(t *testing.T) {
	blocks := historyOf(t, replayOf(t, tinyLog(), tiny), 0)
	queues, running := blocks["queues"].Figure, blocks["running"].Figure
	expect(t, queues.Summary, "FAIR-LA's queues over time. At the end: A 0.500. B −0.500.")
	expect(t, rows(queues.Data)[:6], "A | 1 | 0.500", "A | 2 | 0.000", "A | 3 | −0.500", "A | 4 | 0.000", "A | 5 | 0.500", "B | 1 | −0.500")
	expect(t, running.Summary, "Each policy's competitive ratio over time. At the end: ADVICE 0.897. ROBUST-LA 1.000. FAIR-LA 0.795.")
	// FAIR-LA has 1 of 1, 1.4 of 1.8, 2 of 2.4, 2.1 of 2.9 and 3.1 of 3.9.
	expect(t, rows(running.Data)[10:], "FAIR-LA | 1 | 1.000", "FAIR-LA | 2 | 0.778", "FAIR-LA | 3 | 0.833", "FAIR-LA | 4 | 0.724", "FAIR-LA | 5 | 0.795")
	expect(t, header(running.Data), "series=Series | round=Round | cr=CR so far")
	expect(t, axes(queues), "value 0 to 5, value -0.6 to 0.6")
}

func TestHistoryHasNoRatioWhileNothingCouldBeEarned(t *testing.T) {
	log := logOf([]offer{{1, 1, 0}, {0, 0, 0}}, []offer{{1, 1, 0.5}, {0, 0, 1}})
	expect(t, rows(historyOf(t, replayOf(t, log, "slates=a.csv"), 0)["running"].Figure.Data), "ADVICE | 2 | 0.500", "ROBUST-LA | 2 | 0.500", "FAIR-LA | 2 | 0.500")

	// With no reward at all there is no ratio to end on, and the view must say so.
	if _, err := viewerOf(t, slates.Data{Log: log}).Render(t.Context(), linkOf(t, "slates=a.csv&horizon=1&view=replay"), nil); err == nil {
		t.Error("a sequence with no reward was replayed")
	}
}

func TestHistorySamplesALongSequenceEvenly(t *testing.T) {
	log := logOf(slices.Repeat([][]offer{{{1, 1, 1}, {0, 0, 0}}}, 500)...)
	lines := rows(historyOf(t, replayOf(t, log, "slates=a.csv&lambda=0"), 0)["queues"].Figure.Data)
	expect(t, []string{lines[0], lines[1], lines[124], lines[125]}, "A | 4 | 2.000", "A | 8 | 4.000", "A | 500 | 250.00", "B | 4 | −2.000")
}

func TestHistoryShowsTheGroupsFurthestFromTheirShare(t *testing.T) {
	for groups, caption := range map[int]string{12: "", 13: "The 12 of 13 groups that end furthest from their share."} {
		// The last group takes the only pick, and the others tie behind it.
		offers := make([]offer, groups)
		offers[groups-1] = offer{1, 1, 1}
		queues := historyOf(t, replayOf(t, logOf(offers), "slates=a.csv&lambda=0"), 0)["queues"]
		expect(t, queues.Caption, caption)
		expect(t, legend(queues.Figure)[10:], "K dashed", string(rune('A'+groups-1))+" dashed")
	}
	// A is owed most and gets nothing, so it is furthest although it is behind.
	offers := make([]offer, 13)
	offers[1] = offer{1, 1, 1}
	const target = "A=0.88,B=0.01,C=0.01,D=0.01,E=0.01,F=0.01,G=0.01,H=0.01,I=0.01,J=0.01,K=0.01,L=0.01,M=0.01"
	expectIn(t, historyOf(t, replayOf(t, logOf(offers), "slates=a.csv&target="+target), 0)["queues"].Figure.Summary, "end: A −0.880. B 0.990.", true)
}

func TestHistoryOfTheLearntAlpha(t *testing.T) {
	replay := replayOf(t, tinyLog(), tiny)
	replay.Alphas = []float64{0.25, 0.3, 0.4, 0.5, 0.6}
	for onset, line := range map[float64]string{0: "", 0.55: "[[3 0] [3 1]]"} {
		alpha := historyOf(t, replay, onset)["alpha"]
		expect(t, alpha.Caption, "ADAPTIVE-LA's α starts at 0.250 and ends at 0.600.")
		expect(t, rows(alpha.Figure.Data)[:2], "ADAPTIVE-LA | 1 | 0.250", "ADAPTIVE-LA | 2 | 0.300")
		expect(t, drawn(alpha.Figure, "Trouble starts"), line)
	}
}
