// Package engine is all that the page asks of Go, with no browser in it: it
// applies edits to links, renders views, and writes downloads. The wasm adapter
// and the site's builder both drive it.
package engine

import (
	"context"
	"encoding/json"
	"errors"
	"strings"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// slateMemory is how many bytes of slates an engine keeps: enough for two
// default scenarios, such as the shift regime's and the other regimes'.
const slateMemory = 64 << 20

// An Engine serves one page, or helps one that does. It renders one view at a
// time.
type Engine struct {
	schedule study.Scheduler
	own      *dataset.Dataset // the user's data, if any
	// bundledRatings are packed. They are not in the module, as only a split
	// other than the default needs them.
	bundledRatings []byte

	source scenario.Source // that lab and viewer are for
	lab    *study.Lab
	viewer *view.Viewer
	sent   map[string]*figure.Figure // by block, in the latest document
}

// New returns an engine. If schedule is not nil, it gets every job, and must
// pass each seed to the Compute of this engine or of a helper.
func New(schedule study.Scheduler) *Engine { return &Engine{schedule: schedule} }

// open reads a link that the engine wrote, and turns to its data.
func (e *Engine) open(text string) (scenario.Link, error) {
	link, err := scenario.ParseStrict(text)
	if err != nil {
		return link, err
	}
	return link, e.use(link.Scenario.Source, dataset.Retrains(link))
}

// Compute does a scheduled job's task for one seed.
func (e *Engine) Compute(task string, index int) ([]float64, error) {
	source, task, _ := strings.Cut(task, "\n")
	if _, err := e.open(source); err != nil {
		return nil, err
	}
	return e.lab.Compute(task, index)
}

// Render passes emit each document of link's view as JSON, the whole one last.
func (e *Engine) Render(ctx context.Context, link string, emit func(document []byte)) error {
	parsed, err := e.open(link)
	if err != nil {
		return err
	}
	var failure error
	send := func(document view.Document) {
		encoded, err := e.encode(document)
		if failure = errors.Join(failure, err); failure == nil {
			emit(encoded)
		}
	}
	document, err := e.viewer.Render(ctx, parsed, send)
	if err != nil {
		return err
	}
	send(document)
	return failure
}

// encode leaves out each figure that the previous document had too, and names
// its block under "kept". Replay's charts over time thus cost nothing from round to round.
// A figure that changed may still leave out its backdrop.
func (e *Engine) encode(document view.Document) ([]byte, error) {
	message := struct {
		view.Document
		Kept []string `json:"kept,omitempty"`
	}{Document: document}
	message.Blocks = make([]view.Block, len(document.Blocks))
	sent := map[string]*figure.Figure{}
	for i, block := range document.Blocks {
		sent[block.ID] = block.Figure
		if block.Figure != nil && block.Figure == e.sent[block.ID] {
			block.Figure, message.Kept = nil, append(message.Kept, block.ID)
		} else if block.Figure != nil {
			block.Figure = block.Figure.After(e.sent[block.ID])
		}
		message.Blocks[i] = block
	}
	encoded, err := json.Marshal(message)
	if err == nil {
		e.sent = sent
	}
	return encoded, err
}

// Show returns, as JSON, the state that a request comes to and its view's whole document,
// for a page to show while its engine loads. The same request gives the same bytes.
func (e *Engine) Show(ctx context.Context, request Request) ([]byte, error) {
	state := e.Resolve(request)
	if state.Error != "" {
		return nil, errors.New(state.Error)
	}
	link, err := e.open(state.Link)
	if err != nil {
		return nil, err
	}
	document, err := e.viewer.Render(ctx, link, func(view.Document) {})
	if err != nil {
		return nil, err
	}
	document.Timings = nil
	return json.Marshal(map[string]any{"state": state, "document": document})
}

// Report returns what `slatewise run --link link --format json` prints.
func (e *Engine) Report(ctx context.Context, link string) ([]byte, error) {
	parsed, err := e.open(link)
	if err != nil {
		return nil, err
	}
	report, err := e.lab.Report(ctx, parsed.Scenario)
	if err != nil {
		return nil, err
	}
	whole := struct {
		*study.Report
		Pinned *study.Report `json:"pinned,omitempty"`
	}{Report: report}
	if parsed.Pinned != nil {
		if whole.Pinned, err = e.lab.Report(ctx, parsed.Pinned.ShownLike(parsed.Scenario)); err != nil {
			return nil, err
		}
	}
	return json.Marshal(whole)
}
