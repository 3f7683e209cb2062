package scenario_test

import (
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/slatewise/slatewise/sim/internal/cases" // seeds rapid
	"github.com/slatewise/slatewise/sim/scenario"
)

var hostileNames = []string{
	"<img src=x onerror=alert(1)>", "{b}", "=1+1", "a&view=data", "&amp;", "100%", "%41", "a#b", "it's", "a+b c", "Film, The.", "映画", "a\nb",
}

func drawName(t *rapid.T) string {
	return rapid.OneOf(rapid.SampledFrom(hostileNames), rapid.StringN(1, 8, -1)).Draw(t, "name")
}

func drawText(t *rapid.T, p scenario.Parameter) string {
	switch p.Kind {
	case scenario.Number:
		return fmt.Sprint(rapid.Float64Range(p.Min, p.Max).Draw(t, p.Key))
	case scenario.Integer:
		return fmt.Sprint(rapid.IntRange(int(p.Min), int(p.Max)).Draw(t, p.Key))
	case scenario.Flag:
		return fmt.Sprint(rapid.Bool().Draw(t, p.Key))
	case scenario.Choice:
		return rapid.SampledFrom(p.Options).Draw(t, p.Key).Value
	case scenario.List:
		return rapid.SampledFrom(p.Options).Draw(t, p.Key).Value + "," + rapid.SampledFrom(p.Options).Draw(t, p.Key).Value
	}
	if p.Key == "target" {
		return rapid.SampledFrom([]string{"uniform", "B=0.75,x" + rapid.SampledFrom(hostileNames).Draw(t, "group") + "=0.25"}).Draw(t, p.Key)
	}
	if p.Key == "at-least" || p.Key == "at-most" {
		factor := map[string]string{"at-least": "0.8", "at-most": "1.5"}[p.Key]
		return rapid.SampledFrom([]string{factor, "B=0.5,x" + rapid.SampledFrom(hostileNames).Draw(t, "group") + "=0.5"}).Draw(t, p.Key)
	}
	if p.Key == "rule" {
		return rapid.SampledFrom([]string{"advice", " α + max(0, queue)", "1e+1*(advice>=0.5)\n"}).Draw(t, p.Key)
	}
	if p.Key == "stock" {
		return rapid.SampledFrom([]string{"column", "1", "1000000"}).Draw(t, p.Key)
	}
	return drawName(t)
}

func drawScenario(t *rapid.T, source scenario.Source) scenario.Scenario {
	s := source.Default()
	for _, p := range rapid.SliceOfN(rapid.SampledFrom(scenario.Parameters()[5:]), 0, 12).Draw(t, "changed") {
		text := drawText(t, p)
		if source.IsLog() && (p.RatingsOnly || p.Key == "regime" && text == scenario.Shift) {
			continue
		}
		if err := s.Set(p.Key, text); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func drawLink(t *rapid.T) scenario.Link {
	const fingerprint = "0123456789abcdef"
	source := rapid.SampledFrom([]scenario.Source{
		{}, {Example: "theorem5-gap"}, {Ratings: drawName(t), Fingerprint: fingerprint}, {Slates: drawName(t), Fingerprint: fingerprint},
		{Slates: drawName(t), Fingerprint: fingerprint, Extras: fingerprint},
	}).Draw(t, "source")
	link := scenario.Link{Scenario: drawScenario(t, source)}
	if rapid.Bool().Draw(t, "pinned") {
		pinned := drawScenario(t, source).Settings()
		link.Pinned = &pinned
	}
	return link
}

func TestScenarioToLinkToScenarioIsTheIdentity(t *testing.T) {
	safe := regexp.MustCompile(`^[A-Za-z0-9._=,&%-]+$`)
	rapid.Check(t, func(t *rapid.T) {
		link := drawLink(t)
		text := link.String()
		if !safe.MatchString(text) {
			t.Fatalf("%s is not safe in an attribute or a shell", text)
		}
		for _, page := range []string{"", "#", "index.html#", "https://example.org/a/b/?x=1#"} {
			if got, faults := scenario.Parse(page + text); faults != nil || !reflect.DeepEqual(got, link) {
				t.Fatalf("%s%s\ngave %+v, %v\nwant %+v", page, text, got, faults, link)
			}
		}
	})
}

func TestALinkCutAnywhereIsReportedOrMeansTheSame(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		link := drawLink(t)
		text := link.String()
		for end := len("v=1&") + 1; end < len(text); end++ {
			if got, err := scenario.ParseStrict(text[:end]); err == nil && !reflect.DeepEqual(got, link) {
				t.Fatalf("%s, cut to %s, silently means %s", text, text[:end], got)
			}
		}
	})
}

func TestLinksAreWrittenAsDocumented(t *testing.T) {
	s, pinned := scenario.Default(), scenario.Default()
	check := func(link scenario.Link, want string) {
		t.Helper()
		if got := link.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	check(scenario.Link{Scenario: s}, "v=1")
	check(scenario.Link{Scenario: s, Pinned: &pinned}, "v=1&n=2&pin=default&view=frontier")
	s.Alpha, s.Regime, pinned.Lambda = 0.5, scenario.Shift, 1e-5
	check(scenario.Link{Scenario: s}, "v=1&n=3&regime=shift&alpha=0.5&view=frontier")
	check(scenario.Link{Scenario: s, Pinned: &pinned}, "v=1&n=4&regime=shift&alpha=0.5&pin.lambda=0.00001&view=frontier")
}

// Links leave defaults out, so THESE MUST NEVER CHANGE. A new parameter adds
// its default here, and that default must leave every result as it was.
func TestVersion1DefaultsNeverChange(t *testing.T) {
	const want = "example= ratings= slates= fingerprint= extras= regime=adversarial alpha=0.3 lambda=0.002 sigma=0.1 bias=0.15 favoured= " +
		"shift=0.8 onset=0 horizon=2000 slate=12 seeds=20 seed=1 split=0 shuffle=false groups=genre group-count=4 target=pool " +
		"at-least= at-most= tolerance=0 advice=model fallback=popularity cover=false max-gap=0.02 step=0.01 rule= positions=1 attention=log stock=unlimited explore=0 baseline=advice " +
		"policies= fairness=gap more=false subject=auto play=false reveal=false sweep=sigma round=1 cost=0.05 race-cost=0.2 scope=regime splits=0 view=frontier"
	onLog := strings.NewReplacer("slates=", "slates=a", "adversarial", "benign", "sigma=0.1", "sigma=0", "=2000", "=all", "seeds=20", "seeds=1")
	for link, want := range map[string]string{"v=1": want, "v=1&slates=a": onLog.Replace(want)} {
		parsed, err := scenario.ParseStrict(link)
		var got []string
		for _, p := range scenario.Parameters() {
			got = append(got, p.Key+"="+parsed.Scenario.Get(p.Key))
		}
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s means\n%s (%v)\nwant\n%s", link, got, err, want)
		}
	}
}

// A program may hold scenarios that it built, or saved, before they had these fields.
func TestTheZeroValuesOfLaterFieldsStandForTheirDefaults(t *testing.T) {
	s := scenario.Default()
	s.Positions, s.Attention, s.Stock = 0, "", ""
	if err := s.Check(); err != nil || s.Link() != "v=1" || s.Stocked() {
		t.Errorf("it has the link %s, and %v", s.Link(), err)
	}
}

func TestStockIsAWholeNumberFromOne(t *testing.T) {
	for _, text := range []string{"0", "-1", "1.5", "", "many", "1000001"} {
		s := scenario.Default()
		if err := s.Set("stock", text); err == nil || !strings.Contains(err.Error(), "a whole number from 1") {
			t.Errorf("a stock of %q gave %v", text, err)
		}
	}
}
