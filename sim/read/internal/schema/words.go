package schema

import (
	"slices"
	"strings"
	"unicode"
)

// The words here give no column a role. They say what the numbers in a chosen
// column may mean, where nothing in the numbers can.

// NamesLoss reports whether a header names something of which less is better.
func NamesLoss(header string) bool {
	return hasWord(header, "cost loss regret penalty error distance latency")
}

// NamesPlace reports whether a header names a place in a list.
func NamesPlace(header string) bool { return hasWord(header, "rank ranking position pos slot") }

// NamesMoney reports whether a header names a sum of money.
func NamesMoney(header string) bool {
	return hasWord(header, "budget spend revenue price profit income cost bid gmv usd eur dollar cent")
}

// NamesAmount reports whether a header names a quantity whose zero means none.
func NamesAmount(header string) bool {
	return NamesMoney(header) || hasWord(header, "amount sale quantity count duration dwell time second minute")
}

// hasWord looks for one of the words, or its plural, in a header such as
// "daily_budget" or "dailyBudget".
func hasWord(header, words string) bool {
	var spaced []rune
	afterLower := false
	for _, r := range header {
		if !unicode.IsLetter(r) {
			r = ' '
		} else if afterLower && unicode.IsUpper(r) {
			spaced = append(spaced, ' ')
		}
		spaced, afterLower = append(spaced, unicode.ToLower(r)), unicode.IsLower(r)
	}
	have := strings.Fields(string(spaced))
	return slices.ContainsFunc(strings.Fields(words), func(word string) bool {
		return slices.Contains(have, word) || slices.Contains(have, word+"s")
	})
}
