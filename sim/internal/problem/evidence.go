package problem

import "slices"

// Evidence is what an estimated reward rests on. A pick matches if the log showed that
// candidate. All but Largest are sums over the rounds.
type Evidence struct {
	Rounds            float64 // all of them
	Matches, Rewarded float64 // the matches, and those of them that earned anything
	Rewards           float64 // of the matches
	// Truth is the welfare itself, if the log was simulated.
	Truth float64

	// With Lists: the attention that was handed out, and the part that went to candidates
	// that the log did not show.
	Attention, Unshown float64

	// With Draws, each match has the weight w = 1/propensity.
	Weights, Squares, Largest float64
	Weighted                  float64 // Σ w·reward
	Estimated                 float64 // the doubly robust estimate
	// Variance is the estimate's, as the fitted baseline expects it, if rewards are rare. They
	// understate it themselves whenever the rare click on a heavy match has not come.
	Variance float64
	// Apart is the variance of the difference from the self-normalised estimate.
	Apart float64
	// Items and Groups count the picks of those that no other round showed.
	Items, Groups Strangers
}

// Strangers are the picks of an item, or of a group, that no other round showed. Some come
// about by chance. If the logging policy could have shown them all, the weights of those that
// it did show make up for the rest, so Weights is near Picks.
type Strangers struct {
	Picks, Weights float64
	Variance       float64 // of that difference
}

func (s *Strangers) add(weight, usual float64) {
	s.Picks, s.Weights, s.Variance = s.Picks+1, s.Weights+weight, s.Variance+usual
}

// draws is what the Evidence of any play needs of a log of Draws.
type draws struct {
	rounds []draw
	// Stranger says of each row whether no other round showed its item, and its group.
	stranger []struct{ item, group bool }
	// usualWeight is the mean of 1/propensity over all candidates, shown or not.
	usualWeight float64
}

// A draw is the candidate that a round showed.
type draw struct {
	pick                     int32
	reward, weight           float64
	baseline, rewardVariance float64
}

func (r *record) drawn() *draws {
	if r.draws != nil {
		return r.draws
	}
	log := r.log
	d := &draws{rounds: make([]draw, log.Rounds()), stranger: make([]struct{ item, group bool }, len(r.shown))}
	items, groups := make([]int, len(log.Names)), make([]int, len(log.Groups))
	var misses, asClicks, weights, squares float64
	rewarded := 0
	for t := range d.rounds {
		pick := slices.Index(r.shown[log.Starts[t]:], 1)
		row := log.Starts[t] + pick
		expected, reward, weight := r.fitted().At(t, row), log.Rewards[row], 1/log.Propensities[row]
		d.rounds[t] = draw{int32(pick), reward, weight, r.baselineAt(t, row), float64(expected * (1 - expected))}
		misses, asClicks = misses+float64((reward-expected)*(reward-expected)), asClicks+d.rounds[t].rewardVariance
		weights, squares = weights+weight, squares+float64(weight*weight)
		if reward > 0 {
			rewarded++
		}
		items[log.Items[row]]++
		groups[log.Candidates[row].Group]++
	}
	// A click of chance m has the variance m(1 − m). Amounts below 1 have some share of that.
	share := min(misses/asClicks, 1)
	if 4*rewarded >= len(d.rounds) {
		share = 0 // rewards this common show their own variance
	}
	for t := range d.rounds {
		d.rounds[t].rewardVariance *= share
	}
	for row, own := range r.shown {
		d.stranger[row].item, d.stranger[row].group = items[log.Items[row]] == int(own), groups[log.Candidates[row].Group] == int(own)
	}
	d.usualWeight, r.draws = squares/weights, d
	return d
}

// Evidence returns what a production log knows of the play's picks. It is empty where
// there is nothing to know.
func (p *Play) Evidence() (e Evidence) {
	r := p.record
	switch {
	case p.KnowsRewards, r.shown == nil:
		return e
	case p.Weighs:
		p.weighDraws(&e)
	case p.FromLists, p.Positions == 1 && HasRewards(r.log):
		p.countMatches(&e)
	default:
		return e
	}
	e.Rounds = float64(r.log.Rounds())
	if r.terms.Hidden != nil && p.Picks != nil {
		e.Truth = p.sumOver(r.terms.Hidden, p.Attention) / p.Attention[0]
	}
	return e
}

func (e *Evidence) match(reward float64) {
	if e.Matches, e.Rewards = e.Matches+1, e.Rewards+reward; reward > 0 {
		e.Rewarded++
	}
}

func (p *Play) countMatches(e *Evidence) {
	r := p.record
	for t := range r.log.Rounds() {
		shown, attention := p.Round(t)
		for position, pick := range shown {
			row := r.log.Starts[t] + int(pick)
			if e.Attention += attention[position]; r.shown[row] == 0 {
				e.Unshown += attention[position]
			} else if attention[position] > 0 {
				e.match(r.log.Rewards[row])
			}
		}
	}
}

func (p *Play) weighDraws(e *Evidence) {
	d, starts := p.record.drawn(), p.Sequence.Starts
	var excess, baselines, squared float64 // Σ w(w − 1), and that times the baseline and its square
	for t, pick := range p.Picks {
		shown, weight := &d.rounds[t], 0.0
		if pick == shown.pick {
			weight = shown.weight
			e.match(shown.reward)
			e.Weights, e.Squares, e.Largest = e.Weights+weight, e.Squares+float64(weight*weight), max(e.Largest, weight)
			e.Weighted, e.Variance = e.Weighted+float64(weight*shown.reward), e.Variance+float64(weight*weight*shown.rewardVariance)
			more := float64(weight * (weight - 1))
			excess, baselines, squared = excess+more, baselines+float64(more*shown.baseline), squared+float64(more*shown.baseline*shown.baseline)
		}
		if stranger := d.stranger[starts[t]+int(pick)]; stranger.item || stranger.group {
			if stranger.item {
				e.Items.add(weight, d.usualWeight)
			}
			if stranger.group {
				e.Groups.add(weight, d.usualWeight)
			}
		}
	}
	if e.Estimated = p.Welfare; e.Weights > 0 {
		normalised := e.Weighted / e.Weights
		e.Apart = max(squared-float64(2*normalised*baselines)+float64(normalised*normalised*excess), 0)
	}
}

// Add adds a share of other to e, which is how seeds are averaged.
func (e *Evidence) Add(other Evidence, share float64) {
	to, from := e.numbers(), other.numbers()
	for i := range to {
		*to[i] += float64(share * *from[i])
	}
}

func (e *Evidence) numbers() []*float64 {
	return []*float64{
		&e.Rounds, &e.Matches, &e.Rewarded, &e.Rewards, &e.Truth, &e.Attention, &e.Unshown, &e.Weights, &e.Squares, &e.Largest, &e.Weighted,
		&e.Estimated, &e.Variance, &e.Apart, &e.Items.Picks, &e.Items.Weights, &e.Items.Variance, &e.Groups.Picks, &e.Groups.Weights, &e.Groups.Variance,
	}
}
