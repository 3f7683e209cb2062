package view

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

// counterexamples explains each log that slates.Example returns. The texts quote
// no numbers, because the guarantees' cards show the measured ones.
var counterexamples = []struct{ name, title, text string }{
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
	for _, c := range counterexamples {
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

func counterexampleCards(s scenario.Scenario) ([]Block, error) {
	blocks := []Block{{ID: "counterexamples", Title: "Where the printed bounds fail", Text: []string{
		"Corollary 4 and Theorem 5 claim a little more than their proofs give. These small logs were built to show it. " +
			"Both results can be mended, and the paper's message survives.",
	}}}
	for _, c := range counterexamples {
		log, breaking, err := slates.Example(c.name)
		if err != nil {
			return nil, err
		}
		label := "Open this example"
		if c.name == s.Example {
			label = "Reset this example"
		}
		breaking.View = s.View
		blocks = append(blocks, Block{
			ID: "example-" + c.name, Look: Card, Width: panelWidth(len(counterexamples)), Title: c.title, Text: []string{c.text},
			Caption: fmt.Sprintf("%s, %s.", numeral.Plural(log.Rounds(), "round"), numeral.Plural(len(log.Groups), "group")),
			Actions: []Action{{Label: label, Link: breaking.Link()}},
		})
	}
	return blocks, nil
}
