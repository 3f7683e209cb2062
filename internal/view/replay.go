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

// A replayCache holds the parts of the Replay view that do not depend on the round,
// so that stepping costs the same however long the sequence is.
type replayCache struct {
	key scenario.Scenario
	*study.Replay
	charts []Block
}

func (r *request) replayed() ([]Block, error) {
	key := r.scenario.Settings()
	key.Policies = r.scenario.Policies
	if r.replay == nil || r.replay.key != key {
		r.replay = nil // free the old sequence before drawing the new one
		replay, err := r.lab.Replay(r.scenario, study.Shown(r.scenario))
		if err != nil {
			return nil, err
		}
		charts, err := historyBlocks(replay, r.scenario.Onset)
		if err != nil {
			return nil, err
		}
		r.replay = &replayCache{key, replay, charts}
	}

	round := min(r.scenario.Round, r.shape.Rounds)
	before, err := r.replay.After(round - 1)
	if err != nil {
		return nil, err
	}
	shown := replayRound{r.replay.Replay, round - 1, r.scenario.Alpha, before}
	position := fmt.Sprintf("Round %s of %s", numeral.Count(round), numeral.Count(r.shape.Rounds))
	if round < r.scenario.Round {
		position += fmt.Sprintf(" (there is no round %s)", numeral.Count(r.scenario.Round))
	}
	whoSees := "No policy"
	if r.showsPolicy(study.Hindsight) {
		whoSees = "No policy but HINDSIGHT"
	}
	blocks := []Block{
		{ID: "player", Title: position, Controls: []string{"round"}, Actions: shown.nextOverride()},
		{ID: "story", Look: Lead, Text: []string{shown.explainPick()}},
		{
			ID: "slate", Title: "The slate", Table: shown.table(),
			Caption: fmt.Sprintf("The sequence of seed %d. FAIR-LA's final score is %s × advice + %s × fallback − penalty, where the penalty is λ "+
				"times the group's queue: the picks that it has had beyond its share. %s sees a reward before it picks.",
				r.scenario.Seed, table.Format(1-shown.alpha), table.Format(shown.alpha), whoSees),
		},
	}
	cursor := float64(round)
	for _, chart := range r.replay.charts {
		chart.Cursor = &cursor
		if chart.ID == "alpha" { // it is the reason to add ADAPTIVE-LA, so it goes near the top
			blocks = slices.Insert(blocks, 1, chart)
		} else {
			blocks = append(blocks, chart)
		}
	}
	return append(blocks, Block{ID: "compare", Controls: []string{"policies"}}), nil
}

// A replayRound is round t of a replay, counted from 0.
type replayRound struct {
	*study.Replay
	t      int
	alpha  float64
	before study.Standing
}

func (r replayRound) picks(id string) []int32 { return r.Picks[slices.Index(r.Policies, id)] }

func (r replayRound) name(i int32) string {
	return r.Sequence.Names[r.Sequence.Items[r.Sequence.Starts[r.t]+int(i)]]
}

func (r replayRound) table() *table.Table {
	t := table.New(fmt.Sprintf("The slate of round %d", r.t+1),
		"item", "Candidate", "group", "Group", "advice", "Advice", "fallback", "Fallback",
		"penalty", "Penalty", "score", "Final score", "reward", "Reward", "picked_by", "Picked by")
	for i, c := range r.Sequence.Slate(r.t) {
		var pickedBy table.Cell
		var names []string
		for p, id := range r.Policies {
			if int(r.Picks[p][r.t]) == i {
				pickedBy.Policies, names = append(pickedBy.Policies, id), append(names, figure.Name(id))
			}
		}
		pickedBy.Text = strings.Join(names, " ")
		penalty := r.before.Penalties[c.Group]
		t.Add(table.Text(r.name(int32(i))), table.Text(r.Sequence.Groups[c.Group]), table.Number(c.Advice), table.Number(c.Fallback),
			table.Number(penalty), table.Number(c.Robust(r.alpha)-penalty), table.Number(r.Sequence.Rewards[r.Sequence.Starts[r.t]+i]), pickedBy,
		).Strong = int(r.picks(study.FairLA)[r.t]) == i
	}
	return t
}

// explainPick says why FAIR-LA picked what it did.
func (r replayRound) explainPick() string {
	fair, robust, advised := r.picks(study.FairLA)[r.t], r.picks(study.RobustLA)[r.t], r.picks(study.Advice)[r.t]
	slate := r.Sequence.Slate(r.t)
	switch {
	case fair != robust:
		top, own := slate[robust], slate[fair]
		return fmt.Sprintf("FAIR-LA passed over %s for %s. %s and %s, which moves the scores by %s against a lead of %s.",
			r.name(robust), r.name(fair), r.describeQueue(top.Group), r.describeQueue(own.Group),
			table.Format(r.before.Penalties[top.Group]-r.before.Penalties[own.Group]), table.Format(top.Robust(r.alpha)-own.Robust(r.alpha)))
	case fair != advised && slate[fair].Fallback == slate[advised].Fallback:
		return fmt.Sprintf("The advice put %s first, but FAIR-LA's score for it ties with %s, and a tie goes to the earlier in the slate.",
			r.name(advised), r.name(fair))
	case fair != advised:
		return fmt.Sprintf("The advice put %s first, but the fallback rates it %s against %s for %s, and that decided FAIR-LA's pick.",
			r.name(advised), table.Format(slate[advised].Fallback), table.Format(slate[fair].Fallback), r.name(fair))
	default:
		return fmt.Sprintf("FAIR-LA picked %s, as the advice did: neither the fallback nor the queues were enough to overturn it.", r.name(fair))
	}
}

func (r replayRound) describeQueue(group int) string {
	name, queue := r.Sequence.Groups[group], r.before.Queues[group]
	side := "ahead of"
	if math.Signbit(queue) {
		side = "behind"
	}
	switch size := math.Abs(queue); {
	case size < 1e-9: // a share times a count of rounds has rounding error
		return name + " has had exactly its share"
	case size < 0.05:
		return fmt.Sprintf("%s is less than 0.1 picks %s its share", name, side)
	default:
		return fmt.Sprintf("%s is %.1f picks %s its share", name, size, side)
	}
}

// nextOverride offers the next round in which the queues change the pick, going
// on from the first round after the last.
func (r replayRound) nextOverride() []Action {
	fair, robust := r.picks(study.FairLA), r.picks(study.RobustLA)
	for ahead := 1; ahead <= len(fair); ahead++ {
		if t := (r.t + ahead) % len(fair); fair[t] != robust[t] {
			return []Action{{Label: "Next round that the queues decide", Set: map[string]string{"round": fmt.Sprint(t + 1)}}}
		}
	}
	return nil
}
