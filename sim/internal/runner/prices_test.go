package runner_test

import (
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
)

func TestOnRatingsPricesKnowNothingOfTheRun(t *testing.T) {
	data := generate.Data{Model: movielens.Model()}
	prices := func(settings string) []float64 {
		link, err := scenario.ParseStrict("v=1&horizon=300&stock=1&" + settings)
		if err != nil {
			t.Fatal(err)
		}
		builtIn := func(scenario.Scenario, *instance.Sequence) (registry.Registry, error) { return registry.BuiltIn(), nil }
		plan, err := runner.New(data, runner.Options{Policies: builtIn}).Plan(link.Scenario)
		if err != nil {
			t.Fatal(err)
		}
		trial, err := plan.FirstTrial()
		if err != nil {
			t.Fatal(err)
		}
		return trial.Prices(0.3).At(299)
	}
	calm := prices("regime=benign&sigma=0")
	for settings, same := range map[string]bool{
		"regime=benign&sigma=0&seed=0":   true,
		"regime=benign&sigma=0&seed=77":  true,
		"regime=shift&sigma=0":           true,
		"regime=adversarial&onset=0.5":   true,
		"regime=adversarial":             false, // its past was biased too
		"regime=benign&sigma=0&slate=10": false,
	} {
		if slices.Equal(prices(settings), calm) != same {
			t.Errorf("%s: whether the prices are those of a calm run should be %v", settings, same)
		}
	}
}
