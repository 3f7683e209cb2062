package service_test

import (
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/internal/service"
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// The study plays on the readers' scores with package lanes, so it shares neither its
// scaling nor its loop with the service.
func TestALogsRawScoresGetThePicksThatTheStudyMade(t *testing.T) {
	for _, k := range kinds {
		log := k.draw(t)
		stored := sourceOf(must(dataset.Unpack(must(log.data.Pack())))) // as the page holds it
		for _, settings := range obligations {
			s := with(log.data.Source().Default(), settings)
			replay := must(sourceOf(log.data).Lab.Replay(s, []string{study.FairLA}))
			served := must(alloc.Load(must(stored.File(s, nil))))
			for round, slate := range log.slates {
				var got []int
				if s.Positions == 1 {
					got = []int{must(served.Choose(slate))}
				} else {
					got = must(served.Rank(slate))
				}
				if want := replay.List(0, round); !slices.EqualFunc(got, want, func(a int, b int32) bool { return a == int(b) }) {
					t.Errorf("%s, %s, round %d: the service showed %v, and the study %v", k.name, settings, round+1, got, want)
					break
				}
			}
		}
	}
}

func TestWithStockTheNoteSaysHowToGetTheStudysPicks(t *testing.T) {
	log := kinds[0].draw(t)
	source, s := sourceOf(log.data), with(log.data.Source().Default(), "lambda=0.05&target=uniform&stock=5")
	content := must(source.File(s, nil))
	if notes := strings.Join(parse(content).Notes, " "); !strings.Contains(notes, "Leave sold-out items off each slate") {
		t.Errorf("the notes are %q", notes)
	}
	replay, served := must(source.Lab.Replay(s, []string{study.FairLA})), must(alloc.Load(content))
	sold, unserved := map[int]int{}, 0
	for round, items := range log.items {
		var slate []alloc.Item
		var rows []int
		for row, item := range items {
			if sold[item] < 5 {
				slate, rows = append(slate, log.slates[round][row]), append(rows, row)
			}
		}
		pick := -1
		if len(slate) > 0 {
			pick = rows[must(served.Choose(slate))]
			sold[items[pick]]++
		} else {
			unserved++
		}
		if want := int(replay.Picks[0][round]); pick != want {
			t.Fatalf("round %d: the service picked %d, and the study %d", round+1, pick, want)
		}
	}
	if unserved == 0 {
		t.Error("no slate sold out")
	}
}

func TestAPoolTargetOnRatingsIsTheMeanOverTheSeeds(t *testing.T) {
	data := slates.Data{Model: movielens.Model()}
	s := with(scenario.Default(), "horizon=50&seeds=3&seed=5&at-least=0.5&positions=3&attention=inverse")
	counts := map[string]float64{}
	for seed := 5; seed < 8; seed++ {
		sequence, _, err := slates.Generate(data, s, seed)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range sequence.Candidates {
			counts[sequence.Groups[c.Group]]++
		}
	}
	file := parse(must(service.Source{Lab: must(study.NewLab(data, study.Options{}))}.File(s, nil)))
	for _, g := range file.Groups {
		if want := 0.5 * counts[g.Name] / (3 * 50 * 12); math.Abs(g.Floor-want) > 1e-12 || g.Cap != 1 {
			t.Errorf("%+v, want a floor of %v and no cap", g, want)
		}
	}
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-15 }
	if len(file.Groups) != 4 || !slices.EqualFunc(file.Attention, []float64{6. / 11, 3. / 11, 2. / 11}, near) {
		t.Errorf("%d groups, and the attention %v", len(file.Groups), file.Attention)
	}
	if !strings.Contains(file.Notes[0], "0 is a rating of 0.5 and 1 is a rating of 5") || must(scenario.ParseStrict(file.Link)).Scenario != s {
		t.Errorf("the notes are %q, and the link %s", file.Notes, file.Link)
	}
}

func TestTheFileCarriesEveryWarningOnce(t *testing.T) {
	log := kinds[0].draw(t)
	log.data.Summary.Warnings = []string{"From the readers."}
	content := must(sourceOf(log.data).File(with(log.data.Start(), "at-least=__proto__=0.9"), []string{"From the readers.", "From the tuner."}))
	got := must(alloc.Load(content)).Warnings()
	if len(got) != 3 || got[0] != "From the readers." || !strings.Contains(got[1], "cannot supply the floor of __proto__") || got[2] != "From the tuner." {
		t.Errorf("the warnings are %q", got)
	}
}

func TestDataPackedWithoutLinesGivesTheRightLineOrNone(t *testing.T) {
	for _, k := range kinds {
		d := k.draw(t).data
		want := parse(must(sourceOf(d).File(d.Start(), nil)))
		d.Summary.Lines = nil
		content, err := sourceOf(d).File(d.Start(), nil)
		if !k.options.Rescale && k.options.Reverse == nil {
			if err != nil || !reflect.DeepEqual(parse(content), want) {
				t.Errorf("%s: %v\n%s", k.name, err, content)
			}
		} else if err == nil || !strings.Contains(err.Error(), "Give the log's own file again") {
			t.Errorf("%s: %v\n%s", k.name, err, content)
		}
	}
	for path, rescaled := range map[string]bool{
		"../../sim/packed/testdata/data-stars-v1.bin":                      true,
		"../../sim/packed/testdata/data-squeezed-v1.bin":                   true,
		"../../tools/slatewise/testdata/released/log.slatewise":            false,
		"../../tools/slatewise/testdata/released/addecf2/served.slatewise": false,
	} {
		d := readFile(t, "old.slatewise", must(os.ReadFile(path)), read.Options{})
		content, err := sourceOf(d).File(d.Start(), nil)
		if rescaled && (err == nil || !strings.Contains(err.Error(), "rescaled its advice")) || !rescaled && (err != nil || parse(content).Advice["high"] != 1.0) {
			t.Errorf("%s: %v\n%s", path, err, content)
		}
	}
}

func TestAdviceWithNoColumnIsRefused(t *testing.T) {
	d := readFile(t, "log.csv", must(os.ReadFile("../../sim/read/testdata/inputs/position-only.csv")), read.Options{})
	if _, err := sourceOf(d).File(d.Start(), nil); err == nil || !strings.Contains(err.Error(), "Log the ranker's score") {
		t.Errorf("got %v", err)
	}
}

func TestRowsWithNoGroupAreServedUnderTheNameInTheNotes(t *testing.T) {
	const name = "No group (owed nothing)"
	d := readFile(t, "log.csv", []byte("round,group,reward,advice\n1,A,1,0.2\n1,,0,0.7\n2,B,1,0.4\n2,,0,0.1\n"), read.Options{KeepUngrouped: true})
	file := parse(must(sourceOf(d).File(d.Start(), nil)))
	if g := file.Groups[1]; g.Name != name || g.Floor != 0 || g.Cap != 1 || !strings.Contains(strings.Join(file.Notes, " "), name) {
		t.Errorf("the groups are %+v, and the notes %q", file.Groups, file.Notes)
	}
}
