package doubt_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/internal/doubt"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/movielens"
)

func TestTheBundledModelRaisesNothing(t *testing.T) {
	m := movielens.Model()
	warnings := doubt.OfModel(m)
	for slate := 2; slate <= 50; slate++ {
		admitted := 0
		for user := range m.Users() {
			if m.Starts[user+1]-m.Starts[user] >= slate {
				admitted++
			}
		}
		warnings = append(warnings, doubt.OfAudience(m, slate, admitted)...)
	}
	if len(warnings) > 0 {
		t.Error(warnings)
	}
}

func TestAdviceMustBeatTheItemMean(t *testing.T) {
	// The item mean is 0.5, which misses both rewards by a quarter of the scale.
	for _, c := range []struct {
		advice []float64
		high   float64
		want   string
	}{
		{[]float64{0.75, 0.25}, 4, "is 2.000, against 1.000."},
		{[]float64{0.5, 0.5}, 4, "is 1.000, against 1.000."},
		{[]float64{0.75, 0.25}, 80000, "is 40,000, against 20,000."},
		{[]float64{0.4, 0.6}, 4, ""},
	} {
		m := &model.Model{
			Items: []model.Item{{}}, Item: []int32{0, 0}, Reward: []float64{0.25, 0.75}, Advice: c.advice, Mean: 0.5, High: c.high,
		}
		if got := strings.Join(doubt.OfModel(m), ""); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("advice %v: got %q, want %q", c.advice, got, c.want)
		}
	}
}

func TestASmallAudienceIsToldWhatWouldWidenIt(t *testing.T) {
	each := func(users, held int) []int { return slices.Repeat([]int{held}, users) }
	for _, c := range []struct {
		held            []int
		slate, admitted int
		want            []string
	}{
		{slices.Concat(each(1, 18), each(5, 2), each(55, 1)), 12, 1, []string{"1 of 61 users", "--slate 2, with 6 users"}},
		{slices.Concat(each(1, 18), each(30, 7), each(30, 3)), 12, 1, []string{"1 of 61 users", "--slate 7, most would have enough: 31"}},
		{slices.Concat(each(1, 18), each(60, 1)), 2, 1, []string{"No slate size would admit more"}},
		{slices.Concat(each(3, 18), each(5, 4)), 12, 3, []string{"3 of 8 users", "--slate 4"}},
		{each(61, 18), 12, 2, []string{"2 of 61 users", "--cover"}},
		{slices.Concat(each(4, 5), each(4, 1)), 2, 4, nil},
		{slices.Concat(each(10, 18), each(90, 1)), 12, 10, nil},
	} {
		m := &model.Model{Starts: []int{0}, Agreement: make([]float64, len(c.held))}
		for user, held := range c.held {
			m.Starts = append(m.Starts, m.Starts[user]+held)
		}
		got := strings.Join(doubt.OfAudience(m, c.slate, c.admitted), "")
		if (got == "") != (c.want == nil) || slices.ContainsFunc(c.want, func(words string) bool { return !strings.Contains(got, words) }) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
