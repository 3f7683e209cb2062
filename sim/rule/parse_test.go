package rule_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/rule"
)

func parse(t testing.TB, text string) *rule.Rule {
	t.Helper()
	r, err := rule.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return r
}

// valueOf scores one candidate, whose group has 5 of 12 picks and is owed a quarter.
func valueOf(r *rule.Rule) (float64, error) {
	scores, err := r.Scores(
		rule.Setup{Config: alloc.Config{Alpha: 0.25, Lambda: 0.125, Target: []float64{0.75, 0.25}}, Rounds: 100},
		rule.State{Round: 13, Position: 3, Served: []float64{7, 5}, Total: 12, Stock: []int32{9}, Left: []int32{4}},
		[]alloc.Candidate{{Group: 1, Advice: 0.5, Fallback: 0.75, Popularity: 40}},
	)
	if err != nil {
		return 0, err
	}
	return scores[0], nil
}

func TestValuesWorkedByHand(t *testing.T) {
	for text, want := range map[string]float64{
		"advice": 0.5, "fallback": 0.75, "popularity": 40, "queue": 2, "target": 0.25, "served": 5, "stock": 9, "left": 4,
		"round": 13, "rounds": 100, "position": 3, "alpha": 0.25, "lambda": 0.125,
		"2+3*4": 14, "(2+3)*4": 20, "8-3-2": 3, "8/4/2": 1, "8/4*2": 4, "7/2": 3.5,
		"-2*-3": 6, "2--3": 5, "-2+3": 1, "-+-2": 2, "-(2+3)": -5, "6/-2*3": -9,
		"1+1 < 3": 1, "1 < 1": 0, "1 <= 1": 1, "2 > 1+1": 0, "2 >= 1+1": 1, "-1 < 0": 1, "(3 > 2) > 1": 0,
		".5 + 5. + 1e1 + 25E-2 + 1e+1": 25.75,
		"min(3, 1, 2)":                 1, "max(1, 2, served)": 5, "abs(-queue)": 2, "sqrt(stock)": 3, "log(1)": 0, "exp(0)": 1,
		"1/0": math.Inf(1), "log(0)": math.Inf(-1), "log(1/0)": math.Inf(1), "exp(-1/0)": 0,
		"(1−α)×advice + α·fallback − λ⋅Q": 0.3125, "𝛼\u00a0÷\u200bρ\n≥ 1e−1": 1,
		strings.Repeat("(", 20) + "1" + strings.Repeat(")", 20): 1, strings.Repeat("−", 499) + "1": -1,
	} {
		if got, err := valueOf(parse(t, text)); err != nil || got != want {
			t.Errorf("%s = %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestAMistakeIsPointedAt(t *testing.T) {
	// The mistake stands between ‹ and ›.
	for _, c := range []struct{ marked, reason, suggestion string }{
		{" ‹›", "empty", ""},
		{"α*‹advise›", `at character 3, "advise" is not a name: did you mean advice?`, "advice"},
		{"‹lamda›*queue", "did you mean", "lambda"},
		{"‹qeueu›", "did you mean", "queue"},
		{"‹Advice›", "did you mean", "advice"},
		{"‹pop›", "did you mean", "popularity"},
		{"round/‹T›", "did you mean", "rounds"},
		{"‹ln›(2)", "not a function", "log"},
		{"‹sqr›(2)", "not a function", "sqrt"},
		{"‹banana›", "there are advice, fallback", ""},
		{"‹alert›(1)", "there are abs, exp", ""},
		{"advice + ‹reward›", "would peek", ""},
		{"‹true_reward›", "would peek", ""},
		{"advice +‹›", `must follow "+"`, ""},
		{"advice + ‹*› 2", "must come before", ""},
		{"min(1,‹)›", "must come before", ""},
		{"2*‹(›1+(advice)", "never closed", ""},
		{"advice‹)›", "closes nothing", ""},
		{"(1−α)‹advice›", "operator, such as * or +, is missing", ""},
		{"λ‹Q›", `between "lambda" and "queue"`, ""},
		{"0‹,›5", "with a point", ""},
		{"queue‹**›2", "no powers", ""},
		{"round ‹==› 1", "the comparisons are", ""},
		{"1 ‹if› queue else 0", "no conditions", ""},
		{"0 < queue ‹<› 5", "(a < b)*(b < c)", ""},
		{"‹max(1)›", "two or more", ""},
		{"‹abs(1, 2)›", "one value", ""},
		{"‹log› 2", "in brackets", ""},
		{"‹1e999›", "too large", ""},
		{"advice‹;›", "no meaning", ""},
		{"‹\xff›", "no meaning", ""},
		{strings.Repeat("(", 20) + "‹(›1", "at most 20 deep", ""},
		{strings.Repeat("−", 500) + "‹1›", "500 characters", ""},
	} {
		text := strings.NewReplacer("‹", "", "›", "").Replace(c.marked)
		_, err := rule.Parse(text)
		e, ok := errors.AsType[*rule.Error](err)
		if !ok {
			t.Errorf("%s: got %v", text, err)
			continue
		}
		marked := text[:e.Start] + "‹" + text[e.Start:e.End] + "›" + text[e.End:]
		if marked != c.marked || !strings.Contains(e.Error(), c.reason) || e.Suggestion != c.suggestion {
			t.Errorf("got %s: %v (%s), want %+v", marked, e, e.Suggestion, c)
		}
	}
}

func TestReadsKnowsEachNameUnderAnySpelling(t *testing.T) {
	r := parse(t, "rounds - λ")
	for _, n := range append(rule.Names(), rule.Name{Name: "reward"}) {
		if want := n.Name == "rounds" || n.Name == "lambda"; r.Reads(n.Name) != want {
			t.Errorf("Reads(%s) is not %v", n.Name, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, example := range rule.Examples() {
		f.Add(example.Formula)
	}
	for _, text := range []string{"", "min(1,2,−α)<=.5e−3", "((", "1<2<3", "\xff.", "<script>", "left/stock**2"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		r, err := rule.Parse(text)
		if err != nil {
			e, ok := errors.AsType[*rule.Error](err)
			if !ok || e.Start < 0 || e.Start > e.End || e.End > len(text) || e.Reason == "" {
				t.Fatalf("got %#v", err)
			}
			return
		}
		value, err := valueOf(r)
		if err != nil {
			t.Fatal(err)
		}
		// A limit may refuse the longer text, but it cannot have another value.
		if negated, err := rule.Parse("-(" + text + ")"); err == nil {
			if got, _ := valueOf(negated); got != -value && !math.IsNaN(value) {
				t.Fatalf("it is %v, and its negation %v", value, got)
			}
		}
	})
}
