package view

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

func (r *request) guarantees(ctx context.Context) ([]Block, error) {
	bounds, err := r.lab.Bounds(ctx, r.scenario)
	if err != nil {
		return nil, err
	}
	blocks := []Block{{ID: "verdict", Look: Lead, Text: append([]string{boundsSummary(bounds)}, violations(bounds)...)}}
	if bounds[0].Unmeasured {
		if blocks[0].Text, err = r.whyNoneApplies(ctx, bounds[0]); err != nil {
			return nil, err
		}
	} else {
		blocks = append(blocks, r.promises(bounds))
	}
	examples, err := counterexampleCards(r.scenario)
	if err != nil {
		return nil, err
	}
	blocks = append(blocks, examples[0])
	fold := ""
	for _, b := range bounds {
		if section, begins := r.boundSection(b); begins {
			fold = section.Title + ", one by one"
			blocks = append(blocks, folded(fold, section)...)
		}
		blocks = append(blocks, folded(fold, r.boundCard(b))...)
	}
	return append(blocks, folded("How each counterexample works", examples[1:]...)...), nil
}

// promises sets each promise against its outcome, and offers the settings under
// which more of them would say something.
func (r *request) promises(bounds []study.Bound) Block {
	block := Block{ID: "promises", Title: "Each promise against its outcome"}
	var rows []figure.Promise
	var reasons []string
	leftOut := map[string][]string{} // by reason
	for _, b := range bounds {
		statement := boundStatements[b.Name]
		if b.Applies {
			rows = append(rows, figure.Promise{
				Bound: b, Name: statement.short, Quantity: statement.quantity, Symbol: statement.symbol,
				Promised: boundCell(b.Bound), Outcome: boundCell(b.Observed), Verdict: boundStatus(b.Status),
			})
		} else if leftOut[b.Reason] = append(leftOut[b.Reason], statement.short); len(leftOut[b.Reason]) == 1 {
			reasons = append(reasons, b.Reason)
		}
		switch s := r.scenario; {
		case b.Name == "central" && b.Status == study.Vacuous && s.Advice != "perfect" && s.Example == "":
			block.Text = []string{"The errors here are so large that picking the worst candidate every time would keep Theorem 1's promise."}
			block.Actions = []Action{{Label: "Try them on perfect advice", Set: map[string]string{"advice": "perfect", "regime": "benign", "sigma": "0"}}}
		case b.Name == "exposure-corrected":
			block.Actions = append(block.Actions, r.remedy(b)...)
		}
	}
	block.Figure = figure.Promises(rows, boundsSummary(bounds))
	block.Caption = "Each row has its own scale. A promise is kept if its mark is on its bar, and says nothing if the worst possible outcome is on it too."
	if r.scenario.Seeds > 1 {
		block.Caption += " The numbers are those of the seed with the least slack."
	}
	for _, reason := range reasons {
		block.Caption += " Not drawn: " + strings.Join(leftOut[reason], ", ") + ". " + reason
	}
	return block
}

// boundSection returns the heading that comes before b, if one does.
func (r *request) boundSection(b study.Bound) (Block, bool) {
	lists := r.scenario.Positions > 1
	switch b.Name {
	case "central":
		text := "ε and κ are the errors of the advice and of the fallback: each round's worst miss, averaged over the rounds. " +
			"ω is the best possible reward per round. ADV is ADVICE, and RLA is ROBUST-LA."
		if lists {
			text += " On lists, ε and κ still take the worst miss in the whole slate, shown or not."
		}
		return Block{ID: "reward", Title: "Promises about reward", Text: []string{text}}, true
	case "exposure-spread":
		text := "Q is a group's queue under FAIR-LA: its picks so far, less those it was owed. " +
			"Δ is the most by which one group's best score leads another's in any slate, and the paper's δT is Δ/λ. " +
			"The exposure bounds need λ above 0 and every group in every slate."
		if lists {
			text = "Q is a group's queue under FAIR-LA: its attention so far, less what it was owed. " +
				"In lists of k, Δ is the most by which one group's best score leads another's k-th best in any slate. " +
				"The exposure bounds need λ above 0 and k candidates of every group in every slate, so that none runs out."
		}
		return Block{ID: "exposure", Title: "Promises about exposure and cheating", Text: []string{text}}, true
	}
	return Block{}, false
}

// remedy offers the settings under which the exposure bound b would apply on
// every seed, if the data allows any.
func (r *request) remedy(b study.Bound) []Action {
	s, set := r.scenario, map[string]string{}
	var steps []string
	if b.MissingRounds > 0 {
		if s.Positions > 1 {
			set["positions"], steps = "1", append(steps, "show one pick a round")
		}
		s.Cover, s.Positions = true, 1
		if _, err := r.lab.Shape(s); err != nil {
			return nil
		}
		set["cover"], steps = "true", append(steps, "put every group in every slate")
	}
	if s.Lambda == 0 {
		set["lambda"] = number(s.Source.Default().Lambda)
		steps = append(steps, "set λ to "+set["lambda"])
	}
	if steps == nil {
		return nil
	}
	return []Action{{Label: "Make the exposure bounds apply: " + strings.Join(steps, " and "), Set: set}}
}

func (r *request) boundCard(b study.Bound) Block {
	statement, status := boundStatements[b.Name], boundStatus(b.Status)
	card := Block{
		ID: b.Name, Look: Card, Width: Half, Title: statement.title, Status: &status,
		Text: []string{statement.about}, Formulas: []string{statement.formula}, Caption: b.Reason,
	}
	if !b.Applies {
		return card
	}
	card.Formulas = append(card.Formulas, statement.withNumbers(b))
	card.Table = table.New(statement.title+": promise against outcome", "quantity", "Quantity", "bound", "Promised, "+direction(b), "observed", "Observed")
	card.Table.Add(table.Text(statement.quantity), boundCell(b.Bound), boundCell(b.Observed))
	if r.scenario.Seeds > 1 {
		card.Caption = strings.TrimSpace(fmt.Sprintf("%s The numbers are seed %d's, which has the least slack of the %d judged.", b.Reason, b.Seed, b.Judged))
	}
	return card
}

func direction(b study.Bound) string {
	if b.Upper {
		return "at most"
	}
	return "at least"
}

// violations returns a sentence for each violated bound, so that the top of the
// view can show them ahead of the cards.
func violations(bounds []study.Bound) (sentences []string) {
	for _, b := range bounds {
		if b.Status == study.Violated {
			sentences = append(sentences, fmt.Sprintf("%s: it promises %s %s, and the outcome is %s.",
				boundStatements[b.Name].title, direction(b), boundCell(b.Bound).Text, boundCell(b.Observed).Text))
		}
	}
	return sentences
}

// Bounds lists each guarantee's promise against the outcome.
func Bounds(bounds []study.Bound) *table.Table {
	t := table.New("Each guarantee, on the seed where it has the least slack",
		"name", "Guarantee", "status", "Status", "observed", "Observed", "relation", "Must be", "bound", "Bound", "seed", "Seed", "reason", "Why")
	if len(bounds) > 0 && bounds[0].Unmeasured {
		t = table.New("The guarantees", "name", "Guarantee", "status", "Status", "reason", "Why")
		t.Add(table.Text("all"), boundStatus(study.Inapplicable), table.Text(bounds[0].Reason))
		return t
	}
	for _, b := range bounds {
		relation, bound := table.Text("≥"), boundCell(b.Bound)
		if b.Upper {
			relation = table.Text("≤")
		}
		if !b.Applies {
			relation, bound = table.Cell{}, table.Cell{}
		}
		t.Add(table.Text(b.Name), boundStatus(b.Status), boundCell(b.Observed), relation, bound, table.Exact(float64(b.Seed)), table.Text(b.Reason))
	}
	return t
}

// boundCell is table.Number, but writes huge values with an exponent. A tiny λ
// gives bounds of hundreds of digits.
func boundCell(x float64) table.Cell {
	cell := table.Number(x)
	if math.Abs(x) >= 1e6 {
		cell.Text = strings.Replace(strconv.FormatFloat(x, 'e', 2, 64), "-", "−", 1)
	}
	return cell
}

func boundStatus(status study.Status) table.Cell {
	switch status {
	case study.Holds:
		return table.Cell{Text: "holds", Tone: table.Good}
	case study.Vacuous:
		return table.Cell{Text: "holds but says nothing", Tone: table.Muted}
	case study.Violated:
		return table.Cell{Text: "violated", Tone: table.Bad}
	default:
		return table.Cell{Text: "does not apply", Tone: table.Muted}
	}
}

// BoundsLine sums the guarantees up, and names any that is violated.
func BoundsLine(bounds []study.Bound) string {
	if len(bounds) > 0 && bounds[0].Unmeasured {
		return "No guarantee can be checked. " + bounds[0].Reason
	}
	return strings.Join(append([]string{boundsSummary(bounds)}, violations(bounds)...), " ")
}

func boundsSummary(bounds []study.Bound) string {
	count := func(status study.Status) int {
		return countWhere(bounds, func(b study.Bound) bool { return b.Status == status })
	}
	return fmt.Sprintf("Of %s checked on this run, %s.", numeral.Plural(len(bounds), "guarantee"), listCounts(
		counted{count(study.Violated), "is violated", "are violated"},
		counted{count(study.Holds), "holds", "hold"},
		counted{count(study.Vacuous), "holds but says nothing", "hold but say nothing"},
		counted{count(study.Inapplicable), "does not apply", "do not apply"},
	))
}
