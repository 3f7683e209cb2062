package matching

type entry struct {
	distance int64
	item     int32
}

// A heap keeps the nearest entry first. It does not use container/heap, whose
// interface would allocate for every push.
type heap []entry

func (h *heap) push(e entry) {
	*h = append(*h, e)
	entries, at := *h, len(*h)-1
	for ; at > 0 && e.distance < entries[(at-1)/2].distance; at = (at - 1) / 2 {
		entries[at] = entries[(at-1)/2]
	}
	entries[at] = e
}

func (h *heap) pop() entry {
	entries, last := *h, len(*h)-1
	nearest, e, at := entries[0], entries[last], 0
	for child := 1; child < last; child = 2*at + 1 {
		if child+1 < last && entries[child+1].distance < entries[child].distance {
			child++
		}
		if entries[child].distance >= e.distance {
			break
		}
		entries[at], at = entries[child], child
	}
	entries[at], *h = e, entries[:last]
	return nearest
}
