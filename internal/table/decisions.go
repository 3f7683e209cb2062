package table

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/slatelog"
	"github.com/slatewise/slatewise/sim/study"
)

// WriteDecisions writes a CSV row for each round and policy. Rounds, and
// positions within a slate, count from 1, as the rows of slatelog.Write do. Any
// warnings stand in the first row of a last column.
func WriteDecisions(w io.Writer, replay *study.Replay) error {
	out, s := csv.NewWriter(w), replay.Sequence
	header, last := []string{"round", "policy", "position", "item", "group", "reward"}, []string{}
	if len(replay.Warnings) > 0 {
		header, last = append(header, "warnings"), []string{slatelog.GuardCell(strings.Join(replay.Warnings, " "))}
	}
	if err := out.Write(header); err != nil {
		return err
	}
	for t := range s.Rounds() {
		for p, id := range replay.Policies {
			position := int(replay.Picks[p][t])
			i := s.Starts[t] + position
			err := out.Write(append([]string{
				strconv.Itoa(t + 1), id, strconv.Itoa(position + 1),
				slatelog.GuardCell(s.Names[s.Items[i]]), slatelog.GuardCell(s.Groups[s.Candidates[i].Group]),
				strconv.FormatFloat(s.Rewards[i], 'g', -1, 64),
			}, last...))
			clear(last)
			if err != nil {
				return err
			}
		}
	}
	out.Flush()
	return out.Error()
}
