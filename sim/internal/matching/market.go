package matching

import (
	"math"
	"runtime"

	"github.com/slatewise/slatewise/sim/instance"
)

// unset stands for no option and for no item.
const unset = -1

// largeMarket is the number of options that take about 100 MB.
const largeMarket = 1_600_000

// An option is one item that a round may take.
type option struct {
	value       int64
	item, round int32
	id          int32 // its place in market.options
	index       int32 // its place in the round's slate, or None
}

// An item's options are offers[first:last], and the first held of them are picked.
type item struct {
	stock             int32
	first, held, last int32

	// What the latest search to reach the item found.
	distance    int64
	search      int
	parent, via int32 // the item before it on the path, and the option to pick between them
	// tried is how many of its offers shortcut has used up since a search last scanned them.
	tried  int32
	onPath bool
}

func (it *item) hasRoom() bool { return it.held < it.stock }

// A market is an allocation with a price for each item. Every round that has been placed
// holds the option with the highest profit, which is its value less its price, and no item
// is past its stock. By duality, the allocation is the best once every round is placed and
// every item with stock left has a price of 0.
type market struct {
	options []option
	starts  []int32 // round t's options are starts[t]:starts[t+1]
	// These two hold copies of the options, so that a search reads memory in order.
	picks  []option // by round; its id is unset until the round is placed
	offers []option // by item
	places []int32  // by option: where it is in offers
	prices []int64  // by item
	items  []item
	// nothing is the last item. It stands for going unserved: every round is offered
	// it at a value of 0, and it never runs out.
	nothing int32

	floors floors
	frontier
}

// newMarket returns a market whose prices are 0. It has room for the whole of s, so
// opening it on a sample of the rounds allocates little more.
func newMarket(s *instance.Sequence, items int) *market {
	size := len(s.Items) + s.Rounds()
	if size > largeMarket {
		runtime.GC() // or the last market would still be there, as garbage, beside this one
	}
	return &market{
		options: make([]option, size), starts: make([]int32, s.Rounds()+1), picks: make([]option, s.Rounds()),
		offers: make([]option, size), places: make([]int32, size), floors: newFloors(size),
		prices: make([]int64, items+1), items: make([]item, items+1), nothing: int32(items),
	}
}

// open takes every stride-th round of s and that share of the stock. It keeps the
// prices, and has no round placed.
func (m *market) open(s *instance.Sequence, values []float64, stock []int32, stride int) {
	rounds := (s.Rounds() + stride - 1) / stride
	m.options, m.starts, m.picks = m.options[:0], m.starts[:1], m.picks[:rounds]
	for i, n := range stock {
		m.items[i] = item{stock: max(int32((int(n)+i%stride)/stride), min(n, 1))} // rounded up as often as down
	}
	m.items[m.nothing] = item{stock: math.MaxInt32}
	latest := make([]int32, len(stock)) // by item: one past its latest option
	for t := range int32(rounds) {
		from, to := s.Starts[int(t)*stride], s.Starts[int(t)*stride+1]
		for row := from; row < to; row++ {
			o := option{value: int64(float64(values[row]*unit) + 0.5), item: s.Items[row], round: t, index: int32(row - from)}
			switch twin := latest[o.item] - 1; {
			case stock[o.item] == 0:
			case twin < m.starts[t]:
				m.options = append(m.options, o)
				latest[o.item] = int32(len(m.options))
			case o.value > m.options[twin].value: // the slate lists the item twice
				m.options[twin] = o
			}
		}
		m.options = append(m.options, option{item: m.nothing, round: t, index: None})
		m.starts, m.picks[t] = append(m.starts, int32(len(m.options))), option{id: unset}
	}
	m.listOffers()
}

func (m *market) listOffers() {
	for i := range m.options {
		m.items[m.options[i].item].last++
	}
	total := int32(0)
	for i := range m.items {
		it := &m.items[i]
		it.first, it.last, total = total, total, total+it.last
	}
	m.floors.restart(total)
	for i := range m.options {
		it := &m.items[m.options[i].item]
		m.options[i].id = int32(i)
		m.offers[it.last], m.places[i] = m.options[i], it.last
		it.last++
	}
}

func (m *market) slate(t int32) []option { return m.options[m.starts[t]:m.starts[t+1]] }

func (m *market) profit(o *option) int64 { return o.value - m.prices[o.item] }

// pick moves a round to its option id.
func (m *market) pick(id int32) {
	o := m.options[id]
	if old := m.picks[o.round]; old.id != unset {
		it := &m.items[old.item]
		it.held--
		m.swap(old, it.first+it.held)
	}
	it := &m.items[o.item]
	m.swap(o, it.first+it.held)
	it.held++
	m.picks[o.round] = o
}

func (m *market) swap(o option, place int32) {
	other, vacated := m.offers[place], m.places[o.id]
	m.offers[place], m.offers[vacated] = o, other
	m.places[other.id], m.places[o.id] = vacated, place
	m.floors.set(vacated, m.floors.byOffer[place])
	m.floors.set(place, noFloor) // this offer was just picked or released, so its old floor does not hold
}

// clear makes the allocation the best one.
func (m *market) clear() {
	rounds := int32(len(m.picks))
	for t := range rounds {
		m.placeIfRoom(t)
	}
	for t := range rounds {
		if m.picks[t].id == unset {
			m.place(t)
		}
	}
	// An item with stock left must have a price of 0. It can have a higher one only if the
	// prices were carried over from a sample of the rounds.
	for i := range m.nothing {
		for m.prices[i] > 0 && m.items[i].hasRoom() {
			m.fill(i)
		}
	}
	for t := range rounds {
		if m.picks[t].item == m.nothing {
			m.placeIfRoom(t) // a candidate worth 0 is as good as nothing, and is served
		}
	}
}

func (m *market) bestProfit(t int32) (best int64) {
	for _, o := range m.slate(t) {
		best = max(best, m.profit(&o))
	}
	return best
}

// placeIfRoom gives round t the first of its best options that has room, if any has.
func (m *market) placeIfRoom(t int32) {
	best := m.bestProfit(t)
	for _, o := range m.slate(t) {
		if m.profit(&o) == best && m.items[o.item].hasRoom() {
			m.pick(o.id)
			return
		}
	}
}

// place finds round t a place, by moving other rounds on and raising prices.
func (m *market) place(t int32) {
	best := m.bestProfit(t)
	for _, o := range m.slate(t) {
		if m.profit(&o) == best && (m.items[o.item].hasRoom() || m.shortcut(outward, o.item, longestShortcut)) {
			m.pick(o.id)
			return
		}
	}
	m.begin(outward)
	for _, o := range m.slate(t) {
		m.reach(o.item, best-m.profit(&o), unset, o.id)
	}
	m.augment()
}

// fill draws one more round to item i, or else lowers its price to 0.
func (m *market) fill(i int32) {
	if !m.shortcut(inward, i, longestShortcut) {
		m.begin(inward)
		m.reach(i, 0, unset, unset)
		m.augment()
	}
}
