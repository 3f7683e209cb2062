package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

// mostBars is how many candidates a decision draws, unless its list is longer.
const mostBars = 12

// A decision is one policy's in one round of a replay. Its methods name a candidate by
// its index in the slate.
type decision struct {
	study.Decision
	replay *study.Replay
	policy string
	round  int // from 0
	alpha  float64
	slate  []alloc.Candidate
	// coloured is as in replayCache.
	coloured []int
	reveals  bool // it shows the true rewards
}

func (c *replayCache) decisionOf(id string, round int) (decision, error) {
	made, err := c.Decision(id, round)
	if err != nil {
		return decision{}, err
	}
	return decision{made, c.Replay, id, round, c.key.Alpha, c.Sequence.Slate(round), c.coloured, false}, nil
}

func (d *decision) name(i int) string {
	s := d.replay.Sequence
	return s.Names[s.Items[s.Starts[d.round]+i]]
}

func (d *decision) group(i int) string { return d.replay.Sequence.Groups[d.slate[i].Group] }

func (d *decision) soldOut(i int) bool { return d.Left != nil && d.Left[i] == 0 }

func (d *decision) advice(i int) float64 { return d.slate[i].Advice }

func (d *decision) robust(i int) float64 { return d.slate[i].Robust(d.alpha) }

func (d *decision) price(i int) float64 {
	if d.Prices == nil {
		return 0
	}
	return d.Prices[i]
}

// worth is the score with no queues.
func (d *decision) worth(i int) float64 { return d.robust(i) - d.price(i) }

// position returns where in the list a candidate stands, from 0, or −1.
func (d *decision) position(i int) int {
	for position := range d.Steps {
		if d.Steps[position].Pick == i {
			return position
		}
	}
	return -1
}

// stepOf returns the step that placed a candidate, or else the last that it lost.
func (d *decision) stepOf(i int) study.Step {
	if position := d.position(i); position >= 0 {
		return d.Steps[position]
	}
	return d.Steps[len(d.Steps)-1]
}

func (d *decision) score(i int) float64 { return d.stepOf(i).Scores[i] }

func (d *decision) penalty(i int) float64 { return d.stepOf(i).Penalties[d.slate[i].Group] }

// ranked returns the candidates in stock that the positions above from have left,
// highest value first, and among equals in the slate's order.
func (d *decision) ranked(from int, value func(i int) float64) (order []int) {
	for i := range d.slate {
		if position := d.position(i); !d.soldOut(i) && (position < 0 || position >= from) {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(value(j), value(i)) })
	return order
}

// plainness says how easily one sees that the queues chose the first pick: by the lead
// that they overturned, and by the pick's own lead afterwards, whichever is less.
func (d *decision) plainness() float64 {
	first := d.Steps[0]
	favourite := d.ranked(0, d.worth)[0]
	return min(d.worth(favourite)-d.worth(first.Pick), first.Scores[first.Pick]-first.Scores[favourite])
}

// order returns every candidate as it is drawn: the picks, the others by score, and
// then those that are sold out.
func (d *decision) order() (order []int) {
	for _, step := range d.Steps {
		if step.Pick >= 0 {
			order = append(order, step.Pick)
		}
	}
	order = append(order, d.ranked(len(d.Steps), d.score)...)
	for i := range d.slate {
		if d.soldOut(i) {
			order = append(order, i)
		}
	}
	return order
}

// block draws the decision, under the sentence that explains it.
func (d *decision) block(id string) Block {
	title, sentence := "How "+figure.Name(d.policy)+" picks", d.explain()
	if d.replay.Attention != nil {
		title = "How " + figure.Name(d.policy) + " fills its list"
	}
	data := table.New(fmt.Sprintf("%s's scores in round %d", figure.Name(d.policy), d.round+1), "item", "Candidate", "group", "Group")
	for _, part := range d.parts(0) {
		data.Columns = append(data.Columns, part.Column)
	}
	unqueued, favourite := d.ranked(0, d.worth), -1
	if len(unqueued) > 0 && d.policy != study.Custom {
		favourite = unqueued[0]
	}
	var bars []figure.ScoreBar
	for place, i := range d.order() {
		bar := d.bar(i, place, slices.Index(unqueued, i))
		if place >= max(mostBars, len(d.Steps)) && bar.Others == nil && i != favourite {
			continue
		}
		row := data.Add(table.Text(bar.Name), table.Text(bar.Group))
		for _, part := range d.parts(i) {
			row.Cells, bar.Tip = append(row.Cells, part.cell), append(bar.Tip, part.Label+": "+part.cell.Text)
		}
		row.Strong, bars = bar.Picked, append(bars, bar)
	}
	return Block{ID: id, Title: title, Text: []string{sentence}, Figure: figure.Scores(bars, data, sentence), Caption: d.caption(len(d.slate) - len(bars))}
}

// bar returns a candidate's bar, given its places, from 0, with and without the queues.
func (d *decision) bar(i, place, unqueued int) figure.ScoreBar {
	bar := figure.ScoreBar{
		Rank: strconv.Itoa(place + 1), Name: d.name(i), Group: d.group(i), Tip: []string{d.name(i)},
		Picked: d.position(i) >= 0, Out: d.soldOut(i), Others: d.othersWhoPick(i),
		Colour: slices.Index(d.coloured, d.slate[i].Group),
	}
	if d.reveals {
		bar.Below = fmt.Sprintf("advice %s, true reward %s", table.Format(d.advice(i)), rewardCell(d.replay, d.round, i).Text)
	}
	if bar.Out {
		bar.Rank, bar.Remark = "", "sold out"
		return bar
	}
	if bar.Score = scoreCell(d.score(i)).Text; d.policy == study.Custom {
		bar.Rule, unqueued = d.score(i), place
	} else {
		bar.Advice, bar.Fallback = (1-d.alpha)*d.advice(i), d.alpha*d.slate[i].Fallback
		bar.Price, bar.Penalty = d.price(i), d.penalty(i)
	}
	switch list := d.replay.Attention != nil; {
	case !list && bar.Picked:
		bar.Remark = "picked"
	case bar.Price >= 0.0005:
		bar.Remark = "price " + table.Format(bar.Price)
	case list && !bar.Picked:
		bar.Remark = "left off"
	case list && unqueued > place:
		bar.Remark = fmt.Sprint("up ", unqueued-place)
	case list && unqueued < place:
		bar.Remark = fmt.Sprint("down ", place-unqueued)
	}
	return bar
}

// othersWhoPick returns those policies worth comparing that put a candidate first:
// ADVICE, FAIR-LA and the logged ones. The slate's table has them all.
func (d *decision) othersWhoPick(i int) (ids []string) {
	for p, id := range d.replay.Policies {
		compared := id == study.Advice || id == study.FairLA || isLogged(id)
		if list := d.replay.List(p, d.round); compared && id != d.policy && len(list) > 0 && int(list[0]) == i {
			ids = append(ids, id)
		}
	}
	return ids
}

// A scorePart is one number behind a bar.
type scorePart struct {
	table.Column
	cell table.Cell
}

func (d *decision) parts(i int) (parts []scorePart) {
	add := func(key, label string, cell table.Cell) {
		parts = append(parts, scorePart{table.Column{Key: key, Label: label}, cell})
	}
	if d.policy != study.Custom {
		add("weighted_advice", "(1−α) × advice", table.Number((1-d.alpha)*d.advice(i)))
		add("weighted_fallback", "α × fallback", table.Number(d.alpha*d.slate[i].Fallback))
		add("penalty", "Penalty", table.Number(d.penalty(i)))
	}
	if d.Prices != nil {
		add("price", "Price", table.Number(d.Prices[i]))
	}
	if d.Left != nil {
		add("left", "Stock left", table.Exact(float64(d.Left[i])))
	}
	add("score", "Final score", d.scoreCell(i))
	if d.reveals {
		add("advice", "Advice", table.Number(d.advice(i)))
		add("reward", "True reward", rewardCell(d.replay, d.round, i))
	}
	return parts
}

// scoreCell is a candidate's score, if the policy gave it one.
func (d *decision) scoreCell(i int) table.Cell {
	if d.soldOut(i) {
		return table.Cell{Text: "sold out", Tone: table.Muted}
	}
	return scoreCell(d.score(i))
}

// scoreCell allows for a rule, whose score may be of any size. JSON has no infinity.
func scoreCell(score float64) table.Cell {
	switch {
	case math.IsInf(score, 1):
		return table.Text("∞")
	case math.IsInf(score, -1):
		return table.Text("−∞")
	case math.Abs(score) >= 1e4:
		return table.Cell{Text: strings.Replace(strconv.FormatFloat(score, 'e', 1, 64), "-", "−", 1), Value: &score}
	}
	return table.Number(score)
}

func (d *decision) caption(hidden int) string {
	text := fmt.Sprintf("The score is %s × advice + %s × fallback − λ × the group's queue", table.Format(1-d.alpha), table.Format(d.alpha))
	switch {
	case d.policy == study.Custom:
		text = "The score is the rule's, with CUSTOM's own queues."
	case d.Prices != nil:
		text += " − the price: what a unit of the item was worth to later rounds in the past."
	default:
		text += "."
	}
	if d.policy != study.Custom {
		text += " The advice is drawn in its group's colour."
	}
	if d.reveals {
		text += " " + figure.Name(d.policy) + " never sees a true reward before it picks."
	}
	if d.replay.Attention != nil {
		text += " The queues move after each position, and a bar shows the score that won its position or lost the last, so a lower bar may be longer."
		if d.policy != study.Custom {
			text += " Up and down count from the order with no queues."
		}
	}
	if d.Left != nil {
		text += " Each policy has a stock of its own."
	}
	if hidden > 0 {
		text += " Not drawn: " + numeral.Plural(hidden, "lower candidate") + "."
	}
	return text
}
