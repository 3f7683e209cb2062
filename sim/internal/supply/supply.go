// Package supply is what a policy may know of limited stock.
//
// It imports only alloc.
package supply

import "github.com/slatewise/slatewise/sim/alloc"

// None is the choice of a policy that serves nothing.
const None = -1

// An Offer is one round's candidates that are still in stock, of which there is
// at least one. A policy must neither change nor keep it.
type Offer struct {
	Round int // counted from 0, unserved rounds included
	Slate []alloc.Candidate
	// Rows and Items run beside Slate: each one's index among the sequence's
	// candidates, and its item.
	Rows, Items []int32
	// Stock and Left are by item: what there was at the start, and what remains.
	Stock, Left []int32
}

// A Policy reads the stock. Any other is simply shown what is not sold out.
type Policy interface {
	// ChooseInStock returns an index into the offer's Slate, or None.
	ChooseInStock(*Offer) (int, error)
}
