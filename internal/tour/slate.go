package tour

import (
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// An Amount is a number from 0 to 1, and how it is written.
type Amount struct {
	Value float64 `json:"value"`
	Text  string  `json:"text"`
}

func rating(x float64) Amount { return Amount{x, fmt.Sprintf("%.2f", x)} }

// A Slate is one visitor's candidates.
type Slate struct {
	Title string `json:"title"`
	Films []Film `json:"films"`
}

// A Film is a candidate, with what the reader is told on picking it.
type Film struct {
	Title     string `json:"title"`
	Genre     string `json:"genre"`
	Predicted Amount `json:"predicted"`
	Rated     Amount `json:"rated"`
	Outcome   string `json:"outcome"`
}

// slateOf returns round t, counted from 0.
func slateOf(s *instance.Sequence, t int) Slate {
	slate := Slate{Title: fmt.Sprintf("Visitor %d of %d", t+1, s.Rounds())}
	first := s.Starts[t]
	best := slices.Max(s.Rewards[first:s.Starts[t+1]])
	for i, c := range s.Slate(t) {
		reward := s.Rewards[first+i]
		outcome := fmt.Sprintf("You earn %s, where the best pick earns %s.", rating(reward).Text, rating(best).Text)
		if reward == best {
			outcome = fmt.Sprintf("You earn %s. No film here earns more.", rating(reward).Text)
		}
		slate.Films = append(slate.Films, Film{s.Names[s.Items[first+i]], s.Groups[c.Group], rating(c.Advice), rating(reward), outcome})
	}
	return slate
}

var exampleTemplate = template.Must(template.New("example").Parse(`<table>
<caption>One visitor's slate. Pick by the predictions, and then read the ratings.</caption>
<thead><tr><th scope="col">Film</th><th scope="col">Genre</th><th scope="col">Predicted</th><th scope="col">Rated</th></tr></thead>
<tbody>{{range .Films}}
<tr><th scope="row">{{.Title}}</th><td>{{.Genre}}</td><td>{{.Predicted.Text}}</td><td>{{.Rated.Text}}</td></tr>{{end}}
</tbody></table>
<p>Suppose that you follow the advice, and show {{.Advised.Title}}. {{.Advised.Outcome}}</p>`))

// example writes the first round of s as HTML.
func example(lab *study.Lab, s scenario.Scenario) (string, error) {
	replay, err := lab.Replay(s, []string{study.Advice})
	if err != nil {
		return "", err
	}
	films := slateOf(replay.Sequence, 0).Films
	var html strings.Builder
	err = exampleTemplate.Execute(&html, map[string]any{"Films": films, "Advised": films[replay.Picks[0][0]]})
	return html.String(), err
}
