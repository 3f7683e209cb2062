package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slatelog"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

type estimate struct {
	Mean      float64
	Low, High *float64
}

type outcome struct {
	Policy      string
	CR, Gap     estimate
	Exposure    []float64
	Unreachable bool
}

// A report is run's JSON as another program would read it.
type report struct {
	Link          string
	Warnings      []string
	Groups        []string
	Target        []float64
	AdviceError   estimate `json:"advice_error"`
	FallbackError estimate `json:"fallback_error"`
	Policies      []outcome
	Bounds        []struct{ Name, Status string }
	Pinned        *report
}

func (r report) of(id string) outcome {
	return r.Policies[slices.IndexFunc(r.Policies, func(o outcome) bool { return o.Policy == id })]
}

func bundleLab(t *testing.T) *study.Lab {
	lab, err := study.NewLab(slates.Data{Model: movielens.Model()}, study.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return lab
}

const casesDir = "../../sim/internal/cases/testdata"

func TestTheCasesThroughTheCommandLine(t *testing.T) {
	var expected map[string]map[string]any
	data, err := os.ReadFile(filepath.Join(casesDir, "expected.json"))
	if err != nil || json.Unmarshal(data, &expected) != nil || len(expected) != 5 {
		t.Fatalf("%d cases: %v", len(expected), err)
	}
	for name, c := range expected {
		near := func(what string, got float64, want any) {
			if !(math.Abs(got-want.(float64)) <= 1e-9) {
				t.Errorf("%s: %s is %v, want %v", name, what, got, want)
			}
		}
		line := fmt.Sprintf("run --slates %s/%s --alpha %v --lambda %v --target %s", casesDir, name, c["alpha"], c["lambda"], c["target"])
		got := decoded[report](t, line)
		near("ε", got.AdviceError.Mean, c["advice_error"])
		near("κ", got.FallbackError.Mean, c["fallback_error"])
		for _, id := range []string{"advice", "robust-la", "fair-la"} {
			near(id+"'s CR", got.of(id).CR.Mean, c[id].(map[string]any)["cr"])
			near(id+"'s gap", got.of(id).Gap.Mean, c[id].(map[string]any)["gap"])
		}
		limits, _ := c["hindsight_cr_by_max_gap"].(map[string]any)
		for limit, want := range limits {
			if ceiling := decoded[report](t, line+" --max-gap "+limit).of("hindsight"); ceiling.Unreachable != (want == nil) {
				t.Errorf("%s: within %s, hindsight is %+v, want %v", name, limit, ceiling, want)
			} else if want != nil {
				near("hindsight within "+limit, ceiling.CR.Mean, want)
			}
		}
	}
}

func TestEachExampleBreaksItsBoundUnlessALinkSaysOtherwise(t *testing.T) {
	for name, bound := range map[string]string{"corollary4": "certificate", "theorem5-spread": "exposure-spread", "theorem5-gap": "exposure-gap"} {
		got := decoded[report](t, "run --example "+name)
		if !slices.Contains(got.Bounds, struct{ Name, Status string }{bound, string(study.Violated)}) {
			t.Errorf("%s has the bounds %v", name, got.Bounds)
		}
		if again := decoded[report](t, "run --link "+got.Link); !reflect.DeepEqual(again, got) {
			t.Errorf("%s gives other results", got.Link)
		}
	}
	if got := decoded[report](t, "run --example corollary4 --link v=1&example=corollary4").Link; got != "v=1&n=2&example=corollary4&view=frontier" {
		t.Errorf("a link without settings ran %s", got)
	}
}

func TestRunPrintsTheLabsReportInEachFormat(t *testing.T) {
	s := scenario.Default()
	s.Horizon, s.Seeds = 60, 2
	want, err := bundleLab(t).Report(t.Context(), s)
	var encoded strings.Builder
	if err != nil || table.Encode(&encoded, want) != nil || output(t, "run --format json"+small) != encoded.String() {
		t.Fatalf("the JSON is not the report (%v)", err)
	}
	rows := records(t, output(t, "run --format csv"+small))
	for i, result := range want.Policies {
		if cr, _ := strconv.ParseFloat(rows[i]["cr"], 64); rows[i]["policy"] != result.Policy || cr != result.CR.Mean || rows[i]["permalink"] != "index.html#"+s.Link() {
			t.Errorf("%s has the row %v", result.Policy, rows[i])
		}
	}
	brief := strings.Join(strings.Fields(output(t, "run"+small)), " ")
	if !strings.HasPrefix(brief, view.Verdict(want.Run)) || !strings.Contains(brief, "Of 10 guarantees checked") || strings.Contains(brief, "certificate-corrected") {
		t.Errorf("it must lead with the result, and sum the guarantees up:\n%s", brief)
	}
	text := strings.Join(strings.Fields(output(t, "run --guarantees"+small)), " ")
	for _, part := range []string{"HINDSIGHT", view.Verdict(want.Run), "Comedy", "certificate-corrected", "Assumption 3 fails", s.Link()} {
		if !strings.Contains(text, part) {
			t.Errorf("the table lacks %q", part)
		}
	}
	if latex := output(t, "run --format latex"+small); strings.Count(latex, `\caption`) != 4 || !strings.Contains(latex, "% index.html#"+s.Link()) {
		t.Errorf("the LaTeX is\n%s", latex)
	}
}

func TestAnExportedLogGivesTheSameNumbers(t *testing.T) {
	const settings = " --horizon 300 --seed 4 --seeds 1 --sigma 0.3"
	path := saved(t, t.TempDir(), "log.csv", output(t, "export slates"+settings))
	want, got := decoded[report](t, "run"+settings), decoded[report](t, "run --seed 4 --slates", path)
	if got.AdviceError.Mean != want.AdviceError.Mean || got.FallbackError.Mean != want.FallbackError.Mean {
		t.Errorf("ε and κ are %v and %v, want %v and %v", got.AdviceError, got.FallbackError, want.AdviceError, want.FallbackError)
	}
	earned := map[string]float64{}
	for _, row := range records(t, output(t, "export decisions"+settings)) {
		reward, _ := strconv.ParseFloat(row["reward"], 64)
		earned[row["policy"]] += reward
	}
	for _, policy := range want.Policies {
		logged := got.of(policy.Policy)
		// A log numbers its groups as they appear, so of tied optima a ceiling may take another.
		if policy.Policy == study.Hindsight || policy.Policy == study.Planner {
			if policy.Policy == study.Hindsight && math.Abs(logged.CR.Mean-policy.CR.Mean) > 1e-12 {
				t.Errorf("hindsight has CR %v, want %v", logged.CR, policy.CR)
			}
		} else if logged.CR.Mean != policy.CR.Mean || logged.Gap.Mean != policy.Gap.Mean {
			t.Errorf("got %+v, want %+v", logged, policy)
		}
		if ratio := earned[policy.Policy] / earned[study.Advice]; !(math.Abs(ratio-policy.CR.Mean/want.of(study.Advice).CR.Mean) < 1e-12) {
			t.Errorf("%s's decisions earn %v of ADVICE's", policy.Policy, ratio)
		}
	}
}

func TestHostileNamesStayText(t *testing.T) {
	names := []string{"<img src=x onerror=alert(1)>", "{b}", "=1+1", "\x1b[2Jgone"}
	log := "round,item,group,reward,advice,fallback\n"
	for _, name := range names {
		log += fmt.Sprintf("1,%[1]s,%[1]s,1,0.5,0.5\n", name)
	}
	path := saved(t, t.TempDir(), "a&b.csv", log)
	if got := decoded[report](t, "run --favoured {b} --target {b}=0.5,=1+1=0.5 --slates", path); !slices.Equal(got.Groups, names) || got.Target[2] != 0.5 {
		t.Errorf("the groups are %q, owed %v", got.Groups, got.Target)
	}
	if latex := output(t, "run --format latex --slates", path); strings.ContainsAny(latex, "<\x1b") || !strings.Contains(latex, `\{b\}`) {
		t.Errorf("the LaTeX is\n%s", latex)
	}
	if row := records(t, output(t, "export slates --slates", path))[2]; row["group"] != "'=1+1" || row["item"] != "'=1+1" {
		t.Errorf("a formula is exported as %v", row)
	}
	_, complaint, _ := try(t, "run --favoured nobody --slates", path)
	if text := output(t, "run --slates", path); strings.Contains(text+complaint, "\x1b") || !strings.Contains(text, "gone") || !strings.Contains(complaint, "gone") {
		t.Errorf("got %q and %q", text, complaint)
	}
}

func TestAnExportOnAnotherSplitHasThatSplitsSlates(t *testing.T) {
	s := scenario.Default()
	s.Horizon, s.Split = 20, 2
	sequence, _, err := slates.Generate(slates.Data{Model: movielens.Model(), Ratings: movielens.Ratings()}, s, s.Seed)
	if err != nil {
		t.Fatal(err)
	}
	var want strings.Builder
	if err := slatelog.Write(&want, sequence); err != nil {
		t.Fatal(err)
	}
	if got := output(t, "export slates --horizon 20 --split 2"); got != want.String() {
		t.Errorf("got\n%.300s\nwant\n%.300s", got, want.String())
	}
}
