package listopt

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
)

// precision is the largest duality gap that a solution may have.
const precision = 1e-6

// rounding is the error in attention that the check forgives. The flow's whole
// numbers are off by about 1e-14 on thousands of rounds, and up to 1e-9 on millions.
const rounding = 1e-7

// A program is the linear program as first stated, against which each answer is checked.
type program struct {
	*instance.Sequence
	values, weights []float64
	bands           []alloc.Band

	total float64 // A: all the attention that the rounds hand out
	best  float64 // the highest value with no limit on the gap
}

func newProgram(s *instance.Sequence, values []float64, bands []alloc.Band, weights []float64) (*program, error) {
	if s.Rounds() == 0 || len(s.Candidates) == 0 {
		return nil, errors.New("the sequence has no rounds")
	}
	if len(values) != len(s.Candidates) {
		return nil, fmt.Errorf("there are %d values for %d candidates", len(values), len(s.Candidates))
	}
	for _, value := range values {
		if !(value >= 0 && value <= math.MaxFloat64) {
			return nil, fmt.Errorf("a value must be finite and at least 0, got %v", value)
		}
	}
	p := &program{Sequence: s, values: scaled(values), bands: slices.Clone(bands), weights: slices.Clone(weights)}
	for t := range s.Rounds() {
		round := 0.0
		for _, weight := range p.filled(t) {
			round += weight
		}
		p.total += round
	}
	p.best = p.bound(make([]float64, len(bands)), 0)
	return p, nil
}

// filled returns the weights of the positions that round t fills.
func (p *program) filled(t int) []float64 {
	return p.weights[:min(len(p.weights), p.Starts[t+1]-p.Starts[t])]
}

// certify checks that random lists can give each candidate its attention, that
// the gap is within limit, and that prices prove the value to be the highest. It
// returns the duality gap as a share of p.best. An error means a bug.
func (p *program) certify(attention, prices []float64, limit float64) (float64, error) {
	value, totals := 0.0, make([]float64, len(p.bands))
	top := make([]float64, len(p.weights))
	for t := range p.Rounds() {
		given := attention[p.Starts[t]:p.Starts[t+1]]
		if !isMixture(given, p.filled(t), top) {
			return 0, fmt.Errorf("the best lists failed their check: no lists give the attention of round %d", t+1)
		}
		round := 0.0
		for i, c := range p.Slate(t) {
			round += float64(given[i] * p.values[p.Starts[t]+i])
			totals[c.Group] += given[i]
		}
		value += round
	}
	for g, total := range totals {
		if off := p.bands[g].Miss(total / p.total); !(off <= limit+rounding) {
			return 0, fmt.Errorf("the best lists failed their check: a group is %v from its share, past the limit of %v", off, limit)
		}
	}
	if p.best == 0 {
		return 0, nil
	}
	gap := (p.bound(prices, limit) - value) / p.best
	if !(math.Abs(gap) <= precision) {
		return 0, fmt.Errorf("the best lists failed their check: the duality gap is %v", gap)
	}
	return max(gap, 0), nil
}

// isMixture reports whether given is the expected attention of random lists with
// these weights. By Rado's theorem it is if the two have the same sum, and no j
// candidates get more than the top j positions do. It overwrites top.
func isMixture(given, weights, top []float64) bool {
	top = top[:0:len(weights)]
	sum := 0.0
	for _, x := range given {
		if !(x >= 0) {
			return false
		}
		sum += x
		top = keepLargest(top, x)
	}
	got, allowed := 0.0, 0.0
	for j, weight := range weights {
		if got, allowed = got+top[j], allowed+weight; got > allowed+rounding {
			return false
		}
	}
	return math.Abs(sum-allowed) <= rounding
}

// bound returns a value that no lists within limit can pass, whatever the prices.
// With each group's price added to its candidates' values the best lists are a
// sort, and lists within the limit collect at least Σ (price·ρ − |price|·limit)·A
// in prices, where ρ is the floor if the price is above 0, and otherwise the cap.
func (p *program) bound(prices []float64, limit float64) float64 {
	sum, buffer := 0.0, make([]float64, len(p.weights))
	for t := range p.Rounds() {
		top, round := buffer[:0], 0.0
		for i, c := range p.Slate(t) {
			top = keepLargest(top, p.values[p.Starts[t]+i]+prices[c.Group])
		}
		for j, priced := range top {
			round += float64(p.weights[j] * priced)
		}
		sum += round
	}
	for g, price := range prices {
		edge := p.bands[g].Floor
		if price < 0 {
			edge = p.bands[g].Cap
		}
		sum -= float64((float64(price*edge) - float64(math.Abs(price)*limit)) * p.total)
	}
	return sum
}

// keepLargest inserts x into top, which is in descending order and never grows
// past its capacity.
func keepLargest(top []float64, x float64) []float64 {
	at := len(top)
	switch {
	case at < cap(top):
		top = top[:at+1]
	case x > top[at-1]:
		at--
	default:
		return top
	}
	for ; at > 0 && top[at-1] < x; at-- {
		top[at] = top[at-1]
	}
	top[at] = x
	return top
}

// scaled returns values times the power of two that puts the largest in [½, 1).
// That is exact, and keeps tiny values clear of underflow.
func scaled(values []float64) []float64 {
	_, exponent := math.Frexp(slices.Max(values))
	if exponent == 0 {
		return slices.Clone(values)
	}
	result := make([]float64, len(values))
	for i, value := range values {
		result[i] = math.Ldexp(value, -exponent)
	}
	return result
}
