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

// NamesPosition reports whether a header names a place on a page, where a rank may be
// only a model's.
func NamesPosition(header string) bool { return hasWord(header, "position pos slot") }

// NamesPositionRole reports whether a header is the position role's own name.
func NamesPositionRole(header string) bool { return Resembles(header, "position") }

// NamesClicks reports whether a header names something that users do with what they see.
func NamesClicks(header string) bool {
	return NamesAmount(header) || hasWord(header, "click clicked tap purchase purchased conversion converted order ordered booking booked buy bought cart")
}

// NamesJudgments reports whether a header names a verdict on an item's worth.
func NamesJudgments(header string) bool {
	return NamesRatings(header) || hasWord(header, "relevance relevant label grade judgment judgement")
}

// NamesBookkeeping reports whether a header names an id or a moment, which measure nothing.
func NamesBookkeeping(header string) bool {
	return hasWord(header, "id index unnamed session day hour year") || Ratings()[User].rank(fold(header)) > 0 || Ratings()[Time].rank(fold(header)) > 0
}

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
