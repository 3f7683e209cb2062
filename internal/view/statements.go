package view

import (
	"strings"

	"github.com/slatewise/slatewise/sim/study"
)

// A boundStatement is the text and the formula of one guarantee.
type boundStatement struct {
	title, about     string
	short            string // its name in the figure
	quantity, symbol string // what it bounds, in full and in the figure
	formula          string
	numbers          string // its right-hand side, with {keys} of study.Bound.Terms
}

const mixedErrorTerms = "(2/{omega})((1 − {alpha}) × {advice_error} + {alpha} × {fallback_error})"

var boundStatements = map[string]boundStatement{
	"central": {
		"Theorem 1: the central bound", "ROBUST-LA loses little if its mix of advice and fallback is accurate.",
		"Theorem 1", "ROBUST-LA's CR", "CR", "CR(RLA) ≥ 1 − (2/ω)((1 − α)ε + ακ)", "1 − " + mixedErrorTerms,
	},
	"consistency": {
		"Corollary 2: consistency", "Good advice is enough. This is played at α = 0, whatever your α.",
		"Corollary 2", "CR at α = 0", "CR", "CR(ADV) ≥ 1 − 2ε/ω", "1 − 2 × {advice_error}/{omega}",
	},
	"fallback": {
		"Corollary 3: the fallback protects", "A good fallback is enough, however bad the advice. This is played at α = 1, whatever your α.",
		"Corollary 3", "CR at α = 1", "CR", "CR(RLA) ≥ 1 − 2κ/ω", "1 − 2 × {fallback_error}/{omega}",
	},
	"central-span": {
		"Theorem 1, sharpened", "An error that a whole slate shares changes no pick, so only the range of the errors, score s less reward r, counts. " +
			"This version is ours, and is never weaker than Theorem 1.",
		"Theorem 1 sharpened", "Reward lost", "loss", "OPT − W(RLA) ≤ Σₜ (max(s − r) − min(s − r))", "{span}",
	},
	"certificate": {
		"Corollary 4, as printed", "A little caution costs little against ADVICE. This is often so, but not always: see the counterexamples below.",
		"Corollary 4", "ROBUST-LA's CR", "CR", "CR(RLA) ≥ CR(ADV) − (2α/ω)(κ + ε)", "{advice_cr} − (2 × {alpha}/{omega})({fallback_error} + {advice_error})",
	},
	"certificate-corrected": {
		"Corollary 4, corrected", "What the paper's proof gives. Its conclusion stands: the loss is of order ε when κ is.",
		"Corollary 4 corrected", "ROBUST-LA's CR", "CR", "CR(RLA) ≥ CR(ADV) − (2/ω)((1 − α)ε + ακ)", "{advice_cr} − " + mixedErrorTerms,
	},
	"exposure-spread": {
		"Theorem 5, as printed: the spread", "No two queues drift far apart. This is true for two groups or equal targets, and can fail otherwise.",
		"Theorem 5 (spread)", "Spread of the queues", "spread", "max Q − min Q ≤ Δ/λ + 2", "{lead}/{lambda} + 2",
	},
	"exposure-gap": {
		"Theorem 5, as printed: the gap", "Every group ends near its share. This too is true for two groups or equal targets, and can fail otherwise.",
		"Theorem 5 (gap)", "FAIR-LA's gap", "gap", "gap ≤ (Δ/λ + 2)/T", "({lead}/{lambda} + 2)/{rounds}",
	},
	"exposure-corrected": {
		"Theorem 5, corrected", "No group gets far ahead, and one can be behind only by what the other G − 1 are ahead. This version is ours, and holds for any targets.",
		"Theorem 5 corrected", "FAIR-LA's gap", "gap", "gap ≤ (G − 1)(Δ/λ + 1)/T", "({groups} − 1)({lead}/{lambda} + 1)/{rounds}",
	},
	"incentive": {
		"Proposition 6: cheating is damped", "We raise each candidate's advice by m and take the largest rise in a score. The Incentives view shows what that buys.",
		"Proposition 6", "Rise in a score", "rise", "s′ − s ≤ (1 − α)m", "(1 − {alpha}) × {move}",
	},
}

// withNumbers returns the inequality with b's numbers in it.
func (s boundStatement) withNumbers(b study.Bound) string {
	right := s.numbers
	for key, value := range b.Terms {
		text := boundCell(value).Text
		switch key {
		case "alpha", "lambda", "rounds", "groups", "move":
			text = number(value)
		}
		right = strings.ReplaceAll(right, "{"+key+"}", text)
	}
	// A violated bound must not be printed as a true inequality.
	relation := " ≥ "
	switch {
	case b.Upper && b.Holds:
		relation = " ≤ "
	case b.Upper:
		relation = " > "
	case !b.Holds:
		relation = " < "
	}
	return boundCell(b.Observed).Text + relation + right
}
