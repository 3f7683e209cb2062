//go:build !js

package sim_test

import (
	"context"
	"fmt"
	"log"

	"github.com/slatewise/slatewise/sim"
	"github.com/slatewise/slatewise/sim/study"
)

// A whole study of a slate log: what does it cost to give the West at least 45% of the picks?
func Example() {
	ctx := context.Background()
	files, err := sim.Open(ctx, sim.Options{}, "internal/cases/testdata/shop.csv")
	if err != nil {
		log.Fatal(err)
	}
	s := files.Scenario
	s.Lambda, s.AtLeast, s.AtMost = 0.05, "West=0.45", "North=0.25"
	run, err := files.Lab.Run(ctx, s, []string{study.Advice, study.FairLA})
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range run.Policies {
		gini, _ := r.Metric("item_gini")
		fmt.Printf("%s: CR %.3f, gap %.3f, item Gini %.3f\n", r.Policy, r.CR.Mean, r.Gap.Mean, gini.Mean)
	}
	// Output:
	// advice: CR 0.953, gap 0.228, item Gini 0.370
	// fair-la: CR 0.934, gap 0.083, item Gini 0.366
}
