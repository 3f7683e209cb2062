package view

import (
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func linesWith(lines []string, prefix string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return !strings.HasPrefix(line, prefix) })
}

// tinyExample names the data as an example, so that its results have no intervals.
const tinyExample = "example=corollary4&"

func tinyFrontier(t *testing.T, v *Viewer, settings string) (map[string]Block, []Document) {
	t.Helper()
	partials, whole := render(t, v, tinyExample+settings)
	return byID(t, whole.Blocks), partials
}

func TestFrontierOfAHandWorkedLog(t *testing.T) {
	blocks, partials := tinyFrontier(t, viewerFor(t, tiny), "alpha=0.25&lambda=0.5")
	const verdict = "FAIR-LA earns 0.795 of the best possible reward, 0.103 less than ADVICE, and cuts the exposure gap from 0.300 to 0.100."
	expect(t, blocks["verdict"].Text, verdict)
	expect(t, rows(blocks["results"].Table)[2:], "ADVICE | 0.897 | 0.300 [advice]", "ROBUST-LA | 1.000 | 0.100 [robust-la]", "FAIR-LA | 0.795 | 0.100 [fair-la] *")
	expect(t, buttons(blocks["compare"].Actions), "Pin this scenario to compare → pin=current")
	expect(t, buttons(blocks["results"].Actions), "Gini, coverage and more → more=true")
	expect(t, blocks["exposure"].Caption, "A is owed 0.500 of the picks. ADVICE gives it 0.800, and FAIR-LA 0.600.")
	expect(t, steps(partials), "Measuring the α × λ grid 0/1")

	f := blocks["frontier"].Figure
	expectIn(t, f.Summary, verdict, true)
	expect(t, labels(f), "RANDOM", "POPULARITY", "ADVICE", "ROBUST-LA", "FAIR-LA", "↖ better")
	expect(t, header(f.Data), "series=Series | gap=Worst miss of a group's share (exposure gap; log scale) | cr=Share of the best possible reward (CR)")
	expect(t, legend(f), "Other α and λ", "Best of those (Pareto envelope) dotted", "FAIR-LA as λ varies solid")
	expect(t, linesWith(rows(f.Data), "ADVICE"), "ADVICE | 0.300 | 0.897")
	// At λ 0.439 the penalties still outweigh the leads of rounds 2 and 4; at 0.193, neither.
	const path = "FAIR-LA as λ varies: α 0.25, λ "
	expect(t, linesWith(rows(f.Data), path)[13:], path+"0.193 | 0.100 | 1.000", path+"0.439 | 0.100 | 0.795", path+"0.5 | 0.100 | 0.795", path+"1 | 0.100 | 0.795")
}

func TestFrontierPathHasEachLambdaOnce(t *testing.T) {
	blocks, _ := tinyFrontier(t, viewerFor(t, tiny), "lambda=1")
	if path := linesWith(rows(blocks["frontier"].Figure.Data), "FAIR-LA as λ varies"); len(path) != len(study.Lambdas()) {
		t.Errorf("the path is %q", path)
	}
}

func TestFrontierBesideAPinnedScenario(t *testing.T) {
	blocks, _ := tinyFrontier(t, viewerFor(t, tiny), "alpha=0.25&lambda=0.5&pin.alpha=0&pin.lambda=0")
	const changes = "α 0 (now 0.25), λ 0 (now 0.5)"
	results, f := blocks["results"], blocks["frontier"].Figure
	expect(t, blocks["verdict"].Text[1:], "From the pinned scenario to this one, FAIR-LA's CR goes from 0.897 to 0.795, and its gap from 0.300 to 0.100.")
	expect(t, results.Text, "Pinned, drawn hollow: "+changes+".")
	expect(t, rows(results.Table)[4:], "FAIR-LA | 0.795 | 0.100 | 0.897 | 0.300 [fair-la] *")
	expect(t, buttons(blocks["compare"].Actions), "Pin this one instead → pin=current", "Swap → pin=swap", "Unpin → pin=none")
	expect(t, blocks["compare"].Text, blocks["verdict"].Text[1])
	expect(t, string(results.Width+blocks["exposure"].Width), "")
	expect(t, legend(f)[2:4], "Pinned scenario: "+changes, "Pinned FAIR-LA as λ varies dashed")
	expect(t, linesWith(rows(f.Data), "FAIR-LA: pinned"), "FAIR-LA: pinned | 0.300 | 0.897")

	blocks, _ = tinyFrontier(t, viewerFor(t, tiny), "pin=default")
	expect(t, blocks["verdict"].Text[1:])
	expect(t, blocks["compare"].Text, "This scenario is pinned. Change a setting to compare against it.")
	expect(t, legend(blocks["frontier"].Figure)[2], "Pinned scenario: the same")
}

func TestFrontierCaptions(t *testing.T) {
	const base = "CR is the reward earned, as a share of the best possible. The gap is the largest miss of a group's share. " +
		"One sequence of 5 rounds, so there are no intervals. Advice error ε = 0.200, fallback error κ = 0.260."
	for settings, more := range map[string]string{
		"policies=quota": "",
		"policies=planner&max-gap=0.2": " PLANNER and HINDSIGHT are ceilings, not rivals: they see every slate in advance, and are held to a gap of 0.2." +
			" PLANNER is bound to α 0.3, so a policy that weighs the advice otherwise can pass it.",
	} {
		blocks, _ := tinyFrontier(t, viewerFor(t, tiny), settings)
		expect(t, blocks["results"].Caption, base+more)
		expect(t, blocks["frontier"].Caption, "")
	}
	withIntervals, _ := blocksAt(t, tiny)
	expectIn(t, withIntervals["results"].Caption, logCoverage+" Advice error ε = 0.200, fallback error κ = 0.260.", true)
}

func TestFrontierFigureMakesRoomForWhatItDoesNotList(t *testing.T) {
	run := &study.Run{Policies: []study.Result{
		{Policy: study.Advice, CR: about(0.8, 0), Gap: about(0.03, 0)}, {Policy: study.FairLA, CR: about(0.7, 0), Gap: about(0.02, 0)},
	}}
	far := []study.Point{{CR: about(0.2, 0.1), Gap: about(0.002, 0.001), Pareto: true}}
	pinned := requestOf(t, "pin=default", study.Shape{}).frontierFigure(&frontier{run: run, pinnedRun: run, pinnedPath: far})
	expect(t, drawn(pinned, "Pinned FAIR-LA as λ varies"), "[[0.002 0.2]]")
	expect(t, axes(pinned), "log 0.001 to 0.1, value 0.2 to 0.8")

	// A stale grid is not drawn, but the axes keep its extent.
	r := requestOf(t, "", study.Shape{})
	r.frontierCache.storeGrid(r.scenario, &study.Frontier{Points: far})
	stale := r.frontierFigure(&frontier{run: run})
	expect(t, legend(stale), "FAIR-LA as λ varies solid")
	expect(t, axes(stale), "log 0.001 to 0.1, value 0 to 0.8")
}

func TestTheGridIsMeasuredAgainOnlyWhenItChanges(t *testing.T) {
	v := viewerFor(t, tiny)
	tinyFrontier(t, v, "")
	for _, c := range []struct{ settings, steps string }{
		{"alpha=0.9&lambda=1&max-gap=0.3&step=1&round=2", ""}, {"sigma=0.1", "Measuring the α × λ grid 0/1"},
	} {
		blocks, partials := tinyFrontier(t, v, c.settings)
		expect(t, steps(partials), c.steps)
		expect(t, legend(blocks["frontier"].Figure)[0], "Other α and λ")
	}
}

func TestPointsAndTheirEnvelope(t *testing.T) {
	points := []study.Point{
		{Alpha: 0.1, Lambda: 0, CR: exactly(0.9), Gap: exactly(0.3), Pareto: true},
		{Alpha: 0.2, Lambda: 0.5, CR: exactly(0.6), Gap: exactly(0.25)},
		{Alpha: 0.3, Lambda: 1, CR: about(0.7, 0.01), Gap: about(0.1, 0.25), Pareto: true},
	}
	expect(t, header(Points(&study.Frontier{Points: points})), "alpha=α | lambda=λ | cr=CR ↑ | gap=Gap ↓ | pareto=Pareto")
	expect(t, rows(Points(&study.Frontier{Points: points}))[1:], "0.2 | 0.5 | 0.600 | 0.250 | false", "0.3 | 1 | 0.700 ± 0.010 | 0.100 ± 0.250 | true")
	expect(t, buttons([]Action{{Set: clickable(points)[1].Set}}), "→ alpha=0.2 lambda=0.5")
	for range 2 {
		if got, want := envelope(points), [][2]float64{{0.1, 0.7}, {0.3, 0.9}}; !slices.Equal(got, want) {
			t.Errorf("the envelope is %v, want %v", got, want)
		}
		slices.Reverse(points)
	}
}

func TestResultsSayWhenAPolicyHadNothingToGoBy(t *testing.T) {
	for note, want := range map[string]string{"": "κ = 0.000.", "It guesses.": "κ = 0.000. It guesses."} {
		run := &study.Run{Groups: []string{"A"}, Target: []float64{1}, Traits: study.Traits{KnowsRewards: true}}
		for _, id := range study.PaperPolicies() {
			result := resultOf(id, 0.5, 0.1)
			if result.Exposure = []float64{1}; id == study.Popularity {
				result.Note = note
			}
			run.Policies = append(run.Policies, result)
		}
		if caption := byID(t, requestOf(t, "", study.Shape{}).frontierBlocks(&frontier{run: run, story: Block{ID: "summary"}}))["results"].Caption; !strings.HasSuffix(caption, want) {
			t.Errorf("the caption is %q, want it to end in %q", caption, want)
		}
	}
}

func TestOnListsAndUnderStockThePointsComeBeforeThePath(t *testing.T) {
	const path = "FAIR-LA as λ varies"
	for _, settings := range []string{"positions=2", "stock=1"} {
		v := viewerFor(t, tiny)
		tinyFrontier(t, v, settings)
		blocks, partials := tinyFrontier(t, v, settings+"&alpha=0.25&lambda=1")
		expect(t, steps(partials), "Tracing FAIR-LA 0/1")
		early := byID(t, partials[0].Blocks)
		expect(t, rows(early["results"].Table), rows(blocks["results"].Table)...)
		expect(t, linesWith(rows(early["frontier"].Figure.Data), path)) // not the last α's
		if got := linesWith(rows(blocks["frontier"].Figure.Data), path+": α 0.25"); len(got) != len(study.Lambdas()) {
			t.Errorf("%s: the path is %q", settings, got)
		}
		_, partials = tinyFrontier(t, v, settings+"&alpha=0.25&lambda=0.5")
		expect(t, steps(partials)) // λ adds one point to a path that is known
	}
}
