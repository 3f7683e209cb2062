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

func TestPresetsKeepTheUsersRule(t *testing.T) {
	if got := resolve("v=1&view=tune", engine.Edit{"preset": "rule"}); !strings.HasSuffix(got.Values["rule"], "lambda*queue") || got.Preset != "rule" || got.Values["view"] != "frontier" {
		t.Errorf("got %+v", got)
	}
	for _, id := range []string{"biased", "noisy", "rule"} {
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
