package view

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// tinyProduction is tinyLog with A's item always shown, at a propensity of 1/2 or
// with none. ADVICE matches in rounds 1, 2, 3 and 5, so its estimate is
// (1.2 + 0.8 − 0.2 + 0.4 + 1.1)/5 = 0.66. The model predicts 3.5/5 for it, and 3.0/5
// for FAIR-LA.
func tinyProduction(t *testing.T, propensities bool) *Viewer {
	log := tinyLog()
	log.Partial, log.Logged = true, []instance.Decisions{{Name: instance.Shown, Positions: []uint8{1, 0, 1, 0, 1, 0, 1, 0, 1, 0}}}
	if propensities {
		log.Propensities = []float64{0.5, 0, 0.5, 0, 0.5, 0, 0.5, 0, 0.5, 0}
	}
	return viewerOf(t, slates.Data{Log: log})
}

func wording(t *testing.T, v *Viewer, settings string) string {
	t.Helper()
	_, whole := render(t, v, settings)
	text, err := json.Marshal(whole)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestAProductionLogIsWordedAsWhatItIs(t *testing.T) {
	for _, c := range []struct {
		propensities bool
		view         string
		want         []string
	}{
		{true, "frontier&policies=hindsight", []string{
			`"text":"0.660"`, "(doubtful)", "too thin to compare", "picks what was shown in 3 rounds", "HINDSIGHT needs every", "LOGGED:shown", "of the 176 settings",
		}},
		{true, "tune", []string{"held_out_reward", "quote the held-out one"}},
		{true, "noise", []string{"Estimated reward per round", "(doubtful)"}},
		{false, "frontier", []string{"predicts 0.600 a round for FAIR-LA's picks, and 0.700 for ADVICE's", "Measured reward", "has no propensities"}},
		{false, "tune&max-gap=1", []string{"a predicted 0.", "held_out_predicted"}},
		{false, "noise", []string{"(not measured)"}},
	} {
		text := wording(t, tinyProduction(t, c.propensities), tiny+"view="+c.view)
		for _, want := range c.want {
			if !strings.Contains(text, want) {
				t.Errorf("%s does not say %q", c.view, want)
			}
		}
		for _, wrong := range []string{`"cr"`, "best possible reward", "Competitive", "ε ="} {
			if strings.Contains(text, wrong) {
				t.Errorf("%s says %q", c.view, wrong)
			}
		}
	}
}

func TestASimulatedLogShowsItsTruthAndNoPinnedCR(t *testing.T) {
	v := viewerFor(t, tiny)
	// FAIR-LA earns 3.1 in the five rounds.
	if text := wording(t, v, tiny+"explore=0.5"); !strings.Contains(text, `FAIR-LA: the hidden truth"},{"text":"0.100"`) || !strings.Contains(text, `"text":"0.620"`) {
		t.Error("FAIR-LA's truth is not drawn")
	}
	if text := wording(t, v, tiny+"explore=0.5&pin=default"); !strings.Contains(text, "cannot be compared with this estimated reward") || strings.Contains(text, ": pinned") {
		t.Error("a pinned CR shares the axis of an estimated reward")
	}
}

func TestTrustCountsHaveSeparators(t *testing.T) {
	run := &study.Run{Traits: study.Traits{Weighs: true}, Policies: []study.Result{{Policy: study.FairLA, Trust: &study.Trust{Matches: 12345, EffectiveRounds: 1000.4}}}}
	block := trustBlocks(run)[0]
	if cells := block.Table.Rows[0].Cells; cells[1].Text != "12,345" || cells[2].Text != "1,000" || !strings.Contains(block.Text[0], "12,345 rounds, worth 1,000 ") {
		t.Errorf("got %+v and %q", cells, block.Text)
	}
}
