package scenario

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Shares returns the target ρ over groups, or nil if it is the pool's shares,
// which depend on the slates. A group that the target does not name is owed 0.
func (s Scenario) Shares(groups []string) ([]float64, error) {
	shares := make([]float64, len(groups))
	switch s.Target {
	case "pool":
		return nil, nil
	case "uniform":
		for g := range shares {
			shares[g] = 1 / float64(len(groups))
		}
		return shares, nil
	}
	if problem := checkTarget(s.Target); problem != "" {
		return nil, fmt.Errorf("target %q: %s", abridge(s.Target), problem)
	}
	if err := setNamed("target", s.Target, groups, shares); err != nil {
		return nil, err
	}
	return shares, nil
}

// setNamed gives shares the values that the text of the parameter key names.
func setNamed(key, text string, groups []string, shares []float64) error {
	named, problem := splitShares(text)
	if problem != "" {
		return fmt.Errorf("%s %q: %s", key, abridge(text), problem)
	}
	places := make(map[string]int, len(groups))
	for g, name := range slices.Backward(groups) {
		places[name] = g
	}
	for _, one := range named {
		g, known := places[one.name]
		if !known {
			return noSuchGroup(key, one.name, groups)
		}
		shares[g] = one.share
	}
	return nil
}

// FavouredGroup returns the index in groups of the favoured group, or largest
// if none is named.
func (s Scenario) FavouredGroup(groups []string, largest int) (int, error) {
	if s.Favoured == "" {
		return largest, nil
	}
	if g := slices.Index(groups, s.Favoured); g >= 0 {
		return g, nil
	}
	return 0, noSuchGroup("favoured", s.Favoured, groups)
}

func noSuchGroup(key, name string, groups []string) error {
	const most = 12
	listed := strings.Join(groups[:min(len(groups), most)], ", ")
	if len(groups) > most {
		listed += fmt.Sprintf(" and %d more", len(groups)-most)
	}
	return fmt.Errorf("%s must name one of the groups (%s), got %q", key, listed, abridge(name))
}

func checkTarget(text string) string {
	if text == "pool" || text == "uniform" {
		return ""
	}
	named, problem := splitShares(text)
	if problem == "" && math.Abs(named.sum()-1) > sumSlack {
		return fmt.Sprintf("the shares sum to %.10g", named.sum())
	}
	return problem
}

// sumSlack is how far shares may miss a sum of 1.
const sumSlack = 1e-9

type namedShare struct {
	name  string
	share float64
}

type namedShares []namedShare

func (n namedShares) sum() (sum float64) {
	for _, one := range n {
		sum += one.share
	}
	return sum
}

// splitShares reads "name=share,name=share". A name may itself hold commas and
// equals signs: a pair ends only where "=number" meets a comma or the end.
func splitShares(text string) (named namedShares, problem string) {
	pair, seen := "", map[string]bool{}
	for piece := range strings.SplitSeq(text, ",") {
		pair += piece
		at := strings.LastIndexByte(pair, '=')
		share, err := strconv.ParseFloat(strings.TrimSpace(pair[at+1:]), 64)
		if at < 1 || err != nil {
			pair += ","
			continue
		}
		name := strings.TrimSpace(pair[:at])
		if !(share >= 0 && share <= 1) {
			return nil, fmt.Sprintf("the share of %q is not from 0 to 1", abridge(name))
		}
		if seen[name] {
			return nil, fmt.Sprintf("%q is named twice", abridge(name))
		}
		named, seen[name], pair = append(named, namedShare{name, math.Abs(share)}), true, ""
	}
	if pair != "" {
		return nil, fmt.Sprintf("%q is not of the form name=share", abridge(strings.TrimSuffix(pair, ",")))
	}
	return named, ""
}
