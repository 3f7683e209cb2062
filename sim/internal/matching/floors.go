package matching

import "math"

// A search would spend most of its time on offers that lead nowhere: an item may have
// thousands, and each costs a read of its round from memory. But while searches keep
// to one direction, prices move only one way, and a step can only lengthen, apart from
// the change in the price of the item that it starts from. So what a step came to last
// time is a floor under its length, and most offers can be passed over unread. A search
// takes exactly the steps that it would have taken without that.

// noFloor is the floor of an offer that has not been looked at.
const noFloor = math.MinInt64 / 2

// blockSize is how many offers share a floor, so that they can be passed over together.
const blockSize = 32

// floors has a number for each place in market.offers. A step from item i by that offer
// is at least as long as its floor less direction × price(i).
type floors struct {
	direction direction
	byOffer   []int64
	byBlock   []int64 // the least in each block
}

func newFloors(offers int) floors {
	return floors{byOffer: make([]int64, offers), byBlock: make([]int64, offers/blockSize+1)}
}

// restart readies the floors for other offers, no more than they were made for.
func (f *floors) restart(offers int32) {
	*f = floors{byOffer: f.byOffer[:offers], byBlock: f.byBlock[:offers/blockSize+1]}
}

// turn forgets every floor, unless they are for d already.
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

// next returns the first place from from on whose floor is below limit, or else to.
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
