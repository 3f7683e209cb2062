package figure

import (
	"slices"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// Lorenz draws each policy's Lorenz curve of exposure/ρ, over the groups whose ρ is above
// 0. Twice the area between a curve and the diagonal is the Gini of the mean exposures.
func Lorenz(run *study.Run, summary string) *Figure {
	plot := New(
		Axis{Key: "groups", Label: "Share of the groups, least served first", Covers: []float64{0, 1}},
		Axis{Key: "exposure", Label: "Their share of exposure", Covers: []float64{0, 1}},
	)
	for _, result := range run.Policies {
		if result.Measured() {
			plot.Path(Policy(result.Policy), lorenzPoints(result.Exposure, run.Target))
		}
	}
	plot.Reference(Guide("Every group gets its target"), [2]float64{0, 0}, [2]float64{1, 1})
	return plot.Figure(340, "Each policy's Lorenz curve over the groups. "+summary)
}

// lorenzPoints returns some points of the curve, each of them exact.
func lorenzPoints(exposure, target []float64) (points []Datum) {
	const mostSteps = 50
	sums := []float64{0}
	for g, share := range target {
		if share > 0 {
			sums = append(sums, min(exposure[g]/share, 1e200)) // so that their sum is finite
		}
	}
	slices.Sort(sums)
	groups := len(sums) - 1
	for i := range groups {
		sums[i+1] += sums[i]
	}
	steps := min(groups, mostSteps)
	for step := 0; step <= steps && sums[groups] > 0; step++ {
		count := step * groups / steps
		points = append(points, Datum{X: table.Number(float64(count) / float64(groups)), Y: table.Number(sums[count] / sums[groups])})
	}
	return points
}
