package view

import (
	"bytes"
	"flag"
	"os"
	"testing"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

var update = flag.Bool("update", false, "write splits.json again")

func TestTheRecordedSplitsAreWhatTheBundleGives(t *testing.T) {
	if testing.Short() {
		t.Skip("it trains a dozen models")
	}
	lab, err := study.NewLab(slates.Data{Model: movielens.Model(), Ratings: movielens.Ratings()}, study.Options{Memory: 128 << 20})
	if err != nil {
		t.Fatal(err)
	}
	s := study.PaperSettings(scenario.Source{})
	s.Splits = usualSplits
	p, err := lab.Paper(t.Context(), s, nil)
	if err != nil {
		t.Fatal(err)
	}
	measured := map[string]*study.SplitVerdicts{}
	for _, c := range p.Claims {
		measured[c.ID] = c.Splits
	}
	var want bytes.Buffer
	if err := table.Encode(&want, measured); err != nil {
		t.Fatal(err)
	}
	if *update {
		if err := os.WriteFile("splits.json", want.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if !bytes.Equal(bytes.ReplaceAll(recordedSplits, []byte("\r"), nil), want.Bytes()) {
		t.Errorf("splits.json is stale: run go test ./internal/view -run RecordedSplits -update. It should be\n%s", &want)
	}
}

const oneSplit = "These verdicts rest on one split into training and test ratings, and a close one may change on another."

func TestSplitsSentence(t *testing.T) {
	claims := claimsOnSplits()
	expect(t, SplitsSentence(nil), oneSplit)
	expect(t, SplitsSentence(threeClaims()), oneSplit)
	expect(t, SplitsSentence(claims[:1]), "Every verdict is the same on 12 splits into training and test ratings.")
	expect(t, SplitsSentence(claims[:2]), "1 verdict is fragile: it is not the same on all of 12 splits into training and test ratings.")
	expect(t, SplitsSentence(claims), "2 verdicts are fragile: they are not the same on all of 12 splits into training and test ratings.")
}

func TestSplitsBlock(t *testing.T) {
	const offer = "Judge them on 12 splits → splits=12"
	for _, c := range []struct {
		settings string
		claims   []study.Claim
		text     []string
		button   string
	}{
		{"", nil, nil, ""},
		{"seeds=1", threeClaims(), nil, ""},
		{"split=5", threeClaims(), []string{oneSplit}, offer},
		{"splits=1", threeClaims(), []string{oneSplit}, offer},
		{"splits=2", threeClaims(), nil, ""}, // the other split is still being judged
		{"", claimsOnSplits()[:1], nil, ""},
		{"", claimsOnSplits(), []string{
			"Fragile: claim b is true. Of 12 splits, 1 supports it, 7 go against it and 4 are too close to call.",
			"Fragile: claim c is true. Of 12 splits, 9 support it, 1 goes against it and 2 are too close to call.",
		}, ""},
	} {
		block := splitsBlock(c.claims, linkOf(t, c.settings).Scenario)
		expect(t, block.Text, c.text...)
		expect(t, buttons(block.Actions), c.button)
		if offered := block.Controls != nil; offered != (c.settings == "splits=2") {
			t.Errorf("%q has the controls %q", c.settings, block.Controls)
		}
	}
}

func TestRecordedSplitsApplyOnlyWhereTheyWereMeasured(t *testing.T) {
	for settings, applies := range map[string]bool{
		"": true, "regime=shift&sigma=0.5": true, "view=paper": true,
		"splits=1": false, "split=1": false, "seeds=19": false, "slate=8": false, "ratings=mine.csv": false,
	} {
		p := &study.Paper{Claims: []study.Claim{claimOf("beats-random", yes)}}
		got := WithRecordedSplits(p, linkOf(t, "lambda=0.0002&"+settings).Scenario).Claims[0]
		if (got.Splits != nil) != applies || applies && splitsOf(got) != usualSplits {
			t.Errorf("%q: got %+v", settings, got.Splits)
		}
		if p.Claims[0].Splits != nil {
			t.Errorf("%q: the study's own result was changed", settings)
		}
	}
}
