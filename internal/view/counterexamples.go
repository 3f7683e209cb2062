package view

import (
	"context"
	"fmt"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// A counterexample explains a log that slates.Example returns. Its text quotes no
// numbers, because the view shows the measured ones.
type counterexample struct{ name, title, text string }

// triangle shows why the guarantees need unlimited stock.
var triangle = counterexample{
	"triangle", "Limited stock: the greedy pick",
	"Early rounds can be served by many items, and late rounds by only a few. " +
		"The advice is perfect, but says nothing of later demand, so the greedy pick uses up the very items that the late rounds need. " +
		"Those rounds go unserved, though the best matching serves every one.",
}

// counterexamples break the printed bounds.
var counterexamples = []counterexample{
	{
		"corollary4", "Corollary 4: a near tie",
		"There is one round, with a good item and a bad one. The advice prefers the good one by a hair, and the fallback strongly prefers the bad one. " +
			"So even a little caution flips the pick and loses the whole reward, while the printed bound allows only a loss in proportion to α. " +
			"The paper's proof is sound for the corrected bound, which keeps its conclusion.",
	},
	{
		"theorem5-spread", "Theorem 5: a third group",
		"Group A is owed most of the picks but never scores well. First B is served, then C. " +
			"The proof rightly shows that B is not served while it is too far ahead of A. " +
			"But while C is served, A falls behind faster than B does, so the two still drift apart. With two groups or equal targets that cannot happen.",
	},
	{
		"theorem5-gap", "Theorem 5: the gap",
		"The same drift can carry the gap itself past the printed bound. First the small groups are served, and the large groups A and B fall behind together. " +
			"Then B is served, and A keeps falling. The corrected bound allows for the number of groups, and keeps the paper's message that the gap shrinks as T grows.",
	},
}

// counterexampleBanner says which counterexample s runs on, if any, and offers
// a link back to the bundled data. Every view starts with it.
func counterexampleBanner(s scenario.Scenario) []Block {
	for _, c := range append([]counterexample{triangle}, counterexamples...) {
		if c.name == s.Example {
			block := Block{ID: "example", Look: Card, Title: "You are on a counterexample. " + c.title, Actions: []Action{backToBundled(s.View)}}
			if s.View == "guarantees" {
				block.Text = []string{c.text}
			}
			return []Block{block}
		}
	}
	return nil
}

func backToBundled(view string) Action {
	bundled := scenario.Default()
	bundled.View = view
	return Action{Label: "Back to the bundled data", Link: bundled.Link()}
}

// counterexampleCards returns a block that opens each counterexample with a
// click, and then a card for each.
func counterexampleCards(s scenario.Scenario) ([]Block, error) {
	offered, blocks := counterexamples, []Block{{ID: "counterexamples", Title: "Where the printed bounds fail", Text: []string{
		"Corollary 4 and Theorem 5 claim a little more than their proofs give, as these small logs show. " +
			"Both results can be mended, and the paper's message survives.",
	}}}
	if s.Stocked() || s.Example == triangle.name {
		offered = append([]counterexample{triangle}, offered...)
		blocks[0].Title = "Where the bounds fail"
		blocks[0].Text = append([]string{"With limited stock, even perfect advice can earn only half of the best possible reward."}, blocks[0].Text...)
	}
	for _, c := range offered {
		log, breaking, err := slates.Example(c.name)
		if err != nil {
			return nil, err
		}
		label, width := "Open this example", panelWidth(len(counterexamples))
		if c.name == s.Example {
			label = "Reset this example"
		}
		if c == triangle {
			width = ""
		}
		breaking.View = s.View
		blocks[0].Actions = append(blocks[0].Actions, Action{Label: c.title, Link: breaking.Link()})
		blocks = append(blocks, Block{
			ID: "example-" + c.name, Look: Card, Width: width, Title: c.title, Text: []string{c.text},
			Caption: fmt.Sprintf("%s, %s.", numeral.Plural(log.Rounds(), "round"), numeral.Plural(len(log.Groups), "group")),
			Actions: []Action{{Label: label, Link: breaking.Link()}},
		})
	}
	return blocks, nil
}

// whyNoneApplies gives b's reason, and on the counterexample for stock what the
// greedy pick earns there.
func (r *request) whyNoneApplies(ctx context.Context, b study.Bound) ([]string, error) {
	if r.scenario.Example != triangle.name || !r.scenario.Stocked() {
		return []string{b.Reason}, nil
	}
	run, err := r.lab.Run(ctx, r.scenario, []string{study.Advice})
	if err != nil {
		return nil, err
	}
	greedy := run.Policies[0]
	return []string{b.Reason, fmt.Sprintf("Here the advice's error ε is %s, and ADVICE earns %s of a possible %s: a CR of %s.",
		table.Format(run.AdviceError.Mean), table.Format(greedy.Welfare.Mean), table.Format(run.Optimum.Mean), table.Format(greedy.CR.Mean))}, nil
}
