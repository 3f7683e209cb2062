package listopt

import "math"

// A flow moves attention between groups by successive shortest paths. Its nodes
// are the groups and a sink, to which each group sends an amount within its range.
//
// Between paths, every layer holds its round's best candidates once each group's
// price is added to their values. A group priced above the sink sends the least
// that it may, and one priced below sends the most. So when every group sends just
// what it has, the allocation is the best, and the prices prove it.
type flow struct {
	*exchanges
	filled          bool
	sink            int
	low, high, sent []int64 // by group
	price, excess   []int64 // by node

	distance []int64    // by node, from the latest search's source
	previous []int      // likewise
	nodes    []int      // those that it did not settle, then those that it did
	arcs     []int64    // scratch for arcsFrom
	path     []exchange // scratch for augment
}

func newFlow(e *exchanges) *flow {
	n := e.groups
	return &flow{
		exchanges: e, sink: n, low: make([]int64, n), high: make([]int64, n), sent: make([]int64, n),
		price: make([]int64, n+1), excess: make([]int64, n+1),
		distance: make([]int64, n+1), previous: make([]int, n+1), nodes: make([]int, n+1), arcs: make([]int64, n+1),
	}
}

// solve finds the best allocation that keeps each group within distance of what
// it is owed. If there is none, it returns groups that are too far off together,
// though their total is now as close as it can be.
func (f *flow) solve(owed []due, distance int64) (stuck []int) {
	f.setRanges(owed, distance)
	for {
		source := 0
		for node, excess := range f.excess {
			if excess > f.excess[source] {
				source = node
			}
		}
		if f.excess[source] == 0 {
			return nil
		}
		if !f.filled {
			f.fillAll()
			f.filled = true
		}
		end, found := f.search(source)
		if !found {
			return f.cut()
		}
		// Among tied values one path serves many times, with no need to search again.
		for f.augment(source, end) {
		}
	}
}

func (f *flow) setRanges(owed []due, distance int64) {
	f.excess[f.sink] = -f.total
	for g, total := range f.totals {
		f.low[g], f.high[g] = owed[g].floor-distance, owed[g].cap+distance
		switch f.price[g] -= f.price[f.sink]; {
		case f.price[g] > 0:
			f.sent[g] = f.low[g]
		case f.price[g] < 0:
			f.sent[g] = f.high[g]
		default:
			f.sent[g] = min(max(total, f.low[g]), f.high[g])
		}
		f.excess[g] = total - f.sent[g]
		f.excess[f.sink] += f.sent[g]
	}
	f.price[f.sink] = 0
}

// arc returns the cost of the cheapest way from one node straight to another.
func (f *flow) arc(from, to int) int64 {
	switch {
	case from != f.sink && to != f.sink:
		return f.costs[from*f.groups+to]
	case to == f.sink && f.sent[from] < f.high[from], from == f.sink && f.sent[to] > f.low[to]:
		return 0
	default:
		return noExchange
	}
}

// arcsFrom returns arc's cost to every node, until the next call.
func (f *flow) arcsFrom(from int) []int64 {
	if from == f.sink {
		for g := range f.groups {
			f.arcs[g] = f.arc(from, g)
		}
	} else {
		copy(f.arcs, f.costs[from*f.groups:][:f.groups])
		f.arcs[f.sink] = f.arc(from, f.sink)
	}
	return f.arcs
}

// search finds the nearest node that lacks attention by Dijkstra's method, and
// lowers prices until the path to it costs nothing.
func (f *flow) search(source int) (end int, found bool) {
	for node := range f.nodes {
		f.nodes[node], f.distance[node] = node, math.MaxInt64
	}
	f.distance[source] = 0
	open, nearest := f.nodes, source
	for {
		from, last := open[nearest], len(open)-1
		if f.excess[from] < 0 {
			for _, node := range f.nodes[len(open):] {
				f.price[node] -= f.distance[from] - f.distance[node]
			}
			return from, true
		}
		open[nearest], open[last] = open[last], from
		open = open[:last]

		base, least := f.distance[from]+f.price[from], int64(math.MaxInt64)
		arcs, distances, prices := f.arcsFrom(from), f.distance, f.price
		for i, to := range open {
			distance := distances[to]
			if cost := arcs[to]; cost != noExchange && base+cost-prices[to] < distance {
				distance = base + cost - prices[to]
				distances[to], f.previous[to] = distance, from
			}
			if distance < least || distance == least && f.excess[to] < 0 {
				if least, nearest = distance, i; least == distances[from] && f.excess[to] < 0 {
					break // nothing can be nearer
				}
			}
		}
		if least == math.MaxInt64 {
			return 0, false
		}
	}
}

// cut returns, after a search that failed, the groups that it reached, which have
// too much. If it reached the sink it returns the others, which have too little.
func (f *flow) cut() (stuck []int) {
	reached := func(node int) bool { return f.distance[node] != math.MaxInt64 }
	for g := range f.groups {
		if reached(g) != reached(f.sink) {
			stuck = append(stuck, g)
		}
	}
	return stuck
}

// augment sends what it can along the latest search's path, if that still costs nothing.
func (f *flow) augment(source, end int) bool {
	amount := min(f.excess[source], -f.excess[end])
	f.path = f.path[:0]
	for to := end; to != source; to = f.previous[to] {
		switch from := f.previous[to]; {
		case f.arc(from, to) != f.price[to]-f.price[from]:
			return false
		case to == f.sink:
			amount = min(amount, f.high[from]-f.sent[from])
		case from == f.sink:
			amount = min(amount, f.sent[to]-f.low[to])
		default:
			x := f.queues[from*f.groups+to].heap[0]
			amount, f.path = min(amount, f.room(&f.layers[x.layer], int32(x.from), int32(x.to))), append(f.path, x)
		}
	}
	for to := end; to != source; to = f.previous[to] {
		if from := f.previous[to]; to == f.sink {
			f.sent[from] += amount
		} else if from == f.sink {
			f.sent[to] -= amount
		}
	}
	for _, x := range f.path {
		f.pass(x, amount)
	}
	f.excess[source] -= amount
	f.excess[end] += amount
	return f.excess[source] > 0 && f.excess[end] < 0
}

// prices returns each group's price, in the units of the program's values.
func (f *flow) prices() []float64 {
	prices := make([]float64, f.groups)
	for g := range prices {
		prices[g] = math.Ldexp(float64(f.price[g]-f.price[f.sink]), -valueBits)
	}
	return prices
}
