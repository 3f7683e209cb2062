package study

import (
	"slices"
	"strings"
	"testing"
)

// sweepOf makes a sweep over σ 0 to 3 of ADVICE and FAIR-LA. Few has a letter for each
// point, by regime: whose estimate rests on few rounds there, or b for both.
func sweepOf(few ...string) *Sweep {
	s := &Sweep{Parameter: "sigma", Values: []float64{0, 1, 2, 3}}
	for r, letters := range few {
		for i, letter := range letters {
			run := &Run{Policies: []Result{{Policy: Advice}, {Policy: FairLA}}, Warnings: []string{"Part 1 is short.", "Part 2 is short."}}
			run.doubts = []doubts{{few: letter == 'a' || letter == 'b'}, {few: letter == 'f' || letter == 'b'}}
			run.Warnings = append(run.Warnings, policyWarnings([]string{Advice, FairLA}, run.doubts)...)
			s.Points = append(s.Points, SweepPoint{[]string{"benign", "shift"}[r], s.Values[i], run})
		}
	}
	s.gatherWarnings()
	return s
}

func TestASweepNamesWhereEachDoubtApplies(t *testing.T) {
	for regimes, want := range map[string]string{
		"bbbb bbbb": "ADVICE and FAIR-LA",
		"aabb aabb": "ADVICE and FAIR-LA (at sigma 2 to 3)",
		"f.ff f.ff": "FAIR-LA (at sigma 0 and 2 to 3)",
		".... ...a": "ADVICE (at sigma 3 in the shift regime)",
		"f... .fff": "FAIR-LA (at sigma 0 in the benign regime; at sigma 1 to 3 in the shift regime)",
	} {
		got := sweepOf(strings.Fields(regimes)...).Warnings
		if !slices.Equal(got, []string{"Part 1 is short.", "Part 2 is short.", causes[0].before + want + causes[0].after}) {
			t.Errorf("%s: got %q, want %s", regimes, got, want)
		}
	}
}
