package view

import (
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

// raceOf has one α, and an ending for each of three λ. The scenario's own λ is the first.
func raceOf(endings ...study.RaceOutcome) *study.Race {
	race := &study.Race{Groups: []string{"A", "B"}, Cost: 0.2, Alphas: []float64{0.3}, Lambdas: []float64{0, 0.01, 0.1}}
	for i, o := range endings {
		o.Alpha, o.Lambda = 0.3, race.Lambdas[i]
		o.Honest = study.RaceState{CR: exactly(0.9), Gap: exactly(0.1), Exposure: []float64{0.6, 0.4}}
		o.Inflated = study.RaceState{CR: exactly(0.7), Gap: exactly(0.15), Exposure: []float64{0.65, 0.35}}
		if o.StaysHonest() {
			o.Inflated = o.Honest
		}
		race.Outcomes = append(race.Outcomes, o)
	}
	return race
}

var (
	honestRace  = study.RaceOutcome{Ending: study.Equilibrium, Passes: 1, Least: []float64{0, 0}, Most: []float64{0, 0}}
	settledRace = study.RaceOutcome{Ending: study.Equilibrium, Passes: 2, Least: []float64{0.2, 0.1}, Most: []float64{0.2, 0.1}}
	cyclingRace = study.RaceOutcome{Ending: study.Cycle, Passes: 5, Period: 3, Least: []float64{0.2, 0.1}, Most: []float64{0.2, 0.4}}
	stoppedRace = study.RaceOutcome{Ending: study.PassLimit, Passes: 20, Least: []float64{0.3, 0.3}, Most: []float64{0.3, 0.35}}
)

func TestRaceVerdictGivesTheWeakestStablePressure(t *testing.T) {
	const start = "At α 0.3 and a cost of 0.2, "
	expect(t, RaceVerdict(raceOf(cyclingRace, honestRace, honestRace)), start+"the weakest λ tried at which honesty is stable is 0.01: no group then gains by inflating alone.")
	expect(t, RaceVerdict(raceOf(honestRace, settledRace, honestRace)), start+"the weakest λ tried at which honesty is stable is 0, though it is not stable at 0.01.")
	expect(t, RaceVerdict(raceOf(settledRace, cyclingRace, stoppedRace)), start+"honesty is stable at no λ tried, up to 0.1: some group always gains by inflating.")
}

func TestOnlyAnEquilibriumIsSaidToSettle(t *testing.T) {
	expect(t, RaceEnding(raceOf(honestRace)), "Every group stays honest: none gains by any m.")
	expect(t, RaceEnding(raceOf(settledRace)), "After 1 pass it settles, with m at 0.1 to 0.2. In one more, no group gains by any other m.")
	expect(t, RaceEnding(raceOf(cyclingRace)), "It never settles: the last 3 passes repeat for ever, with m at 0.1 to 0.4.")
	expect(t, RaceEnding(raceOf(stoppedRace)), "It was stopped at the limit of 20 passes, with m at 0.3 to 0.35, before it was seen to settle or to repeat.")

	blocks := byID(t, requestOf(t, "", study.Shape{}).raceBlocks(raceOf(cyclingRace, stoppedRace, honestRace)))
	expect(t, blocks["race-unsettled"].Text, "These races do not settle, so their points are no equilibrium: α 0.3, λ 0 (cycle); α 0.3, λ 0.01 (pass limit).")
	expect(t, blocks["race-groups"].Caption, "On average over the cycle, the race changes CR by −0.200 and the gap by +0.050.")
	expect(t, rows(blocks["race-groups"].Table), "A | 0.2 | 0.600 | 0.650", "B | 0.1 to 0.4 | 0.400 | 0.350")
	expect(t, rows(blocks["race-cr"].Figure.Data), "α 0.3 | 0 | −0.200", "α 0.3 | 0.01 | −0.200", "α 0.3 | 0.1 | 0.000")
	expect(t, rows(blocks["race-endings"].Table)[1:],
		"0.3 | 0.01 | pass limit | 20 | 0.3 | 0.35 | 0.700 | −0.200 | 0.150 | +0.050", "0.3 | 0.1 | honest | 1 | 0 | 0 | 0.900 | 0.000 | 0.100 | 0.000")
}

func TestTheRaceFollowsTheFinishedExperiment(t *testing.T) {
	const small = "horizon=20&slate=4&group-count=2&seeds=1&view=incentives&"
	for settings, want := range map[string]string{"positions=2": "share of the attention", "stock=1": "share of the picks", "explore=0.2": "share of the picks"} {
		blocks, partials := blocksAt(t, small+settings)
		expectIn(t, blocks["verdict"].Text, want, true)
		if _, drawn := blocks["race-cr"]; drawn == (settings == "explore=0.2") || blocks["race-verdict"].Text == nil {
			t.Errorf("%s: the CR is drawn: %v; the verdict is %q", settings, drawn, blocks["race-verdict"].Text)
		}
		racing := partials[slices.IndexFunc(partials, func(d Document) bool { return d.Progress.Label == "Running the arms race" }):]
		expect(t, rows(byID(t, racing[0].Blocks)["break-even"].Table), rows(blocks["break-even"].Table)...)
		if !slices.IsSortedFunc(racing, func(a, b Document) int { return a.Progress.Done - b.Progress.Done }) {
			t.Errorf("%s: the progress goes back: %q", settings, steps(racing))
		}
	}
}

func TestARacePastItsLimitLeavesTheRestOfTheView(t *testing.T) {
	r := requestOf(t, "horizon=20000", study.Shape{})
	r.Viewer = filmViewer(t)
	blocks, err := r.withRace(t.Context(), []Block{{ID: "experiment"}})
	if err != nil || len(blocks) != 2 {
		t.Fatalf("got %s; error %v", blockNames(blocks), err)
	}
	expectIn(t, blocks[1].Text, "The arms race is too large to run: horizon × slate × seeds is 4,800,000 candidates", true)
}
