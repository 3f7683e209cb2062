package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// slateBlock lists a round's candidates with FAIR-LA's sums, which are the last of
// decisions, and what the others add.
func slateBlock(decisions []decision, seed int) Block {
	fair, others := &decisions[len(decisions)-1], decisions[:len(decisions)-1]
	replay := fair.replay
	t := table.New(fmt.Sprintf("The slate of round %d", fair.round+1),
		"item", "Candidate", "group", "Group", "advice", "Advice", "fallback", "Fallback", "penalty", "Penalty", "score", "Final score")
	column := func(key, label string) { t.Columns = append(t.Columns, table.Column{Key: key, Label: label}) }
	for _, d := range others {
		if d.Prices != nil {
			column("price", "Price")
		} else {
			column("custom_score", "Rule's score")
		}
	}
	column("reward", "Reward")
	if replay.Attention == nil {
		column("picked_by", "Picked by")
	} else {
		column("position", "Position")
		column("picked_by", "Put first by")
	}

	for i, c := range fair.slate {
		row := t.Add(table.Text(fair.name(i)), table.Text(fair.group(i)), table.Number(c.Advice), table.Number(c.Fallback), table.Number(fair.penalty(i)), fair.scoreCell(i))
		for _, d := range others {
			if d.Prices != nil {
				row.Cells = append(row.Cells, table.Number(d.Prices[i]))
			} else {
				row.Cells = append(row.Cells, d.scoreCell(i))
			}
		}
		row.Cells = append(row.Cells, rewardCell(replay, fair.round, i))
		position := fair.position(i)
		if replay.Attention != nil && position >= 0 {
			row.Cells = append(row.Cells, table.Exact(float64(position+1)))
		} else if replay.Attention != nil {
			row.Cells = append(row.Cells, table.Cell{})
		}
		row.Cells, row.Strong = append(row.Cells, pickedBy(replay, fair.round, i)), position == 0
	}
	return Block{ID: "slate", Title: "The slate", Table: t, Caption: fair.slateCaption(seed)}
}

func rewardCell(replay *study.Replay, round, i int) table.Cell {
	if reward, known := replay.Reward(round, i); known {
		return table.Number(reward)
	}
	return table.Cell{Text: "unknown", Tone: table.Muted}
}

// pickedBy names the policies that put a candidate first.
func pickedBy(replay *study.Replay, round, i int) (cell table.Cell) {
	var names []string
	for p, id := range replay.Policies {
		if list := replay.List(p, round); len(list) > 0 && int(list[0]) == i {
			cell.Policies, names = append(cell.Policies, id), append(names, figure.Name(id))
		}
	}
	cell.Text = strings.Join(names, " ")
	return cell
}

func (d *decision) slateCaption(seed int) string {
	whoSees, more := "No policy", ""
	if slices.Contains(d.replay.Policies, study.Hindsight) {
		whoSees = "No policy but HINDSIGHT"
	}
	if d.replay.Sequence.Logged != nil {
		whoSees = strings.Replace(whoSees, "policy", "policy that Slatewise plays", 1)
	}
	if d.replay.Attention != nil {
		more = " The penalty is that of the position that the candidate won, or else of the last."
	}
	if d.Left != nil {
		more = " Each policy has a stock of its own, so another may pick what FAIR-LA has sold out."
	}
	if !d.replay.Traits.KnowsRewards {
		more += " A production log knows only the reward of the candidate shown."
	}
	return fmt.Sprintf("The sequence of seed %d. FAIR-LA's final score is %s × advice + %s × fallback − penalty, where the penalty is λ "+
		"times the group's queue: the %s that it has had beyond its %s. %s sees a reward before it picks.%s",
		seed, table.Format(1-d.alpha), table.Format(d.alpha), d.replay.Traits.Unit, dueName(d.replay), whoSees, more)
}

// mostQueues is how many groups get a column in the table of a list.
const mostQueues = 5

// listBlock follows the queues down a list, position by position.
func (d *decision) listBlock() Block {
	groups := d.replay.Sequence.Groups
	t := table.New(fmt.Sprintf("%s's list in round %d", figure.Name(d.policy), d.round+1), "item", "Position", "attention", "Attention")
	caption := "Each queue is the attention that its group has had beyond its share, just before that position is filled. " +
		"A position adds its attention to its own group's queue, and every group's falls by its share of that. A full list hands out one unit."
	if d.replay.Edges != nil {
		caption = "Each queue is how far its group's attention is above or below its band, just before that position is filled. " +
			"Within the band it is 0. A full list hands out one unit."
	}
	each := len(groups) <= mostQueues
	for g := 0; each && g < len(groups); g++ {
		t.Columns = append(t.Columns, table.Column{Key: "queue:" + groups[g], Label: groups[g] + " queue"})
	}
	if !each {
		t.Columns = append(t.Columns, table.Column{Key: "queue", Label: "Its group's queue"})
	}
	for position, step := range d.Steps {
		own := d.slate[step.Pick].Group
		row := t.Add(table.Text(fmt.Sprintf("%d. %s · %s", position+1, d.name(step.Pick), groups[own])), table.Number(d.replay.Attention[position]))
		for g, queue := range step.Queues {
			if !each && g != own {
				continue
			}
			cell := queueCell(queue)
			if g != own {
				cell.Tone = table.Muted
			}
			row.Cells = append(row.Cells, cell)
		}
	}
	return Block{ID: "list", Title: "The queues, position by position", Table: t, Caption: caption}
}

// queueCell does not show the rounding error of a queue that is 0.
func queueCell(queue float64) table.Cell {
	if queue > -1e-9 && queue < 1e-9 {
		queue = 0
	}
	return table.Number(queue)
}

// stockBlock shows how far each policy has run its stock down as a round begins.
func stockBlock(replay *study.Replay, round int, before study.Standing) Block {
	s := replay.Sequence
	t := table.New(fmt.Sprintf("Each policy's stock before round %d", round+1),
		"policy", "Policy", "sold_out", "Items sold out", "unserved", "Rounds unserved", "pick", "Picks now")
	for p, id := range replay.Policies {
		pick := table.Cell{Text: "nothing", Tone: table.Muted}
		if list := replay.List(p, round); len(list) > 0 {
			pick = table.Text(s.Names[s.Items[s.Starts[round]+int(list[0])]])
		}
		t.Add(table.Text(figure.Name(id)), table.Exact(float64(before.SoldOut[p])), table.Exact(float64(before.Unserved[p])), pick).Policy = id
	}
	return Block{
		ID: "stock", Title: "The stock so far", Table: t,
		Caption: "The counts are of the rounds before this one. An unserved round has no pick: it earns 0 and moves no queue.",
	}
}
