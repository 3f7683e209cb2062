// Package service writes the file from which a service runs FAIR-LA, and holds the code
// in Python and JavaScript that reads it. In Go, alloc.Load reads it.
//
// It imports alloc, study and summary, and none of the readers.
package service

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/read/summary"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

const format = "slatewise allocator"

// A file is version 1 of the format that docs/allocator.md describes. A field that
// changes a pick needs a new version, or earlier readers would ignore it and pick wrongly.
type file struct {
	Format    string    `json:"format"`
	Version   int       `json:"version"`
	Link      string    `json:"link"`
	Warnings  []string  `json:"warnings"`
	Notes     []string  `json:"notes"`
	Alpha     float64   `json:"alpha"`
	Lambda    float64   `json:"lambda"`
	Tolerance float64   `json:"tolerance"`
	Groups    []group   `json:"groups"`
	Attention []float64 `json:"attention"`
	Advice    line      `json:"advice"`
	Fallback  line      `json:"fallback"`
}

type group struct {
	Name string `json:"name"`
	alloc.Band
}

// A Source is the data that a scenario was tuned on.
type Source struct {
	Lab *study.Lab
	// Summary is how the user's files were read. Built-in data needs none.
	Summary *summary.Summary
}

// File returns the file that serves FAIR-LA at the α, λ and tolerance of s. It carries the
// scenario's warnings and those given, which are for what only tuning could show.
func (from Source) File(s scenario.Scenario, warnings []string) ([]byte, error) {
	f := file{Format: format, Version: 1, Link: s.Link(), Alpha: s.Alpha, Lambda: s.Lambda, Tolerance: s.Tolerance}
	var err error
	if f.Notes, err = from.Notes(s); err != nil {
		return nil, err
	}
	if f.Advice, f.Fallback, err = from.lines(s); err != nil {
		return nil, err
	}
	shape, err := from.Lab.Shape(s)
	if err != nil {
		return nil, err
	}
	f.Warnings = []string{}
	for _, warning := range slices.Concat(shape.Warnings, warnings) {
		if !slices.Contains(f.Warnings, warning) {
			f.Warnings = append(f.Warnings, warning)
		}
	}
	if f.Groups, f.Attention, err = from.terms(s, shape.Groups); err != nil {
		return nil, err
	}

	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false) // the link is full of ampersands
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(f); err != nil {
		return nil, err
	}
	if _, err := alloc.Load(out.Bytes()); err != nil {
		return nil, fmt.Errorf("no file was written, as a service would refuse it: %w", err)
	}
	return out.Bytes(), nil
}

// IsFile reports whether content is an allocator's file, of any version.
func IsFile(content []byte) bool {
	var head struct{ Format string }
	return json.Unmarshal(content, &head) == nil && head.Format == format
}

// mostPools bounds the time that a download takes. The mean of 20 pools has under a
// quarter of one pool's error.
const mostPools = 20

// pools returns over how many sequences the target is averaged. Only a pool target on
// ratings differs from seed to seed.
func pools(s scenario.Scenario) int {
	if s.Target != "pool" || s.IsLog() || s.Explore > 0 {
		return 1
	}
	return min(s.Seeds, mostPools)
}

// terms takes the target and the attention from replays, so that they are the numbers
// that the study played by.
func (from Source) terms(s scenario.Scenario, names []string) (groups []group, attention []float64, err error) {
	target, count := make([]float64, len(names)), pools(s)
	for i := range count {
		one := s
		one.Seed += i
		replay, err := from.Lab.Replay(one, nil)
		if err != nil {
			return nil, nil, err
		}
		for g, share := range replay.Target {
			target[g] += share / float64(count)
		}
		attention = replay.Attention
	}
	if attention == nil {
		attention = []float64{1}
	}
	bands, err := s.Bands(names, target)
	if err != nil {
		return nil, nil, err
	}
	for g, name := range names {
		band := alloc.Band{Floor: target[g], Cap: target[g]}
		if bands != nil {
			band = bands[g]
		}
		groups = append(groups, group{name, band})
	}
	return groups, attention, nil
}
