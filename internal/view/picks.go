package view

import (
	"fmt"
	"math"
	"slices"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

// picksBlock shows the cause beside the story: as bars or, if the link asks, played.
func (r *request) picksBlock(run *study.Run, subject string) (block Block, err error) {
	block = Block{
		ID: "picks", Title: "Who got the " + run.Traits.Unit, Width: Half,
		Switch: &Action{Label: "Play", Set: map[string]string{"play": fmt.Sprint(!r.scenario.Play)}},
		Figure: figure.Picks(run, exposureSummary(run, subject), subject, study.FairLA),
	}
	if r.scenario.Play {
		block.Switch.Label = "Close"
		block.Figure.Playback, err = r.playback(run, subject)
	}
	return block, err
}

// The times for which frames are held, in milliseconds.
const (
	readingHold = 5000 // one with a choice to explain
	firstHold   = 1100 // the next, from which they quicken
	briefHold   = 30
)

// playback plays the first sequence under the subject and FAIR-LA, and ends on the run's shares.
func (r *request) playback(run *study.Run, subject string) (*figure.Playback, error) {
	policies := [2]string{subject, study.FairLA}
	played, err := r.lab.Replay(r.scenario, policies[:])
	if err != nil {
		return nil, err
	}
	if played.LeftOut != nil {
		return nil, fmt.Errorf("%s cannot be played: %s", figure.Name(subject), played.LeftOut[0].Reason)
	}
	replay := &replayCache{key: r.scenario, Replay: played, queued: study.FairLA, decided: earlyChoices(played, r.scenario.Alpha)}
	frames, err := replay.frames()
	if err != nil {
		return nil, err
	}
	segments := figure.Segments(run, policies[:]...)
	piles, longest, err := pilesAt(played, frames, segments)
	if err != nil {
		return nil, err
	}

	line, owed := "Owed", owedOf(segments, played.Target, r.shape.Bands)
	if r.shape.Bands != nil {
		line = "At least"
	}
	p := figure.NewPlayback(segments, policies, line, r.shape.Bands != nil && slices.Min(owed.Caps) < 1)
	p.About = "Under each of FAIR-LA's bins is what it adds to that group's scores: a penalty while the group is ahead of its " + dueName(played) + ", and a boost while it is behind."
	if longest == 0 { // there is no fairness pressure, or no bin has one group alone
		p.About = "Each pick falls into its group's bin."
	}
	for i, frame := range frames {
		p.Add(frame, piles[i], owed, true, longest)
	}
	if r.scenario.Seeds > 1 && r.scenario.Explore == 0 {
		mean := func(id string) figure.Pile {
			return figure.Pile{Served: byBin(segments, run.Of(id).Exposure), Total: 1}
		}
		p.Add(figure.Frame{
			Round: played.Sequence.Rounds() + 1, Stop: true, Title: "The mean of " + numeral.Plural(r.scenario.Seeds, "sequence"),
			Text: "That was the first sequence. These are the shares over all of them.",
		}, [2]figure.Pile{mean(subject), mean(study.FairLA)}, owedOf(segments, run.Target, run.Bands), false, 0)
	}
	return p, nil
}

// earlyChoices returns the first rounds that FAIR-LA's queues decide. It prefers those in which
// the other policy took what FAIR-LA passed over, as both picks are then on screen.
func earlyChoices(replay *study.Replay, alpha float64) []int {
	const enough = 24
	decided := replay.QueuesDecide(study.FairLA)
	var seen []int
	for i := 0; i < len(decided) && len(seen) < enough; i++ {
		slate, other := replay.Sequence.Slate(decided[i]), replay.List(0, decided[i])
		if len(other) > 0 && !slices.ContainsFunc(slate, func(c alloc.Candidate) bool { return c.Robust(alpha) > slate[other[0]].Robust(alpha) }) {
			seen = append(seen, decided[i])
		}
	}
	if seen == nil {
		return decided[:min(len(decided), enough)]
	}
	return seen
}

func byBin(segments []figure.Segment, byGroup []float64) (sums []float64) {
	for _, segment := range segments {
		sums = append(sums, segment.Sum(byGroup))
	}
	return sums
}

func owedOf(segments []figure.Segment, target []float64, bands []alloc.Band) figure.Owed {
	floors, caps := slices.Clone(target), slices.Clone(target)
	for g, band := range bands {
		floors[g], caps[g] = band.Floor, band.Cap
	}
	return figure.Owed{Floors: byBin(segments, floors), Caps: byBin(segments, caps)}
}

// frames chooses the rounds to show: each of the first, and then ever fewer. It dwells on the
// first round, on one that the queues plainly decide, and on the last.
func (c *replayCache) frames() (frames []figure.Frame, err error) {
	total, decided := c.Sequence.Rounds(), c.plainestRound()
	hold := float64(firstHold)
	for round, power := 1, 10; round <= total; {
		frame := figure.Frame{Round: round, Title: fmt.Sprintf("Request %s of %s", numeral.Count(round), numeral.Count(total)), Hold: max(int(hold), briefHold)}
		switch hold *= 0.75; round {
		case 1, decided:
			d, err := c.decisionOf(study.FairLA, round-1)
			if err != nil {
				return nil, err
			}
			frame.Text, frame.Hold, frame.Stop = d.explain(), readingHold, true
		case total:
			frame.Hold, frame.Stop = firstHold, true
		}
		if round >= power {
			frame.Stop, power = true, 10*power
		}
		frames = append(frames, frame)
		next := round + 1 + round/32
		for _, due := range []int{decided, power, total} {
			if round < due {
				next = min(next, due)
			}
		}
		round = next
	}
	return frames, nil
}

// pilesAt adds up the two policies' picks as far as each frame, and finds the longest of
// FAIR-LA's penalties that is drawn.
func pilesAt(replay *study.Replay, frames []figure.Frame, segments []figure.Segment) (piles [][2]figure.Pile, longest float64, err error) {
	s, weights := replay.Sequence, replay.Attention
	if weights == nil {
		weights = []float64{1}
	}
	binOf := make([]int, len(s.Groups))
	for bin, segment := range segments {
		for _, g := range segment.Groups {
			binOf[g] = bin
		}
	}
	none := figure.Pile{Served: make([]float64, len(segments))}
	now, round := [2]figure.Pile{none, none}, 0
	for _, frame := range frames {
		for p := range now {
			pile := &now[p]
			pile.Served = slices.Clone(pile.Served)
			for t := round; t < frame.Round; t++ {
				pile.Item = ""
				for position, pick := range replay.List(p, t) {
					row := s.Starts[t] + int(pick)
					bin := binOf[s.Candidates[row].Group]
					pile.Served[bin] += weights[position]
					if pile.Total += weights[position]; position == 0 {
						pile.Item, pile.Bin = s.Names[s.Items[row]], bin
					}
				}
			}
		}
		round = frame.Round
		standing, err := replay.After(round - 1) // the penalties that the frame's pick was made under
		if err != nil {
			return nil, 0, err
		}
		now[1].Penalties = make([]float64, len(segments))
		for bin, segment := range segments {
			if len(segment.Groups) == 1 {
				now[1].Penalties[bin] = standing.Penalties[segment.Groups[0]]
				longest = max(longest, math.Abs(now[1].Penalties[bin]))
			}
		}
		piles = append(piles, now)
	}
	return piles, longest, nil
}
