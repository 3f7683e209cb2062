package problem

// What a production log can tell of a policy's reward: the values of Traits.Measure.
const (
	Estimated = "reward"
	Predicted = "predicted"
)

// Traits are what a problem can do, and what its reward is called. They have the
// fields of study.Traits, which explains them.
type Traits struct {
	Positions int
	Unit      string
	Measure   string

	KnowsRewards    bool
	Weighs          bool
	FromLists       bool
	SellsOut        bool
	HasRoundOptima  bool
	CeilingsKeepGap bool
	CeilingsPick    bool
}

// TraitsOf is the one place that turns the kind of a problem into what it can do.
func TraitsOf(positions int, stocked bool, feedback Feedback) Traits {
	t := Traits{Positions: 1, Unit: "picks", KnowsRewards: true, HasRoundOptima: true, CeilingsKeepGap: true, CeilingsPick: true}
	if positions > 1 {
		t.Positions, t.Unit, t.CeilingsPick = positions, "attention", false
	}
	if stocked {
		t.SellsOut, t.HasRoundOptima, t.CeilingsKeepGap = true, false, false
	}
	if feedback != Everything {
		t.Measure, t.KnowsRewards, t.HasRoundOptima = Predicted, false, false
	}
	if feedback == Draws || feedback == Lists {
		t.Measure, t.Weighs, t.FromLists = Estimated, feedback == Draws, feedback == Lists
	}
	return t
}
