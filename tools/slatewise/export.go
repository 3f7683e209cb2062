package main

import (
	"context"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

func exportCommand() *command {
	return &command{
		name: "export", operand: "slates|decisions", summary: "Write one sequence's slates, or every policy's picks, as CSV",
		about: "The sequence is that of --seed, with the scenario's noise and bias applied. " +
			"The slates are a log that --slates reads back, so that a policy of your own can meet identical instances.",
		examples: []string{"export slates --seed 3 > log.csv", "export slates --explore 0.2 > production.csv", "export decisions --seed 3 > decisions.csv"},
		ignores:  []string{"seeds", "policies", "sweep", "scope", "view"}, studies: true, do: export,
	}
}

func export(ctx context.Context, c *call) error {
	what := c.arguments.operand
	if what != "slates" && what != "decisions" {
		return misuse("export must be followed by one of slates, decisions, got %q", what)
	}
	r, err := c.request()
	if err != nil {
		return err
	}
	one := r.provisional
	one.Seeds = 1
	if err := study.CheckWork(one); err != nil {
		return err
	}
	data, link, err := r.open(ctx)
	if err != nil {
		return err
	}
	s := link.Scenario
	r.noteIdleFlags(ownRegime(s))
	if link.Pinned != nil {
		c.tell("The link's pinned scenario is not exported.")
	}
	s.Seeds = 1
	lab, err := r.lab(data, false)
	if err != nil {
		return err
	}
	shape, err := lab.Shape(s)
	if err != nil {
		return err
	}
	c.tellWarnings(shape.Warnings)
	if what == "slates" {
		c.beginWriting()
		return table.WriteSlates(c.stdout, lab, s)
	}
	replay, err := lab.Replay(s, table.Deciders(lab, s))
	if err != nil {
		return err
	}
	for _, omitted := range replay.LeftOut {
		c.tell("Left out %s: %s", omitted.Policy, omitted.Reason)
	}
	c.beginWriting()
	return table.WriteDecisions(c.stdout, replay)
}

// beginWriting shows progress unless the rows themselves go to the screen.
func (c *call) beginWriting() {
	if _, onScreen := c.stdout.(*terminal); onScreen {
		c.stderr.rest()
	} else {
		c.stderr.at("Writing", 0)
	}
}
