package listopt

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// Values and attention are whole numbers, so that the flow's arithmetic is exact.
// Both leave room in an int64 for sums over every group.
const (
	valueBits     = 48 // the largest value is below 2⁴⁸
	attentionBits = 61 // all the attention, times the number of groups, is below 2⁶¹
)

// maxCells bounds the memory. A million candidates in lists of 10 always fit.
const maxCells = 10_000_000

// none stands for the value of a candidate that does not exist.
const none = -1

// A run is one group's candidates in one round, best first. It stops at the
// length of the list, as no later one can be shown.
type run struct{ round, group, first, size int32 }

// A layer gives at most step to each candidate of a round, and j·step in all. It
// has one cell for each of the round's runs.
type layer struct {
	step       int64
	weight     float64 // the step before rounding
	runs, size int32   // its round's first run, and how many there are
	cells      int32   // its first cell
}

// An allocation fills every layer. A group always fills its best candidates first, so
// a cell need only say how many of them have a whole step, and what the next has.
type allocation struct {
	runs   []run
	values []int64 // of the runs' candidates
	rows   []int32 // of the same, in the sequence
	layers []layer
	starts []int32 // by round, and one more: its first layer

	whole []uint8 // by cell
	part  []int64 // by cell; less than the step

	totals     []int64 // by group
	total      int64
	unit       float64 // the attention that 1 stands for
	candidates int
}

// newAllocation starts from each round's best list, with the first listed among equals.
func newAllocation(p *program) (*allocation, error) {
	runs, layers, cells := count(p)
	if cells > maxCells {
		return nil, fmt.Errorf("on lists, PLANNER and HINDSIGHT take at most %d rounds × positions × groups in a slate, got %d: lower the horizon or positions", maxCells, cells)
	}
	a := &allocation{
		runs: make([]run, 0, runs), values: make([]int64, 0, len(p.values)), rows: make([]int32, 0, len(p.values)),
		layers: make([]layer, 0, layers), starts: make([]int32, 1, p.Rounds()+1),
		whole: make([]uint8, 0, cells), part: make([]int64, cells), totals: make([]int64, len(p.bands)),
		unit: math.Ldexp(1, bits.Len(uint(p.Rounds()))+bits.Len(uint(len(p.bands)))-attentionBits), candidates: len(p.values),
	}
	var order []int32
	runOf := make([]int32, len(p.bands))
	for t := range p.Rounds() {
		order = order[:0]
		for row := p.Starts[t]; row < p.Starts[t+1]; row++ {
			order = append(order, int32(row))
		}
		slices.SortStableFunc(order, func(i, j int32) int { return cmp.Compare(p.values[j], p.values[i]) })
		first := int32(len(a.runs))
		a.addRuns(p, t, order, runOf)
		a.addLayers(p, t, order, runOf, first)
	}
	return a, nil
}

// count returns how many runs, layers and cells p needs.
func count(p *program) (runs, layers, cells int) {
	lastSeen := make([]int, len(p.bands)) // the round, counted from 1
	for t := range p.Rounds() {
		groups, weights := 0, p.filled(t)
		for _, c := range p.Slate(t) {
			if lastSeen[c.Group] <= t {
				lastSeen[c.Group] = t + 1
				groups++
			}
		}
		runs += groups
		for j := range weights {
			if j+1 == len(weights) || weights[j] > weights[j+1] {
				cells, layers = cells+groups, layers+1
			}
		}
	}
	return runs, layers, cells
}

// addRuns splits round t's rows, which order gives best first, by group. It
// leaves each group's run in runOf.
func (a *allocation) addRuns(p *program, t int, order, runOf []int32) {
	first := int32(len(a.runs))
	for _, row := range order {
		g := int32(p.Candidates[row].Group)
		if at := runOf[g]; at < first || int(at) == len(a.runs) || a.runs[at].group != g {
			runOf[g], a.runs = int32(len(a.runs)), append(a.runs, run{round: int32(t), group: g})
		}
		a.runs[runOf[g]].size++
	}
	end := int32(len(a.rows))
	for i := range a.runs[first:] {
		r := &a.runs[int(first)+i]
		r.first, r.size, end = end, 0, end+min(r.size, int32(len(p.weights)))
	}
	a.rows, a.values = a.rows[:end], a.values[:end]
	for _, row := range order {
		if r := &a.runs[runOf[p.Candidates[row].Group]]; int(r.size) < len(p.weights) {
			a.rows[r.first+r.size], a.values[r.first+r.size] = row, int64(p.values[row]*(1<<valueBits))
			r.size++
		}
	}
}

// addLayers fills the layers of round t, whose first run is first, from the top of order.
func (a *allocation) addLayers(p *program, t int, order, runOf []int32, first int32) {
	weights, size := p.filled(t), int32(len(a.runs))-first
	var room [MaxGroups]uint8
	counts := room[:size]
	for j, weight := range weights {
		g, amount := p.Candidates[order[j]].Group, int64(weight/a.unit)
		counts[runOf[g]-first]++
		a.totals[g] += amount
		a.total += amount
		step := amount
		if j+1 < len(weights) {
			step, weight = step-int64(weights[j+1]/a.unit), weight-weights[j+1]
		}
		if step > 0 {
			a.layers = append(a.layers, layer{step: step, weight: weight, runs: first, size: size, cells: int32(len(a.whole))})
			a.whole = append(a.whole, counts...)
		}
	}
	a.starts = append(a.starts, int32(len(a.layers)))
}

// worstIn returns the value of the last candidate that has any of layer y in its
// i-th run, or none.
func (a *allocation) worstIn(y *layer, i int32) int64 {
	held := int32(a.whole[y.cells+i])
	if a.part[y.cells+i] > 0 {
		held++
	}
	if held == 0 {
		return none
	}
	return a.values[a.runs[y.runs+i].first+held-1]
}

// bestOut returns the value of the first candidate that has room for more of
// layer y in its i-th run, or none.
func (a *allocation) bestOut(y *layer, i int32) int64 {
	r, full := &a.runs[y.runs+i], int32(a.whole[y.cells+i])
	if full == r.size {
		return none
	}
	return a.values[r.first+full]
}

// room returns how much of layer y can pass from one run's worstIn to another's bestOut.
func (a *allocation) room(y *layer, from, to int32) int64 {
	return min(cmp.Or(a.part[y.cells+from], y.step), y.step-a.part[y.cells+to])
}

// add gives the i-th run an amount of layer y, from −step to step.
func (a *allocation) add(y *layer, i int32, amount int64) {
	cell := y.cells + i
	switch a.part[cell] += amount; {
	case a.part[cell] < 0:
		a.whole[cell], a.part[cell] = a.whole[cell]-1, a.part[cell]+y.step
	case a.part[cell] >= y.step:
		a.whole[cell], a.part[cell] = a.whole[cell]+1, a.part[cell]-y.step
	}
	a.totals[a.runs[y.runs+i].group] += amount
}

// attention returns what each of the sequence's candidates has of all layers.
func (a *allocation) attention() []float64 {
	attention := make([]float64, a.candidates)
	for _, y := range a.layers {
		for i, r := range a.runs[y.runs:][:y.size] {
			cell := int(y.cells) + i
			rows, whole := a.rows[r.first:], a.whole[cell]
			for _, row := range rows[:whole] {
				attention[row] += y.weight
			}
			if a.part[cell] > 0 {
				attention[rows[whole]] += float64(float64(a.part[cell]) / float64(y.step) * y.weight)
			}
		}
	}
	return attention
}
