package matching

import "math"

// Paths run from item to item. A step moves one round from the one to the other, and
// its length is the profit that the round gives up, which is never negative.

// A direction is which way rounds move along a path. It is also the sign of the
// change in the prices on it.
type direction int64

const (
	outward direction = 1  // away from the start, to make room there
	inward  direction = -1 // toward the start, to fill it
)

const (
	far = math.MaxInt64 / 2
	// longestShortcut keeps the recursion shallow.
	longestShortcut = 16
)

// A frontier is the state of Dijkstra's search.
type frontier struct {
	direction direction
	search    int
	queue     heap
	settled   []int32
	// The shortest whole path so far has this length, and ends at goal.
	length int64
	goal   int32
	// exhaustive means that no path ends, so that every item gets its distance.
	exhaustive bool
}

func (m *market) begin(d direction) {
	m.frontier = frontier{direction: d, search: m.search + 1, queue: m.queue[:0], settled: m.settled[:0], length: far}
	m.floors.turn(d)
}

// exit returns the cost of ending a path at item i. An outward path brings the item one
// more round, which is free if it has stock left and impossible otherwise. An inward path
// takes a round from it and so leaves it with stock, which costs lowering its price to 0.
func (m *market) exit(d direction, i int32) int64 {
	switch {
	case d == inward:
		return m.prices[i]
	case m.items[i].hasRoom():
		return 0
	default:
		return far
	}
}

// movable returns the places in offers of an item's offers whose rounds can take a step.
func (it *item) movable(d direction) (from, to int32) {
	if d == outward {
		return it.first, it.first + it.held
	}
	return it.first + it.held, it.last
}

// neighbours returns the options at the other end of a step that round t takes.
func (m *market) neighbours(d direction, t int32) []option {
	if d == outward {
		return m.slate(t)
	}
	return m.picks[t : t+1]
}

// taken returns the option that the round holds after the step.
func (d direction) taken(offer, neighbour int32) int32 {
	if d == outward {
		return neighbour
	}
	return offer
}

// reach notes a path to item i, if it is the shortest so far.
func (m *market) reach(i int32, distance int64, parent, via int32) {
	it := &m.items[i]
	if distance >= m.length || it.search == m.search && distance >= it.distance {
		return
	}
	it.search, it.distance, it.parent, it.via = m.search, distance, parent, via
	if whole := distance + m.exit(m.direction, i); whole < m.length && !m.exhaustive {
		m.length, m.goal = whole, i
	}
	if distance < m.length {
		m.queue.push(entry{distance, i})
	}
}

// explore settles the items that are nearer than the shortest whole path.
func (m *market) explore() {
	d := m.direction
	for len(m.queue) > 0 && m.queue[0].distance < m.length {
		next := m.queue.pop()
		it := &m.items[next.item]
		if next.distance > it.distance {
			continue
		}
		m.settled, it.tried = append(m.settled, next.item), 0
		price := int64(d) * m.prices[next.item]
		for place, to := it.movable(d); m.length > next.distance; place++ {
			if place = m.floors.next(place, to, m.length-next.distance+price); place == to {
				break
			}
			offer := &m.offers[place]
			own, neighbours, shortest := m.profit(offer), m.neighbours(d, offer.round), int64(far)
			for n := range neighbours {
				o := &neighbours[n]
				step := int64(d) * (own - m.profit(o))
				if step < shortest && o.item != offer.item {
					shortest = step
				}
				if next.distance+step < m.length {
					m.reach(o.item, next.distance+step, next.item, d.taken(offer.id, o.id))
				}
			}
			m.floors.set(place, shortest+price)
		}
	}
}

// augment finishes a search, moves the prices until its path costs nothing, and
// moves the rounds along it.
func (m *market) augment() {
	m.explore()
	for _, i := range m.settled {
		m.prices[i] += int64(m.direction) * (m.length - m.items[i].distance)
	}
	for i := m.goal; i != unset; i = m.items[i].parent {
		if via := m.items[i].via; via != unset {
			m.pick(via)
		}
	}
}

// shortcut moves one round out of item i or into it, along a path of length 0, and
// reports whether it found one. Where values tie, one search opens thousands of such
// paths. It may miss some, as it never looks at an offer twice between searches.
func (m *market) shortcut(d direction, i int32, steps int) bool {
	it := &m.items[i]
	if steps == 0 || it.onPath {
		return false
	}
	it.onPath = true
	defer func() { it.onPath = false }()
	m.floors.turn(d)
	from, to := it.movable(d)
	for ; from+it.tried < to; it.tried++ {
		place := m.floors.next(from+it.tried, to, 1+int64(d)*m.prices[i])
		if it.tried = place - from; place == to {
			break
		}
		offer := m.offers[place]
		own := m.profit(&offer)
		for _, o := range m.neighbours(d, offer.round) {
			if m.profit(&o) == own && (m.exit(d, o.item) == 0 || m.shortcut(d, o.item, steps-1)) {
				m.pick(d.taken(offer.id, o.id))
				return true
			}
		}
	}
	return false
}

// distances returns the length of the shortest path to each item, from any item at
// the distance that start gives it.
func (m *market) distances(d direction, start func(item int32) int64) []int64 {
	m.begin(d)
	m.exhaustive = true
	for i := range m.items {
		m.reach(int32(i), start(int32(i)), unset, unset)
	}
	m.explore()
	distances := make([]int64, len(m.items))
	for i := range distances {
		distances[i] = m.items[i].distance
	}
	return distances
}
