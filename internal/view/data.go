package view

import (
	"cmp"
	"fmt"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/numeral"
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
		runs := "It runs as logged"
		if s.Shuffle {
			runs = "Each slate is shuffled, and otherwise it runs as logged"
		}
		about.Text = []string{fmt.Sprintf("A slate log of %s in %s and %s. %s unless you add noise, bias or more sequences.",
			numeral.Plural(len(log.Candidates), "candidate"), numeral.Plural(log.Rounds(), "round"), numeral.Plural(len(log.Groups), "group"), runs)}
	} else {
		m, err := r.lab.Model(s)
		if err != nil {
			return nil, err
		}
		about.Text, about.Table = describeModel(m)
		about.Text = append(about.Text, fmt.Sprintf("On split %d, %s of %s can fill a slate of %d, and only those arrive.",
			s.Split, numeral.Count(r.shape.Users), numeral.Plural(m.Users(), "user"), s.Slate))
	}
	return []Block{about, {
		ID: "downloads", Title: "Test your own policy on the same slates",
		Text: []string{fmt.Sprintf("The slates of seed %d, with the scenario's noise and bias applied, as a log that Slatewise reads back; "+
			"and what every policy picked from them. Change the first seed for another sequence.", s.Seed)},
		Actions: []Action{{Label: "Slates as CSV", Download: "slates"}, {Label: "Decisions as CSV", Download: "decisions"}},
	}}, nil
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
