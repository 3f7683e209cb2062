package view

import (
	"fmt"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// replayOf plays ADVICE, ROBUST-LA and FAIR-LA on a log.
func replayOf(t *testing.T, log *instance.Sequence, settings string) *study.Replay {
	t.Helper()
	replay, err := viewerOf(t, slates.Data{Log: log}).lab.Replay(linkOf(t, settings).Scenario, []string{study.Advice, study.RobustLA, study.FairLA})
	if err != nil {
		t.Fatal(err)
	}
	return replay
}

func TestReplayExplainsEachPick(t *testing.T) {
	v := viewerFor(t, tiny)
	for i, c := range []struct{ story, next string }{
		{"FAIR-LA picked a1, as the advice did: neither the fallback nor the queues were enough to overturn it.", "2"},
		{"FAIR-LA passed over a2 for b2. The first scored 0.250 higher. But A is 0.5 picks ahead of its share and B is 0.5 picks behind its share, which swings the scores by 0.500.", "4"},
		{"The advice put a3 first, but the fallback rates it 0.000 against 0.900 for b3, and that decided FAIR-LA's pick.", "4"},
		{"FAIR-LA passed over b4 for a4. The first scored 0.200 higher. But B is 0.5 picks ahead of its share and A is 0.5 picks behind its share, which swings the scores by 0.500.", "2"},
		{"FAIR-LA picked a5, as the advice did: neither the fallback nor the queues were enough to overturn it.", "2"},
	} {
		_, doc := render(t, v, fmt.Sprintf("%sround=%d&view=replay", tiny, i+1))
		blocks := byID(t, doc.Blocks)
		expect(t, blocks["player"].Title, fmt.Sprintf("Round %d of 5", i+1))
		expect(t, blocks["story"].Text, c.story)
		expect(t, blocks["decision"].Text, c.story)
		expect(t, buttons(blocks["player"].Actions), "Next round that the queues decide → round="+c.next)
		if cursor := *blocks["queues"].Cursor; cursor != float64(i+1) {
			t.Errorf("in round %d the cursor is at %v", i+1, cursor)
		}
	}
}

func TestReplayAtTheExtremes(t *testing.T) {
	v := viewerFor(t, tiny) // one viewer, so that a stale replay would show
	for _, c := range []struct{ settings, title, story, next string }{
		{"alpha=0.25&lambda=0.5&round=1200", "Round 5 of 5 (there is no round 1,200)", "FAIR-LA picked a5", "Next round that the queues decide → round=2"},
		{"alpha=0.25&lambda=0&round=2", "Round 2 of 5", "FAIR-LA picked a2", ""},
		{"alpha=0.25&lambda=0.5&horizon=2&round=2", "Round 2 of 2", "FAIR-LA passed over a2", "Next round that the queues decide → round=2"},
	} {
		_, doc := render(t, v, "slates=tiny.csv&"+c.settings+"&view=replay")
		expect(t, doc.Blocks[0].Title, c.title)
		expect(t, buttons(doc.Blocks[0].Actions), c.next)
		expectIn(t, byID(t, doc.Blocks)["story"].Text, c.story, true)
	}
}

func TestReplayDoesNotCreditTheFallbackWithATie(t *testing.T) {
	log := logOf([]offer{{0.2, 0.5, 1}, {0.9, 0.5, 0}})
	_, doc := render(t, viewerOf(t, slates.Data{Log: log}), "slates=tie.csv&alpha=1&view=replay")
	expect(t, byID(t, doc.Blocks)["story"].Text, "The advice put b1 first, but FAIR-LA's score for it ties with a1, and a tie goes to the earlier in the slate.")
}

func TestReplayShowsTheSumsBehindAPick(t *testing.T) {
	blocks, _ := blocksAt(t, tiny+"round=2&view=replay")
	slate := blocks["slate"].Table
	expect(t, slate.Caption, "The slate of round 2")
	expect(t, header(slate), "item=Candidate | group=Group | advice=Advice | fallback=Fallback | penalty=Penalty | score=Final score | reward=Reward | picked_by=Picked by")
	expect(t, rows(slate), "a2 | A | 0.800 | 0.600 | 0.250 | 0.500 | 0.800 | RANDOM POPULARITY ADVICE ROBUST-LA", "b2 | B | 0.600 | 0.200 | −0.250 | 0.750 | 0.400 | FAIR-LA *")
	expect(t, slate.Rows[0].Cells[7].Policies, "random", "popularity", "advice", "robust-la")
}

func TestReplayFollowsItsPolicies(t *testing.T) {
	v := viewerFor(t, tiny)
	for _, c := range []struct{ policies, blocks, sees string }{
		{"quota", "player decision queues running story slate compare", "No policy sees"},
		{"adaptive-la", "player alpha decision queues running story slate compare", "No policy sees"},
		{"hindsight", "player decision queues running story slate compare", "No policy but HINDSIGHT sees"},
	} {
		_, doc := render(t, v, tiny+"seed=9&max-gap=0.5&policies="+c.policies+"&view=replay")
		expect(t, blockNames(doc.Blocks), c.blocks)
		caption := byID(t, doc.Blocks)["slate"].Caption
		if !strings.HasPrefix(caption, "The sequence of seed 9. FAIR-LA's final score is 0.750 × advice + 0.250 × fallback − penalty") {
			t.Errorf("got %q", caption)
		}
		expectIn(t, caption, c.sees, true)
	}
}

func TestAReplayIsKeptOnlyWhileItIsOpen(t *testing.T) {
	v := viewerFor(t, tiny)
	render(t, v, tiny+"view=replay")
	first := v.replay
	if render(t, v, tiny+"round=3&view=replay"); v.replay != first {
		t.Error("a step played the sequence again")
	}
	if render(t, v, tiny+"view=data"); v.replay != nil {
		t.Error("another view still holds the sequence")
	}
}

func TestDescribeQueue(t *testing.T) {
	d := decision{replay: &study.Replay{Traits: study.Traits{Unit: "picks"}}}
	for queue, want := range map[float64]string{
		12.34: "is 12.3 picks ahead of its share", -0.05: "is 0.1 picks behind its share",
		0.049: "is less than 0.1 picks ahead of its share", -1e-9: "is less than 0.1 picks behind its share",
		0: "has had exactly its share", 4e-16: "has had exactly its share",
	} {
		expect(t, d.describeQueue(queue), want)
	}
	d.replay.Edges, d.replay.Traits.Unit = []alloc.Band{{Cap: 1}}, "attention"
	expect(t, []string{d.describeQueue(0), d.describeQueue(-2)}, "is within its band", "is 2.0 units of attention below its band")
}
