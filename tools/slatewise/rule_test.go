package main

import (
	"strings"
	"testing"
)

func TestARuleIsRunAndJudged(t *testing.T) {
	const small, fair = " --horizon 80 --seeds 2 --lambda 0.01 --rule", "(1−α)×advice + α×fallback − λ×queue"
	for _, verb := range []string{"run", "frontier"} {
		stdout, stderr, _ := try(t, verb+small, fair)
		if text := strings.Join(strings.Fields(stdout), " "); !strings.Contains(text, "CUSTOM") || !strings.Contains(text, "your rule earns the same as FAIR-LA") || stderr != "" {
			t.Errorf("%s printed %s%s", verb, stdout, stderr)
		}
		if got := decoded[map[string]any](t, verb+small, fair); got["rule"] == nil {
			t.Errorf("%s has no verdict in its JSON", verb)
		}
	}
	if got := output(t, "sweep --sweep alpha --format csv"+small, "-queue"); !strings.Contains(got, "custom") {
		t.Errorf("a sweep has no custom: %.300s", got)
	}
	if got := output(t, "run"+small, "left"); !strings.Contains(strings.Join(strings.Fields(got), " "), "stock is unlimited") {
		t.Errorf("a rule that reads the stock: %s", got)
	}
	refused(t, "at character 8, \"reward\" would peek", "run --rule advice+reward")
	refused(t, "round 2: the score of candidate 1 is not a number", "run"+small, "sqrt(1-round)")
}
