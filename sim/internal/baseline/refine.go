package baseline

import "github.com/slatewise/slatewise/sim/instance"

// A candidate that a list did not show has no reward to correct its guess, and it differs from
// the shown ones of equal advice. It comes from a better slate, and a policy picks it for its
// group or its fallback, about which the advice may be wrong. So for such candidates the curve
// is refined by a linear fit of what it misses. Each part of that fit is shrunk toward 0 as far
// as chance could explain it.

// A point has a candidate's advice, its fallback, its slate's mean advice, and then the miss.
type point [missed + 1]float64

const missed = 3

// A mean is a weighted mean of points.
type mean struct {
	weight float64
	point
}

func (m *mean) include(p point, weight float64) {
	m.weight += weight
	for i := 0; weight > 0 && i < len(p); i++ {
		m.point[i] += float64(weight * (p[i] - m.point[i]) / m.weight)
	}
}

// Refined returns All with that fit added. The fit is not held out, so it suits only the rows
// whose rewards are unknown.
func (f *Fit) Refined(s *instance.Sequence, seen func(row int) float64) []float64 {
	expected := f.All()
	each := func(visit func(row, group int, p point, chance float64)) {
		for t := range s.Rounds() {
			slate := 0.0
			for _, advice := range f.advice[s.Starts[t]:s.Starts[t+1]] {
				slate += advice / float64(s.Starts[t+1]-s.Starts[t])
			}
			for row := s.Starts[t]; row < s.Starts[t+1]; row++ {
				p, chance := point{f.advice[row], s.Candidates[row].Fallback, slate}, seen(row)
				if chance > 0 {
					p[missed] = s.Rewards[row]/chance - expected[row]
				}
				visit(row, s.Candidates[row].Group, p, chance)
			}
		}
	}
	groups, rows := make([]mean, len(s.Groups)), 0
	each(func(_, g int, p point, chance float64) {
		if groups[g].include(p, chance); chance > 0 {
			rows++
		}
	})
	var products [len(point{})]point // about the groups' means
	each(func(_, g int, p point, chance float64) {
		for i := 0; chance > 0 && i < len(p); i++ {
			for j := range p {
				products[i][j] += float64(chance * (p[i] - groups[g].point[i]) * (p[j] - groups[g].point[j]))
			}
		}
	})
	noise := products[missed][missed] / float64(max(rows-len(groups), 1))
	line := slopesOf(products, noise)
	for g := range groups {
		groups[g].point[missed] -= line.times(groups[g].point)
	}
	offsets := offsetsOf(groups, noise)
	each(func(row, g int, p point, _ float64) {
		expected[row] = min(max(expected[row]+line.times(p)+offsets[g], 0), 1)
	})
	return expected
}

func (p point) times(other point) (sum float64) {
	for i := range missed {
		sum += float64(p[i] * other[i])
	}
	return sum
}

// slopesOf solves the normal equations by Gauss–Jordan elimination.
func slopesOf(products [len(point{})]point, noise float64) (slopes point) {
	withMiss := products[missed]
	for i := range missed {
		products[i][i] += float64(1e-6 * (1 + products[i][i])) // or a constant fallback would divide by 0
	}
	for i := range missed {
		for k := range missed {
			factor := products[k][i] / products[i][i]
			for j := 0; k != i && j <= missed; j++ {
				products[k][j] -= float64(factor * products[i][j])
			}
		}
	}
	for i := range missed {
		slopes[i] = products[i][missed] / products[i][i]
	}
	explained, chance := slopes.times(withMiss), float64(missed*noise)
	if explained <= chance {
		return point{}
	}
	for i := range missed {
		slopes[i] *= 1 - chance/explained
	}
	return slopes
}

// offsetsOf draws each group's mean miss toward that of all. A group seen less keeps less of its own.
func offsetsOf(groups []mean, noise float64) []float64 {
	var all mean
	for _, g := range groups {
		all.include(g.point, g.weight)
	}
	common, between := all.point[missed], noise
	for _, g := range groups {
		if off := g.point[missed] - common; g.weight > 0 {
			between += float64(g.weight*off*off) - noise
		}
	}
	offsets, variance := make([]float64, len(groups)), max(between, 0)/all.weight // of the true offsets
	for i, g := range groups {
		if offsets[i] = common; variance*g.weight > 0 {
			offsets[i] += float64((g.point[missed]-common)*variance*g.weight) / (float64(variance*g.weight) + noise)
		}
	}
	return offsets
}
