package view

import (
	"strconv"
	"testing"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func describeAt(t *testing.T, settings string, keysAndLabels ...string) string {
	t.Helper()
	return DescribeShown(table.New("", keysAndLabels...), linkOf(t, settings), func(scenario.Scenario) study.Shape {
		return study.Shape{Groups: []string{"A", "B"}, Favoured: "A", Rounds: 1500}
	})
}

func TestACaptionGivesTheDataAndTheSettingsThatCount(t *testing.T) {
	for _, c := range []struct {
		settings   string
		columns    []string
		has, lacks []string
	}{
		{"", nil, []string{
			"Data: MovieLens ml-latest-small. Settings: regime = adversarial; caution α = 0.3; fairness pressure λ = 0.002; noise σ = 0.1; bias = 0.15; favoured group = A;",
			"rounds T = 2,000;", "sequences = 20;",
		}, []string{"new audience", "false", "cheating", "pinned"}},
		{"regime=shift&cover=true&lambda=0", nil, []string{"new audience = 0.8", "every slate = true", "λ = 0;"}, []string{"bias", "favoured"}},
		{tiny + "fingerprint=0123456789abcdef", nil, []string{"the slate log tiny.csv (fingerprint 0123456789abcdef), with 2 groups.", "σ = 0;", "T = 1,500"}, []string{"slate size"}},
		{tiny + "fingerprint=0123456789abcdef&extras=fedcba9876543210", nil, []string{"0123456789abcdef, with the decisions and stock fedcba9876543210)"}, nil},
		{"", []string{"alpha", "α", "regime", "Regime", "advice", "Advice", "seed", "Seed"}, []string{"λ =", "advice = model", "first seed = 1"}, []string{"α", "regime"}},
		{"view=noise&sweep=lambda", nil, []string{"bias =", "new audience =", "σ ="}, []string{"λ", "regime"}},
		{"view=paper&alpha=0.9&slate=8", nil, []string{"α = 0.3", "λ = 0.0002;", "slate size = 8", "new audience ="}, []string{"σ", "regime"}},
		{"view=incentives", nil, []string{"cost of cheating = 0.05", "favoured group = A"}, []string{"bias"}},
		{"pin.alpha=0.6&pin.regime=shift", nil, []string{"α = 0.3;", "The pinned scenario is the same but for regime = shift; caution α = 0.6."}, nil},
	} {
		text := describeAt(t, c.settings, c.columns...)
		for _, part := range c.has {
			expectIn(t, text, part, true)
		}
		for _, part := range c.lacks {
			expectIn(t, text, part, false)
		}
	}
}

func TestACaptionChangesWithEverySettingInUse(t *testing.T) {
	from, base := table.New(""), scenario.Default()
	for _, p := range scenario.Parameters() {
		candidates := []string{"true", "uniform", "3", strconv.FormatFloat(p.Max, 'f', -1, 64)}
		for _, option := range p.Options {
			candidates = append(candidates, option.Value)
		}
		for _, value := range candidates {
			s := base
			if s.Set(p.Key, value) != nil || s == base || p.Role != scenario.Setting || IdleOn(s, p, study.Traits{}) != "" {
				continue
			}
			if Describe(from, s, study.Shape{}) == Describe(from, base, study.Shape{}) {
				t.Errorf("%s=%s leaves the caption as it was", p.Key, value)
			}
		}
	}
}
