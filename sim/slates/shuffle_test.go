package slates_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/slates"
)

// spelt lists each round's rows by what they say, free of any numbering.
func spelt(s *instance.Sequence) (rounds [][]string) {
	for t := range s.Rounds() {
		var rows []string
		for i := s.Starts[t]; i < s.Starts[t+1]; i++ {
			c := s.Candidates[i]
			rows = append(rows, fmt.Sprint(s.Names[s.Items[i]], " ", s.Groups[c.Group], s.Rewards[i], c.Advice, c.Fallback, c.Popularity))
		}
		rounds = append(rounds, rows)
	}
	return rounds
}

func generateFrom(t fataler, log *instance.Sequence, settings string, seed int) *instance.Sequence {
	sequence, _, err := slates.Generate(slates.Data{Log: log}, parse(t, "slates=a&"+settings), seed)
	if err != nil {
		t.Fatal(err)
	}
	return sequence
}

func TestAShuffledLogDoesNotDependOnTheOrderOfItsRows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		log, _ := cases.Draw(t, cases.Shape{Rounds: 8, Groups: 4, Slate: 5})
		before := spelt(log)
		// The twin lists each round's rows in another order, and its groups backwards.
		twin := &instance.Sequence{Groups: slices.Clone(log.Groups), Names: log.Names, Starts: log.Starts}
		slices.Reverse(twin.Groups)
		for round := range log.Rounds() {
			rows := make([]int, len(log.Slate(round)))
			for i := range rows {
				rows[i] = log.Starts[round] + i
			}
			for _, i := range rapid.Permutation(rows).Draw(t, "order") {
				c := log.Candidates[i]
				c.Group = len(log.Groups) - 1 - c.Group
				twin.Candidates, twin.Rewards, twin.Items = append(twin.Candidates, c), append(twin.Rewards, log.Rewards[i]), append(twin.Items, log.Items[i])
			}
		}
		const stressed = "shuffle=true&sigma=0.1&regime=adversarial"
		if one, other := generateFrom(t, log, stressed, 3), generateFrom(t, twin, stressed, 3); !reflect.DeepEqual(one, other) {
			t.Fatalf("the twins gave\n%v\n%v", spelt(one), spelt(other))
		}
		for round, rows := range spelt(generateFrom(t, log, "shuffle=true", 3)) {
			if !slices.Equal(slices.Sorted(slices.Values(rows)), slices.Sorted(slices.Values(before[round]))) {
				t.Fatalf("round %d went from %v to %v", round, before[round], rows)
			}
		}
		if !reflect.DeepEqual(spelt(log), before) {
			t.Fatal("the log was changed")
		}
	})
}

func TestShufflingPutsTheBestInEveryPlaceAlike(t *testing.T) {
	const rounds = 3000
	log := &instance.Sequence{Groups: []string{"A"}, Names: []string{"x"}, Starts: []int{0}}
	for range rounds {
		log.Candidates, log.Rewards, log.Items = append(log.Candidates, make([]alloc.Candidate, 3)...), append(log.Rewards, 1, 0, 0), append(log.Items, 0, 0, 0)
		log.Starts = append(log.Starts, len(log.Candidates))
	}
	shuffled, places := generateFrom(t, log, "shuffle=true", 1), [3]float64{}
	for i, reward := range shuffled.Rewards {
		places[i%3] += reward
	}
	// The standard deviation of each count is √(3000 · 2/9), or 26.
	if slices.Min(places[:]) < 900 || slices.Max(places[:]) > 1100 || slices.Equal(shuffled.Rewards, generateFrom(t, log, "shuffle=true", 2).Rewards) {
		t.Errorf("the best came %v times in each place, or another seed gave the same order", places)
	}
}
