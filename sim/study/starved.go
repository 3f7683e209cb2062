package study

import (
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/runner"
)

// Starved tells of the groups that get under half of their due, which is their floor or,
// with no band, their target. A small gap can hide them, as a small group's whole share
// may be less than the gap. Exposure and due are means over the seeds.
type Starved struct {
	Group string  `json:"group"`  // the one that gets least of its due
	Share float64 `json:"share"`  // of its due, that it gets
	Count int     `json:"groups"` // how many there are, with that one
}

// starvedOf returns nil if every group gets at least half.
func starvedOf(groups []string, bands []alloc.Band, exposure []float64) (starved *Starved) {
	for g, band := range bands {
		if exposure[g] >= band.Floor/2 {
			continue
		}
		if starved == nil {
			starved = &Starved{Share: 1}
		}
		if starved.Count++; exposure[g]/band.Floor < starved.Share {
			starved.Group, starved.Share = groups[g], exposure[g]/band.Floor
		}
	}
	return starved
}

// worse returns whichever of the two starves a group more. Either may be nil.
func worse(a, b *Starved) *Starved {
	if a == nil || b != nil && b.Share < a.Share {
		return b
	}
	return a
}

// meanBands returns each group's mean floor and cap. They differ from seed to seed if
// they follow the pool.
func meanBands[R any](results runner.Results[R], of func(R) []alloc.Band) []alloc.Band {
	bands := make([]alloc.Band, len(of(results.Seeds[0])))
	for g := range bands {
		bands[g].Floor = results.Mean(func(r R) float64 { return of(r)[g].Floor })
		bands[g].Cap = results.Mean(func(r R) float64 { return of(r)[g].Cap })
	}
	return bands
}

// A servedTask gives FAIR-LA's exposure at one setting, with what was owed.
type servedTask struct{ Alpha, Lambda float64 }

type served struct {
	Bands    []alloc.Band
	Exposure []float64
}

func (task servedTask) Measure(t *runner.Trial) (served, error) {
	return served{t.Problem().Owed.Bands, t.Trace(task.Alpha, []float64{task.Lambda})[0].Exposure}, nil
}

func starvedAmong(groups []string, results runner.Results[served]) *Starved {
	bands := meanBands(results, func(s served) []alloc.Band { return s.Bands })
	return starvedOf(groups, bands, results.Means(func(s served) []float64 { return s.Exposure }))
}
