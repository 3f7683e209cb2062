package study_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func TestASplitIsARunOnTheModelTrainedOnIt(t *testing.T) {
	const base = "horizon=60&seeds=2"
	trained := coreMust(model.TrainSplit(t.Context(), coreBundle().Ratings, 3, nil))
	want := coreMust(coreMust(study.NewLab(slates.Data{Model: trained}, study.Options{})).Run(t.Context(), coreScenario(base), study.PaperPolicies()))

	lab := coreLab(study.Options{Memory: 1 << 20})
	usual := coreMust(lab.Run(t.Context(), coreScenario(base), study.PaperPolicies()))
	got := coreMust(lab.Run(t.Context(), coreScenario(base+"&split=3"), study.PaperPolicies()))
	if !reflect.DeepEqual(got.Policies, want.Policies) || reflect.DeepEqual(got.Policies, usual.Policies) {
		t.Errorf("split 3 gave %+v, want %+v and not split 0's", got.Policies, want.Policies)
	}
	// Two independent draws of 30% share 30% of their ratings.
	shared, first := 0, coreBundle().Model
	for user := range trained.Users() {
		for _, item := range trained.Item[trained.Starts[user]:trained.Starts[user+1]] {
			if slices.Contains(first.Item[first.Starts[user]:first.Starts[user+1]], item) {
				shared++
			}
		}
	}
	if share := float64(shared) / float64(len(first.Item)); len(trained.Item) != len(first.Item) || share < 0.29 || share > 0.31 {
		t.Errorf("split 3 holds out %d ratings, %.3f of them as split 0 does", len(trained.Item), share)
	}
}

func TestASplitWithoutTheRatingsIsRefused(t *testing.T) {
	lab, s := onFilms()
	s.Split = 1
	_, _, generated := slates.Generate(filmData(), s, 1)
	_, run := lab.Run(t.Context(), s, study.PaperPolicies())
	for _, err := range []error{generated, run} {
		if err == nil || !strings.Contains(err.Error(), "split 1 needs the ratings themselves") {
			t.Errorf("got %v", err)
		}
	}
}

func TestPaperCountsEachSplitsVerdict(t *testing.T) {
	const base = "horizon=80&seeds=4&lambda=0.0002"
	lab, steps := coreLab(study.Options{Memory: 1 << 22}), 0
	all := coreMust(lab.Paper(t.Context(), coreScenario(base+"&split=1&splits=3"), func(*study.Paper) { steps++ }))
	var each []*study.Paper
	for _, split := range []string{"1", "2", "3"} {
		each = append(each, coreMust(lab.Paper(t.Context(), coreScenario(base+"&split="+split), nil)))
	}
	fragile := 0
	for i, claim := range all.Claims {
		counts := map[study.Verdict]int{}
		for _, p := range each {
			counts[p.Claims[i].Verdict]++
		}
		want := study.SplitVerdicts{Supported: counts[study.Supported], TooClose: counts[study.TooClose], NotSupported: counts[study.NotSupported], Fragile: len(counts) > 1}
		if *claim.Splits != want || claim.Verdict != each[0].Claims[i].Verdict || each[0].Claims[i].Splits != nil {
			t.Errorf("%s is %s with %+v, want %+v", claim.ID, claim.Verdict, *claim.Splits, want)
		}
		if want.Fragile {
			fragile++
		}
	}
	if fragile == 0 || fragile == len(all.Claims) || steps != 27 || !reflect.DeepEqual(all.Rows, each[0].Rows) {
		t.Errorf("%d claims are fragile after %d steps, or the table is not the first split's", fragile, steps)
	}
	if _, err := lab.Paper(t.Context(), coreScenario("split=1000&splits=2"), nil); err == nil || !strings.Contains(err.Error(), "the last of the splits") {
		t.Errorf("splits past the last gave %v", err)
	}
}
