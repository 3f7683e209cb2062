package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/slatewise/slatewise/internal/engine"
	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/rule"
	"github.com/slatewise/slatewise/sim/scenario"
)

// locations tell the page where its engine is.
type locations struct {
	Single bool     `json:"single"` // the others are data URLs
	Worker string   `json:"worker"`
	Engine download `json:"engine"`
	Loader download `json:"loader"`
	// Ratings are the bundled ones, packed, for training on another split.
	Ratings download `json:"ratings"`
}

type download struct {
	URL   string `json:"url"`
	Bytes int    `json:"bytes"` // uncompressed, as the page counts them while they arrive
}

// generatedModules returns the JSON modules that the page's sources import.
// web/src/generated.d.ts has their types.
func generatedModules(where locations, first []byte) (map[string][]byte, error) {
	build, err := json.Marshal(struct {
		Parameters []scenario.Parameter `json:"parameters"`
		Presets    []view.Preset        `json:"presets"`
		Glossary   []view.Term          `json:"glossary"`
		Policies   []figure.Style       `json:"policies"`
		Encodings  []string             `json:"encodings"`
		Names      []rule.Name          `json:"names"`
		Examples   []rule.Example       `json:"examples"`
		locations
	}{scenario.Parameters(), view.Presets(), view.Glossary(), figure.Policies(), read.Encodings(), rule.Names(), rule.Examples(), where})
	return map[string][]byte{"slatewise-build": build, "slatewise-first": first}, err
}

// firstView runs the default scenario, so that the page can show it while the
// engine loads.
func firstView() ([]byte, error) {
	e := engine.New(nil)
	state := e.Resolve(engine.Request{})
	if state.Error != "" {
		return nil, fmt.Errorf("the default scenario cannot run: %s", state.Error)
	}
	var messages [][]byte
	if err := e.Render(context.Background(), state.Link, func(m []byte) { messages = append(messages, m) }); err != nil {
		return nil, err
	}
	document, err := wholeDocument(messages)
	if err != nil {
		return nil, err
	}
	return json.Marshal(map[string]any{"state": state, "document": document})
}

// wholeDocument returns the last of a view's documents, with the figures that
// it keeps from earlier ones, and without its timings, which differ from one
// build to the next.
func wholeDocument(messages [][]byte) (map[string]any, error) {
	type object = map[string]json.RawMessage
	var whole map[string]any
	figures := map[string]json.RawMessage{}
	for _, message := range messages {
		var parts struct {
			Blocks []object
			Kept   []string
		}
		whole = nil
		if err := errors.Join(json.Unmarshal(message, &parts), json.Unmarshal(message, &whole)); err != nil {
			return nil, err
		}
		blocks := map[string]object{}
		for _, block := range parts.Blocks {
			var id string
			if err := json.Unmarshal(block["id"], &id); err != nil {
				return nil, err
			}
			blocks[id] = block
			if drawn, ok := block["figure"]; ok {
				figures[id] = drawn
			}
		}
		for _, id := range parts.Kept {
			if blocks[id] == nil || figures[id] == nil {
				return nil, fmt.Errorf("the figure %q is kept, but was never sent", id)
			}
			blocks[id]["figure"] = figures[id]
		}
		whole["blocks"] = parts.Blocks
	}
	delete(whole, "kept")
	delete(whole, "timings")
	return whole, nil
}
