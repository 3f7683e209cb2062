package tour

import (
	"context"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// A Guess is a question that a figure answers.
type Guess struct {
	Question string   `json:"question"`
	Options  []string `json:"options"`
	Right    int      `json:"right"`  // an index into Options
	Answer   string   `json:"answer"` // what was measured
}

// guessLink is the scenario of both figures that are guessed at.
const guessLink = "v=1&regime=adversarial"

func guesses(ctx context.Context, lab *study.Lab) (map[string]Guess, error) {
	link, err := scenario.ParseStrict(guessLink)
	if err != nil {
		return nil, err
	}
	s := link.Scenario
	shape, err := lab.Shape(s)
	if err != nil {
		return nil, err
	}
	run, err := lab.Run(ctx, s, []string{study.Advice, study.RobustLA, study.FairLA})
	if err != nil {
		return nil, err
	}
	g := slices.Index(run.Groups, shape.Favoured)
	return map[string]Guess{
		"bias":     guessShare(shape.Favoured, s.Bias, run.Target[g], run.Of(study.Advice).Exposure[g]),
		"frontier": guessCost(run.Of(study.RobustLA), run.Of(study.FairLA)),
	}, nil
}

// guessShare asks how much of the exposure a bias wins for a group.
func guessShare(group string, bias, owed, got float64) Guess {
	right, _ := slices.BinarySearch([]float64{0.5, 0.75}, got)
	return Guess{
		Question: fmt.Sprintf("%s is owed %s of the picks. With its predictions raised by %v, and the others' lowered as much, how many does ADVICE give it?",
			group, percent(owed), bias),
		Options: []string{"Up to half", "Half to three quarters", "Over three quarters"},
		Right:   right,
		Answer:  fmt.Sprintf("ADVICE gives %s %s of the picks.", group, percent(got)),
	}
}

// guessCost asks what the queues do to the reward. It counts as a change only
// where the paired interval excludes 0.
func guessCost(without, with study.Result) Guess {
	guess := Guess{
		Question: fmt.Sprintf("Under the biased advice, adding the queues to ROBUST-LA takes the exposure gap from %s to %s. What happens to the reward?",
			table.Format(without.Gap.Mean), table.Format(with.Gap.Mean)),
		Options: []string{"It falls", "It stays about the same", "It rises"},
		Right:   1,
		Answer:  fmt.Sprintf("CR goes from %s to %s.", table.Format(without.CR.Mean), table.Format(with.CR.Mean)),
	}
	switch change := with.CR.Minus(without.CR); {
	case change.High < 0:
		guess.Right = 0
	case change.Low > 0:
		guess.Right = 2
	}
	return guess
}
