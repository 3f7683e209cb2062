package policy

import "github.com/slatewise/slatewise/sim/internal/portable"

const (
	// retention is the share of its weight that a point keeps when another
	// arrives. A shorter memory follows a change sooner, but jitters more.
	retention = 1 - 1.0/500

	// ridge must be small: under heavy noise every pick's advice is clipped to
	// 1, and x then varies so little that a firmer prior would never yield.
	ridge = 0.01

	// With up to fewGroups groups, discount applies retention one point at a time.
	fewGroups = 200
)

// A regression is a running, discounted ridge regression of y on x and z, with
// an intercept for each group. It keeps sums of products about the groups'
// means, which takes the intercepts out of the equations.
type regression struct {
	centres            []centre
	points             int
	xx, xz, zz, xy, zy float64
}

// A centre is the total weight of one group's points, and their weighted means.
type centre struct {
	weight, x, z, y float64
	latest          int // the number of its latest point, at which weight was right
}

func newRegression(groups int) regression { return regression{centres: make([]centre, groups)} }

// add is Welford's update, with weights.
func (r *regression) add(group int, x, z, y float64) {
	r.points++
	c := &r.centres[group]
	r.discount(c)
	dx, dz, dy := x-c.x, z-c.z, y-c.y
	share := c.weight / (c.weight + 1)
	c.weight++
	c.x += dx / c.weight
	c.z += dz / c.weight
	c.y += dy / c.weight

	update := func(sum, a, b float64) float64 { return float64(retention*sum) + float64(share*a*b) }
	r.xx, r.xz, r.zz = update(r.xx, dx, dx), update(r.xz, dx, dz), update(r.zz, dz, dz)
	r.xy, r.zy = update(r.xy, dx, dy), update(r.zy, dz, dy)
}

// discount multiplies a group's weight by retention once for each point that has arrived
// since its last update. With many groups it uses a power, so that a point takes the same
// time however many groups there are. With few it multiplies step by step, because a power
// rounds differently and would change released results.
func (r *regression) discount(c *centre) {
	if len(r.centres) > fewGroups {
		c.weight, c.latest = float64(c.weight*portable.Exp(float64(r.points-c.latest)*portable.Log(retention))), r.points
	}
	for ; c.latest < r.points; c.latest++ {
		c.weight = float64(retention * c.weight)
	}
}

// slope returns the coefficient of x, by Cramer's rule. The ridge keeps the
// determinant at ridge² or more.
func (r *regression) slope() float64 {
	xx, zz := r.xx+ridge, r.zz+ridge
	return (float64(r.xy*zz) - float64(r.zy*r.xz)) / (float64(xx*zz) - float64(r.xz*r.xz))
}
