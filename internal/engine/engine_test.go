package engine_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/engine"
	"github.com/slatewise/slatewise/internal/loader"
	"github.com/slatewise/slatewise/internal/synthetic"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

const small = "v=1&horizon=40&seeds=3"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var milliseconds = regexp.MustCompile(`"milliseconds":[^}]*`)

// render returns link's documents, less the clock's readings.
func render(t *testing.T, e *engine.Engine, link string) (documents []string) {
	t.Helper()
	err := e.Render(t.Context(), link, func(document []byte) {
		documents = append(documents, string(milliseconds.ReplaceAll(document, []byte(`"milliseconds":0`))))
	})
	if err != nil {
		t.Fatalf("%s: %v", link, err)
	}
	return documents
}

// team returns an engine that shares its seeds with a second, last seed first,
// and counts those that the second took.
func team() (lead, second *engine.Engine, shared *int) {
	second, shared = engine.New(nil), new(int)
	lead = engine.New(func(_ context.Context, job study.Job) (rows [][]float64, err error) {
		rows = make([][]float64, job.Count)
		for i := job.Count - 1; i >= 0 && err == nil; i-- {
			rows[i], err = []*engine.Engine{second, lead}[i%2].Compute(job.Task, i)
			*shared += 1 - i%2
		}
		return rows, err
	})
	return lead, second, shared
}

func TestEveryViewIsTheSameOnTwoEngines(t *testing.T) {
	links := []string{
		small + "&policies=adaptive-la,dual-descent,hindsight&max-gap=0.1", small + "&alpha=0.6&pin.horizon=30&pin.seeds=2",
		"v=1&example=theorem5-spread&view=guarantees",
	}
	views, _ := scenario.Lookup("view")
	for _, view := range views.Options {
		links = append(links, small+"&slate=4&view="+view.Value)
	}
	alone := engine.New(nil)
	lead, _, shared := team()
	for _, link := range links {
		got, want := render(t, lead, link), render(t, alone, link)
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s differs on two engines", link)
		}
		for i, text := range got {
			var document struct {
				Blocks   []json.RawMessage
				Progress *struct{}
			}
			last := i == len(got)-1
			if err := json.Unmarshal([]byte(text), &document); err != nil || last != (document.Progress == nil) || last && len(document.Blocks) == 0 {
				t.Errorf("%s: document %d of %d is %.200s (%v)", link, i+1, len(got), text, err)
			}
		}
	}
	if *shared == 0 {
		t.Error("the second engine was never asked")
	}
}

func TestAFigureIsSentOnce(t *testing.T) {
	e := engine.New(nil)
	first, next := render(t, e, small+"&view=replay")[0], render(t, e, small+"&view=replay&round=2")[0]
	// Only the decision is drawn anew.
	if !strings.Contains(first, `"figure":`) || strings.Contains(first, `"kept":`) || strings.Count(next, `"figure":`) != 1 || !strings.Contains(next, `"kept":["queues","running"]`) {
		t.Errorf("round 1 gave %s\nround 2 gave %s", first, next)
	}
	if moved := render(t, e, small+"&view=replay&alpha=0.9")[0]; strings.Contains(moved, `"kept":`) {
		t.Error("a figure was kept although α moved")
	}
}

func TestTheGridIsSentOnceWhileItHolds(t *testing.T) {
	e := engine.New(nil)
	for _, step := range []struct {
		settings string
		sent     bool
	}{{"", true}, {"&alpha=0.4", false}, {"&lambda=0.01", false}, {"&sigma=0.2", true}} {
		documents := render(t, e, small+step.settings)
		if sent := strings.Contains(documents[len(documents)-1], "Other α and λ: α 1, λ 1"); sent != step.sent {
			t.Errorf("after %q the grid's being sent is %v", step.settings, sent)
		}
	}
}

func TestAFailedScheduleEndsOnlyItsOwnRender(t *testing.T) {
	worker, stopped := engine.New(nil), errors.New("a newer request came")
	failure := stopped
	e := engine.New(func(_ context.Context, job study.Job) ([][]float64, error) {
		return [][]float64{must(worker.Compute(job.Task, 0))}, failure
	})
	const link = "v=1&horizon=40&seeds=1"
	if err := e.Render(t.Context(), link, func([]byte) { t.Error("a document came") }); !errors.Is(err, stopped) {
		t.Errorf("got %v", err)
	}
	failure = nil
	if !reflect.DeepEqual(render(t, e, link), render(t, engine.New(nil), link)) {
		t.Error("the next render differs from a fresh engine's")
	}
}

// The log is worked out by hand: with α = 0.05, advice picks the good item and
// ROBUST-LA the bad one.
func TestReportOnTheCounterexample(t *testing.T) {
	var report struct {
		Policies []struct {
			Policy string
			CR     struct{ Mean float64 }
		}
		Bounds []json.RawMessage
	}
	err := json.Unmarshal(must(engine.New(nil).Report(t.Context(), "v=1&example=corollary4&alpha=0.05")), &report)
	if err != nil || len(report.Bounds) == 0 || fmt.Sprint(report.Policies[2:4]) != "[{advice {1}} {robust-la {0}}]" {
		t.Errorf("got %+v, %v", report, err)
	}
}

func load(t *testing.T, name string, write func(io.Writer, int) error, rows int) (link string, packed []byte) {
	t.Helper()
	var data bytes.Buffer
	if err := write(&data, rows); err != nil {
		t.Fatal(err)
	}
	files := []read.File{{Name: name, Size: int64(data.Len()), Data: bytes.NewReader(data.Bytes())}}
	loaded, packed := loader.Load(t.Context(), files, loader.Options{}, nil)
	if loaded.Error != "" {
		t.Fatal(loaded.Error)
	}
	return loaded.Link, packed
}

func hold(t *testing.T, packed []byte, engines ...*engine.Engine) {
	t.Helper()
	for _, e := range engines {
		if err := e.Hold(packed); err != nil {
			t.Fatal(err)
		}
	}
}

func TestHeldDataRunsUntilItIsReplacedOrForgotten(t *testing.T) {
	alone := engine.New(nil)
	lead, second, _ := team()
	missing := func(link string) bool {
		return lead.Resolve(engine.Request{Link: link}).Missing && lead.Render(t.Context(), link, func([]byte) {}) != nil
	}
	previous := "v=1&ratings=never.dat"
	for _, c := range []struct {
		name  string
		write func(io.Writer, int) error
		rows  int
	}{{"ratings.dat", synthetic.Ratings, 5000}, {"log.csv", synthetic.Log, 600}, {"log.csv", synthetic.Log, 500}} {
		start, packed := load(t, c.name, c.write, c.rows)
		hold(t, packed, alone, lead, second)
		if err := lead.Hold(packed[:len(packed)-1]); err == nil {
			t.Error("damaged data was taken")
		}
		if !missing(previous) {
			t.Errorf("%s runs on other data", previous)
		}
		if own := lead.Resolve(engine.Request{}).Own; own == nil || own.InUse || own.Link != start || own.Summary.Rows != c.rows {
			t.Errorf("beside the bundle, %s is %+v", c.name, own)
		}
		state := lead.Resolve(engine.Request{Link: start, Edits: []engine.Edit{{"preset": "noisy"}, {"horizon": "30", "seeds": "2"}}})
		if state.Error != "" || state.Refusal != nil || !state.Own.InUse || state.Shape.Rounds != 30 {
			t.Fatalf("on %s the state is %+v", c.name, state)
		}
		if !reflect.DeepEqual(render(t, lead, state.Link), render(t, alone, state.Link)) {
			t.Errorf("%s differs on two engines", state.Link)
		}
		previous = state.Link
	}
	if hold(t, nil, lead); !missing(previous) || lead.Resolve(engine.Request{}).Own != nil {
		t.Error("forgotten data is still there")
	}
}

// liveBytes returns the size of the heap that is in use, e's part included.
func liveBytes(e *engine.Engine) int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // pools empty over two
	runtime.ReadMemStats(&stats)
	runtime.KeepAlive(e)
	return int(stats.HeapAlloc)
}

func TestAThousandRendersLeaveMemoryFlat(t *testing.T) {
	if testing.Short() {
		t.Skip("it renders a thousand times")
	}
	e, warm := engine.New(nil), 0
	for i := range 1200 {
		if i == 200 { // every cache is full by now
			warm = liveBytes(e)
		}
		link := fmt.Sprintf("v=1&horizon=10&seeds=2&sigma=%v&alpha=%v&lambda=%v", float64(i/4)/300, float64(i/2)/600, float64(i)/1200)
		if err := e.Render(t.Context(), link, func([]byte) {}); err != nil {
			t.Fatal(err)
		}
	}
	if grown := liveBytes(e) - warm; grown > 100_000 {
		t.Errorf("the heap grew by %d bytes", grown)
	}
}

func TestMoreSeedsKeepNoMoreSlates(t *testing.T) {
	e := engine.New(nil)
	render(t, e, "v=1&seeds=20&view=guarantees")
	before := liveBytes(e)
	// One more seed's slates would be 1.44 MB.
	render(t, e, "v=1&seeds=100&view=guarantees")
	if grown := liveBytes(e) - before; grown > 1_000_000 {
		t.Errorf("the heap grew by %d bytes", grown)
	}
}

func TestLongSequencesStayWithinTheMemoryForSlates(t *testing.T) {
	e := engine.New(nil)
	render(t, e, small)
	before := liveBytes(e)
	// These slates come to 144 MB, and the engine may keep 64 MiB of them.
	render(t, e, "v=1&horizon=10000&view=guarantees")
	if grown := liveBytes(e) - before; grown > 66<<20 {
		t.Errorf("the heap grew by %d bytes", grown)
	}
}
