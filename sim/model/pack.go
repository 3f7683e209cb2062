package model

import (
	"math"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/internal/wire"
)

// Browsers keep users' models in this format: every later release must read
// every earlier version.
const (
	packKind    = "slatewise model"
	packVersion = 1
)

// Pack returns the model in a compact, versioned form. It drops the names of
// items with no held-out rating, which no slate can show.
func (m *Model) Pack() []byte {
	w := wire.NewWriter(packKind, packVersion)
	for _, x := range []float64{m.Low, m.High, m.Mean, m.Intercept, m.Slope} {
		w.Float(x)
	}
	packItems(w, m.Items)
	w.Starts(m.Starts)
	w.Floats(m.Agreement)
	w.Floats(m.Reward)
	items, falls, previous := make([]int, len(m.Item)), make([]int, len(m.Item)), 0
	for i, item := range m.Item {
		steps := int(math.Round(float64(m.Advice[i] * adviceSteps)))
		items[i], falls[i], previous = int(item), previous-steps, steps
	}
	w.Ints(items)
	w.Ints(falls)
	return w.Close()
}

// Unpack reverses Pack.
func Unpack(data []byte) (*Model, error) {
	r, err := wire.NewReader(data, packKind, packVersion)
	if err != nil {
		return nil, err
	}
	m := &Model{Low: r.Float(), High: r.Float(), Mean: r.Float(), Intercept: r.Float(), Slope: r.Float()}
	m.Items = unpackItems(r)
	m.Starts = r.Starts()
	count := r.Room(m.Starts[len(m.Starts)-1], 5)
	m.Agreement, m.Reward = r.Floats(len(m.Starts)-1), r.Floats(count)
	m.Item, m.Advice = make([]int32, count), make([]float64, count)
	for i, item := range r.Ints(count, 0, len(m.Items)-1) {
		m.Item[i] = int32(item)
	}
	steps := 0
	for i, fall := range r.Ints(count, -adviceSteps, adviceSteps) {
		steps -= fall
		r.Require(steps >= 0 && steps <= adviceSteps && m.Reward[i] >= 0 && m.Reward[i] <= 1)
		m.Advice[i] = float64(steps) / adviceSteps
	}
	if err := r.Close(); err != nil {
		return nil, err
	}
	return m, nil
}

// packItems writes each field as a column, for gzip's sake: the bundled model
// is a large part of what the page downloads.
func packItems(w *wire.Writer, items []Item) {
	var heldOut, trained, years, dated []int
	var names []string
	sums := make([]float64, len(items))
	for i, item := range items {
		heldOut, trained = append(heldOut, item.Ratings-item.Trained), append(trained, item.Trained)
		years, sums[i] = append(years, item.Year), item.Sum
		if item.Ratings > item.Trained {
			name, cut := strings.CutSuffix(item.Name, yearSuffix(item.Year))
			if names, dated = append(names, name), append(dated, 0); cut {
				dated[len(dated)-1] = 1
			}
		}
	}
	w.Int(len(items))
	for _, column := range [][]int{heldOut, trained, years, dated} {
		w.Ints(column)
	}
	w.Texts(names)
	w.Floats(sums)
	for _, item := range items {
		w.Text(item.Genre)
	}
}

func unpackItems(r *wire.Reader) []Item {
	items := make([]Item, r.Room(r.Count(), 8))
	heldOut, trained := r.Ints(len(items), 0, math.MaxInt32), r.Ints(len(items), 0, math.MaxInt32)
	var named []*Item
	for i, year := range r.Ints(len(items), math.MinInt, math.MaxInt) {
		items[i] = Item{Year: year, Ratings: heldOut[i] + trained[i], Trained: trained[i]}
		if heldOut[i] > 0 {
			named = append(named, &items[i])
		}
	}
	dated := r.Ints(len(named), 0, 1)
	for i, name := range r.Texts(len(named)) {
		if named[i].Name = name; dated[i] == 1 {
			named[i].Name += yearSuffix(named[i].Year)
		}
	}
	for i, sum := range r.Floats(len(items)) {
		items[i].Sum, items[i].Genre = sum, r.Text()
	}
	return items
}

// yearSuffix is how an item's name ends if it has a title and a year.
func yearSuffix(year int) string { return " (" + strconv.Itoa(year) + ")" }
