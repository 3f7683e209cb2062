package matching

import "math"

// This file lets a search skip offers that cannot shorten its path. An item may have
// thousands of offers, and reading each one's round from memory would take most of the
// search's time.
//
// While searches keep to one direction, prices move only one way. So the step through an
// offer can only get longer, once we allow for the change in the price of the item that it
// starts from. Its length when it was last computed is therefore a lower bound, which we
// call its floor. An offer whose floor is too long is skipped unread, and the search finds
// the same path as it would have without floors.

// noFloor is the floor of an offer that has not been looked at.
const noFloor = math.MinInt64 / 2

// blockSize is how many offers share a floor, so that they can be passed over together.
const blockSize = 32

// floors holds the floor of each place in market.offers. A step from item i through that
// offer has a length of at least floor − direction × price(i).
type floors struct {
	direction direction
	byOffer   []int64
	byBlock   []int64 // the least in each block
}

func newFloors(offers int) floors {
	return floors{byOffer: make([]int64, offers), byBlock: make([]int64, offers/blockSize+1)}
}

// restart reuses the memory for a new set of offers, which must be no larger than the
// first. The next turn clears the old floors.
func (f *floors) restart(offers int32) {
	*f = floors{byOffer: f.byOffer[:offers], byBlock: f.byBlock[:offers/blockSize+1]}
}

// turn sets the direction of the searches. If that changes, the floors no longer hold, and
// it clears them.
func (f *floors) turn(d direction) {
	if f.direction == d {
		return
	}
	f.direction = d
	for i := range f.byOffer {
		f.byOffer[i] = noFloor
	}
	for i := range f.byBlock {
		f.byBlock[i] = noFloor
	}
}

func (f *floors) set(place int32, floor int64) {
	f.byOffer[place] = floor
	if block := &f.byBlock[place/blockSize]; floor < *block {
		*block = floor
	}
}

// next returns the first place in [from, to) whose floor is below limit. If there is none,
// it returns to.
func (f *floors) next(from, to int32, limit int64) int32 {
	for place := from; place < to; {
		block := place / blockSize
		end := min((block+1)*blockSize, int32(len(f.byOffer)))
		if f.byBlock[block] < limit {
			least := int64(far)
			for at := block * blockSize; at < end; at++ {
				floor := f.byOffer[at]
				if floor < limit && at >= place {
					return min(at, to)
				}
				if floor < least {
					least = floor
				}
			}
			f.byBlock[block] = least
		}
		place = end
	}
	return to
}
