package generate

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/doubt"
	"github.com/slatewise/slatewise/sim/internal/stream"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
)

func fromLog(log *instance.Sequence, s scenario.Scenario) (*Generator, error) {
	if !s.IsLog() {
		return nil, errors.New("the data is a slate log: start from scenario.Source{Slates: name}.Default()")
	}
	if s.Horizon > log.Rounds() {
		return nil, fmt.Errorf("horizon must be from 1 to the log's %s, or all, got %d", numeral.Plural(log.Rounds(), "round"), s.Horizon)
	}
	if s.Horizon > 0 {
		earns := log.Optimum() > 0 // a log may have no rewards at all
		if log = log.Span(0, s.Horizon); earns && log.Optimum() == 0 {
			return nil, fmt.Errorf("every reward is 0 up to round %d of the log, so the competitive ratio has no value: raise horizon", s.Horizon)
		}
	}
	if len(log.Candidates) > MaxCandidates {
		return nil, fmt.Errorf("the log has %s candidates, past the limit of %s in one sequence: set horizon",
			numeral.Count(len(log.Candidates)), numeral.Count(MaxCandidates))
	}
	ordered := log
	if s.Shuffle {
		ordered = canonical(log)
	}
	source := newLogSource(ordered, s.Shuffle, sync.OnceValue(func() bool {
		return !slices.ContainsFunc(log.Candidates, func(c alloc.Candidate) bool { return c.Popularity != log.Candidates[0].Popularity })
	}))
	pool := source.log.Pool()
	return &Generator{
		groups: source.log.Groups, largest: slices.Index(pool, slices.Max(pool)), rounds: log.Rounds(), size: len(log.Candidates),
		log: source, draw: source.draw, warnings: sync.OnceValue(func() []string { return logWarnings(log, s) }),
	}, nil
}

func logWarnings(log *instance.Sequence, s scenario.Scenario) []string {
	if s.Example != "" {
		return nil // it was built to be extreme
	}
	warnings := doubt.OfLog(log)
	if !s.Shuffle {
		warnings = append(warnings, doubt.OfOrder(log)...)
	}
	return warnings
}

// A logSource makes sequences of a log's rounds. It never changes the log.
type logSource struct {
	log            *instance.Sequence
	shuffle        bool
	equallyPopular func() bool
	dependence     func() Dependence
	offScale       func() []string
}

func newLogSource(log *instance.Sequence, shuffle bool, equallyPopular func() bool) *logSource {
	return &logSource{
		log, shuffle, equallyPopular,
		sync.OnceValue(func() Dependence { return dependenceOf(log) }), sync.OnceValue(func() []string { return doubt.OfScale(log) }),
	}
}

func (l *logSource) draw(seed int) *instance.Sequence {
	if l.shuffle {
		return l.drawRounds(everyRound(l.log), seed)
	}
	own := *l.log
	own.Candidates = slices.Clone(own.Candidates)
	return &own
}

// drawRounds returns the given rounds as a sequence of their own.
func (l *logSource) drawRounds(rounds []int, seed int) *instance.Sequence {
	if !l.shuffle {
		return gather(l.log, rounds, func([]int) {})
	}
	random := rand.New(stream.New(stream.Order, seed))
	return gather(l.log, rounds, func(rows []int) {
		random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	})
}

// canonical returns the log with its groups in order of name, and each slate in
// an order that follows from its content. Files that differ only in the order of
// each round's rows thus give the same shuffles.
func canonical(log *instance.Sequence) *instance.Sequence {
	sorted := gather(log, everyRound(log), func(rows []int) {
		slices.SortFunc(rows, func(i, j int) int {
			a, b := &log.Candidates[i], &log.Candidates[j]
			if a.Advice != b.Advice {
				return cmp.Compare(a.Advice, b.Advice)
			}
			byReward := cmp.Compare(log.Rewards[i], log.Rewards[j])
			if log.Partial {
				byReward = 0 // it would tell which was shown
			}
			// The item's name goes last, as it is only its place if the file has none.
			return cmp.Or(cmp.Compare(a.Fallback, b.Fallback), cmp.Compare(a.Popularity, b.Popularity), byReward,
				cmp.Compare(log.Groups[a.Group], log.Groups[b.Group]), cmp.Compare(log.Names[log.Items[i]], log.Names[log.Items[j]]))
		})
	})
	sorted.Groups, sorted.Users = slices.Sorted(slices.Values(log.Groups)), log.Users
	places := make([]int, len(log.Groups))
	for g, name := range log.Groups {
		places[g], _ = slices.BinarySearch(sorted.Groups, name)
	}
	for i := range sorted.Candidates {
		sorted.Candidates[i].Group = places[sorted.Candidates[i].Group]
	}
	return sorted
}

// gather copies rounds of a log into a new sequence. For each, arrange may
// reorder the indexes of its rows.
func gather(log *instance.Sequence, rounds []int, arrange func(rows []int)) *instance.Sequence {
	size := 0
	for _, t := range rounds {
		size += log.Starts[t+1] - log.Starts[t]
	}
	s := &instance.Sequence{
		Groups: log.Groups, Names: log.Names, Starts: make([]int, 1, len(rounds)+1), Partial: log.Partial, Clicks: log.Clicks, Stock: log.Stock,
		Candidates: make([]alloc.Candidate, 0, size), Rewards: make([]float64, 0, size), Items: make([]int32, 0, size),
	}
	for _, d := range log.Logged {
		s.Logged = append(s.Logged, instance.Decisions{Name: d.Name, Positions: make([]uint8, 0, size)})
	}
	var rows []int
	for _, t := range rounds {
		rows = rows[:0]
		for i := log.Starts[t]; i < log.Starts[t+1]; i++ {
			rows = append(rows, i)
		}
		arrange(rows)
		for _, i := range rows {
			s.Candidates, s.Rewards, s.Items = append(s.Candidates, log.Candidates[i]), append(s.Rewards, log.Rewards[i]), append(s.Items, log.Items[i])
		}
		for d, decisions := range log.Logged {
			s.Logged[d].Positions = appendRows(s.Logged[d].Positions, decisions.Positions, rows)
		}
		if log.Propensities != nil {
			s.Propensities = appendRows(s.Propensities, log.Propensities, rows)
		}
		s.Starts = append(s.Starts, len(s.Candidates))
	}
	return s
}

func appendRows[T any](to, column []T, rows []int) []T {
	for _, i := range rows {
		to = append(to, column[i])
	}
	return to
}

func everyRound(log *instance.Sequence) []int {
	rounds := make([]int, log.Rounds())
	for t := range rounds {
		rounds[t] = t
	}
	return rounds
}
