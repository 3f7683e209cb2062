package read

import (
	"encoding/binary"
	"fmt"
	"hash/crc64"
	"math"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// Links hold fingerprints, so the bytes summed here must never change. Ids,
// titles and item names are left out: they affect results only through order.
//
// For ratings the sum covers the scale, each item's group and year, and the values
// in canonical order. For a log it covers the groups' names and the slates with
// their scores, and in a production log what was shown, its propensities, and whether
// the rewards are clicks.

// yearsCount is false if the years come from a column that is known only by a
// last-resort name. Links exist that were made on such files without their years,
// and those must still open.
func (l *loader) yearsCount() bool {
	columns := l.summary.Columns
	if file := l.summary.ItemFile; file != nil && file.Used {
		columns = slices.Concat(columns, file.Columns)
	}
	return l.chose("year") || !slices.ContainsFunc(columns, func(c Column) bool { return c.Role == "year" && schema.LastResortYear(c.Header) })
}

func ratingsFingerprint(s *ratings.Set, years bool) string {
	d := newDigest(Ratings)
	d.number(s.Low)
	d.number(s.High)
	d.count(len(s.Items))
	for _, item := range s.Items {
		d.text(item.Genre)
		if !years {
			item.Year = 0
		}
		d.count(item.Year)
	}
	for u := range s.Users() {
		d.count(s.Starts[u+1] - s.Starts[u])
		for i := s.Starts[u]; i < s.Starts[u+1]; i++ {
			d.count(int(s.Item[i]))
			d.number(s.Value[i])
		}
	}
	return d.String()
}

func logFingerprint(s *instance.Sequence) string {
	d := newDigest(Slates)
	d.count(len(s.Groups))
	for _, name := range s.Groups {
		d.text(name)
	}
	for t := range s.Rounds() {
		d.count(len(s.Slate(t)))
		for i, c := range s.Slate(t) {
			d.count(c.Group)
			d.number(s.Rewards[s.Starts[t]+i])
			d.number(c.Advice)
			d.number(c.Fallback)
			d.number(c.Popularity)
		}
	}
	if s.Partial {
		d.positions(s.DecisionsOf(instance.Shown))
		for _, propensity := range s.Propensities {
			if propensity > 0 {
				d.flushIfFull()
				d.number(propensity)
			}
		}
	}
	if s.Clicks {
		d.text("clicks")
	}
	return d.String()
}

// extrasFingerprint covers what logFingerprint does not. Under stock it matters
// which rows are the same item, so the items count here.
func extrasFingerprint(s *instance.Sequence) string {
	logged := slices.DeleteFunc(slices.Clone(s.Logged), func(d instance.Decisions) bool { return s.Partial && d.Name == instance.Shown })
	if len(logged) == 0 && s.Stock == nil {
		return ""
	}
	slices.SortFunc(logged, func(a, b instance.Decisions) int { return strings.Compare(a.Name, b.Name) })
	d := newDigest(Slates)
	d.count(len(logged))
	for _, decisions := range logged {
		d.text(decisions.Name)
		d.positions(decisions.Positions)
	}
	if s.Stock != nil {
		for _, item := range s.Items {
			d.count(int(item))
			d.count(int(s.Stock[item]))
		}
	}
	return d.String()
}

// A digest is a CRC-64/XZ of little-endian values.
type digest struct {
	sum     uint64
	pending []byte
}

func newDigest(kind Kind) *digest {
	d := &digest{}
	d.text(string(kind))
	return d
}

func (d *digest) flushIfFull() {
	if len(d.pending) > 32<<10 {
		d.flush()
	}
}

func (d *digest) positions(positions []uint8) {
	d.pending = append(d.pending, positions...)
	d.flush()
}

func (d *digest) count(n int) {
	d.flushIfFull()
	d.pending = binary.LittleEndian.AppendUint32(d.pending, uint32(n))
}

func (d *digest) number(x float64) {
	d.pending = binary.LittleEndian.AppendUint64(d.pending, math.Float64bits(x))
}

func (d *digest) text(s string) {
	d.count(len(s))
	d.pending = append(d.pending, s...)
}

func (d *digest) flush() {
	d.sum, d.pending = crc64.Update(d.sum, crc64.MakeTable(crc64.ECMA), d.pending), d.pending[:0]
}

func (d *digest) String() string {
	d.flush()
	return fmt.Sprintf("%016x", d.sum)
}
