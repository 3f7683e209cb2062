package scenario

import (
	"strings"

	"github.com/slatewise/slatewise/sim/rule"
)

const ruleKey = "rule"

func checkRule(text string) (problem string) {
	if _, err := rule.Parse(text); err != nil {
		return err.Error()
	}
	return ""
}

func isRule(key string) bool { return strings.TrimPrefix(key, pinPrefix) == ruleKey }

// keepsPlus reports whether each + in a link's rule is a plus, as when it is written by
// hand, and not a space, as when it comes from a form. Where both readings are formulas
// they have the same value. A + at the end is more likely a cut than a space.
func keepsPlus(encoded string) bool {
	withPlus, _ := unescape(encoded)
	withSpace, _ := unescape(strings.ReplaceAll(encoded, "+", " "))
	if strings.Contains(strings.ToUpper(encoded), "%2B") && checkRule(withSpace) == "" {
		return false
	}
	return checkRule(withPlus) == "" || checkRule(withSpace) != "" || strings.HasSuffix(encoded, "+")
}

// withRuleClosed gives back, of the punctuation that was trimmed from a link's end, the
// brackets that a rule there needs.
func withRuleClosed(trimmed, whole string) string {
	key, value, _ := strings.Cut(trimmed[strings.LastIndexByte(trimmed, '&')+1:], "=")
	if !isRule(key) {
		return trimmed
	}
	value, _ = unescape(value)
	for open := strings.Count(value, "(") - strings.Count(value, ")"); open > 0 && strings.HasPrefix(whole[len(trimmed):], ")"); open-- {
		trimmed += ")"
	}
	return trimmed
}
