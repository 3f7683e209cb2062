// Package scenario defines every parameter once, in one table, and writes and
// reads the links that hold them. Flags, controls and the reference page are
// made from the same table.
//
// Of Slatewise it imports only alloc, attention, instance, rule and the registry of policies.
package scenario

import (
	"fmt"
	"strings"
)

// The regimes.
const (
	Benign      = "benign"
	Adversarial = "adversarial"
	Shift       = "shift"
)

// The values of Stock that are not numbers.
const (
	Unlimited   = "unlimited"
	StockColumn = "column"
)

// Fitted is the value of Baseline that fits a production log's rewards to its advice.
const Fitted = "fitted"

// A Scenario is everything that decides a result, and how it is shown. Start
// from Default; Parameters describes each field.
type Scenario struct {
	Source

	Regime     string
	Alpha      float64
	Lambda     float64
	Sigma      float64
	Bias       float64
	Favoured   string // empty: the largest group
	Shift      float64
	Onset      float64
	Horizon    int // on a slate log, 0 is the whole log
	Slate      int
	Seeds      int
	Seed       int
	Groups     string
	GroupCount int
	Target     string
	Advice     string
	Fallback   string
	Cover      bool
	MaxGap     float64
	Step       float64
	Split      int
	Shuffle    bool
	Rule       string
	Positions  int    // 0 stands for 1
	Attention  string // a curve's name, or weights joined by commas; empty stands for log
	Stock      string // Unlimited, for which empty stands; StockColumn; or a whole number
	Explore    float64
	AtLeast    string // a factor of every target share, or shares by name; empty for none
	AtMost     string // likewise
	Tolerance  float64
	Baseline   string // Fitted or advice, for which empty stands

	Policies string // ids joined by commas
	Sweep    string
	Round    int
	Cost     float64
	Scope    string
	View     string
	Splits   int
	RaceCost float64
	Fairness string // empty stands for gap
	More     bool
	Subject  string // a policy's id; empty stands for auto
	Play     bool
	Reveal   bool
}

// A Source names the data that a scenario runs on. The zero Source is the
// bundled MovieLens ratings.
type Source struct {
	Example     string // a built-in slate log
	Ratings     string // the name of the user's ratings
	Slates      string // the name of the user's slate log
	Fingerprint string // of the user's data
	Extras      string // the fingerprint of a log's decisions and stock
}

// IsLog reports whether the source is a slate log, not ratings.
func (s Source) IsLog() bool { return s.Example != "" || s.Slates != "" }

// IsOwn reports whether the source is data that the user must supply.
func (s Source) IsOwn() bool {
	return s.Ratings != "" || s.Slates != "" || s.Fingerprint != "" || s.Extras != ""
}

// Default returns version 1's defaults on the bundled data.
func Default() Scenario { return Source{}.Default() }

// Default returns version 1's defaults on this source. A slate log runs as
// logged: whole, once, with no stress.
//
// Links leave defaults out, so none of these may ever change.
func (s Source) Default() Scenario {
	d := Scenario{
		Source: s,
		Regime: Adversarial, Alpha: 0.3, Lambda: 0.002, Sigma: 0.1, Bias: 0.15, Shift: 0.8,
		Horizon: 2000, Slate: 12, Seeds: 20, Seed: 1,
		Groups: "genre", GroupCount: 4, Target: "pool", Advice: "model", Fallback: "popularity",
		MaxGap: 0.02, Step: 0.01, Positions: 1, Attention: "log", Stock: Unlimited, Baseline: "advice",
		Sweep: "sigma", Round: 1, Cost: 0.05, Scope: "regime", View: "frontier", RaceCost: 0.2, Fairness: "gap", Subject: "auto",
	}
	if s.IsLog() {
		d.Regime, d.Sigma, d.Horizon, d.Seeds = Benign, 0, 0, 1
	}
	return d
}

// Set gives the parameter key the value that text spells. After an error, which
// names the parameter, its range and text, s is unchanged.
func (s *Scenario) Set(key, text string) error {
	p, ok := Lookup(key)
	if !ok {
		return fmt.Errorf("%q is not a parameter", key)
	}
	return p.set(s, text)
}

// Get spells the value of the parameter key, or returns "" if there is none.
func (s Scenario) Get(key string) string {
	if p, ok := Lookup(key); ok {
		return p.get(&s)
	}
	return ""
}

// Check reports the first value that is out of range, or that has no meaning
// on the scenario's source.
func (s Scenario) Check() error {
	scratch := s.Default()
	for _, p := range parameters {
		if err := p.set(&scratch, p.get(&s)); err != nil {
			return err
		}
	}
	return nil
}

// Settings returns s with its display parameters at their defaults: two
// scenarios with equal Settings have equal results.
func (s Scenario) Settings() Scenario {
	d := s.Default()
	s.Policies, s.Sweep, s.Round, s.Cost, s.Scope, s.View, s.Splits = d.Policies, d.Sweep, d.Round, d.Cost, d.Scope, d.View, d.Splits
	s.RaceCost, s.Fairness, s.More = d.RaceCost, d.Fairness, d.More
	s.Subject, s.Play, s.Reveal = d.Subject, d.Play, d.Reveal
	return s
}

// ShownLike gives s, such as a pinned scenario, the policies, sweep, scope,
// splits, fairness and view of the one that it is compared with.
func (s Scenario) ShownLike(other Scenario) Scenario {
	s.Policies, s.Sweep, s.Scope, s.Splits, s.View = other.Policies, other.Sweep, other.Scope, other.Splits, other.View
	s.Fairness = other.Fairness
	return s
}

// Stocked reports whether items can sell out.
func (s Scenario) Stocked() bool { return s.Stock != "" && s.Stock != Unlimited }

// LogsLists reports whether Explore makes a log of clicks on ranked lists. With any other
// baseline it logs one pick a round, as it did for the links of earlier releases.
func (s Scenario) LogsLists() bool { return s.Explore > 0 && s.Positions > 1 && s.Baseline == Fitted }

// ExtraPolicies returns the ids of the policies shown beside the paper's five.
func (s Scenario) ExtraPolicies() []string {
	return strings.FieldsFunc(s.Policies, func(r rune) bool { return r == ',' })
}
