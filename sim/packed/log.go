package packed

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/wire"
)

func packLog(w *wire.Writer, log *instance.Sequence) {
	for _, names := range [][]string{log.Groups, log.Names} {
		w.Int(len(names))
		for _, name := range names {
			w.Text(name)
		}
	}
	w.Starts(log.Starts)
	const perCandidate = 4 + 2 + 4*8 // its item, its group and its numbers
	w.Reserve((perCandidate+len(log.Logged))*len(log.Candidates) + 8*len(log.Propensities) + 5*len(log.Stock) + 4*len(log.Users))
	shown := log.DecisionsOf(instance.Shown)
	for i, c := range log.Candidates {
		reward := log.Rewards[i]
		if log.Partial && (shown == nil || shown[i] == 0) {
			reward = 0 // the file must not hold what the log may not know
		}
		w.Int(int(log.Items[i]))
		w.Int(c.Group)
		for _, x := range [...]float64{reward, c.Advice, c.Fallback, c.Popularity} {
			w.Float(x)
		}
	}
	packExtras(w, log)
}

func unpackLog(r *wire.Reader) *instance.Sequence {
	names := func() []string {
		names := make([]string, r.Count())
		for i := range names {
			names[i] = r.Text()
		}
		return names
	}
	log := &instance.Sequence{Groups: names(), Names: names(), Starts: r.Starts()}
	count := r.Room(log.Starts[len(log.Starts)-1], 2+4*8)
	log.Items, log.Rewards, log.Candidates = make([]int32, count), make([]float64, count), make([]alloc.Candidate, count)
	for i := range count {
		log.Items[i] = int32(r.Index(math.MaxInt32))
		group := r.Int()
		log.Rewards[i] = r.Float()
		log.Candidates[i] = alloc.Candidate{Group: group, Advice: r.Float(), Fallback: r.Float(), Popularity: r.Float()}
	}
	if r.Version() >= 3 {
		unpackExtras(r, log)
	}
	return log
}

// What a log's extras include, as bits.
const (
	isPartial = 1 << iota
	hasPropensities
	hasStock
	hasClicks
	hasUsers
	extrasLimit
)

// mostLogged is far more policies than the readers take. Without a bound, a small
// file could keep Check comparing their names for hours.
const mostLogged = 1000

func packExtras(w *wire.Writer, log *instance.Sequence) {
	has := 0
	for bit, set := range map[int]bool{
		isPartial: log.Partial, hasPropensities: log.Propensities != nil, hasStock: log.Stock != nil, hasClicks: log.Clicks, hasUsers: log.Users != nil,
	} {
		if set {
			has |= bit
		}
	}
	w.Text(log.StockFault)
	w.Int(len(log.Logged))
	for _, decisions := range log.Logged {
		w.Text(decisions.Name)
		w.Bytes(decisions.Positions)
	}
	w.Int(has)
	if log.Propensities != nil {
		for i, position := range log.DecisionsOf(instance.Shown) {
			if position > 0 {
				w.Float(log.Propensities[i])
			}
		}
	}
	for _, stock := range log.Stock {
		w.Int(int(stock))
	}
	for _, user := range log.Users {
		w.Int(int(user))
	}
}

func unpackExtras(r *wire.Reader, log *instance.Sequence) {
	log.StockFault = r.Text()
	for range r.Index(mostLogged + 1) {
		log.Logged = append(log.Logged, instance.Decisions{Name: r.Text(), Positions: slices.Clone(r.Bytes())})
	}
	has := r.Index(extrasLimit)
	r.Require(r.Version() >= 4 || has < hasClicks)
	log.Partial, log.Clicks = has&isPartial != 0, has&hasClicks != 0
	if has&hasPropensities != 0 {
		shown := log.DecisionsOf(instance.Shown)
		log.Propensities = make([]float64, len(shown))
		for i, position := range shown {
			if position > 0 {
				log.Propensities[i] = r.Float()
			}
		}
	}
	if has&hasStock != 0 {
		log.Stock = make([]int32, len(log.Names))
		for item := range log.Stock {
			stock := r.Int()
			r.Require(stock > 0 && stock <= math.MaxInt32)
			log.Stock[item] = int32(stock)
		}
	}
	if has&hasUsers != 0 {
		log.Users = make([]int32, log.Rounds())
		for t := range log.Users {
			log.Users[t] = int32(r.Index(math.MaxInt32))
		}
	}
}
