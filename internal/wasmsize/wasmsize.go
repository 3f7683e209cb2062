// Package wasmsize makes a Go wasm module smaller and quicker, without changing what
// it computes: build it with Flags, then pass it through Rewrite.
//
// It imports nothing else from Slatewise.
package wasmsize

import (
	"encoding/binary"
	"errors"
	"fmt"
)

// Flags returns arguments for go build that turn inlining off, except where the
// simulation spends its time. In wasm each inlined copy is many bytes long, and
// most of the module runs once per document.
func Flags() []string {
	const sim = "github.com/slatewise/slatewise/sim/"
	const small = "=-l"
	flags := []string{"-gcflags=all" + small}
	// For each package, the last pattern that matches it decides.
	for _, hot := range []string{"math/...", "cmp", "slices", "encoding/binary", sim + "..."} {
		flags = append(flags, "-gcflags="+hot+"=")
	}
	for _, cold := range []string{"scenario", "numeral", "study", "internal/bounds", "internal/claims", "internal/doubt", "internal/registry", "internal/runner"} {
		flags = append(flags, "-gcflags="+sim+cold+small)
	}
	return flags
}

// From the WebAssembly binary format.
const (
	preamble         = "\x00asm\x01\x00\x00\x00"
	codeSection      = 10
	dataSection      = 11
	dataCountSection = 12
	activeAtConstant = "\x00\x41" // a segment for memory 0, then i32.const
	end              = "\x0b"
)

// mostData is far more static data than a module that is fit to download has.
const mostData = 1 << 28

var errForm = errors.New("it holds code or data in a form that wasmsize does not know")

// Rewrite returns module after Straighten and Merge. It fails, and guesses nothing,
// if the module has an instruction or a segment of a kind that they do not know.
func Rewrite(module []byte) (rewritten []byte, err error) {
	// Straighten indexes by the shapes that Go's compiler writes, so another shape may panic.
	defer func() {
		if cause := recover(); cause != nil {
			rewritten, err = nil, fmt.Errorf("%w (%v)", errForm, cause)
		}
	}()
	straight, err := Straighten(module)
	if err != nil {
		return nil, err
	}
	return Merge(straight)
}

// Merge returns module with its data in one segment. Go's linker starts a new
// segment after every eight zeros, which makes the file shorter but its gzip
// longer: zeros compress to almost nothing, and 60,000 addresses do not.
func Merge(module []byte) ([]byte, error) { return rewriteSection(module, dataSection, mergeSegments) }

func rewriteSection(module []byte, section byte, rewrite func([]byte) ([]byte, error)) ([]byte, error) {
	r := &reader{rest: module}
	r.expect(preamble)
	out := []byte(preamble)
	for len(r.rest) > 0 {
		id := r.rest[0]
		r.take(1)
		body := r.take(r.number())
		switch id {
		case dataCountSection: // only code that names segments needs one
			return nil, errForm
		case section:
			var err error
			if body, err = rewrite(body); err != nil {
				return nil, err
			}
		}
		out = appendSized(append(out, id), body)
	}
	if r.failed {
		return nil, errForm
	}
	return out, nil
}

func mergeSegments(section []byte) ([]byte, error) {
	r := &reader{rest: section}
	var memory []byte
	for count := r.number(); count > 0 && !r.failed; count-- {
		r.expect(activeAtConstant)
		address := r.number() // signed, but never negative
		r.expect(end)
		data := r.take(r.number())
		memory = append(memory, make([]byte, max(0, address+len(data)-len(memory)))...)
		copy(memory[address:], data)
	}
	if r.failed || len(r.rest) > 0 {
		return nil, errForm
	}
	// One segment at address 0. Memory starts as zeros, so writing more changes nothing.
	return appendSized([]byte("\x01"+activeAtConstant+"\x00"+end), memory), nil
}

func appendSized(out, body []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(body))), body...)
}

// A reader gives zeros and no bytes once it has failed.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) fail() { r.rest, r.failed = nil, true }

func (r *reader) take(size int) []byte {
	if size > len(r.rest) {
		r.fail()
		return nil
	}
	taken := r.rest[:size]
	r.rest = r.rest[size:]
	return taken
}

func (r *reader) expect(text string) {
	if string(r.take(len(text))) != text {
		r.fail()
	}
}

func (r *reader) number() int {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 || n > mostData {
		r.fail()
		return 0
	}
	r.take(size)
	return int(n)
}
