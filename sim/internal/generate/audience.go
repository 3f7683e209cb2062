package generate

import (
	"cmp"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/stream"
	"github.com/slatewise/slatewise/sim/model"
)

// An audience is the users who can fill a design's slates, and the items as
// that design sees them.
type audience struct {
	grouping
	model     *model.Model
	design    Design
	users     []int // who may arrive
	unusual   []int // the quarter of them who agree least with the crowd
	itemNames []string
	items     []alloc.Candidate // all but the advice
}

func newAudience(m *model.Model, design Design) (*audience, error) {
	groups, err := newGrouping(m.Items, design.groups, design.groupCount)
	if err != nil {
		return nil, err
	}
	a := &audience{grouping: groups, model: m, design: design}
	if err := a.admit(); err != nil {
		return nil, err
	}
	if design.shift > 0 {
		a.unusual = slices.Clone(a.users)
		slices.SortFunc(a.unusual, func(u, v int) int {
			return cmp.Or(cmp.Compare(m.Agreement[u], m.Agreement[v]), cmp.Compare(u, v))
		})
		a.unusual = a.unusual[:(len(a.users)+3)/4]
	}
	fallback := m.PopularityScore
	if design.fallback == "mean" {
		fallback = m.MeanScore
	}
	a.itemNames, a.items = make([]string, len(m.Items)), make([]alloc.Candidate, len(m.Items))
	for i, item := range m.Items {
		a.itemNames[i] = item.Name
		a.items[i] = alloc.Candidate{Group: a.of[i], Fallback: fallback(i), Popularity: float64(item.Trained)}
	}
	return a, nil
}

// admit finds the users who can fill a slate, or says why nobody can.
func (a *audience) admit() error {
	slate, groups := a.design.slate, len(a.names)
	if a.design.cover && slate < groups {
		return fmt.Errorf("cover needs a place for each of the %d groups, but slate is %d: raise slate or lower group-count", groups, slate)
	}
	most := 0
	for user := range a.model.Users() {
		held := a.model.Starts[user+1] - a.model.Starts[user]
		most = max(most, held)
		if held >= slate && (!a.design.cover || a.canCover(a.halves(user))) {
			a.users = append(a.users, user)
		}
	}
	switch {
	case most < slate:
		return fmt.Errorf("too few ratings per user: slate is %d, but no user has more than %d held-out ratings (30%% are held out): lower slate", slate, most)
	case len(a.users) == 0:
		return fmt.Errorf("cover cannot be met: no user's held-out ratings can fill a slate of %d with all %d groups: lower group-count or turn cover off", slate, groups)
	}
	return nil
}

// A half is the upper or the lower half of a user's held-out ratings by advice,
// with the number of places in the slate that it has still to fill.
type half struct{ from, to, places int }

func (a *audience) halves(user int) [2]half {
	from, to := a.model.Starts[user], a.model.Starts[user+1]
	middle := from + (to-from+1)/2
	return [2]half{{from, middle, (a.design.slate + 1) / 2}, {middle, to, a.design.slate / 2}}
}

func (a *audience) group(rating int) int { return a.of[a.model.Item[rating]] }

// present returns the set of groups in h, as bits.
func (a *audience) present(h half) (set uint) {
	for rating := h.from; rating < h.to; rating++ {
		set |= 1 << a.group(rating)
	}
	return set
}

func (a *audience) canCover(h [2]half) bool {
	upper, lower := a.present(h[0]), a.present(h[1])
	return bits.OnesCount(upper|lower) == len(a.names) &&
		bits.OnesCount(upper&^lower) <= h[0].places && bits.OnesCount(lower&^upper) <= h[1].places
}

func (a *audience) draw(seed int) *instance.Sequence {
	rounds, size := a.design.horizon, a.design.slate
	s := &instance.Sequence{
		Groups: a.names, Names: a.itemNames, Starts: make([]int, rounds+1),
		Candidates: make([]alloc.Candidate, rounds*size), Rewards: make([]float64, rounds*size), Items: make([]int32, rounds*size),
	}
	arrivals := rand.New(stream.New(stream.Arrivals, seed))
	source := new(rand.PCG)
	random := rand.New(source)
	calm := calmRounds(a.design.onset, rounds)
	slate := make([]int, 0, size)
	for t := range rounds {
		// Both draws are made in every regime, and each slate has a stream of
		// its own, so a round that the shift leaves alone stays the same.
		pool, coin, place := a.users, arrivals.Float64(), arrivals.Uint64()
		if coin < a.design.shift && t >= calm {
			pool = a.unusual
		}
		index, _ := bits.Mul64(place, uint64(len(pool)))
		stream.Reset(source, stream.Slates, seed, t)
		for i, rating := range a.drawSlate(slate, a.halves(pool[index]), random) {
			at, item := t*size+i, a.model.Item[rating]
			s.Candidates[at], s.Rewards[at], s.Items[at] = a.items[item], a.model.Reward[rating], item
			s.Candidates[at].Advice = a.model.Advice[rating]
		}
		s.Starts[t+1] = (t + 1) * size
	}
	return s
}

// drawSlate fills slate with distinct ratings from both halves, in random order.
func (a *audience) drawSlate(slate []int, halves [2]half, random *rand.Rand) []int {
	if a.design.cover {
		slate = a.drawCover(slate, &halves, random)
	}
	for _, h := range halves {
		for h.places > 0 {
			if rating := h.from + random.IntN(h.to-h.from); !slices.Contains(slate, rating) {
				slate, h.places = append(slate, rating), h.places-1
			}
		}
	}
	random.Shuffle(len(slate), func(i, j int) { slate[i], slate[j] = slate[j], slate[i] })
	return slate
}

// drawCover draws one rating of each group. Groups found in one half only go
// first, while that half surely has a place.
func (a *audience) drawCover(slate []int, halves *[2]half, random *rand.Rand) []int {
	inBoth := a.present(halves[0]) & a.present(halves[1])
	order := random.Perm(len(a.names))
	slices.SortStableFunc(order, func(g, h int) int { return cmp.Compare(inBoth>>g&1, inBoth>>h&1) })
	from, to := halves[0].from, halves[1].to
	for _, group := range order {
		for {
			rating, h := from+random.IntN(to-from), &halves[0]
			if rating >= h.to {
				h = &halves[1]
			}
			if a.group(rating) == group && h.places > 0 {
				slate, h.places = append(slate, rating), h.places-1
				break
			}
		}
	}
	return slate
}
