package view

import "testing"

func TestOurTableIsPlottedAgainstThePapersOnOneScale(t *testing.T) {
	blocks := agreementBlocks(smallPaper())
	reward, gap := blocks[0], blocks[1]
	expect(t, header(reward.Figure.Data), "series=Series | quoted_cr=The paper's CR (quoted) | cr=Our CR")
	expect(t, rows(reward.Figure.Data),
		"ADVICE: benign, σ 0.1 | 0.910 | 0.900 ± 0.010", "FAIR-LA: benign, σ 0.1 | 0.810 | 0.880", "ROBUST-LA: shift, σ 0.5 | 0.710 | 0.700")
	expectIn(t, reward.Caption, "Our CR is below the paper's at 2 of 3 points. They differ by at most 0.070.", true)
	expectIn(t, gap.Caption, "Our gap is below the paper's at 3 of 3 points. They differ by at most 0.010.", true)
	expect(t, axes(reward.Figure), "value 0.7 to 0.95, value 0.7 to 0.95")
	expect(t, axes(gap.Figure), "log 0.1 to 1, log 0.1 to 1")
}
