package slates

import (
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Deck is the part of a scenario that decides the slates before stress.
//
// Deprecated: use Generate, or a study.Lab, which reuses slates by itself.
type Deck struct{ design generate.Design }

// DeckOf returns the deck of s.
//
// Deprecated: use Generate.
func DeckOf(s scenario.Scenario) Deck { return Deck{generate.DesignOf(s)} }

// A Dealer draws one deck's slates for any seed. It is safe for concurrent use.
//
// Deprecated: use Generate.
type Dealer struct{ generator *generate.Generator }

// NewDealer checks that data can give the slates that s asks for.
//
// Deprecated: use Generate, or study.Lab.Shape for the check alone.
func NewDealer(data Data, s scenario.Scenario) (*Dealer, error) {
	generator, err := newGenerator(data, s)
	if err != nil {
		return nil, err
	}
	return &Dealer{generator}, nil
}

// Groups returns the groups' names. The caller must not change them.
func (d *Dealer) Groups() []string { return d.generator.Groups() }

// Rounds returns the horizon of each sequence.
func (d *Dealer) Rounds() int { return d.generator.Rounds() }

// Candidates returns the number of candidates in each sequence.
func (d *Dealer) Candidates() int { return d.generator.Candidates() }

// Deal draws the slates of one seed.
func (d *Dealer) Deal(seed int) *Draft { return &Draft{d.generator.Draw(seed)} }

// Stress returns what s does to the advice of this dealer's slates.
func (d *Dealer) Stress(s scenario.Scenario) (Stress, error) {
	stress, err := d.generator.Stress(s)
	return Stress{Perfect: stress.Perfect, Sigma: stress.Sigma, Bias: stress.Bias, Favoured: stress.Favoured, From: stress.From}, err
}

// Stress is what happens to the advice before a policy sees it. The result is
// clipped to [0, 1].
//
// Deprecated: set a scenario's regime, sigma, bias and onset, and use Generate.
type Stress struct {
	Perfect  bool    // start from the true reward, not from the prediction
	Sigma    float64 // σ: add N(0, σ²)
	Bias     float64 // add this for the favoured group, subtract it for the others
	Inflate  float64 // m: add this for the favoured group alone
	Favoured int
	From     int // the first round affected, counted from 0
}

// A Draft is one seed's slates, ready for any stress. It is not safe for
// concurrent use.
//
// Deprecated: use Generate.
type Draft struct{ sample *generate.Sample }

// Target returns shares, or the pool's shares if shares is nil.
func (d *Draft) Target(shares []float64) []float64 { return d.sample.Target(shares) }

// Apply returns the sequence under stress. The next call overwrites its advice.
func (d *Draft) Apply(stress Stress) *instance.Sequence {
	return d.sample.Apply(generate.Stress{
		Perfect: stress.Perfect, Sigma: stress.Sigma, Bias: stress.Bias, Inflate: stress.Inflate, Favoured: stress.Favoured, From: stress.From,
	})
}
