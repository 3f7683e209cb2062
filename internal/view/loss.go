package view

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// LossTable lists the three parts of FAIR-LA's loss, and their sum.
func LossTable(loss *study.Loss) *table.Table {
	where, measured, between := "at its own gap", "Measured at FAIR-LA's gap as", [...]string{"1 − HINDSIGHT", "HINDSIGHT − PLANNER", "PLANNER − FAIR-LA"}
	if loss.Stocked {
		where, measured, between = "under limited stock", "Measured as", [...]string{"ROBUST-LA − FAIR-LA", "1 − PLANNER", "PLANNER − ROBUST-LA"}
	}
	t := table.New("FAIR-LA's loss (1 − CR) by cause, "+where, "cause", "Cause", "between", measured, "loss", "CR lost")
	t.Add(table.Text("Fairness"), table.Text(between[0]), table.Estimate(loss.Fairness))
	t.Add(table.Text("Prediction error"), table.Text(between[1]), table.Estimate(loss.Prediction))
	t.Add(table.Text("Deciding online"), table.Text(between[2]), table.Estimate(loss.Online))
	t.Add(table.Text("Total"), table.Text("1 − FAIR-LA"), table.Estimate(loss.Total)).Strong = true
	return t
}

// lossBlock explains the loss. While loss is nil it has only its title, so that the
// page does not jump when the numbers come.
func lossBlock(loss *study.Loss) Block {
	block := Block{ID: "loss", Title: "Where FAIR-LA's loss comes from"}
	if loss == nil {
		return block
	}
	block.Text, block.Table = []string{lossSentence(loss)}, LossTable(loss)
	if loss.Stocked {
		block.Caption = "Under limited stock no ceiling can be held to a gap, so fairness is what the queue costs FAIR-LA against ROBUST-LA, which has none. " +
			"PLANNER is the best matching by the scores. Before rounding, the parts add up to the total."
		return block
	}
	block.Caption = fmt.Sprintf("On each sequence, HINDSIGHT (which knows every reward) and PLANNER (which knows every slate, but only the scores) "+
		"are held to the gap that FAIR-LA came to there, %s on average. Before rounding, the parts add up to the total.", table.Format(loss.Gap.Mean))
	if loss.Fairness.Mean == 0 {
		block.Caption += " Fairness is free here because some best pick in every round fits within that gap, as is common when rewards tie."
	}
	block.Caption += " The fairness part is what the gap would cost even in hindsight: whatever more a heavy λ costs FAIR-LA falls under the other two."
	return block
}

// lossSentence names the parts, the largest first. It gives no percentages,
// which a negative part would make nonsense of.
func lossSentence(loss *study.Loss) string {
	if loss.Total.Mean == 0 {
		return "FAIR-LA earns the best possible reward, so there is no loss to split."
	}
	type part struct {
		cause string
		size  float64
	}
	parts := []part{{"prediction error", loss.Prediction.Mean}, {"fairness", loss.Fairness.Mean}, {"deciding online", loss.Online.Mean}}
	slices.SortStableFunc(parts, func(p, q part) int { return cmp.Compare(q.size, p.size) })
	sentence := fmt.Sprintf("FAIR-LA loses %s of the best possible reward: %s to %s, %s to %s and %s to %s.", table.Format(loss.Total.Mean),
		table.Format(parts[0].size), parts[0].cause, table.Format(parts[1].size), parts[1].cause, table.Format(parts[2].size), parts[2].cause)
	if loss.Stocked && loss.Fairness.High < 0 {
		sentence += " Fairness is negative because FAIR-LA earned more with its queue than without."
	}
	switch online := loss.Online; {
	case online.High < 0 && loss.Stocked:
		sentence += " Deciding online is negative because ROBUST-LA earned more than PLANNER, which makes the most of scores that can be wrong."
	case online.High < 0:
		sentence += " The last is negative because FAIR-LA earned more than PLANNER, which makes the most of scores that can be wrong."
	case online.Low < 0:
		sentence += " The cost of deciding online cannot be told from 0."
	}
	return sentence
}
