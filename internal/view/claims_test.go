package view

import (
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

// claimOf returns a claim whose comparisons have these verdicts, the weakest first.
func claimOf(id string, verdicts ...study.Verdict) study.Claim {
	claim := study.Claim{ID: id, Source: "Figure 2", Statement: "Claim " + id + " is true.", Rule: "In every setting, it wins.", Verdict: verdicts[0]}
	for _, verdict := range verdicts {
		claim.Comparisons = append(claim.Comparisons, study.Comparison{Verdict: verdict})
	}
	claim.Comparisons[0] = study.Comparison{
		Verdict: verdicts[0], Setting: "shift, σ 0.5", Slack: about(0.05, 0.01),
		Subject: study.Quantity{Name: "FAIR-LA's CR", Value: about(0.8, 0.1)}, Against: study.Quantity{Name: "ADVICE's CR", Value: about(0.7, 0.1)},
	}
	return claim
}

const yes, no, tooClose = study.Supported, study.NotSupported, study.TooClose

func threeClaims() []study.Claim {
	return []study.Claim{claimOf("a", yes), claimOf("b", no, no, tooClose, yes, yes, yes), claimOf("c", tooClose, tooClose, yes)}
}

// claimsOnSplits returns threeClaims judged on 12 splits, of which b and c are fragile.
func claimsOnSplits() []study.Claim {
	claims := threeClaims()
	claims[0].Splits = &study.SplitVerdicts{Supported: 12}
	claims[1].Splits = &study.SplitVerdicts{Supported: 1, TooClose: 4, NotSupported: 7, Fragile: true}
	claims[2].Splits = &study.SplitVerdicts{Supported: 9, TooClose: 2, NotSupported: 1, Fragile: true}
	return claims
}

func TestClaimsTable(t *testing.T) {
	const columns, cells = "passed=Passed | slack=Least slack | setting=Where | statement=Statement", " | +0.050 ± 0.010 | shift, σ 0.5 | Claim "
	plain := Claims(&study.Paper{Claims: threeClaims()})
	expect(t, header(plain), "claim=Claim | verdict=Verdict | "+columns)
	expect(t, rows(plain),
		"a | supported <good> | 1 of 1"+cells+"a is true.",
		"b | not supported <bad> | 3 of 6"+cells+"b is true.",
		"c | too close to call <muted> | 1 of 3"+cells+"c is true.")

	split := Claims(&study.Paper{Claims: claimsOnSplits()})
	expect(t, header(split), "claim=Claim | verdict=Verdict | same_on=Same on | splits=Of splits | "+columns)
	expect(t, rows(split),
		"a | supported <good> | 12 | 12 | 1 of 1"+cells+"a is true.",
		"b | not supported (fragile) <bad> | 7 | 12 | 3 of 6"+cells+"b is true.",
		"c | too close to call (fragile) <muted> | 2 | 12 | 1 of 3"+cells+"c is true.")
	expect(t, header(Claims(&study.Paper{Claims: claimsOnSplits()[:1]})), header(split))
	expect(t, rows(Claims(&study.Paper{})))
}

func TestClaimsSummary(t *testing.T) {
	c := threeClaims()
	expect(t, claimsSummary(c[1:2]), "Of the paper's 1 empirical claim, on this data and with our settings, 1 is not supported.")
	expect(t, claimsSummary([]study.Claim{c[0], c[1], c[1], c[2], c[2], c[2]}),
		"Of the paper's 6 empirical claims, on this data and with our settings, 1 is supported, 2 are not supported and 3 are too close to call.")
}

func TestFailedClaimsAreListed(t *testing.T) {
	expect(t, failedClaims(threeClaims()).Text, "Not supported: claim b is true.")
	expect(t, failedClaims(claimsOnSplits()).Text, "Not supported (fragile): claim b is true.")
	if none := failedClaims(threeClaims()[:1]); none.ID != "unsupported" || none.Text != nil || none.Caption != "" {
		t.Errorf("with no failed claim, the block is %+v", none)
	}
}

func TestClaimCards(t *testing.T) {
	const rule = "Our rule: in every setting, it wins."
	const weakest = " In the weakest (shift, σ 0.5), FAIR-LA's CR is 0.800 and ADVICE's CR is 0.700, which under that rule leaves a slack of +0.050 ± 0.010."
	blocks := claimBlocks(threeClaims(), 2)
	expect(t, blockNames(blocks), "claims claim-a claim-b claim-c")
	expect(t, blocks[1].Text, rule, "Of 1 comparison, 1 passes."+weakest)
	expect(t, blocks[2].Text, rule, "Of 6 comparisons, 3 pass, 2 fail and 1 is too close to call."+weakest)
	expect(t, []string{blocks[2].Title, toned(*blocks[2].Status), blocks[2].Caption}, "Claim b is true.", "not supported <bad>", "From Figure 2.")
	expect(t, claimBlocks(claimsOnSplits(), 2)[1].Text[2:], "The verdict is the same on all 12 splits.")

	expectIn(t, blocks[0].Text, "One sequence gives no interval", false)
	expectIn(t, claimBlocks(nil, 1)[0].Text, "One sequence gives no interval", true)
}
