//go:build js && wasm

// Command engine is package engine as a Web Worker sees it. It sends every job
// to the worker's schedule. web/src/engine/runtime.ts has its functions' types.
package main

import (
	"bufio"
	"context"
	"encoding/binary"
	"encoding/json"
	"math"
	"syscall/js"

	"github.com/slatewise/slatewise/internal/engine"
	"github.com/slatewise/slatewise/sim/study"
	"github.com/slatewise/slatewise/wasm/internal/bridge"
)

func main() {
	delayFirstCollection()
	ctx := context.Background() // the worker cancels by failing schedule
	e := engine.New(func(_ context.Context, job study.Job) ([][]float64, error) {
		list, err := bridge.Await(bridge.Host().Call("schedule", job.Task, job.Count, job.Width))
		if err != nil {
			return nil, err
		}
		rows := make([][]float64, job.Count)
		for i := range rows {
			rows[i] = toFloats(bridge.ToBytes(list.Index(i)))
		}
		return rows, nil
	})

	bridge.Serve(map[string]any{
		"resolve": bridge.Immediate(func(args []js.Value) (any, error) {
			var request engine.Request
			if err := json.Unmarshal([]byte(args[0].String()), &request); err != nil {
				return nil, err
			}
			return bridge.ToJSON(e.Resolve(request))
		}),
		"render": bridge.Promised(func(args []js.Value) (any, error) {
			return nil, e.Render(ctx, args[0].String(), func(document []byte) { args[1].Invoke(string(document)) })
		}),
		"report": bridge.Promised(func(args []js.Value) (any, error) {
			report, err := e.Report(ctx, args[0].String())
			return string(report), err
		}),
		"compute": bridge.Immediate(func(args []js.Value) (any, error) {
			row, err := e.Compute(args[0].String(), args[1].Int())
			return bridge.FromBytes(fromFloats(row)), err
		}),
		"hold": bridge.Immediate(func(args []js.Value) (any, error) { return nil, e.Hold(bridge.ToBytes(args[0])) }),
		"supply": bridge.Immediate(func(args []js.Value) (any, error) {
			e.Supply(bridge.ToBytes(args[0]))
			return nil, nil
		}),
		"write": bridge.Immediate(func(args []js.Value) (any, error) {
			var download engine.Download
			if err := json.Unmarshal([]byte(args[0].String()), &download); err != nil {
				return nil, err
			}
			out := &pieces{buffer: bridge.FromBytes(make([]byte, pieceSize)), emit: args[2]}
			buffered := bufio.NewWriterSize(out, pieceSize)
			if err := e.Write(buffered, download, bridge.ToBytes(args[1])); err != nil {
				return nil, err
			}
			err := buffered.Flush()
			return out.written, err
		}),
	})
}

const pieceSize = 1 << 20

// pieces hands a file to JavaScript through one array. A new array for each piece
// would stay alive until Go's finalizers had run.
type pieces struct {
	buffer, emit js.Value
	written      int
}

func (p *pieces) Write(data []byte) (int, error) {
	for rest := data; len(rest) > 0; {
		n := js.CopyBytesToJS(p.buffer, rest)
		p.emit.Invoke(p.buffer, n)
		rest, p.written = rest[n:], p.written+n
	}
	return len(data), nil
}

func toFloats(bytes []byte) []float64 {
	floats := make([]float64, len(bytes)/8)
	for i := range floats {
		floats[i] = math.Float64frombits(binary.LittleEndian.Uint64(bytes[8*i:]))
	}
	return floats
}

func fromFloats(floats []float64) []byte {
	bytes := make([]byte, 0, 8*len(floats))
	for _, x := range floats {
		bytes = binary.LittleEndian.AppendUint64(bytes, math.Float64bits(x))
	}
	return bytes
}
