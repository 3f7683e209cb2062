package service

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
)

// Notes returns what a service must know, beyond the file's numbers, to pick as the study
// did. If no file can be written for s, it says why. It runs no study.
func (from Source) Notes(s scenario.Scenario) ([]string, error) {
	advice, fallback, err := from.lines(s)
	if err != nil {
		return nil, err
	}
	notes := []string{"The advice is " + advice.describe() + ". The fallback is " + fallback.describe() + "."}
	if !s.IsLog() {
		if notes[0], err = from.trainedScores(s); err != nil {
			return nil, err
		}
	}
	if s.Target == "pool" {
		where := "the rounds that were studied"
		if count := pools(s); count > 1 {
			where = numeral.Plural(count, "sequence")
		}
		notes = append(notes, "The target is each group's share of the candidates in "+where+". The file holds fixed numbers, which will not follow your traffic.")
	}
	if log := from.Lab.Data().Log; log != nil && slices.Contains(log.Groups, instance.Ungrouped) {
		notes = append(notes, `For a candidate that has no group, give the group "`+instance.Ungrouped+`".`)
	}
	if s.Advice == "perfect" {
		notes = append(notes, "The study took the true rewards as its advice. No service has those, so these settings trust the advice too much.")
	}
	if s.Shuffle && s.IsLog() {
		notes = append(notes, "The study shuffled each slate. Ties go to the candidate listed first, so shuffle yours too.")
	}
	if s.Stocked() {
		notes = append(notes, "The allocator does not count stock. Leave sold-out items off each slate, as the study did.")
	}
	return notes, nil
}

func (l line) describe() string {
	switch {
	case l.Constant != nil:
		return fmt.Sprintf("always %v, so you need not give it", *l.Constant)
	case l.Column == "":
		return "a score from 0 to 1"
	}
	return `the raw score that the log had under "` + l.Column + `"`
}

// trainedScores says what the scores are on ratings, where Slatewise made them itself.
func (from Source) trainedScores(s scenario.Scenario) (string, error) {
	model, err := from.Lab.Model(s)
	if err != nil {
		return "", err
	}
	basis := "popularity"
	if s.Fallback == "mean" {
		basis = "mean rating"
	}
	return fmt.Sprintf("These settings suit the model that Slatewise trained on the ratings, which is not in the file. "+
		"Give each score from 0 to 1, where 0 is a rating of %v and 1 is a rating of %v. The advice is the predicted rating, "+
		"and the fallback is the rating predicted from the item's %s. For a ranker of your own, tune on its log instead.", model.Low, model.High, basis), nil
}
