package rule_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/portable"
	"github.com/slatewise/slatewise/sim/rule"
)

// A formula is drawn together with its meaning, so that no parser stands between them.
type formula struct {
	text  string
	level int // 0 for a comparison, 1 for a sum, 2 for a product, 3 for the rest
	value func(names map[string]float64) float64
}

// within brackets the formula only if an operator of that level would split it.
func (f formula) within(level int) string {
	if f.level < level {
		return "(" + f.text + ")"
	}
	return f.text
}

func truth(x, y float64, holds bool) float64 {
	switch {
	case math.IsNaN(x) || math.IsNaN(y):
		return math.NaN()
	case holds:
		return 1
	}
	return 0
}

var naive = []struct {
	sign  string
	level int
	apply func(x, y float64) float64
}{
	{"<", 0, func(x, y float64) float64 { return truth(x, y, x < y) }},
	{"<=", 0, func(x, y float64) float64 { return truth(x, y, x <= y) }},
	{">", 0, func(x, y float64) float64 { return truth(x, y, x > y) }},
	{">=", 0, func(x, y float64) float64 { return truth(x, y, x >= y) }},
	{"+", 1, func(x, y float64) float64 { return x + y }},
	{"-", 1, func(x, y float64) float64 { return x - y }},
	{"*", 2, func(x, y float64) float64 { return x * y }},
	{"/", 2, func(x, y float64) float64 { return x / y }},
	{"min", 3, func(x, y float64) float64 { return min(x, y) }},
	{"max", 3, func(x, y float64) float64 { return max(x, y) }},
	{"-", 4, func(x, _ float64) float64 { return -x }},
	{"abs", 4, func(x, _ float64) float64 { return math.Abs(x) }},
	{"sqrt", 4, func(x, _ float64) float64 { return math.Sqrt(x) }},
	{"exp", 4, func(x, _ float64) float64 { return portable.Exp(x) }},
	{"log", 4, func(x, _ float64) float64 {
		if x > 0 && x <= math.MaxFloat64 {
			return portable.Log(x)
		}
		return math.Log(x)
	}},
}

func drawFormula(random *rand.Rand, depth int) formula {
	if depth == 0 || random.IntN(6) == 0 {
		if names, i := rule.Names(), random.IntN(16); i < len(names) {
			return formula{names[i].Name, 3, func(values map[string]float64) float64 { return values[names[i].Name] }}
		}
		number := float64(random.IntN(30)) / 10
		return formula{strconv.FormatFloat(number, 'g', -1, 64), 3, func(map[string]float64) float64 { return number }}
	}
	op := naive[random.IntN(len(naive))]
	if random.IntN(2) == 0 {
		op = naive[4+random.IntN(3)] // sums of products have the most special cases
	}
	x, y := drawFormula(random, depth-1), drawFormula(random, depth-1)
	f := formula{level: min(op.level, 3), value: func(names map[string]float64) float64 { return op.apply(x.value(names), y.value(names)) }}
	switch {
	case op.level < 3:
		f.text = x.within(max(op.level, 1)) + op.sign + y.within(op.level+1)
	case op.level == 3:
		f.text = op.sign + "(" + x.text + "," + y.text + ")"
	case op.sign == "-":
		f.text = "-" + x.within(3)
	default:
		f.text = op.sign + "(" + x.text + ")"
	}
	return f
}

func TestScoresHaveTheBitsOfANaiveEvaluator(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		f := drawFormula(random, 1+random.IntN(4))
		// A power of two scales exactly, wherever in a product it is applied.
		scale := float64(1 + 3*random.IntN(2))
		setup := rule.Setup{Config: alloc.Config{Alpha: random.Float64(), Lambda: random.Float64(), Target: []float64{0.3, 0, 0.7}}, Rounds: 50, Scale: scale}
		bands := []alloc.Band{{Floor: 0.3, Cap: 0.3}, {}, {Floor: 0.7, Cap: 0.7}}
		if random.IntN(2) == 0 {
			bands = []alloc.Band{{Floor: 0.2, Cap: 0.4}, {Cap: 0.1}, {Floor: 0.5, Cap: 1}}
			setup.Bands = bands
		}
		state := rule.State{Round: 1 + random.IntN(50), Position: 1 + random.IntN(3), Served: []float64{9 * random.Float64(), 0, 4}, Total: 11}
		slate := make([]alloc.Candidate, 1+random.IntN(70))
		for i := range slate {
			slate[i] = alloc.Candidate{Group: random.IntN(3), Advice: random.Float64(), Fallback: random.Float64(), Popularity: random.NormFloat64()}
			state.Stock, state.Left = append(state.Stock, 5+random.Int32N(5)), append(state.Left, 1+random.Int32N(5))
		}
		scores, err := parse(t, f.text).Scores(setup, state, slate)
		if err != nil || len(scores) != len(slate) {
			t.Fatalf("%s: %d scores for %d candidates: %v", f.text, len(scores), len(slate), err)
		}
		for i, c := range slate {
			served, band := state.Served[c.Group], bands[c.Group]
			queue := served - min(max(served, state.Total*band.Floor), state.Total*band.Cap)
			want := f.value(map[string]float64{
				"advice": c.Advice, "fallback": c.Fallback, "popularity": c.Popularity, "stock": float64(state.Stock[i]), "left": float64(state.Left[i]),
				"queue": scale * queue, "target": setup.Target[c.Group], "floor": band.Floor, "cap": band.Cap, "served": scale * served,
				"round": scale*float64(state.Round-1) + 1, "rounds": scale * 50, "position": float64(state.Position), "alpha": setup.Alpha, "lambda": setup.Lambda,
			})
			if math.Float64bits(scores[i]) != math.Float64bits(want) && (!math.IsNaN(want) || !math.IsNaN(scores[i])) {
				t.Fatalf("%s is %v for candidate %d at scale %v, want %v", f.text, scores[i], i, scale, want)
			}
		}
	}
}
