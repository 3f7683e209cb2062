package study

import "github.com/slatewise/slatewise/sim/internal/claims"

// A Claim is one empirical statement of the paper's study, with its verdict:
// that of the weakest of its comparisons.
type Claim struct {
	ID          string       `json:"id"`
	Source      string       `json:"source"`    // where the paper makes it
	Statement   string       `json:"statement"` // in our words
	Rule        string       `json:"rule"`      // what we take it to require
	Verdict     Verdict      `json:"verdict"`
	Comparisons []Comparison `json:"comparisons"` // the weakest first
	// Splits is nil unless the claim was judged on several splits.
	Splits *SplitVerdicts `json:"splits,omitempty"`
}

// SplitVerdicts counts the splits on which a claim got each verdict.
type SplitVerdicts struct {
	Supported    int `json:"supported"`
	TooClose     int `json:"too_close"`
	NotSupported int `json:"not_supported"`
	// Fragile means that the splits do not all agree.
	Fragile bool `json:"fragile"`
}

func (v *SplitVerdicts) add(verdict Verdict) {
	count := map[Verdict]*int{Supported: &v.Supported, TooClose: &v.TooClose, NotSupported: &v.NotSupported}[verdict]
	*count++
	v.Fragile = *count < v.Supported+v.TooClose+v.NotSupported
}

// A Verdict says whether the seeds bear out a claim.
type Verdict string

// The verdicts.
const (
	Supported    = Verdict(claims.Supported)
	TooClose     = Verdict(claims.TooClose)
	NotSupported = Verdict(claims.NotSupported)
)

// A Comparison is one inequality that a claim needs.
type Comparison struct {
	Setting string   `json:"setting"` // such as "benign, σ 0.5"
	Subject Quantity `json:"subject"`
	Against Quantity `json:"against"`
	// Slack is the room that the inequality has to spare, paired seed by seed,
	// with the claim's margin counted in. Below 0 it fails.
	Slack Estimate `json:"slack"`
	// Verdict is Supported if Slack's whole interval is above 0, NotSupported
	// if it is below, and TooClose otherwise or if there is only one seed.
	Verdict Verdict `json:"verdict"`
}

// A Quantity is one side of a Comparison.
type Quantity struct {
	Name  string   `json:"name"` // such as "FAIR-LA's gap"
	Value Estimate `json:"value"`
}

// judgeClaims needs all of p's rows.
func judgeClaims(p *Paper) (judged []Claim) {
	quantity := func(q claims.Quantity) Quantity { return Quantity{q.Name, Estimate(q.Value)} }
	for _, c := range claims.Judge(p.table()) {
		claim := Claim{ID: c.ID, Source: c.Source, Statement: c.Statement, Rule: c.Rule, Verdict: Verdict(c.Verdict)}
		for _, one := range c.Comparisons {
			claim.Comparisons = append(claim.Comparisons,
				Comparison{one.Setting, quantity(one.Subject), quantity(one.Against), Estimate(one.Slack), Verdict(one.Verdict)})
		}
		judged = append(judged, claim)
	}
	return judged
}
