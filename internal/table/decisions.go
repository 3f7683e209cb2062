package table

import (
	"io"
	"strings"

	"github.com/slatewise/slatewise/sim/study"
)

// WriteDecisions writes a CSV row for each round and policy. Rounds, and
// positions within a slate, count from 1, as the rows of slatelog.Write do. Any
// warnings stand in the first row of a last column.
func WriteDecisions(w io.Writer, replay *study.Replay) error {
	out, s := newCSVWriter(w), replay.Sequence
	header, last := []any{"round", "policy", "position", "item", "group", "reward"}, []any{}
	if len(replay.Warnings) > 0 {
		header, last = append(header, "warnings"), []any{strings.Join(replay.Warnings, " ")}
	}
	if err := out.write(header...); err != nil {
		return err
	}
	for t := range s.Rounds() {
		for p, id := range replay.Policies {
			position := int(replay.Picks[p][t])
			i := s.Starts[t] + position
			err := out.write(append([]any{t + 1, id, position + 1, s.Names[s.Items[i]], s.Groups[s.Candidates[i].Group], s.Rewards[i]}, last...)...)
			clear(last)
			if err != nil {
				return err
			}
		}
	}
	return out.flush()
}
