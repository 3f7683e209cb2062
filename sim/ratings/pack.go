package ratings

import "github.com/slatewise/slatewise/sim/internal/wire"

const (
	packKind    = "slatewise ratings"
	packVersion = 1
)

// Pack returns the set in a compact, versioned form.
func (s *Set) Pack() []byte {
	w := wire.NewWriter(packKind, packVersion)
	w.Float(s.Low)
	w.Float(s.High)
	w.Int(len(s.Items))
	for _, item := range s.Items {
		w.Text(item.ID)
		w.Text(item.Title)
		w.Text(item.Genre)
		w.Int(item.Year)
	}
	w.Starts(s.Starts)
	w.Floats(s.Value)
	previous := int32(0)
	for _, item := range s.Item {
		w.Int(int(item - previous))
		previous = item
	}
	return w.Close()
}

// Unpack reverses Pack.
func Unpack(data []byte) (*Set, error) {
	r, err := wire.NewReader(data, packKind, packVersion)
	if err != nil {
		return nil, err
	}
	s := &Set{Low: r.Float(), High: r.Float(), Items: make([]Item, r.Room(r.Count(), 4))}
	for i := range s.Items {
		s.Items[i] = Item{ID: r.Text(), Title: r.Text(), Genre: r.Text(), Year: r.Int()}
	}
	s.Starts = r.Starts()
	s.Value = r.Floats(s.Starts[s.Users()])
	s.Item = make([]int32, len(s.Value))
	item := 0
	for i := range s.Item {
		item += r.Int()
		r.Require(item >= 0 && item < len(s.Items))
		s.Item[i] = int32(item)
	}
	if err := r.Close(); err != nil {
		return nil, err
	}
	return s, nil
}
