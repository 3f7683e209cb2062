package view

import (
	"fmt"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/sim/study"
)

func playbackAt(t *testing.T, settings string) (*figure.Playback, Block) {
	t.Helper()
	blocks, _ := blocksAt(t, settings+"&play=true")
	return blocks["picks"].Figure.Playback, blocks["picks"]
}

func TestThePlaybackOfAHandWorkedLog(t *testing.T) {
	p, _ := playbackAt(t, strings.TrimSuffix(tiny, "&"))
	var got []string
	for _, frame := range p.Frames {
		advice, fair := frame.Sides[0], frame.Sides[1]
		got = append(got, fmt.Sprint(advice.Item, " ", advice.Shares, " ", fair.Item, " ", fair.Bin, fair.Shares, fair.Heights, fair.Floors, fair.Penalties, fair.Pushes))
	}
	// A bin has room for six picks, and a penalty is λ times the queue in tinyLog's table.
	expect(t, got,
		"a1 [100% 0%] a1 0 [100% 0%] [167 0] [83 83] [0 0] [0 0]",
		"a2 [100% 0%] b2 1 [50% 50%] [167 167] [167 167] [−0.250 +0.250] [1000 -1000]",
		"a3 [100% 0%] b3 1 [33% 67%] [167 333] [250 250] [0 0] [0 0]",
		"b4 [75% 25%] a4 0 [50% 50%] [333 333] [333 333] [+0.250 −0.250] [-1000 1000]",
		"a5 [80% 20%] a5 0 [60% 40%] [500 333] [417 417] [0 0] [0 0]",
	)
	expectIn(t, p.Frames[1].Text, "FAIR-LA passed over a2 for b2.", true)
}

func TestAPlaybackQuickensAndRestsAtTheRunsShares(t *testing.T) {
	for _, settings := range []string{
		"seeds=3", "seeds=1", "seeds=1&positions=3", "seeds=1&stock=1&policies=priced-la&subject=priced-la", "seeds=2&explore=0.3", "seeds=1&at-most=1.1&rule=fallback",
	} {
		p, block := playbackAt(t, "horizon=900&"+settings)
		last, rows := p.Frames[len(p.Frames)-1], block.Figure.Data.Rows
		for g, row := range rows {
			for side := range 2 {
				want := *row.Cells[len(row.Cells)-2+side].Value
				expect(t, last.Sides[side].Shares[g], fmt.Sprintf("%.0f%%", 100*want))
			}
		}
		if first, late := p.Frames[0], p.Frames[len(p.Frames)-5]; first.Hold < 3000 || late.Hold > 33 || len(p.Frames) > 200 || !last.Stop {
			t.Errorf("%s: %d frames are held for %d ms at first, and %d later", settings, len(p.Frames), first.Hold, late.Hold)
		}
	}
}

func TestAPlaybackShowsOnlyWhatAGroupHasAlone(t *testing.T) {
	p, _ := playbackAt(t, "horizon=50&seeds=1&groups=popularity&group-count=9")
	fair := p.Frames[len(p.Frames)-1].Sides[1]
	if p.Bins[5].Name != "4 more groups" || fair.Penalties[5] != "" || fair.Penalties[0] == "" {
		t.Errorf("the bins %v have the penalties %q", p.Bins, fair.Penalties)
	}
}

func TestThePicksAndTheStoryFollowTheSubject(t *testing.T) {
	for settings, want := range map[string]string{
		"":                                  study.Advice,
		"subject=popularity":                study.Popularity,
		"subject=quota":                     study.Advice, // it is not shown
		"subject=quota&policies=quota":      study.Quota,
		"subject=balance&policies=balance":  study.Advice, // it does not apply
		"subject=popularity&rule=fallback":  study.Custom,
		"explore=0.5&regime=benign&sigma=0": study.Advice,
	} {
		p, _ := playbackAt(t, strings.TrimSuffix("horizon=50&seeds=1&"+settings, "&"))
		expect(t, p.Policies[0].Policy, want)
	}
}
