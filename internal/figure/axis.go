package figure

import (
	"math"

	"github.com/go-echarts/go-echarts/v2/opts"
)

// An Axis describes one direction of a plot. Its range grows to hold all that
// is drawn, and ends on round numbers.
type Axis struct {
	Key   string // the column's key in the figure's data table
	Label string
	// Log gives a logarithmic scale. If a value is 0, the scale starts one
	// decade early and that tick stands for 0.
	Log bool
	// Tight ends a linear axis at its data, not at round numbers.
	Tight bool
	// Whole keeps the ticks of a linear axis on whole numbers, for a count.
	Whole bool
	// Most, unless it is 0, is a value that none can pass, though an interval may.
	Most float64
	// Covers lists values to include, such as another plot's Extent.
	Covers []float64

	empty [2]float64 // a stretch that holds nothing, and may be left out
}

// The gap and CR axes, as most figures have them.
var (
	GapAxis = Axis{Key: "gap", Label: "Worst miss of a share (exposure gap)", Log: true}
	CRAxis  = Axis{Key: "cr", Label: "Share of the best possible reward (CR)", Most: 1}
)

// Covering returns a with values among those that it includes.
func (a Axis) Covering(values ...float64) Axis {
	a.Covers = append(append([]float64(nil), a.Covers...), values...)
	return a
}

// faintest is where a log axis stops telling a value from 0: below it lies
// only rounding error.
const faintest = 1e-12

// A scale is an Axis with its range settled.
type scale struct {
	Axis
	span
}

type span struct {
	min, max, step float64
	zero           bool // min stands for 0
	skip           skip
}

func (a Axis) scale() scale {
	if s, ok := a.skipping(); ok {
		return s
	}
	low, high, zero := math.Inf(1), math.Inf(-1), false
	for _, x := range a.Covers {
		if a.Log && x < faintest {
			zero = true
			continue
		}
		low, high = min(low, x), max(high, x)
	}
	if low > high {
		low, high = 0.1, 1
	}
	if a.Log {
		first, last := decade(low), decade(high)
		if math.Pow10(last) < high || last == first {
			last++
		}
		if zero {
			first--
		}
		return scale{a, span{min: math.Pow10(first), max: math.Pow10(last), zero: zero}}
	}
	switch {
	case a.Whole && high-low < 1:
		low, high = math.Floor(low), math.Floor(low)+1
	case high-low < 1e-9:
		low, high = low-0.01, high+0.01
	}
	if a.Most != 0 && a.Most > low {
		high = min(high, a.Most)
	}
	if a.Tight {
		return scale{a, span{min: low, max: high}}
	}
	power := decade((high - low) / 6)
	units := 10.0
	for _, candidate := range []float64{5, 2, 1} {
		if candidate*math.Pow10(power)*6 >= high-low {
			units = candidate
		}
	}
	if a.Whole && power < 0 {
		power, units = 0, 1
	}
	// Dividing whole numbers gives 0.3, where multiplying gives 0.30000000000000004.
	tick := func(n float64) float64 { return n * units * math.Pow10(max(power, 0)) / math.Pow10(max(-power, 0)) }
	return scale{a, span{min: tick(math.Floor(low/tick(1) + 1e-9)), max: tick(math.Ceil(high/tick(1) - 1e-9)), step: tick(1)}}
}

// decade returns the largest n with 10ⁿ ≤ x, for x > 0.
func decade(x float64) int {
	n := 0
	for math.Pow10(n) > x {
		n--
	}
	for math.Pow10(n+1) <= x {
		n++
	}
	return n
}

// place returns where x is drawn: within the range, to a precision that no
// screen or printer can tell from exact.
func (s scale) place(x float64) float32 { return float32(min(max(s.skip.shift(x), s.min), s.max)) }

// An axisOption is go-echarts' axis with the fields that it lacks.
type axisOption struct {
	opts.XAxis
	Interval      float64         `json:"interval,omitempty"`
	NameTextStyle *opts.TextStyle `json:"nameTextStyle"`
	// ZeroAt asks the page to label that tick 0, which needs a function.
	ZeroAt float64 `json:"zeroAt,omitempty"`
	// Skip asks it to add its second number to the labels of the ticks above its first.
	Skip [2]float64 `json:"skip,omitzero"`
}

func (s scale) option(nameGap int) axisOption {
	option := axisOption{
		XAxis: opts.XAxis{
			Type: "value", Min: s.min, Max: s.max,
			Name: s.Label, NameLocation: "middle", NameGap: nameGap,
			AxisLabel: &opts.AxisLabel{
				Color: muted, HideOverlap: opts.Bool(true), ShowMinLabel: opts.Bool(true), ShowMaxLabel: opts.Bool(true),
			},
			AxisLine:  &opts.AxisLine{Show: opts.Bool(false)},
			AxisTick:  &opts.AxisTick{Show: opts.Bool(false)},
			SplitLine: &opts.SplitLine{Show: opts.Bool(true), LineStyle: &opts.LineStyle{Color: rule}},
		},
		Interval: s.step, NameTextStyle: &opts.TextStyle{Color: muted}, Skip: [2]float64{s.skip.from, s.skip.length},
	}
	if s.Log {
		option.Type, option.SplitNumber = "log", 12
	}
	if s.Whole {
		option.MinInterval = 1 // ECharts chooses a tight axis's ticks itself
	}
	if s.zero {
		option.ZeroAt = s.min
	}
	return option
}

// bareAxis runs from 0 to 1, and draws nothing.
func bareAxis() axisOption {
	return axisOption{XAxis: opts.XAxis{
		Type: "value", Min: 0, Max: 1,
		AxisLabel: &opts.AxisLabel{Show: opts.Bool(false), ShowMinLabel: opts.Bool(false), ShowMaxLabel: opts.Bool(false)},
		AxisLine:  &opts.AxisLine{Show: opts.Bool(false)}, AxisTick: &opts.AxisTick{Show: opts.Bool(false)}, SplitLine: &opts.SplitLine{Show: opts.Bool(false)},
	}}
}
