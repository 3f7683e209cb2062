package slates_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/slates"
)

func TestADraftForgetsEarlierStressAndSparesTheLog(t *testing.T) {
	log := cases.All()[1].Sequence
	logged := slices.Clone(log.Candidates)
	dealer, err := slates.NewDealer(slates.Data{Log: log}, parse(t, "slates=a"))
	if err != nil {
		t.Fatal(err)
	}
	draft := dealer.Deal(1)
	for _, stress := range []slates.Stress{{Sigma: 1}, {Perfect: true}, {Inflate: 0.2, Favoured: 1, From: log.Rounds()}, {Bias: 0.5}, {}} {
		if !reflect.DeepEqual(draft.Apply(stress), dealer.Deal(1).Apply(stress)) || !slices.Equal(log.Candidates, logged) {
			t.Errorf("%+v depends on what came before, or changed the log", stress)
		}
	}
	if !slices.Equal(draft.Apply(slates.Stress{}).Candidates, logged) {
		t.Error("without stress, the log does not run as logged")
	}
}

func TestADealerGivesWhatGenerateDoes(t *testing.T) {
	s := parse(t, "horizon=30&slate=4&regime=shift&onset=0.5")
	dealer, err := slates.NewDealer(slates.Data{Model: bundle}, s)
	if err != nil {
		t.Fatal(err)
	}
	stress, err := dealer.Stress(s)
	draft := dealer.Deal(s.Seed)
	want := generate(t, bundle, "horizon=30&slate=4&regime=shift&onset=0.5")
	if err != nil || !reflect.DeepEqual(draft.Apply(stress), want) || !slices.Equal(draft.Target(nil), want.Pool()) {
		t.Errorf("the sequence or its target differs (%v)", err)
	}
	if dealer.Rounds() != 30 || dealer.Candidates() != 120 || !slices.Equal(dealer.Groups(), want.Groups) {
		t.Errorf("it has %d rounds, %d candidates and the groups %q", dealer.Rounds(), dealer.Candidates(), dealer.Groups())
	}
	noisier, longer := s, s
	noisier.Sigma, longer.Horizon = 1, 31
	if slates.DeckOf(noisier) != slates.DeckOf(s) || slates.DeckOf(longer) == slates.DeckOf(s) {
		t.Error("a deck should follow the horizon, and not the noise")
	}
}
