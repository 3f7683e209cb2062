package study

import (
	"encoding/json"
	"fmt"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

// A task says what to measure on each seed of a scenario. It travels as JSON.
type task struct {
	Kind     string
	Link     string
	Policies []string  `json:",omitempty"`
	Alphas   []float64 `json:",omitempty"`
	Lambdas  []float64 `json:",omitempty"`
	Values   []float64 `json:",omitempty"`
}

// on does the task for one seed. Every seed gives a row of the same length.
func (t task) on(l *Lab, trial *trial) ([]float64, error) {
	switch t.Kind {
	case "policies":
		return l.measurePolicies(trial, t.Policies)
	case "bounds":
		return measureFacts(trial)
	case "inflation":
		return measureInflation(trial, t.Alphas[0], t.Lambdas[0], t.Values)
	case "grid":
		return measureGrid(trial, t.Alphas, t.Lambdas)
	case "curve":
		return l.measureCurve(trial, t.Policies[0], t.Values)
	case "loss":
		return l.measureLoss(trial)
	case "span":
		return measureSpan(trial, int(t.Values[0]), int(t.Values[1]), t.Alphas, t.Lambdas)
	default:
		return nil, fmt.Errorf("unknown task %q", t.Kind)
	}
}

// A trial is one seed's sequence, stressed as its scenario says.
type trial struct {
	Setup
	sequence *instance.Sequence
	optimum  float64
	sheet    *sheet
}

// ratio returns an outcome's CR.
func (t *trial) ratio(outcome instance.Outcome) float64 { return outcome.Welfare / t.optimum }

// prepared is a task with its scenario resolved against the data.
type prepared struct {
	task     task
	scenario scenario.Scenario
	dealer   *slates.Dealer
	stress   slates.Stress
	shares   []float64
}

func (l *Lab) prepare(s scenario.Scenario, t task) (*prepared, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	dealer, err := l.dealers.load(&l.mutex, slates.DeckOf(s), func() (*slates.Dealer, error) { return slates.NewDealer(l.data, s) })
	if err != nil {
		return nil, err
	}
	if work := dealer.Candidates() * s.Seeds; work > MaxWork {
		return nil, fmt.Errorf("horizon × slate × seeds is %s candidates, past the limit of %s: lower one of them",
			numeral.Count(work), numeral.Count(MaxWork))
	}
	p := &prepared{task: t, scenario: s, dealer: dealer}
	if p.stress, err = dealer.Stress(s); err != nil {
		return nil, err
	}
	p.shares, err = s.Shares(dealer.Groups())
	return p, err
}

func (p *prepared) trial(sheet *sheet, seed int) (*trial, error) {
	sequence, target := sheet.draft.Apply(p.stress), sheet.draft.Target(p.shares)
	sheet.turnTo(p.stress, target)
	t := &trial{
		Setup:    Setup{Scenario: p.scenario, Target: target, Rounds: sequence.Rounds(), Seed: seed},
		sequence: sequence, optimum: sheet.optimum, sheet: sheet,
	}
	if t.optimum == 0 {
		return nil, fmt.Errorf("every reward is 0 in the sequence of seed %d, so the competitive ratio has no value", seed)
	}
	return t, nil
}

// Compute does a Job's task for the index-th seed. Only a Scheduler needs it.
func (l *Lab) Compute(encoded string, index int) ([]float64, error) {
	p, err := l.prepared.load(&l.mutex, encoded, func() (*prepared, error) {
		var t task
		if err := json.Unmarshal([]byte(encoded), &t); err != nil {
			return nil, err
		}
		link, err := scenario.ParseStrict(t.Link)
		if err != nil {
			return nil, err
		}
		return l.prepare(link.Scenario, t)
	})
	if err != nil {
		return nil, err
	}
	key := draftKey{slates.DeckOf(p.scenario), p.scenario.Seed + index}
	sheet := l.drafts.take(key)
	if sheet == nil {
		sheet = newSheet(p.dealer.Deal(key.seed))
	}
	if index < shelvedSeeds {
		defer l.drafts.put(key, sheet, p.dealer)
	}
	trial, err := p.trial(sheet, key.seed)
	if err != nil {
		return nil, err
	}
	return p.task.on(l, trial)
}
