package study

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/owed"
)

// A Standing is how things stand after some rounds of a Replay.
type Standing struct {
	// CR is by policy. It is nil while OPT is 0, and on a production log. Under limited
	// stock it is nil until the end, as the best matching is one of all the rounds.
	CR []float64
	// PerRound is each policy's mean reward so far or, on a production log, what the
	// replay's Measure names. It is nil before the first round.
	PerRound  []float64
	Queues    []float64 // FAIR-LA's, by group
	Penalties []float64 // λ·Q, which FAIR-LA subtracts in the next round
	// SoldOut counts the items that each policy has none left of, and Unserved its
	// rounds with no pick. They are nil if stock is unlimited.
	SoldOut, Unserved []int
}

// stride bounds the rounds that a standing has to go through. Each checkpoint has a number
// for every group, so with many groups there are fewer of them.
func (r *Replay) stride() int { return max(256, len(r.Target)) }

// A tally sums up the rounds so far.
type tally struct {
	optimum float64
	totals  []total // by track
}

// A total sums up one track, in the order that its policy did, and so to the same bits.
type total struct {
	welfare           float64
	queues            owed.Queues // kept only for a policy that has a Decision
	soldOut, unserved int
}

func (t *total) serve(group int, weight float64) {
	if t.queues.Served != nil {
		t.queues.Serve(group, weight)
	}
}

func (r *Replay) setCheckpoints() {
	sum := tally{totals: make([]total, len(r.tracks))}
	for i, track := range r.tracks {
		if r.scores(track.id) {
			sum.totals[i].queues = owed.Queues{Lambda: r.config.Lambda, Edges: r.edges, Served: make([]float64, len(r.edges))}
		}
	}
	for from, rounds := 0, r.Sequence.Rounds(); from <= rounds; from += r.stride() {
		r.checkpoints = append(r.checkpoints, sum)
		sum = r.advance(sum, from, min(from+r.stride(), rounds))
	}
}

// advance returns a copy of sum with rounds from to to−1 added.
func (r *Replay) advance(sum tally, from, to int) tally {
	for round := from; round < to && r.optima != nil; round++ {
		sum.optimum += r.optima[round]
	}
	s, weights := r.Sequence, r.weights
	sum.totals = slices.Clone(sum.totals)
	for i, track := range r.tracks {
		total := &sum.totals[i]
		total.queues.Served = slices.Clone(total.queues.Served)
		for round := from; round < to; round++ {
			list, earned := r.list(track.picks, round), 0.0
			for position, pick := range list {
				row := s.Starts[round] + int(pick)
				earned += float64(weights[position] * track.earns[row])
				total.serve(s.Candidates[row].Group, weights[position])
				if r.Stock != nil && track.soldOutFrom[s.Items[row]] == round+1 {
					total.soldOut++
				}
			}
			if total.welfare += earned; len(list) == 0 {
				total.unserved++
			}
		}
	}
	return sum
}

// tallyAfter returns a tally that the caller may change.
func (r *Replay) tallyAfter(rounds int) tally {
	at := rounds / r.stride()
	return r.advance(r.checkpoints[at], at*r.stride(), rounds)
}

// eachQueue returns each group's queue Q, and its penalty λ·Q.
func (t *total) eachQueue() (queues, penalties []float64) {
	queues, penalties = make([]float64, len(t.queues.Served)), make([]float64, len(t.queues.Served))
	for g := range queues {
		queues[g], penalties[g] = t.queues.Queue(g), t.queues.Penalty(g)
	}
	return queues, penalties
}

// After returns the standing once the given number of rounds have been played.
func (r *Replay) After(rounds int) (Standing, error) {
	if rounds < 0 || rounds > r.Sequence.Rounds() {
		return Standing{}, fmt.Errorf("rounds must be from 0 to %d, got %d", r.Sequence.Rounds(), rounds)
	}
	sum := r.tallyAfter(rounds)
	if rounds == r.Sequence.Rounds() {
		sum.optimum = r.Optimum
	}
	var standing Standing
	standing.Queues, standing.Penalties = sum.totals[r.trackOf(FairLA)].eachQueue()
	for _, total := range sum.totals[:len(r.Policies)] {
		if sum.optimum > 0 {
			standing.CR = append(standing.CR, total.welfare/sum.optimum)
		}
		if rounds > 0 {
			standing.PerRound = append(standing.PerRound, total.welfare/float64(rounds))
		}
		if r.Traits.SellsOut {
			standing.SoldOut, standing.Unserved = append(standing.SoldOut, total.soldOut), append(standing.Unserved, total.unserved)
		}
	}
	return standing, nil
}
