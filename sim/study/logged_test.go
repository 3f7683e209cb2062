package study_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/study"
)

// byReward returns a log whose policy "best" lists each round's two best rewards.
func byReward(rounds int) *instance.Sequence {
	log := fullLog(rounds, 0.8)
	positions := make([]uint8, len(log.Rewards))
	for t := range rounds {
		rows := []int{3 * t, 3*t + 1, 3*t + 2}
		slices.SortFunc(rows, func(i, j int) int { return int(math.Copysign(1, log.Rewards[j]-log.Rewards[i])) })
		positions[rows[0]], positions[rows[1]] = 1, 2
	}
	log.Logged = []instance.Decisions{{Name: "best", Positions: positions}}
	return log
}

func TestLoggedDecisionsFollowTheirRows(t *testing.T) {
	log := byReward(40)
	if shown := labOn(log).Shown(coreScenario("slates=log")); !slices.Contains(shown, "logged:best") {
		t.Errorf("the lab shows %v", shown)
	}
	// It peeks, so its CR is 1 in any order, on any span and on every resample.
	for _, settings := range []string{"", "shuffle=true&seeds=3", "horizon=17", "sigma=0.5", "positions=2", "stock=40"} {
		r := runOn(t, log, settings, "logged:best").Policies[0]
		if math.Abs(r.CR.Low-1) > 1e-9 || math.Abs(r.CR.High-1) > 1e-9 || !r.CR.HasInterval() || !strings.Contains(r.Note, "LOGGED:best was decided elsewhere: Slatewise cannot check") {
			t.Errorf("with %q it has %+v", settings, r)
		}
	}
}

func TestLoggedDecisionsAreNotStretched(t *testing.T) {
	if r := runOn(t, byReward(5), "positions=3", "logged:best").Policies[0]; !r.Inapplicable || !strings.Contains(r.Note, "only 2 of the 3 positions") {
		t.Errorf("on longer lists it has %+v", r)
	}
	log := fourRounds()
	log.Partial, log.Logged[0].Positions, log.Propensities = false, []uint8{1, 0, 1, 0, 1, 0, 1, 0}, nil
	// It wants a four times, and has stock for rounds 1 to 3.
	if r := runOn(t, log, "stock=3", study.Logger).Policies[0]; r.Welfare.Mean != 1.5 || r.Unserved.Mean != 1 {
		t.Errorf("past its stock it has %+v", r)
	}
}

func TestSettingsThatCannotGoTogetherAreRefused(t *testing.T) {
	for settings, cause := range map[string]string{
		"positions=13": "positions is 13, but slate is only 12", "positions=2&stock=1": "stock needs one pick", "stock=column": "no stock column",
	} {
		if _, err := coreLab(study.Options{}).Shape(coreScenario(settings)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s gave %v", settings, err)
		}
	}
}
