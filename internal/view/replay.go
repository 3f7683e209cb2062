package view

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// replayMemory is all of Replay that does not depend on the round, so that
// stepping costs the same however long the sequence is.
type replayMemory struct {
	of scenario.Scenario
	*study.Replay
	charts []Block
}

func (r *request) replayed() ([]Block, error) {
	of := r.scenario.Settings()
	of.Policies = r.scenario.Policies
	if r.replay == nil || r.replay.of != of {
		r.replay = nil // two long sequences need not be held at once
		replay, err := r.lab.Replay(r.scenario, study.Shown(r.scenario))
		if err != nil {
			return nil, err
		}
		charts, err := historyBlocks(replay, r.scenario.Onset)
		if err != nil {
			return nil, err
		}
		r.replay = &replayMemory{of, replay, charts}
	}

	round := min(r.scenario.Round, r.shape.Rounds)
	before, err := r.replay.After(round - 1)
	if err != nil {
		return nil, err
	}
	f := frame{r.replay.Replay, round - 1, r.scenario.Alpha, before}
	position := fmt.Sprintf("Round %s of %s", numeral.Count(round), numeral.Count(r.shape.Rounds))
	if round < r.scenario.Round {
		position += fmt.Sprintf(" (there is no round %s)", numeral.Count(r.scenario.Round))
	}
	blind := "No policy"
	if r.showsPolicy(study.Hindsight) {
		blind = "No policy but HINDSIGHT"
	}
	blocks := []Block{
		{ID: "player", Title: position, Controls: []string{"round"}, Actions: f.nextOverride()},
		{ID: "story", Look: Lead, Text: []string{f.story()}},
		{
			ID: "slate", Title: "The slate", Table: f.table(),
			Caption: fmt.Sprintf("The sequence of seed %d. FAIR-LA's final score is %s × advice + %s × fallback − penalty, where the penalty is λ "+
				"times the group's queue: the picks that it has had beyond its share. %s sees a reward before it picks.",
				r.scenario.Seed, table.Format(1-f.alpha), table.Format(f.alpha), blind),
		},
	}
	cursor := float64(round)
	for _, chart := range r.replay.charts {
		chart.Cursor = &cursor
		if chart.ID == "alpha" { // whoever adds ADAPTIVE-LA has come for this
			blocks = slices.Insert(blocks, 1, chart)
		} else {
			blocks = append(blocks, chart)
		}
	}
	return append(blocks, Block{ID: "compare", Controls: []string{"policies"}}), nil
}

// A frame is round t of a replay, counted from 0.
type frame struct {
	*study.Replay
	t      int
	alpha  float64
	before study.Standing
}

func (f frame) picks(id string) []int32 { return f.Picks[slices.Index(f.Policies, id)] }

func (f frame) name(i int32) string {
	return f.Sequence.Names[f.Sequence.Items[f.Sequence.Starts[f.t]+int(i)]]
}

func (f frame) table() *table.Table {
	t := table.New(fmt.Sprintf("The slate of round %d", f.t+1),
		"item", "Candidate", "group", "Group", "advice", "Advice", "fallback", "Fallback",
		"penalty", "Penalty", "score", "Final score", "reward", "Reward", "picked_by", "Picked by")
	for i, c := range f.Sequence.Slate(f.t) {
		var pickedBy table.Cell
		var names []string
		for p, id := range f.Policies {
			if int(f.Picks[p][f.t]) == i {
				pickedBy.Policies, names = append(pickedBy.Policies, id), append(names, figure.Name(id))
			}
		}
		pickedBy.Text = strings.Join(names, " ")
		penalty := f.before.Penalties[c.Group]
		t.Add(table.Text(f.name(int32(i))), table.Text(f.Sequence.Groups[c.Group]), table.Number(c.Advice), table.Number(c.Fallback),
			table.Number(penalty), table.Number(c.Robust(f.alpha)-penalty), table.Number(f.Sequence.Rewards[f.Sequence.Starts[f.t]+i]), pickedBy,
		).Strong = int(f.picks(study.FairLA)[f.t]) == i
	}
	return t
}

// story says why FAIR-LA picked what it did.
func (f frame) story() string {
	fair, robust, advised := f.picks(study.FairLA)[f.t], f.picks(study.RobustLA)[f.t], f.picks(study.Advice)[f.t]
	slate := f.Sequence.Slate(f.t)
	switch {
	case fair != robust:
		top, own := slate[robust], slate[fair]
		return fmt.Sprintf("FAIR-LA passed over %s for %s. %s and %s, which moves the scores by %s against a lead of %s.",
			f.name(robust), f.name(fair), f.standing(top.Group), f.standing(own.Group),
			table.Format(f.before.Penalties[top.Group]-f.before.Penalties[own.Group]), table.Format(top.Robust(f.alpha)-own.Robust(f.alpha)))
	case fair != advised:
		return fmt.Sprintf("The advice put %s first, but the fallback rates it %s against %s for %s, and that decided FAIR-LA's pick.",
			f.name(advised), table.Format(slate[advised].Fallback), table.Format(slate[fair].Fallback), f.name(fair))
	default:
		return fmt.Sprintf("FAIR-LA picked %s, as the advice did: neither the fallback nor the queues were enough to overturn it.", f.name(fair))
	}
}

func (f frame) standing(group int) string {
	name, queue := f.Sequence.Groups[group], f.before.Queues[group]
	switch {
	case queue > 0:
		return fmt.Sprintf("%s is %.1f picks ahead of its share", name, queue)
	case queue < 0:
		return fmt.Sprintf("%s is %.1f picks behind its share", name, math.Abs(queue))
	default:
		return name + " has had exactly its share"
	}
}

// nextOverride offers the next round in which the queues change the pick.
func (f frame) nextOverride() []Action {
	fair, robust := f.picks(study.FairLA), f.picks(study.RobustLA)
	for ahead := 1; ahead <= len(fair); ahead++ {
		if t := (f.t + ahead) % len(fair); fair[t] != robust[t] {
			return []Action{{Label: "Next round that the queues decide", Set: map[string]string{"round": fmt.Sprint(t + 1)}}}
		}
	}
	return nil
}
