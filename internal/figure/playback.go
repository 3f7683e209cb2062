package figure

import (
	"math"
	"slices"
	"strconv"

	"github.com/slatewise/slatewise/internal/table"
)

// A Playback is Picks in motion: under two policies side by side, picks pile up in their
// groups' bins. The page shows its frames in turn, and works nothing out.
type Playback struct {
	Policies [2]Style `json:"policies"`
	Bins     []Style  `json:"bins"`
	Key      []Style  `json:"key"`
	About    string   `json:"about"` // for the frames that have no Text
	Frames   []Frame  `json:"frames"`

	segments []Segment
	capped   bool
}

// A Frame is how things stand after some rounds. Lengths are in thousandths of a bin.
type Frame struct {
	Round int    `json:"round"` // it only grows, so a new playback can go on from the same one
	Title string `json:"title"`
	Text  string `json:"text,omitempty"`
	Hold  int    `json:"hold"`           // milliseconds
	Stop  bool   `json:"stop,omitempty"` // stepping comes to it
	// Brick is the height of one pick, while that is large enough to see.
	Brick int     `json:"brick,omitempty"`
	Sides [2]side `json:"sides"`
}

// A side is one policy's part of a frame. Its lists are by bin.
type side struct {
	Item      string   `json:"item,omitempty"` // the latest pick
	Bin       int      `json:"bin"`            // where that fell, or −1
	Heights   []int    `json:"heights"`
	Shares    []string `json:"shares"`
	Floors    []int    `json:"floors"`
	Caps      []int    `json:"caps,omitempty"`
	Pushes    []int    `json:"pushes,omitempty"` // a penalty's length, negative for a boost
	Penalties []string `json:"penalties,omitempty"`
}

// A Pile is what one policy has handed out so far. Its lists are by bin.
type Pile struct {
	Served    []float64
	Total     float64
	Item      string    // the latest pick, if any
	Bin       int       // and where it fell
	Penalties []float64 // nil if the policy has none to show
}

// Owed is each bin's least and greatest fair share.
type Owed struct{ Floors, Caps []float64 }

// NewPlayback returns a playback with no frames. Unless capped, a bin has one line.
func NewPlayback(segments []Segment, policies [2]string, line string, capped bool) *Playback {
	p := &Playback{Policies: [2]Style{Policy(policies[0]), Policy(policies[1])}, segments: segments, capped: capped}
	for i, s := range segments {
		p.Bins = append(p.Bins, s.style(i))
	}
	p.Key = []Style{{Name: line, Colour: ink, Line: "solid"}}
	if capped {
		p.Key = append(p.Key, Style{Name: "At most", Colour: ink, Line: "dashed"})
	}
	return p
}

const (
	fullBin = 1000
	// fewestBricks is how many picks a bin has room for at the start.
	fewestBricks, mostBricks = 6, 24
)

// Add draws piles into frame and appends it. A bin is full at the tallest pile or floor, and
// a penalty's bar at longestPenalty. If the piles are counts, not shares, each pick is a brick.
func (p *Playback) Add(frame Frame, piles [2]Pile, owed Owed, counts bool, longestPenalty float64) {
	room := 0.0
	for _, pile := range piles {
		room = max(room, slices.Max(pile.Served), slices.Max(owed.Floors)*pile.Total)
	}
	if counts && room <= mostBricks {
		room = max(room, fewestBricks)
		frame.Brick = length(1, room)
	}
	for i, pile := range piles {
		drawn := side{Item: table.Printable(pile.Item), Bin: -1}
		if pile.Item != "" {
			drawn.Bin = pile.Bin
		}
		for bin, served := range pile.Served {
			drawn.Heights, drawn.Floors = append(drawn.Heights, length(served, room)), append(drawn.Floors, length(owed.Floors[bin]*pile.Total, room))
			drawn.Shares = append(drawn.Shares, percent(served, pile.Total))
			if p.capped {
				drawn.Caps = append(drawn.Caps, length(owed.Caps[bin]*pile.Total, room))
			}
		}
		for bin, penalty := range pile.Penalties {
			text := ""
			if len(p.segments[bin].Groups) == 1 { // several groups have no one penalty
				text = signed(-penalty)
			}
			drawn.Pushes, drawn.Penalties = append(drawn.Pushes, length(penalty, longestPenalty)), append(drawn.Penalties, text)
		}
		frame.Sides[i] = drawn
	}
	p.Frames = append(p.Frames, frame)
}

func length(part, whole float64) int {
	if whole == 0 {
		return 0
	}
	return int(math.Round(fullBin * part / whole))
}

func percent(part, whole float64) string {
	if whole == 0 {
		return ""
	}
	return strconv.FormatFloat(100*(part/whole), 'f', 0, 64) + "%"
}

// signed writes what is added to a score, with fewer decimals as it grows.
func signed(x float64) string {
	size := math.Abs(x)
	if size < 0.0005 {
		return "0"
	}
	text := strconv.FormatFloat(size, 'f', 3-min(max(int(math.Log10(size)), 0), 3), 64)
	if x < 0 {
		return "−" + text
	}
	return "+" + text
}
