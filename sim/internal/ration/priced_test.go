package ration_test

import (
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/internal/ration"
)

func TestAPriceLiesHalfwayBetweenTheWinnerAndTheRunnerUp(t *testing.T) {
	// Item 0 is worth 0.75 more than item 1 to the first round, and 0.25 more to the second.
	earlier := &instance.Sequence{
		Starts: []int{0, 2, 4}, Items: []int32{0, 1, 0, 1},
		Candidates: []alloc.Candidate{{Advice: 1}, {Advice: 0.25}, {Advice: 0.75}, {Advice: 0.5}},
	}
	if got := ration.FromEarlier(earlier, 0, []int32{1, 2, 1}).At(7); !slices.Equal(got, []float64{0.5, 0, 0}) {
		t.Errorf("got the prices %v, want 0.5 for item 0 alone", got)
	}
}

// Round t, from 0, offers the one unit of item 0 at (t+1)/32, beside an item that is worth
// nothing. Repeated to 16 rounds, the best offer so far comes at least twice. So one unit
// more would earn it, one fewer would lose it, and it is the price.
func TestOnALogPricesAreSetAgainEachTimeTheRoundsDouble(t *testing.T) {
	log := &instance.Sequence{Starts: []int{0}}
	for round := range 16 {
		log.Candidates = append(log.Candidates, alloc.Candidate{Advice: float64(round+1) / 32}, alloc.Candidate{})
		log.Items, log.Rewards, log.Starts = append(log.Items, 0, 1), append(log.Rewards, 0, 0), append(log.Starts, 2*round+2)
	}
	prices := ration.FromRoundsSoFar(log, 0, []int32{1, 100})
	for round, want := range []float64{0, 1, 2, 2, 4, 4, 4, 4, 8, 8, 8, 8, 8, 8, 8, 8} {
		if got := prices.At(round); !slices.Equal(got, []float64{want / 32, 0}) {
			t.Errorf("round %d has the prices %v, want %v/32 for item 0 alone", round, got, want)
		}
	}
}

func TestOnALogPricesReadNoRewardAndNoRoundToCome(t *testing.T) {
	all := cases.AllBeyond()
	log := all[slices.IndexFunc(all, func(c cases.Beyond) bool { return c.Log == "shop.csv" })].Sequence
	stock := slices.Repeat([]int32{3}, len(log.Names))
	want, moved := ration.FromRoundsSoFar(log, 0.3, stock), false
	for now := range log.Rounds() {
		other := *log
		other.Candidates, other.Items, other.Rewards = slices.Clone(log.Candidates), slices.Clone(log.Items), make([]float64, len(log.Rewards))
		for row := log.Starts[now]; row < len(log.Items); row++ {
			other.Candidates[row].Advice, other.Items[row] = 1-log.Candidates[row].Advice, int32(row%3)
		}
		got := ration.FromRoundsSoFar(&other, 0.3, stock)
		if !slices.Equal(got.At(now), want.At(now)) {
			t.Fatalf("the prices of round %d moved with the rounds from it on", now)
		}
		moved = moved || !slices.Equal(got.At(now+1), want.At(now+1))
	}
	if !moved {
		t.Error("no round ever moved the prices of the next")
	}
}
