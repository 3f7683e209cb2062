package bounds

import (
	"slices"
	"strings"
	"testing"
)

func TestBoundsAreJudgedSeedBySeed(t *testing.T) {
	gap := guarantees[slices.IndexFunc(guarantees, func(g guarantee) bool { return g.name == "exposure-gap" })]
	// The bound is (0.8/0.1 + 2)/100 = 0.1, and the mean gap is well within it.
	seed := func(gap, missing float64) Facts {
		return Facts{Lambda: 0.1, Lead: 0.8, Rounds: 100, Groups: 3, LeastShare: 0.2, Gap: gap, Missing: missing}
	}
	b := gap.judge([]Facts{seed(0.01, 0), seed(0.100001, 0), seed(0.02, 0), seed(0.15, 7)}, 5)
	if b.Status != Violated || b.Holds || b.Seed != 6 || b.Observed != 0.100001 || b.Bound != 0.1 || b.Violations != 1 || b.Judged != 3 || b.MissingRounds != 7 {
		t.Errorf("got %+v", b)
	}
	if want := "It applies only on 3 of 4 seeds: a group is missing from the slate in 7 of 400 rounds."; !strings.HasSuffix(b.Reason, want) {
		t.Errorf("the reason is %q", b.Reason)
	}
	if b := gap.judge([]Facts{seed(0.1+1e-15, 0)}, 1); b.Status != Holds {
		t.Errorf("an error of rounding gives %s", b.Status)
	}
}
