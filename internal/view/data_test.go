package view

import (
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/scenario"
)

func TestDataViewDescribesALog(t *testing.T) {
	for settings, runs := range map[string]string{"": "It runs as logged", "shuffle=true&": "Each slate is shuffled, and otherwise it runs as logged"} {
		blocks, _ := blocksAt(t, tiny+settings+"seed=7&view=data")
		expect(t, blocks["about"].Text, "A slate log of 10 candidates in 5 rounds and 2 groups. "+runs+" unless you add noise, bias or more sequences.")
		expectIn(t, blocks["downloads"].Text, "The slates of seed 7,", true)
		expect(t, buttons(blocks["downloads"].Actions), "Slates as CSV → slates", "Decisions as CSV → decisions")
	}
}

func TestDataViewSaysWhatALogKnows(t *testing.T) {
	log, s := &instance.Sequence{Partial: true, Stock: []int32{1200, 2}}, scenario.Default()
	expectIn(t, describeLog(log, s)[1:], "It has no rewards, so gaps are exact", true)
	log.Starts, log.Rewards = []int{0, 1}, []float64{1}
	expect(t, describeLog(log, s)[1:], "It knows only the rewards of what was shown, so gaps are exact, rewards are not, and there is no competitive ratio.")
	log.Partial = false
	expect(t, describeLog(log, s)[1:], "Its stock column gives each item a stock of 2 to 1,200. It is not in use: set the stock to column.")
	log.Stock, s.Stock = []int32{3, 3}, scenario.StockColumn
	expect(t, describeLog(log, s)[1:], "Its stock column gives each item a stock of 3. It is in use.")
}

func TestDataViewNamesTheData(t *testing.T) {
	for settings, want := range map[string]string{
		"": "MovieLens ml-latest-small, October 2016", "ratings=mine.csv&": "mine.csv", "fingerprint=0123456789abcdef&": "your ratings",
		tiny: "tiny.csv", "example=corollary4&": "corollary4",
	} {
		blocks, _ := blocksAt(t, settings+"view=data")
		expect(t, blocks["about"].Title, "In use: "+want)
	}
}

func TestDataViewCountsTheUsersWhoArrive(t *testing.T) {
	_, doc := render(t, fewHeavyUsers(t), "slate=6&splits=3&view=data")
	about := doc.Blocks[0]
	expect(t, about.Text[1:], "On split 0, 1 of 40 users can fill a slate of 6, and only those arrive.")
	expectIn(t, about.Text[0], "Slates use only the 164 that", true)
}

func TestDescribeModel(t *testing.T) {
	// Every reward is 1. The advice misses it by 0.1, popularity by 0.25 and the
	// mean by 0.5, on a scale that spans 4.
	text, errors := describeModel(&model.Model{
		Items: []model.Item{{Ratings: 1000}, {Ratings: 200}, {Ratings: 34}}, Agreement: []float64{0, 0},
		Item: []int32{0, 1, 2, 0}, Reward: []float64{1, 1, 1, 1}, Advice: []float64{0.9, 0.9, 0.9, 0.9},
		Low: 1, High: 5, Mean: 0.5, Intercept: 0.75,
	})
	expect(t, text, "1,234 ratings of 3 items by 2 users, on a scale from 1 to 5. Slates use only the 4 that were held out of training, "+
		"so each reward is a real rating that no score has seen.")
	expect(t, header(errors), "score=Score | rmse=Held-out RMSE, in rating units")
	expect(t, rows(errors), "Advice: matrix factorisation | 0.400", "Fallback: popularity | 1.000", "Fallback: mean rating | 2.000")
}
