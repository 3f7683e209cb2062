package main

import (
	"context"
	"encoding/json"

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
func firstView() ([]byte, error) { return engine.New(nil).Show(context.Background(), engine.Request{}) }
