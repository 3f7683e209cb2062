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

// keepsPlus reports whether each + in a link's rule means a plus sign. It does in a link
// that was written by hand, but a web form writes + for a space. If both readings give a
// valid formula, the two have the same value. A + at the very end is taken as a plus sign,
// because the link was more likely cut short there.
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
