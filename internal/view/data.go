package view

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
)

// data describes what the scenario runs on. The page adds the means to load
// other data.
func (r *request) data() ([]Block, error) {
	s := r.scenario
	unnamed := "MovieLens ml-latest-small, October 2016"
	if s.IsOwn() {
		unnamed = "your ratings"
	}
	about := Block{ID: "about", Title: "In use: " + cmp.Or(s.Ratings, s.Slates, s.Example, unnamed)}
	if log := r.lab.Data().Log; log != nil {
		about.Text = describeLog(log, s)
	} else {
		m, err := r.lab.Model(s)
		if err != nil {
			return nil, err
		}
		about.Text, about.Table = describeModel(m)
		about.Text = append(about.Text, fmt.Sprintf("On split %d, %s of %s can fill a slate of %d, and only those arrive.",
			s.Split, numeral.Count(r.shape.Users), numeral.Plural(m.Users(), "user"), s.Slate))
	}
	back := "To judge a policy of your own, add a column policy:NAME to the slates, with 1 for each round's pick, and load them."
	if !r.shape.Traits.KnowsRewards {
		back += " As in any production log, the rewards of the items not shown are left empty."
	}
	return []Block{about, {
		ID: "downloads", Title: "Test your own policy on the same slates",
		Text: []string{fmt.Sprintf("The slates of seed %d, with the scenario's noise and bias applied, as a log that Slatewise reads back; "+
			"and what every policy picked from them. Change the first seed for another sequence.", s.Seed), back},
		Actions: []Action{{Label: "Slates as CSV", Download: "slates"}, {Label: "Decisions as CSV", Download: "decisions"}},
	}}, nil
}

func describeLog(log *instance.Sequence, s scenario.Scenario) []string {
	runs := "It runs as logged"
	if s.Shuffle {
		runs = "Each slate is shuffled, and otherwise it runs as logged"
	}
	text := []string{fmt.Sprintf("A slate log of %s in %s and %s. %s unless you add noise, bias or more sequences.",
		numeral.Plural(len(log.Candidates), "candidate"), numeral.Plural(log.Rounds(), "round"), numeral.Plural(len(log.Groups), "group"), runs)}
	if log.Partial && log.Optimum() == 0 {
		text = append(text, "It has no rewards, so gaps are exact, and what a policy earns is only what the advice predicts.")
	} else if log.Partial {
		text = append(text, "It knows only the rewards of what was shown, so gaps are exact, rewards are not, and there is no competitive ratio.")
	}
	if log.Stock != nil && !log.Partial {
		stock := numeral.Count(int(slices.Min(log.Stock)))
		if most := slices.Max(log.Stock); most > slices.Min(log.Stock) {
			stock += " to " + numeral.Count(int(most))
		}
		use := "It is not in use: set the stock to column."
		if s.Stock == scenario.StockColumn {
			use = "It is in use."
		}
		text = append(text, "Its stock column gives each item a stock of "+stock+". "+use)
	}
	return text
}

func describeModel(m *model.Model) ([]string, *table.Table) {
	ratings := 0
	for _, item := range m.Items {
		ratings += item.Ratings
	}
	text := fmt.Sprintf("%s of %s by %s, on a scale from %s to %s. Slates use only the %s that were held out of training, "+
		"so each reward is a real rating that no score has seen.",
		numeral.Plural(ratings, "rating"), numeral.Plural(len(m.Items), "item"), numeral.Plural(m.Users(), "user"), number(m.Low), number(m.High), numeral.Count(len(m.Reward)))
	accuracy := m.Accuracy()
	t := table.New("Root mean squared error of each score on the held-out ratings", "score", "Score", "rmse", "Held-out RMSE, in rating units")
	t.Add(table.Text("Advice: matrix factorisation"), table.Number(accuracy.Advice))
	t.Add(table.Text("Fallback: popularity"), table.Number(accuracy.Popularity))
	t.Add(table.Text("Fallback: mean rating"), table.Number(accuracy.Mean))
	return []string{text}, t
}
