package rule

import "math"

// A program is a formula as steps, with the memory that they work in.
type program struct {
	inputs [nameCount]column
	steps  []step
	score  *column
	// scale is Setup.Scale. The queue's input column is not multiplied by it. That lets
	// lambda*queue be computed as (λ·scale)·Q, which gives the same bits as FAIR-LA does
	// with a scaled λ.
	scale float64
}

func (p *program) compile(root *node) { p.score = p.spread(root) }

func (p *program) add(s step) *column {
	s.out = new(column)
	p.steps = append(p.steps, s)
	return s.out
}

// column adds the steps that compute n, and returns where its value will be.
func (p *program) column(n *node) *column {
	s := step{op: n.op, varies: n.varies, node: n}
	switch {
	case n.op == opNumber:
		return &column{n.number}
	case p.isScaledQueue(n) || n.op == opMultiply && n.x.varies != n.y.varies:
		s.op = opWeigh
		s.a, s.x = p.weighted(n)
	case n.op == opName:
		return &p.inputs[n.name]
	case n.isSum() && n.x.isSum() && n.x.varies:
		s.op = opThree
		s.a, s.x = p.weighted(n.x.x)
		s.b, s.y = p.weighted(n.x.y)
		s.c, s.z = p.weighted(n.y)
	case n.isSum():
		s.a, s.x = p.side(n, n.x)
		s.b, s.y = p.side(n, n.y)
	case n.x == n.y:
		s.x = p.column(n.x)
	case n.varies:
		s.x, s.y = p.spread(n.x), p.spread(n.y)
	default:
		s.x, s.y = p.column(n.x), p.column(n.y)
	}
	if !n.reads(round) && !n.reads(position) && !n.varies {
		// This part of the formula has the same value in every round, so it is computed
		// once, now.
		s.out = new(column)
		s.run(1)
		return s.out
	}
	return p.add(s)
}

// spread is column, with a value for each candidate even if they are all the same.
func (p *program) spread(n *node) *column {
	if n.varies {
		return p.column(n)
	}
	return p.add(step{op: opSpread, varies: true, a: &p.column(n)[0], node: n})
}

// side returns one side of a sum as a weight times a column.
func (p *program) side(sum, n *node) (*float64, *column) {
	if !sum.varies {
		return new(1.0), p.column(n)
	}
	return p.weighted(n)
}

// weighted returns n as a weight, which may be 1, times a value for each candidate.
func (p *program) weighted(n *node) (*float64, *column) {
	if p.isScaledQueue(n) {
		return &p.scale, &p.inputs[queue]
	}
	if n.op != opMultiply || n.x.varies == n.y.varies {
		return new(1.0), p.spread(n)
	}
	weight, x := n.x, n.y
	if weight.varies {
		weight, x = x, weight
	}
	if p.isScaledQueue(x) {
		return &p.column(operation(opMultiply, weight, &node{op: opNumber, number: p.scale}))[0], &p.inputs[queue]
	}
	return &p.column(weight)[0], p.column(x)
}

func (p *program) isScaledQueue(n *node) bool {
	return n.op == opName && n.name == queue && p.scale != 1
}

func (n *node) isSum() bool { return n.op == opAdd || n.op == opSubtract }

// signed returns the weight of the right side of a sum or difference, as a sum's.
func (n *node) signed(weight float64) float64 {
	if n.op == opSubtract {
		return -weight
	}
	return weight
}

func (n *node) reads(wanted name) bool {
	if n.x == nil {
		return n.op == opName && n.name == wanted
	}
	return n.x.reads(wanted) || n.y != n.x && n.y.reads(wanted)
}

// run scores the first n candidates of the inputs.
func (p *program) run(n int) {
	for i := range p.steps {
		if s := &p.steps[i]; s.varies {
			s.run(n)
		} else {
			s.run(1)
		}
	}
}

// firstNaN returns the step at which the score of the batch's i-th candidate ceased to
// be a number, or nil if an input was none.
func (p *program) firstNaN(i int) *step {
	for at := range p.steps {
		if s := &p.steps[at]; s.varies && math.IsNaN(s.out[i]) || math.IsNaN(s.out[0]) && !s.varies {
			return s
		}
	}
	return nil
}
