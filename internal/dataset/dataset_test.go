package dataset_test

import (
	"fmt"
	"testing"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

func TestStartAsksForNoMoreGroupsThanThereAre(t *testing.T) {
	for want, genres := range map[string][]string{
		"popularity 4": {"", ""}, "genre 2": {"Drama", "", "Other"}, "genre 3": {"A", "B", "C", "A"}, "genre 4": {"A", "B", "C", "D", "E"},
	} {
		m := &model.Model{}
		for _, genre := range genres {
			m.Items = append(m.Items, model.Item{Genre: genre, Ratings: 1})
		}
		s := (&dataset.Dataset{Data: slates.Data{Model: m}}).Start()
		if got := fmt.Sprint(s.Groups, " ", s.GroupCount); got != want {
			t.Errorf("%q gave %s, want %s", genres, got, want)
		}
	}
}

func TestMatches(t *testing.T) {
	have := scenario.Source{Slates: "a.csv", Fingerprint: "0123456789abcdef", Extras: "1111111111111111"}
	for wanted, want := range map[scenario.Source]bool{
		{Slates: "renamed.csv", Fingerprint: have.Fingerprint}: true,
		{Slates: "a.csv"}: true,
		{Slates: "a.csv", Fingerprint: "fedcba9876543210"}:                           false,
		{Ratings: "a.csv", Fingerprint: have.Fingerprint}:                            false,
		{Slates: "a.csv", Fingerprint: have.Fingerprint, Extras: have.Extras}:        true,
		{Slates: "a.csv", Fingerprint: have.Fingerprint, Extras: "2222222222222222"}: false,
		{Slates: "b.csv"}:       false,
		{Example: "corollary4"}: false,
		{}:                      false,
	} {
		if got := dataset.Matches(wanted, have); got != want {
			t.Errorf("%+v gave %v", wanted, got)
		}
	}
}
