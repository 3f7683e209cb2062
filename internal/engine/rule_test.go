package engine_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/engine"
	"github.com/slatewise/slatewise/internal/figure"
)

func TestAMistakeInARuleIsPointedAtUntilItIsEditedAgain(t *testing.T) {
	bad, slide := engine.Edit{"rule": "α - lamda*queue"}, engine.Edit{"alpha": "0.5"}
	got := resolve("v=1&rule=advice", bad, slide)
	want := engine.Mistake{Before: "α - ", At: "lamda", After: "*queue", Suggestion: "lambda"}
	if got.Refusal == nil || *got.Refusal.Mistake != want || got.Values["rule"] != "advice" || got.Values["alpha"] != "0.5" {
		t.Errorf("got %+v, with the refusal %+v", got, got.Refusal)
	}
	if got := resolve("v=1", bad, engine.Edit{"rule": "queue"}); got.Refusal != nil || got.Values["rule"] != "queue" {
		t.Errorf("after a good rule, got %+v", got)
	}
	if got := resolve("v=1", engine.Edit{"rule": strings.Repeat("1", 1e6)}); len(got.Refusal.Mistake.At) > 100 {
		t.Error("the whole of a long paste came back")
	}
}

func TestAPresetKeepsTheUsersRuleOrSaysThatItCannot(t *testing.T) {
	if got := resolve("v=1&view=tune", engine.Edit{"preset": "rule"}); !strings.HasSuffix(got.Values["rule"], "lambda*queue") || got.Preset != "rule" || got.Values["view"] != "frontier" {
		t.Errorf("got %+v", got)
	}
	for _, id := range []string{"biased", "sours", "list", "stock"} {
		if got := resolve("v=1&rule=advice", engine.Edit{"preset": id}); got.Values["rule"] != "" || len(got.Notices) != 1 || !strings.Contains(got.Notices[0], "your rule") {
			t.Errorf("%s gave %s and %q", id, got.Link, got.Notices)
		}
	}
	if got := resolve("v=1", engine.Edit{"preset": "rule"}, engine.Edit{"preset": "noisy"}); got.Values["rule"] != "" || got.Notices != nil {
		t.Errorf("a preset's own rule gave %s and %q", got.Link, got.Notices)
	}
	for _, id := range []string{"perfect", "noisy", "rule"} {
		if got := resolve("v=1&rule=advice&alpha=1", engine.Edit{"preset": id}); got.Values["rule"] != "advice" || got.Preset != id {
			t.Errorf("%s: got %+v", id, got)
		}
	}
}

func TestTheStateHasTheLookOfPoliciesThatAreNotBuiltIn(t *testing.T) {
	got := resolve("v=1&rule=advice&policies=per-list").Styles
	if !slices.Equal(got, []figure.Style{figure.Policy("custom"), figure.Policy("logged:shown")}) {
		t.Errorf("got %+v", got)
	}
}
