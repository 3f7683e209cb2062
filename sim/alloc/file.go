package alloc

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Services keep these files, so every release reads every earlier version.
const (
	fileFormat  = "slatewise allocator"
	fileVersion = 1
)

// A file is what `slatewise tune --out` writes. docs/allocator.md describes its fields.
// Numbers are pointers where a missing one would otherwise pass for 0.
type file struct {
	Warnings                 []string
	Alpha, Lambda, Tolerance *float64
	Groups                   []struct {
		Name       string
		Floor, Cap *float64
	}
	Attention        []float64
	Advice, Fallback line
}

func parseFile(content []byte) (*file, error) {
	content = bytes.TrimPrefix(content, []byte("\uFEFF")) // which some editors add
	// The version is read first, as a later one may give the other fields new types.
	var head struct {
		Format  string
		Version int
	}
	switch err := json.Unmarshal(content, &head); {
	case err != nil:
		return nil, fmt.Errorf("it is not the JSON that `slatewise tune --out` writes: %w", err)
	case head.Format != fileFormat || head.Version < 1:
		return nil, fmt.Errorf("it lacks the format %q or a version: write it with `slatewise tune --out`", fileFormat)
	case head.Version > fileVersion:
		return nil, fmt.Errorf("it is of version %d, and this release reads up to version %d: update Slatewise", head.Version, fileVersion)
	}
	f := &file{}
	if err := json.Unmarshal(content, f); err != nil {
		return nil, err
	}
	return f, f.check()
}

// check leaves the ranges of α, λ, the tolerance and the bands to New.
func (f *file) check() error {
	if f.Alpha == nil || f.Lambda == nil || f.Tolerance == nil {
		return errors.New("it needs each of alpha, lambda and tolerance")
	}
	if len(f.Groups) == 0 {
		return errors.New("it has no groups")
	}
	named := make(map[string]bool, len(f.Groups))
	for _, g := range f.Groups {
		switch {
		case named[g.Name]:
			return fmt.Errorf("two groups are named %q", g.Name)
		case g.Floor == nil || g.Cap == nil:
			return fmt.Errorf("the group %q needs a floor and a cap", g.Name)
		}
		named[g.Name] = true
	}
	if len(f.Attention) == 0 || slices.ContainsFunc(f.Attention, func(weight float64) bool { return !inUnit(weight) }) {
		return fmt.Errorf("the attention needs a weight from 0 to 1 for each position, got %v", f.Attention)
	}
	return errors.Join(f.Advice.check("advice"), f.Fallback.check("fallback"))
}

// A line takes a raw score to [0, 1]. It is the Line of package read/summary, or a constant.
type line struct {
	Constant                   *float64
	Low, High, Lowest, Highest *float64
	Reversed                   bool
}

func (l *line) check(role string) error {
	switch {
	case l.Constant != nil && !inUnit(*l.Constant):
		return fmt.Errorf("the %s's constant must be from 0 to 1, got %v", role, *l.Constant)
	case l.Constant != nil:
		return nil
	case l.Low == nil || l.High == nil || l.Lowest == nil || l.Highest == nil:
		return fmt.Errorf("the %s needs a constant, or each of low, high, lowest and highest", role)
	case !(*l.Lowest <= *l.Low && *l.Low < *l.High && *l.High <= *l.Highest) || math.IsInf(l.along(*l.Highest)-l.along(*l.Lowest), 0) || math.IsInf(*l.Highest-*l.Lowest, 0):
		return fmt.Errorf("the %s needs lowest ≤ low < high ≤ highest within a finite range, got %v, %v, %v and %v", role, *l.Lowest, *l.Low, *l.High, *l.Highest)
	}
	return nil
}

func (l *line) along(raw float64) float64 { return (raw - *l.Low) / (*l.High - *l.Low) }

// unit does the readers' arithmetic in the readers' order, so that a score has the same
// bits in a service as it had in the study. It reports whether raw could be used.
func (l *line) unit(raw float64) (float64, bool) {
	if l.Constant != nil {
		return *l.Constant, true
	}
	const margin = 0.05
	x := l.along(raw)
	if x < margin && *l.Lowest < *l.Low {
		bottom := l.along(*l.Lowest)
		x = float64(margin * ((x - bottom) / (margin - bottom)))
	} else if x > 1-margin && *l.Highest > *l.High {
		top := l.along(*l.Highest)
		x = 1 - float64(margin*((x-top)/(1-margin-top)))
	}
	if x = min(max(x, 0), 1); l.Reversed {
		x = 1 - x
	}
	return x, !math.IsNaN(raw) && !math.IsInf(raw, 0)
}
