package scenario_test

import (
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/scenario"
)

func TestARuleSurvivesALink(t *testing.T) {
	s := scenario.Default()
	s.Rule = "(1−α)*advice + max(0, queue < 2)"
	link := s.Link()
	if strings.ContainsAny(link, ` +*()<>"'`) {
		t.Errorf("%s has a character that a chat client or HTML would take", link)
	}
	for text, want := range map[string]string{
		link: s.Rule, link + ").": s.Rule, strings.ReplaceAll(link, "&", "&amp;"): s.Rule,
		strings.ReplaceAll(link, "%2B", "+"): s.Rule, strings.ReplaceAll(link, "%20", "+"): s.Rule,
		"v=1&rule=advice+fallback*2":          "advice+fallback*2",
		"v=1&rule=advice + 1e+1 * fallback":   "advice + 1e+1 * fallback",
		"v=1&rule=advice+*+2":                 "advice * 2",
		"v=1&rule=advice+%2B+fallback":        "advice + fallback",
		"v=1&rule=advice-max(0,abs(queue))":   "advice-max(0,abs(queue))",
		"v=1&rule=advice-max(0,abs(queue))).": "advice-max(0,abs(queue))",
	} {
		address := "https://example.org/#" + text
		if got, err := scenario.ParseStrict(address); err != nil || got.Scenario.Rule != want {
			t.Errorf("%s: got %q, %v; want %q", text, got.Scenario.Rule, err, want)
		}
	}
	if got, err := scenario.ParseStrict("v=1&pin.rule=advice+abs(queue)"); err != nil || got.Pinned.Rule != "advice+abs(queue)" {
		t.Errorf("a pinned rule: got %+v, %v", got.Pinned, err)
	}
}

func TestALinksBadRuleIsSetAsideWithTheReason(t *testing.T) {
	for text, want := range map[string]string{"advice+": `must follow "+"`, "reward": "would peek", "advice+lamda": "did you mean lambda?"} {
		got, faults := scenario.Parse("v=1&rule=" + text + "&alpha=0.5")
		if got.Scenario.Rule != "" || got.Scenario.Alpha != 0.5 || len(faults) != 1 || !strings.Contains(faults[0].Message, want) {
			t.Errorf("%s: got %q and %v", text, got.Scenario.Rule, faults)
		}
	}
}
