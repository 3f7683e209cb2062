//go:build js && wasm

// Command loader is package loader as a Web Worker sees it. It is a module of
// its own so that only those who give files download the readers, and so that
// the memory that reading takes goes with the worker.
package main

import (
	"context"
	"encoding/json"
	"io"
	"sync"
	"syscall/js"

	"github.com/slatewise/slatewise/internal/loader"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/wasm/internal/bridge"
)

func main() {
	bridge.Serve(map[string]any{
		"load": bridge.Promised(func(args []js.Value) (any, error) { return load(args[0], args[1].String(), args[2]) }),
	})
}

func load(list js.Value, encodedOptions string, progress js.Value) (any, error) {
	var options loader.Options
	if err := json.Unmarshal([]byte(encodedOptions), &options); err != nil {
		return nil, err
	}
	files := make([]read.File, list.Length())
	shared := &transit{array: js.Global().Get("Uint8Array").New(transitSize)}
	for i := range files {
		file := list.Index(i)
		files[i] = read.File{Name: file.Get("name").String(), Size: int64(file.Get("size").Float()), Data: blob{file, shared}}
	}
	loaded, packed := loader.Load(context.Background(), files, options, func(stage string, done float64) { progress.Invoke(stage, done) })
	report, err := bridge.ToJSON(loaded)
	return map[string]any{"loaded": report, "packed": bridge.FromBytes(packed)}, err
}

// A blob is a file that the user gave, read a piece at a time through its
// JavaScript object's read(into, offset, length).
type blob struct {
	file    js.Value
	transit *transit
}

// A transit is the one JavaScript array that every piece passes through. Go lets
// go of a JavaScript value only in a finalizer, and reading makes too little
// garbage to run those, so an array for each piece would pin the whole file.
type transit struct {
	sync.Mutex
	array js.Value
}

const transitSize = 1 << 20

func (b blob) ReadAt(p []byte, offset int64) (n int, err error) {
	b.transit.Lock()
	defer b.transit.Unlock()
	for n < len(p) {
		answer := b.file.Call("read", b.transit.array, float64(offset+int64(n)), min(len(p)-n, transitSize))
		if answer.Type() != js.TypeNumber { // an Error, or a promise of either
			if answer, err = bridge.Await(js.Global().Get("Promise").Call("resolve", answer)); err != nil {
				return n, err
			}
		}
		if answer.Int() == 0 {
			return n, io.EOF
		}
		n += js.CopyBytesToGo(p[n:n+answer.Int()], b.transit.array)
	}
	return n, nil
}
