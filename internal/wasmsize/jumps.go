package wasmsize

import (
	"encoding/binary"
	"slices"
)

// Wasm has no goto, so Go compiles a function to a loop around a dispatch:
//
//	loop  block block block  local.get 0  br_table …  end A end B end C  end
//
// To jump, A, B or C sets local 0 and branches back to the dispatch.
const (
	getTarget  instruction = "\x20\x00"
	setTarget  instruction = "\x21\x00"
	plainBlock instruction = "\x02\x40"
	plainLoop  instruction = "\x03\x40"
	plainIf    instruction = "\x04\x40"
	trap       instruction = "\x00"
)

// Straighten returns module with each forward jump as a direct branch, since
// the block that it leads out of is still open. That is shorter and faster.
// Browsers also count each trip to the dispatch as a turn of a hot loop, and
// would spend a page's first second optimising code that runs once. The
// innermost loops also become loops of their own.
func Straighten(module []byte) ([]byte, error) {
	return rewriteSection(module, codeSection, func(section []byte) ([]byte, error) {
		r := &reader{rest: section}
		count := r.number()
		out := binary.AppendUvarint(nil, uint64(count))
		for ; count > 0 && !r.failed; count-- {
			body, err := straightenFunction(r.take(r.number()))
			if err != nil {
				return nil, err
			}
			out = appendSized(out, body)
		}
		if r.failed || len(r.rest) > 0 {
			return nil, errForm
		}
		return out, nil
	})
}

func straightenFunction(body []byte) ([]byte, error) {
	r := &reader{rest: body}
	r.skipNumbers(2 * r.number()) // the locals: a count and a type for each run
	out := slices.Clone(body[:len(body)-len(r.rest)])
	var code []instruction
	for len(r.rest) > 0 {
		code = append(code, r.instruction())
	}
	if r.failed {
		return nil, errForm
	}
	straight, ok := straightenJumps(code)
	if !ok {
		return body, nil
	}
	for _, in := range closeLoops(straight) {
		out = append(out, in...)
	}
	return out, nil
}

// findDispatch returns the place of the br_table and the number of blocks
// between it and its loop, or no blocks if the function has no dispatch.
func findDispatch(code []instruction) (at, blocks int) {
	loop := slices.Index(code, plainLoop)
	at = slices.IndexFunc(code, func(in instruction) bool { return in.op() == opBrTable })
	if loop < 0 || at < loop+2 || code[at-1] != getTarget ||
		slices.ContainsFunc(code[loop+1:at-1], func(in instruction) bool { return in != plainBlock }) {
		return 0, 0
	}
	return at, at - loop - 2
}

// straightenJumps gives up if anything could read the value of local 0 that a
// direct branch no longer sets, as in some of the runtime's assembly.
func straightenJumps(code []instruction) (out []instruction, ok bool) {
	dispatch, blocks := findDispatch(code)
	if blocks == 0 {
		return nil, false
	}
	table := code[dispatch].operands()[1:] // by the value of local 0, how many blocks to leave, less one
	out = slices.Clone(code[:dispatch+1])
	closed, nested := 0, 0 // the dispatch's blocks that have ended, and the other blocks that are open
	for at := dispatch + 1; at < len(code); at++ {
		in, last := code[at], len(out)-1
		loopDepth := nested + blocks - closed
		switch op := in.op(); {
		case op == opBlock, op == opIf:
			nested++
		case op == opLoop, op == opBrTable:
			return nil, false
		case op == opEnd && nested > 0:
			nested--
			if out[last].op() == opBr && out[last-1] == plainIf && out[last].operands()[0] > 0 {
				out, in = out[:last-1], branch(opBrIf, out[last].operands()[0]-1)
			}
		case op == opEnd:
			closed++
		case in == getTarget && (code[at-2] != setTarget || code[at-1].op() != opI32Const):
			return nil, false // an indirect call sets the local just before it reads it
		case (op == opBr || op == opBrIf) && closed <= blocks && in.operands()[0] == loopDepth:
			if op == opBrIf || code[at-1] != setTarget || code[at-2].op() != opI32Const {
				return nil, false
			}
			if block, known := lookUp(table, code[at-2]); known && block >= closed && block < blocks {
				out, in = out[:last-1], branch(opBr, nested+block-closed)
			}
		}
		out = append(out, in)
	}
	return out, true
}

// lookUp returns the entry of a br_table that an i32.const selects.
func lookUp(table []int, constant instruction) (entry int, known bool) {
	const signBit = 0x40
	index := constant.operands()[0]
	if constant[len(constant)-1]&signBit != 0 || len(constant) > 4 || index >= len(table) {
		return 0, false
	}
	return table[index], true
}
