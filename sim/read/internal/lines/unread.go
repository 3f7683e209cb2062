package lines

// Unread makes Next return again the lines that it returned last. It keeps the
// slices, and may be called only after Replay.
func (r *Reader) Unread(latest [][]byte) {
	r.recorded, r.Number = append(latest, r.recorded...), r.Number-len(latest)
}
