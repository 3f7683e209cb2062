// Package rounds gathers a log's rows, which may come in any order, into a
// sequence of slates.
package rounds

import (
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
)

// A Row is one candidate. Rounds are numbered from 0 as they first appear.
type Row struct {
	Round, Item, Group                   int32
	Reward, Advice, Fallback, Popularity float64
}

// A Builder collects rows. The zero Builder is ready to use.
type Builder struct {
	// Fixed blocks spare the copies of a growing slice.
	blocks    [][]Row
	sizes     []int // by round
	scattered bool
	sorted    []int32 // by round as it was added, its number after Sort
}

const blockSize = 1 << 12

// Add appends a row to its round.
func (b *Builder) Add(row Row) {
	if len(b.blocks) == 0 || len(b.blocks[len(b.blocks)-1]) == blockSize {
		b.blocks = append(b.blocks, make([]Row, 0, blockSize))
	}
	last := &b.blocks[len(b.blocks)-1]
	*last = append(*last, row)
	if int(row.Round) == len(b.sizes) {
		b.sizes = append(b.sizes, 0)
	}
	b.sizes[row.Round]++
	b.scattered = b.scattered || int(row.Round) < len(b.sizes)-1
}

// Scattered reports whether the rows of some round were not adjacent.
func (b *Builder) Scattered() bool { return b.scattered }

// Drop leaves out a round, counted as in Row. No row may be added afterwards.
func (b *Builder) Drop(round int) { b.sizes[round] = 0 }

// Order returns, for each row as Build would place it, how many rows were added
// before it. Round t, counted as in Row, is order[starts[t]:starts[t+1]].
func (b *Builder) Order() (order []int32, starts []int) {
	starts = b.starts()
	order, next := make([]int32, starts[len(b.sizes)]), slices.Clone(starts)
	for n, block := range b.blocks {
		for i := range block {
			if t := block[i].Round; b.sizes[t] > 0 {
				order[next[t]] = int32(n*blockSize + i)
				next[t]++
			}
		}
	}
	return order, starts
}

func (b *Builder) starts() []int {
	starts := make([]int, len(b.sizes)+1)
	for t, size := range b.sizes {
		starts[t+1] = starts[t] + size
	}
	return starts
}

// Build returns the sequence, once. Groups and items are renumbered as they
// first appear in it, so that how the file interleaves its rounds does not
// matter, and names that are the same text in Unicode become one. With no item
// names, each is named for its place in its slate.
func (b *Builder) Build(groups, items []string) *instance.Sequence {
	s := &instance.Sequence{Starts: b.starts()}
	n := s.Starts[len(b.sizes)]
	s.Candidates, s.Rewards, s.Items = make([]alloc.Candidate, n), make([]float64, n), make([]int32, n)
	next, unnamed := slices.Clone(s.Starts), len(items) == 0
	for _, block := range b.blocks {
		for _, row := range block {
			if b.sizes[row.Round] == 0 {
				continue
			}
			i := next[row.Round]
			next[row.Round]++
			if unnamed {
				row.Item = int32(i - s.Starts[row.Round])
				if int(row.Item) == len(items) {
					items = append(items, "candidate "+strconv.Itoa(len(items)+1))
				}
			}
			s.Rewards[i], s.Items[i] = row.Reward, row.Item
			s.Candidates[i] = alloc.Candidate{Group: int(row.Group), Advice: row.Advice, Fallback: row.Fallback, Popularity: row.Popularity}
		}
	}
	b.blocks, s.Starts = nil, slices.Compact(s.Starts) // a dropped round is empty

	group, item := renumbering(groups, &s.Groups), renumbering(items, &s.Names)
	for i := range s.Candidates {
		s.Candidates[i].Group, s.Items[i] = group(s.Candidates[i].Group), int32(item(int(s.Items[i])))
	}
	return s
}

// renumbering returns a function from an index into from to an index into to,
// which it extends with each name that it has not met.
func renumbering(from []string, to *[]string) func(int) int {
	numbers := make([]int, len(from)) // plus 1
	twins := composedTwins(from)
	return func(i int) int {
		if twin, ok := twins[i]; ok {
			i = twin
		}
		if numbers[i] == 0 {
			*to = append(*to, from[i])
			numbers[i] = len(*to)
		}
		return numbers[i] - 1
	}
}

// composedTwins maps each name that has another spelling among names, as "é" has
// in "e" and a combining accent, to the spelling that stands for both: the
// composed one (NFC) if it is there. A name with one spelling keeps its bytes,
// since fingerprints hold them.
func composedTwins(names []string) map[int]int {
	chosen := map[string]int{} // by composed form, for the names that are not in it
	var uncomposed []int
	for i, name := range names {
		if norm.NFC.QuickSpanString(name) < len(name) && !norm.NFC.IsNormalString(name) {
			chosen[norm.NFC.String(name)], uncomposed = i, append(uncomposed, i)
		}
	}
	if uncomposed == nil {
		return nil
	}
	for i, name := range names {
		if _, ok := chosen[name]; ok {
			chosen[name] = i
		}
	}
	twins := map[int]int{}
	for _, i := range uncomposed {
		twins[i] = chosen[norm.NFC.String(names[i])]
	}
	return twins
}

// Distinct counts the names that Build would keep apart.
func Distinct(names []string) int {
	n := len(names)
	for i, twin := range composedTwins(names) {
		if i != twin {
			n--
		}
	}
	return n
}

// Repeats counts the rounds that list a named item more than once.
func Repeats(s *instance.Sequence) int {
	latest := make([]int, len(s.Names)) // the round, plus 1
	n := 0
	for t := range s.Rounds() {
		for _, item := range s.Items[s.Starts[t]:s.Starts[t+1]] {
			if latest[item] == t+1 && s.Names[item] != "" {
				n++
				break
			}
			latest[item] = t + 1
		}
	}
	return n
}
