package view

import (
	"strings"

	"github.com/slatewise/slatewise/sim/scenario"
)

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

// panelWidth returns the width at which count panels fit side by side.
func panelWidth(count int) Width {
	return map[int]Width{2: Half, 3: Third}[count]
}
