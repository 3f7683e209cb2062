package problem

import (
	"errors"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/attention"
	"github.com/slatewise/slatewise/sim/internal/baseline"
)

// A production log knows only the rewards of what it showed. A policy that does not learn
// picks without rewards, so its exposure is exact. Its reward is estimated by giving each
// candidate a stand-in for its reward, and playing the same problem on those.

// Feedback is what a sequence can tell of a policy's reward.
type Feedback int

// The kinds of feedback.
const (
	// Everything: every candidate's reward is known.
	Everything Feedback = iota
	// Opinion: only the baseline can stand in for a reward.
	Opinion
	// Draws: one candidate a round was shown, with a known chance. The estimate is the
	// doubly robust one (Dudík, Langford and Li, 2011), whose stand-in is
	//
	//	baseline + 1{shown}·(reward − baseline)/propensity.
	Draws
	// Lists: ranked lists were shown. The stand-in is reward/θ(its position) for a shown
	// candidate, and the fitted baseline for any other. Judged relevance is not divided.
	Lists
)

// FeedbackOf returns what log can tell of lists of the given length. The log is nil on
// ratings. Draws need a logging policy that explored, and say nothing of a lower position.
func FeedbackOf(log *instance.Sequence, positions int) Feedback {
	switch {
	case log == nil || !log.Partial:
		return Everything
	case positions <= 1 && slices.ContainsFunc(log.Propensities, func(p float64) bool { return p > 0 && p < 1 }):
		return Draws
	case log.Clicks || log.ShownDepth() > 1 && HasRewards(log):
		return Lists
	}
	return Opinion
}

// HasRewards reports whether anything in a log earned. A log may have no rewards at all.
func HasRewards(log *instance.Sequence) bool {
	return slices.ContainsFunc(log.Rewards, func(reward float64) bool { return reward > 0 })
}

// ErrLearner is the error for a policy that learns, on a production log.
var ErrLearner = errors.New("it learns from the rewards of its own picks, and a production log knows only those of the candidates shown")

// A record is what a sequence knows of its rewards. It works things out when first asked.
type record struct {
	log   *instance.Sequence // with its own rewards
	terms Terms
	shown []uint8

	fit      *baseline.Fit
	expected []float64 // by candidate
	draws    *draws
	byCurves [][]float64 // the stand-ins under each of attention.Curves
}

// seenUnder returns the chance that each row was looked at, if attention follows curve.
func (r *record) seenUnder(curve string) func(row int) float64 {
	switch {
	case !r.log.Partial:
		return func(int) float64 { return 1 }
	case !r.log.Clicks:
		return func(row int) float64 { return float64(min(r.shown[row], 1)) }
	}
	byPosition := append([]float64{0}, attention.Seen(curve, r.log.ShownDepth())...)
	return func(row int) float64 { return byPosition[r.shown[row]] }
}

func (r *record) fitted() *baseline.Fit {
	if r.fit == nil {
		r.fit = baseline.New(r.log, r.terms.Advice, r.seenUnder(r.terms.Curve))
	}
	return r.fit
}

// baselineAt returns the guess at a row's reward that the terms ask for.
func (r *record) baselineAt(t, row int) float64 {
	if r.terms.Fitted {
		return r.fitted().At(t, row)
	}
	return r.terms.Advice[row]
}

// standIns returns what each candidate of a production log counts as earning.
func (r *record) standIns() []float64 {
	if r.terms.Feedback == Lists {
		return r.listStandIns(r.terms.Curve, nil)
	}
	var standIns []float64
	if r.terms.Fitted {
		standIns = r.fitted().All()
	} else {
		standIns = slices.Clone(r.terms.Advice)
	}
	for row := 0; r.terms.Feedback == Draws && row < len(standIns); row++ {
		if r.shown[row] > 0 {
			standIns[row] += (r.log.Rewards[row] - standIns[row]) / r.log.Propensities[row]
		}
	}
	return standIns
}

// listStandIns returns the stand-ins of Lists under an attention curve. Guesses has those of
// the unshown candidates, or is nil to have them fitted. A play weighs each position by its
// share of the attention, which is θ times the first position's share. The stand-ins are divided
// by that share, so that a play earns clicks a round.
func (r *record) listStandIns(curve string, guesses []float64) []float64 {
	seen, first := r.seenUnder(curve), attention.Shares(curve, max(len(r.terms.Attention), 1))[0]
	if guesses == nil && slices.Contains(r.shown, 0) {
		guesses = baseline.New(r.log, r.terms.Advice, seen).Refined(r.log, seen)
	}
	standIns := make([]float64, len(r.shown))
	for row, position := range r.shown {
		if position > 0 {
			standIns[row] = r.log.Rewards[row] / seen(row) / first
		} else {
			standIns[row] = guesses[row] / first
		}
	}
	return standIns
}

// Expected returns what the play would earn, in the units of Earned, if each candidate earned
// just what its advice leads one to expect. That has none of the luck of the rewards
// themselves. It is for logs, whose terms have Advice.
func (p *Play) Expected() float64 {
	r := p.record
	if r.expected == nil {
		r.expected = r.terms.Advice
		if HasRewards(r.log) {
			r.expected = r.fitted().All()
			for row, advice := range r.terms.Advice {
				r.expected[row] += float64(1e-9 * advice) // where the fit is level, the advice breaks the tie
			}
		}
	}
	expected := p.sumOver(r.expected, p.Attention) / p.Optimum
	if p.FromLists {
		expected /= p.Attention[0]
	}
	return expected
}

// UnderCurves returns, for clicks on lists, what the same picks would earn a round if
// attention followed each of attention.Curves. On other data it returns nil.
func (p *Play) UnderCurves() (earned []float64) {
	r := p.record
	if !r.log.Clicks || p.Picks == nil {
		return nil
	}
	for i, curve := range attention.Curves {
		if i == len(r.byCurves) {
			r.byCurves = append(r.byCurves, r.listStandIns(curve, p.keptGuesses()))
		}
		earned = append(earned, p.sumOver(r.byCurves[i], attention.Shares(curve, p.Positions))/p.Optimum)
	}
	return earned
}

// keptGuesses returns the guesses of a resample's own curve, and nil for the log itself. A
// resample only gives the spread, which another fit would hardly change and takes most of the time.
func (p *Problem) keptGuesses() []float64 {
	if !p.record.terms.Resampled {
		return nil
	}
	guesses := slices.Clone(p.Sequence.Rewards)
	for row := range guesses {
		guesses[row] *= p.Attention[0]
	}
	return guesses
}

// sumOver adds up the picks' values, each times the weight of its position.
func (p *Play) sumOver(values, weights []float64) (sum float64) {
	for t := range p.Sequence.Rounds() {
		shown, _ := p.Round(t)
		for position, pick := range shown {
			sum += float64(weights[position] * values[p.Sequence.Starts[t]+int(pick)])
		}
	}
	return sum
}

// withRewards returns the log's slates with other rewards, all of them known.
func withRewards(log *instance.Sequence, rewards []float64) *instance.Sequence {
	full := *log
	full.Rewards, full.Partial, full.Clicks = rewards, false, false
	return &full
}
