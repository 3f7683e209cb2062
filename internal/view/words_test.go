package view

import (
	"testing"

	"github.com/slatewise/slatewise/sim/scenario"
)

func TestLowerFirst(t *testing.T) {
	for text, want := range map[string]string{
		"The gain holds.": "the gain holds.", "Noise σ": "noise σ", "A column is odd.": "a column is odd.", "Its CR falls.": "its CR falls.",
		"FAIR-LA wins.": "FAIR-LA wins.", "MovieLens is small.": "MovieLens is small.", "3 rounds are odd.": "3 rounds are odd.",
		"λ is 0.": "λ is 0.", "Élan is odd.": "élan is odd.", "X": "x", "": "",
	} {
		expect(t, lowerFirst(text), want)
	}
}

func TestNamesOfSettingsAndRegimes(t *testing.T) {
	expect(t, []string{label("alpha"), label("bias")}, "Caution α", "Bias")
	expect(t, []string{regimeTitle(scenario.Benign), regimeTitle(scenario.Adversarial), regimeTitle(scenario.Shift)},
		"Benign noise", "Adversarial advice", "Distribution shift")
}

func TestPanelsShareARow(t *testing.T) {
	for count, want := range map[int]string{1: "", 2: "half", 3: "third", 4: ""} {
		expect(t, string(panelWidth(count)), want)
	}
}
