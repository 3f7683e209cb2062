// Package logged makes policies of the decisions that a log records.
//
// It imports alloc, instance, registry and supply.
package logged

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/supply"
)

// Prefix begins the id of each such policy.
const Prefix = "logged:"

// Shown is the id of the logging policy.
const Shown = Prefix + instance.Shown

// Rows returns a registry row for each policy that log records. It may be nil.
func Rows(log *instance.Sequence) []registry.Policy {
	if log == nil {
		return nil
	}
	rows := make([]registry.Policy, len(log.Logged))
	for i, d := range log.Logged {
		rows[i] = registry.Policy{
			ID: Prefix + d.Name, Label: registry.Describe(Prefix + d.Name).Label,
			Reading: func(s *instance.Sequence, _ registry.Settings) (alloc.Policy, error) {
				return &follower{starts: s.Starts, positions: s.DecisionsOf(d.Name)}, nil
			},
			Unfit: func(c registry.Conditions) string {
				if d.Name == instance.Shown && c.FromLists {
					return "" // its lists are judged as they were shown, however short
				}
				if t, filled := FirstShort(log, d.Name, c.Positions); t >= 0 {
					return fmt.Sprintf("%s fills only %d of the %d positions in round %d, so it cannot be judged on lists this long.",
						registry.Describe(Prefix+d.Name).Label, filled, c.Positions, t+1)
				}
				return ""
			},
		}
	}
	return rows
}

// FirstShort returns the first round in which the decisions name leave a position empty
// although a candidate is left, and how many they fill. The round is −1 if there is none.
func FirstShort(log *instance.Sequence, name string, positions int) (t, filled int) {
	decisions := log.DecisionsOf(name)
	for t := 0; positions > 1 && t < log.Rounds(); t++ {
		round := decisions[log.Starts[t]:log.Starts[t+1]]
		if filled := int(slices.Max(round)); filled < min(positions, len(round)) {
			return t, filled
		}
	}
	return -1, 0
}

// A follower repeats the decisions. Of a list that is longer than asked for, it
// shows the top.
type follower struct {
	starts    []int
	positions []uint8
	round     int
}

func (f *follower) next() []uint8 {
	f.round++
	return f.positions[f.starts[f.round-1]:f.starts[f.round]]
}

func (f *follower) Choose([]alloc.Candidate) (int, error) { return slices.Index(f.next(), 1), nil }

func (f *follower) Rank(_ []alloc.Candidate, attention []float64, list []int) (length int, err error) {
	for i, position := range f.next() {
		if position > 0 && int(position) <= len(attention) {
			list[position-1], length = i, length+1
		}
	}
	return length, nil
}

// Repeats implements problem.Repeater.
func (f *follower) Repeats() {}

// ChooseInStock takes the highest of its picks that is not sold out. It cannot
// know what the policy would have done otherwise, so it then serves nothing.
func (f *follower) ChooseInStock(offer *supply.Offer) (int, error) {
	pick := supply.None
	for i, row := range offer.Rows {
		if position := f.positions[row]; position > 0 && (pick == supply.None || position < f.positions[offer.Rows[pick]]) {
			pick = i
		}
	}
	return pick, nil
}
