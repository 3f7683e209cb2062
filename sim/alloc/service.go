package alloc

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// An Item is a candidate as a service knows it: by its group's name, and with its scores
// in the units that they had in the log that was tuned on.
type Item struct {
	Group    string
	Advice   float64
	Fallback float64 // not read if the log had no fallback
}

// A Service is an Allocator that was set up by a file from `slatewise tune --out`. It
// takes each raw score to [0, 1] as Slatewise did when it read the log, and clamps a score
// that lies beyond that range. It is not safe for concurrent use.
type Service struct {
	file      *file
	allocator *Allocator
	names     []string       // by the allocator's group
	groups    map[string]int // the reverse
	slate     []Candidate    // kept, so that Choose need not allocate
}

// Load returns the service that the content of a file describes, with every queue at 0.
func Load(content []byte) (*Service, error) {
	f, err := parseFile(content)
	if err != nil {
		return nil, fmt.Errorf("the allocator's file cannot be used: %w", err)
	}
	names, groups, bands := f.arrange(nil)
	allocator, err := New(Config{Alpha: *f.Alpha, Lambda: *f.Lambda, Tolerance: *f.Tolerance, Bands: bands})
	if err != nil {
		return nil, fmt.Errorf("the allocator's file cannot be used: %w", err)
	}
	return &Service{file: f, allocator: allocator, names: names, groups: groups}, nil
}

// arrange numbers the groups: those of first keep their places, and the file's others
// follow. One that the file lacks is owed nothing.
func (f *file) arrange(first []string) (names []string, groups map[string]int, bands []Band) {
	names, groups, bands = slices.Clone(first), map[string]int{}, make([]Band, len(first))
	for _, g := range f.Groups {
		groups[g.Name] = -1
	}
	for at, name := range first {
		if groups[name] < 0 {
			groups[name] = at
		}
	}
	for _, g := range f.Groups {
		if groups[g.Name] < 0 {
			groups[g.Name], names, bands = len(names), append(names, g.Name), append(bands, Band{})
		}
		bands[groups[g.Name]] = Band{*g.Floor, *g.Cap}
	}
	return names, groups, bands
}

// Warnings returns the reasons to doubt the study that chose these settings. Log them.
func (s *Service) Warnings() []string { return slices.Clone(s.file.Warnings) }

// Choose returns the index of the item to show, and charges its group one unit of
// attention, as much as a whole list. After an error the queues are as they were.
func (s *Service) Choose(slate []Item) (int, error) {
	var pick [1]int
	_, err := s.rank(slate, []float64{1}, pick[:])
	return pick[0], err
}

// Rank returns the indexes of the items to show, top first: one for each of the file's
// positions, or the whole slate if that is shorter. After an error the queues are as
// they were.
func (s *Service) Rank(slate []Item) ([]int, error) {
	return s.rank(slate, s.file.Attention, make([]int, len(s.file.Attention)))
}

func (s *Service) rank(slate []Item, attention []float64, list []int) ([]int, error) {
	s.slate = s.slate[:0]
	for i, item := range slate {
		group, known := s.groups[item.Group]
		advice, soundAdvice := s.file.Advice.unit(item.Advice)
		fallback, soundFallback := s.file.Fallback.unit(item.Fallback)
		switch {
		case !known:
			return nil, fmt.Errorf("candidate %d: the allocator's file has no group named %q", i, item.Group)
		case !soundAdvice:
			return nil, fmt.Errorf("candidate %d: advice must be a finite number, got %v", i, item.Advice)
		case !soundFallback:
			return nil, fmt.Errorf("candidate %d: fallback must be a finite number, got %v", i, item.Fallback)
		}
		s.slate = append(s.slate, Candidate{Group: group, Advice: advice, Fallback: fallback})
	}
	length, err := s.allocator.Rank(s.slate, attention, list)
	if err != nil {
		return nil, err
	}
	return list[:length], nil
}

// SetMaxQueue is Allocator.SetMaxQueue. The cap is part of the State, so set it after Restore.
func (s *Service) SetMaxQueue(maxQueue float64) error { return s.allocator.SetMaxQueue(maxQueue) }

// State returns a copy of the service's state, with the names of its groups.
func (s *Service) State() State {
	state := s.allocator.State()
	state.Groups = slices.Clone(s.names)
	return state
}

// Restore takes up the queues of a Service's saved state. If that service had the same
// file, this one then picks as it would have.
//
// If it had another file, the queues carry over by name as they do in SetBands, and this
// file's settings apply from the next choice. A new group starts at 0, and one that the
// file has dropped can no longer be on a slate. After an error the service is as it was.
func (s *Service) Restore(state State) error {
	allocator, err := Restore(state)
	if err != nil {
		return err
	}
	if distinct := slices.Compact(slices.Sorted(slices.Values(state.Groups))); len(distinct) != len(state.Groups) || len(distinct) != len(state.Served) {
		return errors.New("the state does not name each of its groups once: give a Service's state, or set Groups to the names in the order of Served")
	}
	f := s.file
	names, groups, bands := f.arrange(state.Groups)
	if err := cmp.Or(allocator.SetAlpha(*f.Alpha), allocator.SetLambda(*f.Lambda), allocator.SetBands(bands), allocator.SetTolerance(*f.Tolerance)); err != nil {
		return err
	}
	s.allocator, s.names, s.groups = allocator, names, groups
	return nil
}
