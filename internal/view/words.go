package view

import (
	"strings"
	"unicode"
	"unicode/utf8"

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

// lowerFirst lets one of our own sentences or labels follow a colon. A first word
// with more capitals, such as a policy's name, keeps them.
func lowerFirst(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	restOfWord, _, _ := strings.Cut(text[size:], " ")
	if !unicode.IsUpper(first) || strings.ContainsFunc(restOfWord, unicode.IsUpper) {
		return text
	}
	return string(unicode.ToLower(first)) + text[size:]
}

func upperFirst(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// keyOf turns one of our own labels into a column's key.
func keyOf(label string) string {
	return strings.ToLower(strings.NewReplacer(" ", "_", "-", "_").Replace(label))
}

// panelWidth returns the width at which count panels fit side by side.
func panelWidth(count int) Width {
	return map[int]Width{2: Half, 3: Third}[count]
}

// asSentence gives an error's words a capital and a full stop.
func asSentence(err error) string { return upperFirst(err.Error()) + "." }
