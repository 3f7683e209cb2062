package view

import (
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/scenario"
)

func TestCounterexampleCardsOpenAViolation(t *testing.T) {
	home, _ := blocksAt(t, "v=1&horizon=20&seeds=2&view=guarantees")
	if _, shown := home["example"]; shown {
		t.Error("the bundled data is called a counterexample")
	}
	for _, c := range []struct{ name, broken, formula, mended string }{
		{"corollary4", "certificate", "0.000 < 1.000 − (2 × 0.05/1.000)(1.000 + 0.500)", "certificate-corrected"},
		{"theorem5-spread", "exposure-spread", "156.50 > 1.000/0.0078125 + 2", "exposure-corrected"},
		{"theorem5-gap", "exposure-gap", "0.438 > (1.000/0.0078125 + 2)/324", "exposure-corrected"},
	} {
		blocks, _ := blocksAt(t, home["example-"+c.name].Actions[0].Link)
		if card := blocks[c.broken]; card.Status.Text != "violated" || card.Formulas[1] != c.formula {
			t.Errorf("%s: %s %s: %q", c.name, c.broken, card.Status.Text, card.Formulas)
		}
		if status := blocks[c.mended].Status.Text; !strings.HasPrefix(status, "holds") {
			t.Errorf("%s: %s %s", c.name, c.mended, status)
		}
		if back := blocks["example"].Actions[0].Link; back != "v=1&view=guarantees" {
			t.Errorf("%s: the way back is %q", c.name, back)
		}
	}
}

func TestACounterexampleIsNamedInEveryViewAndItsViolationComesFirst(t *testing.T) {
	p, _ := scenario.Lookup("view")
	for _, view := range p.Options {
		blocks, _ := blocksAt(t, "v=1&example=corollary4&alpha=0.05&view="+view.Value)
		if example := blocks["example"]; !strings.Contains(example.Title, "Corollary 4") || len(example.Actions) != 1 {
			t.Errorf("%s starts with %+v", view.Value, example)
		}
		const want = "Corollary 4, as printed: it promises at least 0.850, and the outcome is 0.000."
		if text := blocks["verdict"].Text; view.Value == "guarantees" && !slices.Contains(text, want) {
			t.Errorf("the verdict is %q", text)
		}
	}
}

func TestCounterexampleCardsAndBanner(t *testing.T) {
	s := linkOf(t, "example=theorem5-spread&view=guarantees").Scenario
	cards, err := counterexampleCards(s)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, card := range cards[1:] {
		got = append(got, card.Caption+" "+card.Actions[0].Label)
	}
	expect(t, got, "1 round, 2 groups. Open this example", "124 rounds, 3 groups. Reset this example", "324 rounds, 6 groups. Open this example")

	banner := counterexampleBanner(s)[0]
	expect(t, banner.Title, "You are on a counterexample. Theorem 5: a third group")
	expect(t, banner.Text, cards[2].Text...)
	s.View = "noise"
	banner = counterexampleBanner(s)[0]
	expect(t, banner.Text)
	expect(t, buttons(banner.Actions), "Back to the bundled data → v=1&view=noise")
}

func TestWithStockAClickOpensPerfectAdviceThatEarnsHalf(t *testing.T) {
	home, _ := blocksAt(t, "horizon=20&seeds=1&stock=2&view=guarantees")
	blocks, _ := blocksAt(t, home["counterexamples"].Actions[0].Link)
	expect(t, blocks["example"].Title, "You are on a counterexample. Limited stock: the greedy pick")
	expect(t, blocks["verdict"].Text[1], "Here the advice's error ε is 0.000, and ADVICE earns 24.000 of a possible 48.000: a CR of 0.500.")
}
