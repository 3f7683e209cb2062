package view

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func curveNames(d Document) (names []string) {
	chart := slices.IndexFunc(d.Blocks, func(b Block) bool { return b.ID == "frontier" })
	for _, style := range d.Blocks[chart].Figure.Legend {
		if strings.HasSuffix(style.Name, " varies") {
			names = append(names, style.Policy)
		}
	}
	return names
}

func TestFrontierShowsOnlyWhatItsPoliciesNeed(t *testing.T) {
	const calm = "summary picks frontier verdict compare results exposure"
	for _, c := range []struct {
		policies, blocks, controls, curves string
		steps                              int
	}{
		{"", calm, "policies fairness", "fair-la", 1},
		{"quota", calm, "policies fairness", "fair-la", 1},
		{"adaptive-la,dual-descent", calm, "policies fairness step", "adaptive-la dual-descent fair-la", 3},
		{"planner", strings.Replace(calm, "results", "results loss", 1), "policies fairness max-gap", "planner fair-la", 3},
	} {
		partials, doc := renderSmall(t, filmViewer(t), "policies="+c.policies)
		got := []any{blockNames(doc.Blocks), strings.Join(byID(t, doc.Blocks)["compare"].Controls, " "), strings.Join(curveNames(doc), " "), len(partials)}
		if want := []any{c.blocks, c.controls, c.curves, c.steps}; !reflect.DeepEqual(got, want) {
			t.Errorf("%q: the blocks, controls, curves and steps are %v, want %v", c.policies, got, want)
		}
	}
}

func TestFrontierKeepsTheCurvesThatStillHold(t *testing.T) {
	v, settings := filmViewer(t), "policies=fairco,planner,hindsight"
	renderSmall(t, v, settings)
	for _, move := range []struct{ setting, kept string }{
		{"max-gap=0.03", "fairco planner hindsight fair-la"},
		{"lambda=0.1", "fairco planner hindsight fair-la"},
		{"alpha=0.9", "hindsight fair-la"},
		{"sigma=0.4", "hindsight fair-la"},
		{"target=uniform", "fair-la"},
	} {
		settings += "&" + move.setting
		partials, doc := renderSmall(t, v, settings)
		if got := strings.Join(curveNames(append(partials, doc)[0]), " "); got != move.kept {
			t.Errorf("%s: the first picture has curves for %q, want %q", move.setting, got, move.kept)
		}
		if _, fresh := renderSmall(t, filmViewer(t), settings); !reflect.DeepEqual(doc.Blocks, fresh.Blocks) {
			t.Errorf("%s: the view differs from one with nothing remembered", move.setting)
		}
	}
}

func TestFrontierSaysWhenALimitIsOutOfReach(t *testing.T) {
	// One round gives one of two groups everything: a gap of 0.5.
	log, s, _ := slates.Example("corollary4")
	s.Policies = "planner,hindsight"
	doc, err := viewerOf(t, slates.Data{Log: log}).Render(t.Context(), scenario.Link{Scenario: s}, func(Document) {})
	if err != nil {
		t.Fatal(err)
	}
	want := "A gap of at most 0.02 is out of reach for any allocation, so there is no point for PLANNER or HINDSIGHT. " +
		"The smallest gap that every sequence can reach is 0.500."
	if got := byID(t, doc.Blocks)["frontier"].Caption; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestExtraPoliciesAreMeasuredStepByStep(t *testing.T) {
	v := viewerFor(t, tiny)
	for _, c := range []struct {
		settings string
		steps    []string
	}{
		{"", []string{"Measuring the α × λ grid 0/3", "Splitting FAIR-LA's loss 1/3", "Tracing PLANNER 2/3"}},
		{"&max-gap=0.3&step=1&round=2", nil},
		{"&lambda=1", []string{"Splitting FAIR-LA's loss 0/1"}},
	} {
		blocks, partials := tinyFrontier(t, v, "policies=planner"+c.settings)
		expect(t, steps(partials), c.steps...)
		expectIn(t, blocks["loss"].Text, "FAIR-LA ", true)
		if c.steps != nil {
			expect(t, byID(t, partials[0].Blocks)["loss"].Text) // never the loss of other settings
		}
	}
}

func TestACurvePassesThroughItsPolicysOwnPoint(t *testing.T) {
	curve := study.Curve{Points: []study.CurvePoint{{Value: 0.1, CR: exactly(0.6), Gap: exactly(0.01)}, {Value: 0.3, CR: exactly(0.8), Gap: exactly(0.03)}}}
	const first, last, limit = " 0.1 | 0.010 | 0.600", " 0.3 | 0.030 | 0.800", "PLANNER as its limit varies: limit"
	for _, c := range []struct {
		settings, knob string
		own            study.Result
		line, name     string
		points         []string
	}{
		{"max-gap=0.2", "max-gap", resultOf(study.Planner, 0.7, 0.02), "dashed", limit, []string{first, " 0.2 | 0.020 | 0.700", last}},
		{"max-gap=0.3", "max-gap", resultOf(study.Planner, 0.7, 0.02), "dashed", limit, []string{first, " 0.3 | 0.020 | 0.700"}},
		{"max-gap=0", "max-gap", study.Result{Policy: study.Planner, Unreachable: true}, "dashed", limit, []string{first, last}},
		{"lambda=0", "lambda", resultOf(study.FairCo, 0.7, 0.02), "solid", "FAIRCO as λ varies: λ", []string{" 0 | 0.020 | 0.700", first, last}},
	} {
		id := c.own.Policy
		r := requestOf(t, c.settings+"&policies="+id, study.Shape{})
		curve.Knob = c.knob
		r.frontierCache.curves = map[string]cachedCurve{id: {study.CurveSettings(r.scenario, id), []study.Curve{curve}}}
		plot := frontierPlot("", fairnessOf("gap"))
		r.drawCurves(plot, &study.Run{Policies: []study.Result{c.own}})
		f := plot.Figure(100, "")
		expect(t, rows(f.Data), c.name+strings.Join(c.points, "\n"+c.name))
		expect(t, f.Legend[0].Line, c.line)
	}
}
