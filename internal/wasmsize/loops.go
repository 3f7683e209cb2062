package wasmsize

import "slices"

// A backward jump still goes through the dispatch, where the browser must have every
// local in a fixed place, as any part may come next. This file gives each innermost
// loop that makes no call a wasm loop of its own, which keeps its values in registers.

// A part is the code between the ends of two of the dispatch's blocks.
type part []step

// A step is an instruction, and where it leads if that is out of its part.
type step struct {
	in     instruction
	nested int // the blocks of its own part that are open
	// label is the number of the part that a branch leads to, or 0 if it stays in its
	// own. The dispatch has the number after the last part's, and outer blocks follow.
	label int
	to    int // the same, but for a jump through the dispatch the part that it selects
}

func (s step) leaves() bool { return s.label > 0 }

// closeLoops rewrites code that straightenJumps has accepted. A loop moves whole into
// the part by which it is entered. Its other parts become traps, so the dispatch and
// every branch outside the loop stay as they are.
func closeLoops(code []instruction) []instruction {
	dispatch, blocks := findDispatch(code)
	parts, rest, ok := splitParts(code[dispatch+2:], blocks, code[dispatch].operands()[1:])
	if !ok {
		return code
	}
	closed := map[int][]instruction{}
	for last, p := range parts {
		for _, s := range p {
			if !s.leaves() || s.to > last {
				continue
			}
			order := loopOrder(parts, s.to, last)
			if order == nil || slices.ContainsFunc(order, func(k int) bool { return closed[k] != nil }) {
				continue
			}
			for _, k := range order {
				closed[k] = []instruction{trap}
			}
			closed[order[0]] = writeLoop(parts, order)
		}
	}
	out := slices.Clone(code[:dispatch+2])
	for k, p := range parts {
		if closed[k] != nil {
			out = append(out, closed[k]...)
		} else {
			for _, s := range p {
				out = append(out, s.in)
			}
		}
		out = append(out, end)
	}
	return append(out, rest...)
}

// splitParts reads count parts, and returns what follows the dispatch's loop. It fails
// if it cannot tell where a jump leads.
func splitParts(code []instruction, count int, table []int) (parts []part, rest []instruction, ok bool) {
	parts = make([]part, count)
	k, nested := 0, 0
	for at, in := range code {
		s := step{in: in, nested: nested}
		switch op := in.op(); {
		case op == opEnd && nested == 0:
			if k++; k == count {
				return parts, code[at+1:], true
			}
			continue
		case op == opEnd:
			nested--
		case op == opBlock, op == opIf:
			nested++
		case (op == opBr || op == opBrIf) && in.operands()[0] >= nested:
			s.label = k + 1 + in.operands()[0] - nested
			if s.to = s.label; s.label == count {
				if s.to, ok = lookUp(table, code[at-2]); !ok {
					return nil, nil, false
				}
			}
		}
		parts[k] = append(parts[k], s)
	}
	return nil, nil, false
}

// loopOrder returns the parts from first to last, turned so that the only one that
// is entered from outside leads. It returns nil unless every jump among them then
// goes forward or to that one.
func loopOrder(parts []part, first, last int) []int {
	if first == 0 || last == len(parts)-1 || slices.ContainsFunc(slices.Concat(parts[first:last+1]...), step.calls) {
		return nil
	}
	inside := func(k int) bool { return first <= k && k <= last }
	var entries []int
	if parts[first-1].runsOn() {
		entries = append(entries, first)
	}
	for k, p := range parts {
		for _, s := range p {
			if s.leaves() && !inside(k) && inside(s.to) {
				entries = append(entries, s.to)
			}
		}
	}
	if len(slices.Compact(entries)) != 1 {
		return nil
	}
	order := make([]int, last-first+1)
	for i := range order {
		order[i] = first + (entries[0]-first+i)%len(order)
	}
	for i, k := range order {
		for _, s := range parts[k] {
			if to := slices.Index(order, s.to); s.leaves() && 0 < to && to <= i {
				return nil
			}
		}
	}
	return order
}

// calls reports whether a goroutine could be resumed from s, which would enter a loop
// through the dispatch. Go puts each such call outside any block.
func (s step) calls() bool {
	return s.nested == 0 && (s.in.op() == opCall || s.in.op() == opCallIndirect)
}

// runsOn reports whether p may run into the next part.
func (p part) runsOn() bool {
	return len(p) == 0 || !slices.Contains([]byte{opBr, opReturn, opUnreachable}, p[len(p)-1].in.op())
}

// writeLoop returns the code that takes the place of the first part of order.
func writeLoop(parts []part, order []int) []instruction {
	out := append([]instruction{plainLoop}, slices.Repeat([]instruction{plainBlock}, len(order)-1)...)
	for i, k := range order {
		steps := parts[k]
		if steps.runsOn() && slices.Index(order, k+1) != i+1 {
			steps = append(slices.Clip(steps), step{in: branch(opBr, 0), label: k + 1, to: k + 1})
		}
		for _, s := range steps {
			if !s.leaves() {
				out = append(out, s.in)
				continue
			}
			loop, to := s.nested+len(order)-1-i, slices.Index(order, s.to)
			if to >= 0 && s.label == len(parts) {
				out = out[:len(out)-2] // the target need not be set
			}
			depth := loop + s.label - order[0]
			if to == 0 {
				depth = loop
			} else if to > 0 {
				depth = s.nested + to - i - 1
			}
			out = append(out, branch(s.in.op(), depth))
		}
		out = append(out, end)
	}
	return out
}
