package view

import (
	"fmt"
	"strings"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
)

// number spells a setting as the user gave it.
func number(x float64) string { return scenario.FormatNumber(x) }

// regimeTitle names a regime for a panel.
func regimeTitle(regime string) string {
	switch regime {
	case scenario.Adversarial:
		return "Adversarial advice"
	case scenario.Shift:
		return "Distribution shift"
	default:
		return "Benign noise"
	}
}

// label names a parameter as its control does.
func label(key string) string {
	p, _ := scenario.Lookup(key)
	return strings.TrimSpace(p.Label + " " + p.Symbol)
}

// lowerFirst lets one of our own sentences or labels follow a colon. A policy's
// name keeps its capitals.
func lowerFirst(text string) string {
	if text[:2] == strings.ToUpper(text[:2]) {
		return text
	}
	return strings.ToLower(text[:1]) + text[1:]
}

// sample says what a scenario's numbers are averaged over.
func sample(s scenario.Scenario, rounds int) string {
	if s.Seeds == 1 {
		return fmt.Sprintf("One sequence of %s, so there are no intervals.", numeral.Plural(rounds, "round"))
	}
	return fmt.Sprintf("Means over %d sequences of %s, with 95%% intervals.", s.Seeds, numeral.Plural(rounds, "round"))
}

// panelWidth lays count panels side by side.
func panelWidth(count int) Width {
	return map[int]Width{2: Half, 3: Third}[count]
}
