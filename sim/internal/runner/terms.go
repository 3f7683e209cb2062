package runner

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/attention"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A termsKey is the part of a scenario that decides its problem.Terms.
type termsKey struct {
	positions                  int
	attention, stock, baseline string
}

func termsKeyOf(s scenario.Scenario) termsKey {
	return termsKey{s.Positions, s.Attention, s.Stock, s.Baseline}
}

// conditionsOf refuses settings that have no meaning together, or on log, which
// is nil on ratings.
func conditionsOf(s scenario.Scenario, log *instance.Sequence, feedback problem.Feedback) (registry.Conditions, error) {
	c := registry.Conditions{Traits: problem.TraitsOf(s.Positions, s.Stocked(), feedback)}
	switch {
	case !s.IsLog() && c.Positions > s.Slate:
		return c, fmt.Errorf("positions is %d, but slate is only %d: a list cannot be longer than the slate that it is filled from", c.Positions, s.Slate)
	case c.SellsOut && c.Positions > 1:
		return c, fmt.Errorf("stock needs one pick a round, but positions is %d: set positions to 1, or stock to unlimited", c.Positions)
	case c.SellsOut && !c.KnowsRewards:
		return c, errors.New("stock cannot be judged on a production log, as the best matching needs every reward: set stock to unlimited")
	case s.Stock == scenario.StockColumn && log != nil && log.StockFault != "":
		return c, errors.New("stock is column, but that column could not be read: " + log.StockFault)
	case s.Stock == scenario.StockColumn && (log == nil || log.Stock == nil):
		return c, errors.New("stock is column, but the data has no stock column: give a log that has one, or set stock to a whole number")
	case c.FromLists && log.Clicks:
		return c, attention.Check(s.Attention, max(c.Positions, log.ShownDepth()))
	}
	return c, attention.Check(s.Attention, c.Positions)
}

// termsOf returns the plan's terms for one of its sequences, but for those that
// go candidate by candidate.
func (p *Plan) termsOf(sequence *instance.Sequence) problem.Terms {
	terms := problem.Terms{Curve: p.scenario.Attention, Feedback: p.feedback, Fitted: p.Fitted}
	if p.Conditions.Positions > 1 {
		terms.Attention = attention.Shares(p.scenario.Attention, p.Conditions.Positions)
	}
	if p.scenario.Stock == scenario.StockColumn {
		terms.Stock = sequence.Stock
	} else if each, err := strconv.Atoi(p.scenario.Stock); err == nil {
		terms.Stock = slices.Repeat([]int32{int32(each)}, len(sequence.Names))
	}
	return terms
}
