package view

import (
	"fmt"
	"math"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// explain says why the policy picked what it did.
func (d *decision) explain() string {
	who, pick := figure.Name(d.policy), d.Steps[0].Pick
	switch {
	case pick < 0:
		return fmt.Sprintf("Every candidate is sold out, so %s serves nothing: the round earns 0 and moves no queue.", who)
	case d.Left != nil && len(d.slate) > 1 && len(d.ranked(0, d.advice)) == 1:
		return fmt.Sprintf("%s picked %s, the only candidate still in stock.", who, d.name(pick))
	case d.policy == study.Custom:
		return d.explainRule()
	case d.replay.Attention != nil:
		return d.explainList()
	default:
		return d.explainPick()
	}
}

// explainPick names the last part of the score that changed the winner.
func (d *decision) explainPick() string {
	who, pick := figure.Name(d.policy), d.Steps[0].Pick
	favourite, robust, advised := d.ranked(0, d.worth)[0], d.ranked(0, d.robust)[0], d.ranked(0, d.advice)[0]
	opening, agrees := "The advice", "as the advice did"
	if d.Left != nil {
		opening, agrees = "Of those in stock, the advice", "the best advised in stock"
	}
	switch {
	case pick != favourite:
		return fmt.Sprintf("%s passed over %s for %s. %s", who, d.name(favourite), d.name(pick), d.explainOverturn(d.Steps[0], favourite))
	case pick != robust:
		return fmt.Sprintf("%s held %s back for a later round and picked %s: their prices are %s and %s, against a lead of %s.", who, d.name(robust), d.name(pick),
			table.Format(d.price(robust)), table.Format(d.price(pick)), table.Format(d.robust(robust)-d.robust(pick)))
	case pick != advised && d.slate[pick].Fallback == d.slate[advised].Fallback:
		return fmt.Sprintf("%s put %s first, but %s's score for it ties with %s, and a tie goes to the earlier in the slate.",
			opening, d.name(advised), who, d.name(pick))
	case pick != advised:
		return fmt.Sprintf("%s put %s first, but the fallback rates it %s against %s for %s, and that decided %s's pick.",
			opening, d.name(advised), table.Format(d.slate[advised].Fallback), table.Format(d.slate[pick].Fallback), d.name(pick), who)
	case d.Prices != nil:
		return fmt.Sprintf("%s picked %s, %s: the fallback, the prices and the queues were not enough to overturn it.", who, d.name(pick), agrees)
	default:
		return fmt.Sprintf("%s picked %s, %s: neither the fallback nor the queues were enough to overturn it.", who, d.name(pick), agrees)
	}
}

// explainList tells of the highest position that the queues changed.
func (d *decision) explainList() string {
	who := figure.Name(d.policy)
	for position, favourite := range d.ranked(0, d.worth)[:len(d.Steps)] {
		step := d.Steps[position]
		if step.Pick == favourite {
			continue
		}
		fate := "off the list"
		if lower := d.position(favourite); lower >= 0 {
			fate = "to " + ordinal(lower+1)
		}
		return fmt.Sprintf("%s dropped %s from %s %s, and put %s %s. %s",
			who, d.name(favourite), ordinal(position+1), fate, d.name(step.Pick), ordinal(position+1), d.explainOverturn(step, favourite))
	}
	return fmt.Sprintf("%s put %s first. The queues moved nothing: the list is in the order of advice and fallback alone.", who, d.name(d.Steps[0].Pick))
}

// explainOverturn says how the queues put a step's pick above the favourite.
func (d *decision) explainOverturn(step study.Step, favourite int) string {
	lost, won := d.slate[favourite].Group, d.slate[step.Pick].Group
	groups := d.replay.Sequence.Groups
	return fmt.Sprintf("The first scored %s higher. But %s %s and %s %s, which swings the scores by %s.",
		table.Format(d.worth(favourite)-d.worth(step.Pick)), groups[lost], d.describeQueue(step.Queues[lost]), groups[won], d.describeQueue(step.Queues[won]),
		table.Format(step.Penalties[lost]-step.Penalties[won]))
}

// explainRule gives the rule's two highest scores for the first position.
func (d *decision) explainRule() string {
	first := d.Steps[0]
	text := "CUSTOM picked " + d.name(first.Pick)
	if d.replay.Attention != nil {
		text = "CUSTOM put " + d.name(first.Pick) + " first"
	}
	others := d.ranked(1, func(i int) float64 { return first.Scores[i] })
	if others == nil {
		return text + ", the only candidate."
	}
	own, next := first.Scores[first.Pick], first.Scores[others[0]]
	if own == next {
		return fmt.Sprintf("%s: its score of %s ties with %s, and a tie goes to the earlier in the slate.", text, scoreCell(own).Text, d.name(others[0]))
	}
	return fmt.Sprintf("%s: the rule scores it %s, against %s for the next best, %s.", text, scoreCell(own).Text, scoreCell(next).Text, d.name(others[0]))
}

// dueName names what a queue counts from.
func dueName(replay *study.Replay) string {
	if replay.Edges != nil {
		return "band"
	}
	return "share"
}

func (d *decision) describeQueue(queue float64) string {
	level, sides := "has had exactly its share", [2]string{"ahead of its share", "behind its share"}
	if d.replay.Edges != nil {
		level, sides = "is within its band", [2]string{"above its band", "below its band"}
	}
	side, unit := sides[0], strings.Replace(d.replay.Traits.Unit, "attention", "units of attention", 1)
	if math.Signbit(queue) {
		side = sides[1]
	}
	switch size := math.Abs(queue); {
	case size < 1e-9: // a share times a count of rounds has rounding error
		return level
	case size < 0.05:
		return fmt.Sprintf("is less than 0.1 %s %s", unit, side)
	default:
		return fmt.Sprintf("is %.1f %s %s", size, unit, side)
	}
}

// ordinal writes a position of a list, which has at most 20.
func ordinal(n int) string {
	if n <= 3 {
		return []string{"1st", "2nd", "3rd"}[n-1]
	}
	return fmt.Sprint(n, "th")
}
