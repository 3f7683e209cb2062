package view

import (
	"github.com/slatewise/slatewise/sim/rule"
	"github.com/slatewise/slatewise/sim/study"
)

// A Preset is a named scenario, given as changes to the defaults. Its words say where
// to look and never what is found, as they also stand over a user's own data.
type Preset struct {
	ID       string `json:"id"`
	Label    string `json:"label"`
	Kind     string `json:"kind"`
	Featured bool   `json:"featured,omitempty"` // it is offered outside the menu too
	Help     string `json:"help"`
	Notice   string `json:"notice"`
	Next     string `json:"next"`
	View     string `json:"view"`    // the one that it opens
	Subject  string `json:"subject"` // the id of the block that Notice speaks of

	Set map[string]string `json:"-"`
}

// ShowsRule reports whether the preset's subject keeps its place when there is a rule,
// which otherwise takes the top of the view.
func (p Preset) ShowsRule() bool { return p.Subject == "frontier" }

// Presets returns the presets that are offered at the top of the page. The first is
// the default scenario.
func Presets() []Preset {
	const wrong, beyond = "What goes wrong", "Beyond the paper"
	return []Preset{{
		ID: "biased", Label: "Biased advice", Kind: wrong, Featured: true, View: "frontier", Subject: "summary",
		Help:   "The prediction is tilted toward one group.",
		Notice: "Notice who gets the picks.",
		Next:   "play the picks, then drag Fairness pressure to 0.",
		Set:    map[string]string{"regime": "adversarial", "sigma": "0.1"},
	}, {
		ID: "price", Label: "The price of fairness", Kind: wrong, Featured: true, View: "frontier", Subject: "summary",
		Help:   "The prediction is clean, and obscure films are owed as much as popular ones.",
		Notice: "Notice what equal shares do to the reward.",
		Next:   "lower Fairness pressure, and watch FAIR-LA move along its line.",
		Set:    map[string]string{"regime": "benign", "sigma": "0", "alpha": "0", "groups": "popularity", "target": "uniform"},
	}, {
		ID: "noisy", Label: "Noisy advice", Kind: wrong, View: "frontier", Subject: "frontier",
		Help:   "The prediction is mostly noise.",
		Notice: "Notice how near ADVICE comes to RANDOM.",
		Next:   "raise Caution, to lean on the fallback.",
		Set:    map[string]string{"regime": "benign", "sigma": "0.5"},
	}, {
		ID: "audience", Label: "A new audience", Kind: wrong, View: "frontier", Subject: "frontier",
		Help:   "Most requests come from users with unusual tastes.",
		Notice: "Notice how POPULARITY fares with unusual tastes.",
		Next:   "move Caution both ways.",
		Set:    map[string]string{"regime": "shift", "subject": study.Popularity},
	}, {
		ID: "sours", Label: "Advice goes bad", Kind: wrong, View: "replay", Subject: "alpha",
		Help:   "Heavy noise begins half way, and ADAPTIVE-LA has to notice.",
		Notice: "Notice what ADAPTIVE-LA does with α once the noise begins.",
		Next:   "press Play, or lower the Noise.",
		Set:    map[string]string{"regime": "benign", "sigma": "0.5", "onset": "0.5", "policies": study.AdaptiveLA, "subject": study.AdaptiveLA, "round": "950"},
	}, {
		ID: "perfect", Label: "Perfect advice", Kind: wrong, View: "frontier", Subject: "frontier",
		Help:   "Nothing does: the prediction is the true reward.",
		Notice: "Notice what caution costs when it is not needed.",
		Next:   "set Caution to 0, which leaves only the cost of fairness.",
		Set:    map[string]string{"regime": "benign", "sigma": "0", "advice": "perfect"},
	}, {
		ID: "paper", Label: "The paper's settings", Kind: wrong, View: "frontier", Subject: "frontier",
		Help:   "Biased advice under a weaker λ, which lands near the paper's gaps.",
		Notice: "Notice how much of the gap a weak λ leaves.",
		Next:   "open the Paper tab, which checks the paper's claims.",
		Set:    map[string]string{"regime": "adversarial", "sigma": "0.1", "lambda": "0.0002"},
	}, {
		ID: "rule", Label: "Your own rule", Kind: beyond, Featured: true, View: "frontier", Subject: "frontier",
		Help:   "Type a formula for the score, and see where it lands.",
		Notice: "Notice where CUSTOM lands beside FAIR-LA.",
		Next:   "edit the formula, or choose an example.",
		Set:    map[string]string{"rule": rule.Examples()[0].Formula},
	}, {
		ID: "floor", Label: "At least a share", Kind: beyond, View: "frontier", Subject: "summary",
		Help:   "Each group is owed a floor, and any share above it is fair.",
		Notice: "Notice whether ADVICE leaves a group under its floor.",
		Next:   "type another floor or a cap, below the chart.",
		Set:    map[string]string{"regime": "benign", "groups": "popularity", "target": "uniform", "at-least": "0.6", "lambda": "0.01"},
	}, {
		ID: "production", Label: "A production log", Kind: beyond, View: "frontier", Subject: "frontier",
		Help:   "Only the shown film's reward is known, so each policy's must be estimated.",
		Notice: "Notice whether each interval reaches the hollow mark of its hidden truth.",
		Next:   "explore less, below the chart.",
		Set:    map[string]string{"regime": "benign", "explore": "0.3", "horizon": "10000"},
	}, {
		ID: "list", Label: "A list of ten", Kind: beyond, View: "replay", Subject: "decision",
		Help:   "Each request gets a ranked list, and the top draws most attention.",
		Notice: "Notice which films the queues move down the list.",
		Next:   "drag Fairness pressure to 0 to see them climb back, then open the Frontier tab.",
		Set:    map[string]string{"slate": "20", "positions": "10", "policies": "quota,per-list"},
	}, {
		ID: "stock", Label: "Limited stock", Kind: beyond, View: "replay", Subject: "decision",
		Help:   "Each film can be picked once, so a pick costs something later.",
		Notice: "Notice what is sold out, and the price that PRICED-LA puts on the rest.",
		Next:   "jump to a late round, then open the Frontier tab.",
		Set:    map[string]string{"regime": "benign", "sigma": "0", "stock": "1", "policies": "balance,priced-la", "subject": study.PricedLA},
	}}
}
