package listopt

import (
	"math"
	"slices"
)

// noExchange is the cost between two groups of which one has nothing to give the other.
const noExchange = math.MaxInt64

// An exchange passes attention within a layer from one run to another.
type exchange struct {
	cost     int64 // the value lost for each unit passed
	layer    int32
	from, to int16 // among the layer's runs
}

// A queue is a heap of the cheapest exchanges from one group to another. Most
// exchanges are never used, so it holds only a share of them, and is filled again
// when that runs out or has no more room. Entries below the top may be out of date.
type queue struct {
	heap  []exchange
	bound int64 // no exchange that it lacks costs less
}

// exchanges keeps the cheapest exchange between each two groups at hand.
type exchanges struct {
	*allocation
	groups int
	runsOf [][]int32 // by group, in order of rounds
	queues []queue   // from g to h at g·groups + h
	costs  []int64   // of each queue's top

	found  []exchange // scratch for fill
	sample []int64    // likewise
}

func newExchanges(a *allocation) *exchanges {
	n := len(a.totals)
	e := &exchanges{allocation: a, groups: n, runsOf: make([][]int32, n), queues: make([]queue, n*n), costs: make([]int64, n*n)}
	for i, r := range a.runs {
		e.runsOf[r.group] = append(e.runsOf[r.group], int32(i))
	}
	return e
}

// fillAll must come before the first use of the queues.
func (e *exchanges) fillAll() {
	e.found = make([]exchange, 0, len(e.layers))
	for pair := range e.queues {
		e.fill(pair)
	}
}

// fill lists the cheapest exchanges of a pair of groups afresh.
func (e *exchanges) fill(pair int) {
	found, searched := e.find(pair/e.groups, pair%e.groups)
	q := &e.queues[pair]
	q.heap, q.bound = q.heap[:0], e.cutoff(found)
	ties := len(found)/keptShare + 1 // so that the heap is not empty, nor every exchange in it
	kept := found[:0]
	for _, x := range found {
		if x.cost == q.bound {
			ties--
		}
		if x.cost < q.bound || x.cost == q.bound && ties >= 0 {
			kept = append(kept, x)
		}
	}
	// The more layers a fill had to search, the more spare room the heap gets. A costly
	// fill is then repeated less often, and fills stay a small part of the work.
	if spare := searched / keptShare; cap(q.heap) < len(kept)+spare/2 {
		q.heap = make([]exchange, 0, len(kept)+spare)
	}
	for _, x := range kept {
		q.push(x)
	}
	e.costs[pair] = noExchange
	if len(q.heap) > 0 {
		e.costs[pair] = q.heap[0].cost
	}
}

// find returns every exchange from group g to group h, and how many layers have both.
func (e *exchanges) find(g, h int) (found []exchange, searched int) {
	found, givers, takers := e.found[:0], e.runsOf[g], e.runsOf[h]
	for g != h && len(givers) > 0 && len(takers) > 0 {
		from, to := givers[0], takers[0]
		round, other := e.runs[from].round, e.runs[to].round
		if round <= other {
			givers = givers[1:]
		}
		if other <= round {
			takers = takers[1:]
		}
		for at := e.starts[round]; round == other && at < e.starts[round+1]; at++ {
			searched++
			y := &e.layers[at]
			if cost := e.cost(y, from-y.runs, to-y.runs); cost != noExchange {
				found = append(found, exchange{cost, at, int16(from - y.runs), int16(to - y.runs)})
			}
		}
	}
	return found, searched
}

// A queue is filled with about one in keptShare of its exchanges, judged from a
// sample of about sampleSize.
const (
	keptShare  = 6
	sampleSize = 64
)

// A queue shorter than longQueue grows when it is full, which is cheaper than a fill.
const longQueue = 512

// cutoff returns the cost up to which exchanges are worth keeping in a queue.
func (e *exchanges) cutoff(found []exchange) int64 {
	if len(found) < keptShare {
		return noExchange
	}
	e.sample = e.sample[:0]
	for i := 0; i < len(found); i += len(found)/sampleSize + 1 {
		e.sample = append(e.sample, found[i].cost)
	}
	slices.Sort(e.sample)
	return e.sample[len(e.sample)/keptShare]
}

func (e *exchanges) cost(y *layer, from, to int32) int64 {
	lost, won := e.worstIn(y, from), e.bestOut(y, to)
	if lost == none || won == none {
		return noExchange
	}
	return lost - won
}

// pass makes an exchange, and brings the queues that it bears on up to date.
func (e *exchanges) pass(x exchange, amount int64) {
	y, from, to := &e.layers[x.layer], int32(x.from), int32(x.to)
	fromIn, fromOut, toIn, toOut := e.worstIn(y, from), e.bestOut(y, from), e.worstIn(y, to), e.bestOut(y, to)
	e.add(y, from, -amount)
	e.add(y, to, amount)
	e.review(x.layer, from, e.worstIn(y, from) != fromIn, e.bestOut(y, from) != fromOut)
	e.review(x.layer, to, e.worstIn(y, to) != toIn, e.bestOut(y, to) != toOut)
}

// review updates the exchanges out of a layer's i-th run, and into it, as asked.
func (e *exchanges) review(at, i int32, gives, takes bool) {
	for other := range e.layers[at].size {
		if other != i && gives {
			e.update(at, i, other)
		}
		if other != i && takes {
			e.update(at, other, i)
		}
	}
}

// update lists an exchange at its new cost, and sees that its queue's top is current.
func (e *exchanges) update(at, from, to int32) {
	y := &e.layers[at]
	pair := int(e.runs[y.runs+from].group)*e.groups + int(e.runs[y.runs+to].group)
	q := &e.queues[pair]
	if cost := e.cost(y, from, to); cost < q.bound {
		if len(q.heap) == cap(q.heap) && len(q.heap) >= longQueue {
			e.fill(pair)
			return
		}
		q.push(exchange{cost, at, int16(from), int16(to)})
	}
	if len(q.heap) == 0 || q.heap[0].layer != at {
		return
	}
	for ; len(q.heap) > 0; q.pop() {
		if top := q.heap[0]; top.cost == e.cost(&e.layers[top.layer], int32(top.from), int32(top.to)) {
			e.costs[pair] = top.cost
			return
		}
	}
	if e.costs[pair] = noExchange; q.bound != noExchange {
		e.fill(pair)
	}
}

// push and pop are written out, as container/heap would box each entry.
func (q *queue) push(x exchange) {
	at := len(q.heap)
	q.heap = append(q.heap, x)
	for ; at > 0 && q.heap[(at-1)/2].cost > x.cost; at = (at - 1) / 2 {
		q.heap[at] = q.heap[(at-1)/2]
	}
	q.heap[at] = x
}

func (q *queue) pop() {
	heap, n := q.heap, len(q.heap)-1
	last, at := heap[n], 0
	for child := 1; child < n; child = 2*at + 1 {
		if child+1 < n && heap[child+1].cost < heap[child].cost {
			child++
		}
		if last.cost <= heap[child].cost {
			break
		}
		heap[at], at = heap[child], child
	}
	heap[at], q.heap = last, heap[:n]
}
