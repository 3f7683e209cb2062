package rule

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// An Error is a mistake in a formula's text.
type Error struct {
	Text       string // the whole formula
	Start, End int    // the mistake is Text[Start:End], which is empty if something is missing there
	Reason     string
	Suggestion string // what was most likely meant in its place, if anything
}

func (e *Error) Error() string {
	return fmt.Sprintf("at character %d, %s", utf8.RuneCountInString(e.Text[:e.Start])+1, e.Reason)
}

func (p *parser) fail(at span, reason string) *Error {
	return &Error{Text: p.rule.text, Start: at.start, End: at.end, Reason: reason}
}

func (p *parser) tooLong() error {
	text, start := p.rule.text, 0
	for range maxLength {
		_, size := utf8.DecodeRuneInString(text[start:])
		start += size
	}
	return p.fail(span{start, len(text)}, fmt.Sprintf("the formula is too long: it may have %d characters", maxLength))
}

const (
	noPower     = "there are no powers: write x*x, sqrt(x) or exp(y*log(x))"
	noEquality  = "the comparisons are <, <=, > and >=, and nothing can be assigned"
	noCondition = "there are no conditions, but a comparison gives 1 or 0, as in advice - (queue > 20)*0.1"
)

// instead says what to write for what other languages have.
var instead = map[string]string{
	"**": noPower, "^": noPower, "pow": noPower, "=": noEquality, "==": noEquality, "!=": noEquality,
	"if": noCondition, "else": noCondition, "and": noCondition, "or": noCondition, "not": noCondition,
	"?": noCondition, "&": noCondition, "|": noCondition, "where": noCondition,
}

// peeks are the names that someone might try for what no online policy knows.
var peeks = []string{"reward", "rewards", "r", "rating", "click", "clicked", "label", "truth", "opt", "optimum", "future", "next"}

// synonyms are other usual names for what a formula has.
var synonyms = map[string]string{
	"t": "round", "T": "rounds", "horizon": "rounds", "q": "queue", "rho": "target", "share": "target", "b": "fallback",
	"prediction": "advice", "score": "advice", "rank": "position", "exposure": "served", "ln": "log",
}

// wantValue is the error for a token that stands where a value should.
func (p *parser) wantValue() error {
	switch t := p.next; {
	case t.kind == endToken && p.last.kind == endToken:
		return p.fail(t.span, "the formula is empty: try advice")
	case t.kind == endToken:
		return p.fail(t.span, fmt.Sprintf("a number or a name must follow %q", p.last.text))
	case slices.Contains([]string{"*", "/", ")", ",", "<", "<=", ">", ">="}, t.text):
		return p.fail(t.span, fmt.Sprintf("a number or a name must come before %q", t.text))
	}
	return p.foreign()
}

// wantOperator is the error for a token that follows a whole value.
func (p *parser) wantOperator() error {
	switch t := p.next; {
	case t.text == ")":
		return p.fail(t.span, "this bracket closes nothing")
	case t.text == ",":
		return p.fail(t.span, "a comma belongs only in min and max, and a decimal is written with a point")
	case instead[t.text] == "" && (t.kind != signToken || t.text == "("):
		return p.fail(t.span, fmt.Sprintf("an operator, such as * or +, is missing between %q and %q", p.last.text, t.text))
	}
	return p.foreign()
}

// foreign is the error for a token that has no place in any formula.
func (p *parser) foreign() error {
	if reason, ok := instead[p.next.text]; ok {
		return p.fail(p.next.span, reason)
	}
	return p.fail(p.next.span, fmt.Sprintf("%q has no meaning in a formula: the operators are + - * / < <= > >=", p.next.text))
}

// unknown is the error for a word that is neither a name nor a function.
func (p *parser) unknown(t token) error {
	word := strings.ToLower(t.text)
	if slices.Contains(peeks, word) || strings.Contains(word, "reward") {
		return p.fail(t.span, fmt.Sprintf("%q would peek: a policy chooses before it sees a reward or a later slate, and has only advice, the predicted reward", t.text))
	}
	if reason, ok := instead[word]; ok {
		return p.fail(t.span, reason)
	}
	kind, known := "function", slices.Sorted(maps.Keys(functions))
	if p.next.text != "(" {
		kind, known = "name", nil
		for _, n := range names {
			known = append(known, n.Name)
		}
	}
	meant := synonyms[t.text]
	if meant == "" {
		meant = mostAlike(word, known)
	}
	if meant == "" {
		return p.fail(t.span, fmt.Sprintf("%q is not a %s: there are %s", t.text, kind, strings.Join(known, ", ")))
	}
	err := p.fail(t.span, fmt.Sprintf("%q is not a %s: did you mean %s?", t.text, kind, meant))
	err.Suggestion = meant
	return err
}

// mostAlike guesses which of known was meant by word. It returns one that starts with
// word, or else the one with most nearly the same letters, or "" if none is close. The
// known words are few and unlike each other, so comparing letters is enough.
func mostAlike(word string, known []string) string {
	best, fewest := "", max(len(word)/3, 1)+1
	for _, candidate := range known {
		if len(word) >= 3 && strings.HasPrefix(candidate, word) {
			return candidate
		}
		lacking := candidate
		for _, letter := range word {
			lacking = strings.Replace(lacking, string(letter), "", 1)
		}
		surplus := len(word) - (len(candidate) - len(lacking))
		if wrong := max(len(lacking), surplus); wrong < fewest {
			best, fewest = candidate, wrong
		}
	}
	return best
}
