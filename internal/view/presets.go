package view

import (
	"github.com/slatewise/slatewise/sim/rule"
	"github.com/slatewise/slatewise/sim/study"
)

// A Preset is a named scenario, given as changes to the defaults.
type Preset struct {
	ID    string            `json:"id"`
	Label string            `json:"label"`
	Help  string            `json:"help"`
	Set   map[string]string `json:"-"`
}

// Presets returns the presets that are offered at the top of the page.
func Presets() []Preset {
	return []Preset{
		{"biased", "Biased advice", "The prediction is tilted toward one group.",
			map[string]string{"regime": "adversarial", "sigma": "0.1"}},
		{"noisy", "Noisy advice", "The prediction is mostly noise, and the fallback comes to the rescue.",
			map[string]string{"regime": "benign", "sigma": "0.5"}},
		{"audience", "A new audience", "Most requests come from users with unusual tastes.",
			map[string]string{"regime": "shift"}},
		{"perfect", "Perfect advice", "The prediction is the true reward, so caution can only cost.",
			map[string]string{"regime": "benign", "sigma": "0", "advice": "perfect"}},
		{"sours", "Advice goes bad", "Heavy noise begins half way, and ADAPTIVE-LA has to notice.",
			map[string]string{"regime": "benign", "sigma": "0.5", "onset": "0.5", "policies": study.AdaptiveLA, "view": "replay", "round": "950"}},
		{"paper", "The paper's settings", "The weaker λ of 0.0002, which lands near the paper's gaps.",
			map[string]string{"regime": "adversarial", "sigma": "0.1", "lambda": "0.0002"}},
		{"production", "A production log", "Only the shown film's reward is known, so each policy's reward must be estimated.",
			map[string]string{"regime": "benign", "explore": "0.3", "horizon": "10000", "view": "frontier"}},
		{"rule", "Your own rule", "Type a formula for the score, and see where it lands.",
			map[string]string{"rule": rule.Examples()[0].Formula, "view": "frontier"}},
	}
}
