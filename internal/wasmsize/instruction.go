package wasmsize

import "encoding/binary"

// Opcodes, from the WebAssembly binary format.
const (
	opUnreachable  = 0x00
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opI32Const     = 0x41
	opPrefix       = 0xfc
)

// An instruction is its encoding, opcode first.
type instruction string

func (in instruction) op() byte { return in[0] }

// operands returns the numbers after the opcode, read as unsigned.
func (in instruction) operands() (numbers []int) {
	for r := (&reader{rest: []byte(in[1:])}); len(r.rest) > 0; {
		numbers = append(numbers, r.number())
	}
	return numbers
}

func branch(op byte, depth int) instruction {
	return instruction(binary.AppendUvarint([]byte{op}, uint64(depth)))
}

// instruction reads one of those that Go emits, and fails on any other.
func (r *reader) instruction() instruction {
	from := r.rest
	r.take(1)
	switch op := from[0]; {
	case op <= 0x01, op == 0x05, op == opEnd, op == opReturn, op == 0x1a, op == 0x1b, op >= 0x45 && op <= 0xc4:
		// Control, stack and arithmetic, with no operand.
	case op >= opBlock && op <= opIf, op == opBr, op == opBrIf, op == opCall, op >= opLocalGet && op <= 0x24, op >= 0x3f && op <= 0x42:
		r.skipNumbers(1) // a type, a label, a function, a variable, a memory or a constant
	case op == opCallIndirect, op >= 0x28 && op <= 0x3e:
		r.skipNumbers(2) // an indirect call, a load or a store
	case op == 0x43:
		r.take(4)
	case op == 0x44:
		r.take(8)
	case op == opBrTable:
		r.skipNumbers(r.number() + 1)
	case op == opPrefix:
		switch code := r.number(); {
		case code == 10: // memory.copy
			r.skipNumbers(2)
		case code == 11: // memory.fill
			r.skipNumbers(1)
		case code > 7: // the first eight are conversions
			r.fail()
		}
	default:
		r.fail()
	}
	return instruction(from[:len(from)-len(r.rest)])
}

// skipNumbers passes over LEB128 numbers, signed or not.
func (r *reader) skipNumbers(count int) {
	for count > 0 && !r.failed {
		if b := r.take(1); len(b) == 1 && b[0] < 0x80 {
			count--
		}
	}
}
