package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// A replayCache holds the parts of the Replay view that do not depend on the round,
// so that a step need not play the sequence again.
type replayCache struct {
	key scenario.Scenario
	*study.Replay
	charts []Block
	// coloured are the groups that have a colour of their own, in the order of the colours.
	coloured []int
	// scorers are the policies whose decisions are drawn. The first leads the view, and
	// the last is FAIR-LA.
	scorers []string
	// decided holds the rounds, from 0, that the queues decide for queued: the first of
	// the scorers that is not a rule.
	decided []int
	queued  string
}

// replayOf returns the replay of s, which is kept until another is asked for.
func (v *Viewer) replayOf(s scenario.Scenario) (*replayCache, error) {
	key := s.Settings()
	key.Policies = s.Policies
	if v.replay != nil && v.replay.key == key {
		return v.replay, nil
	}
	v.replay = nil // free the old sequence before drawing the new one
	replay, err := v.lab.Replay(s, v.lab.Shown(s))
	if err != nil {
		return nil, err
	}
	c := &replayCache{key: key, Replay: replay, scorers: []string{study.FairLA}, queued: study.FairLA}
	if c.charts, c.coloured, err = historyBlocks(replay, s.Onset); err != nil {
		return nil, err
	}
	if slices.Contains(replay.Policies, study.PricedLA) {
		c.scorers, c.queued = []string{study.PricedLA, study.FairLA}, study.PricedLA
	}
	if slices.Contains(replay.Policies, study.Custom) {
		c.scorers = append([]string{study.Custom}, c.scorers...)
	}
	c.decided = replay.QueuesDecide(c.queued)
	v.replay = c
	return c, nil
}

func (r *request) replayed() ([]Block, error) {
	replay, err := r.replayOf(r.scenario)
	if err != nil {
		return nil, err
	}
	r.warn(replay.Doubts)
	round := min(r.scenario.Round, r.shape.Rounds)
	decisions := make([]decision, len(replay.scorers))
	for i, id := range replay.scorers {
		if decisions[i], err = replay.decisionOf(id, round-1); err != nil {
			return nil, err
		}
		decisions[i].reveals = r.scenario.Reveal
	}
	lead, fair := decisions[0], decisions[len(decisions)-1]

	position := fmt.Sprintf("Round %s of %s", numeral.Count(round), numeral.Count(r.shape.Rounds))
	if round < r.scenario.Round {
		position += fmt.Sprintf(" (there is no round %s)", numeral.Count(r.scenario.Round))
	}
	cursor := float64(round)
	charts := slices.Clone(replay.charts)
	for i := range charts {
		charts[i].Cursor = &cursor
	}
	decided := lead.block("decision")
	decided.Width, decided.Switch = Half, &Action{Label: "Show rewards", Set: map[string]string{"reveal": fmt.Sprint(!r.scenario.Reveal)}}
	if r.scenario.Reveal {
		decided.Switch.Label = "Hide rewards"
	}
	blocks := []Block{{ID: "player", Title: position, Controls: []string{"round"}, Actions: replay.nextDecided(round - 1)}}
	// The queues and what is earned stand beside the decision, so that they are in sight while it plays.
	blocks = append(blocks, slices.Insert(charts, len(charts)-2, decided)...)
	if replay.Attention != nil {
		blocks = append(blocks, lead.listBlock())
	}
	if replay.Traits.SellsOut {
		before, err := replay.After(round - 1)
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, stockBlock(replay.Replay, round-1, before))
	}
	blocks = append(blocks, r.problemBlocks()...)
	for _, d := range decisions[1:] {
		blocks = append(blocks, folded("How "+figure.Name(d.policy)+" decided", d.block("decision-"+d.policy))...)
	}
	blocks = append(blocks, folded("The slate in numbers",
		Block{ID: "story", Look: Lead, Text: []string{fair.explain()}}, slateBlock(decisions, r.scenario.Seed))...)

	blocks = append(blocks, Block{ID: "compare", Controls: []string{"policies"}})
	if notes := replay.notes(); notes != nil {
		blocks = append(blocks, Block{ID: "notes", Look: Note, Text: notes})
	}
	return blocks, nil
}

// notes says which policies are missing and why, and what to know of the others.
func (c *replayCache) notes() (notes []string) {
	for _, omitted := range c.LeftOut {
		note, name := omitted.Reason, figure.Name(omitted.Policy)
		if !strings.HasPrefix(note, name) {
			note = "Left out " + name + ": " + lowerFirst(note)
		}
		notes = append(notes, note)
	}
	return append(notes, c.Notes...)
}

// nextDecided offers the next round in which the queues change the pick, going
// on from the first round after the last.
func (c *replayCache) nextDecided(round int) []Action {
	if c.decided == nil {
		return nil
	}
	next, _ := slices.BinarySearch(c.decided, round+1)
	return []Action{{Label: "Next round that the queues decide", Set: map[string]string{"round": fmt.Sprint(c.decided[next%len(c.decided)] + 1)}}}
}

// OpeningRound returns the round, from 1, on which to open the Replay view of s: one
// that the queues plainly decide. It is 1 if they decide none, or if s cannot run.
func (v *Viewer) OpeningRound(s scenario.Scenario) int {
	replay, err := v.replayOf(s)
	if err != nil {
		return 1
	}
	return replay.plainestRound()
}

// plainestRound returns a round, from 1, that the queues plainly decide, or 1 if they decide none.
func (c *replayCache) plainestRound() int {
	const tries = 48
	if c.decided == nil {
		return 1
	}
	// A round of the first half leaves the rest to be played.
	early, _ := slices.BinarySearch(c.decided, c.Sequence.Rounds()/2)
	early = max(early, 1)
	opening, plainest := c.decided[0], 0.0
	for i := 0; i < early; i += 1 + early/tries {
		d, err := c.decisionOf(c.queued, c.decided[i])
		if err != nil {
			return 1
		}
		if plainness := d.plainness(); plainness > plainest {
			opening, plainest = d.round, plainness
		}
	}
	return opening + 1
}
