package table

import (
	"io"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// Deciders returns the policies whose decisions are exported: the lab's, those made
// for the scenario's lists or stock, its rule, and those that the log records.
func Deciders(lab *study.Lab, s scenario.Scenario) []string {
	var more []string
	if s.Positions > 1 {
		more = append(more, "per-list")
	}
	if s.Stocked() {
		more = append(more, study.Balance, study.PricedLA)
	}
	ids := lab.Policies()
	for _, id := range append(more, lab.Shown(s)...) {
		if !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// WriteDecisions writes a CSV row for each round, policy and pick. Rounds, and
// positions within a slate, count from 1, as the rows of slatelog.Write do.
//
// Lists add each pick's rank, from 1, and the attention that it draws. An unserved
// round has a row with no item and a reward of 0. A reward that a production log does
// not know is left empty. Any warnings stand in the first row of a last column.
func WriteDecisions(w io.Writer, replay *study.Replay) error {
	out := newCSVWriter(w)
	header, last := []any{"round", "policy", "position", "item", "group", "reward"}, []any{}
	if replay.Attention != nil {
		header = append(header, "rank", "attention")
	}
	if len(replay.Warnings) > 0 {
		header, last = append(header, "warnings"), []any{strings.Join(replay.Warnings, " ")}
	}
	if err := out.write(header...); err != nil {
		return err
	}
	for t := range replay.Sequence.Rounds() {
		for p := range replay.Policies {
			for rank := range max(len(replay.List(p, t)), 1) {
				if err := out.write(append(decisionRow(replay, p, t, rank), last...)...); err != nil {
					return err
				}
				clear(last)
			}
		}
	}
	return out.flush()
}

func decisionRow(replay *study.Replay, policy, round, rank int) []any {
	s, list := replay.Sequence, replay.List(policy, round)
	row := append(make([]any, 0, 9), round+1, replay.Policies[policy])
	if len(list) == 0 {
		return append(row, nil, nil, nil, 0)
	}
	pick := int(list[rank])
	i := s.Starts[round] + pick
	row = append(row, pick+1, s.Names[s.Items[i]], s.Groups[s.Candidates[i].Group], nil)
	if reward, known := replay.Reward(round, pick); known {
		row[len(row)-1] = reward
	}
	if replay.Attention != nil {
		row = append(row, rank+1, replay.Attention[rank])
	}
	return row
}
