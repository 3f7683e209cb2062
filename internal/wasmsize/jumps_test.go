package wasmsize_test

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/wasmsize"
)

// function returns a module whose one function has a dispatch to three parts.
// Targets 0 and 1 lead to the first, 2 to the second, and 3 to the third.
func function(first, second, third string) string {
	return dispatching("\x03\x00\x00\x01\x02", first, second, third)
}

// dispatching returns a module whose one function has a dispatch, by table, to parts.
func dispatching(table string, parts ...string) string {
	dispatch := "\x03\x40" + strings.Repeat("\x02\x40", len(parts)) + "\x20\x00\x0e" + table
	body := "\x00" + dispatch + "\x0b" + strings.Join(parts, "\x0b") + "\x0b\x00\x0b"
	return header + "\x0a" + string(rune(len(body)+2)) + "\x01" + string(rune(len(body))) + body
}

func jump(target, depth rune) string { return "\x41" + string(target) + "\x21\x00\x0c" + string(depth) }

func TestOnlyForwardJumpsAreStraightened(t *testing.T) {
	const when, done, float = "\x20\x01\x04\x40", "\x0b", "\x44\x41\x03\x21\x00\x0c\x02\x0b\x0b\x1a"
	for name, c := range map[string]struct{ module, want string }{
		"forward":            {function(jump(3, 2), jump(3, 1), ""), function("\x0c\x01", "\x0c\x00", "")},
		"on a condition":     {function(when+jump(3, 3)+done, "", ""), function("\x20\x01\x0d\x01", "", "")},
		"after other work":   {function(when+"\x01"+jump(2, 3)+done, "", ""), function(when+"\x01\x0c\x01"+done, "", "")},
		"backward":           {module: function(jump(1, 2), jump(2, 1), jump(0, 0))},
		"within a constant":  {module: function(float, "", "")},
		"a target read":      {module: function(jump(3, 2), "", "\x20\x00\x1a")},
		"a target left over": {module: function(jump(3, 2), "", "\x0c\x00")},
	} {
		if c.want == "" {
			c.want = c.module
		}
		if got, err := wasmsize.Straighten([]byte(c.module)); err != nil || string(got) != c.want {
			t.Errorf("%s: got %q, %v\nwant %q", name, got, err, c.want)
		}
	}
	if _, err := wasmsize.Straighten([]byte(function("\xfd\x00", "", ""))); err == nil {
		t.Error("an unknown instruction was accepted")
	}
}

func TestALoopWithNoCallIsClosedIfItHasOneEntry(t *testing.T) {
	const when, done, add, call, trap = "\x20\x01\x04\x40", "\x0b", "\xa0", "\x10\x05", "\x00"
	// Here targets 0 to 3 lead to four parts. The second is a loop's body, and the third its test.
	four := func(parts ...string) string { return dispatching("\x03\x00\x01\x02\x03", parts...) }
	again := when + jump(1, 2) + done
	for name, c := range map[string]struct{ module, want string }{
		"entered at its body": {
			four("", add, again, ""),
			four("", "\x03\x40\x02\x40"+add+done+when+"\x0c\x01"+done+"\x0c\x02"+done, trap, ""),
		},
		"entered at its test": {
			four(jump(2, 3), add, again, ""),
			four("\x0c\x01", trap, "\x03\x40\x02\x40"+when+"\x0c\x01"+done+"\x0c\x02"+done+add+"\x0c\x00"+done, ""),
		},
		"entered at both":    {module: four("\x20\x01\x0d\x01", add, again, "")},
		"entered from below": {module: four("", add, again, jump(2, 0))},
		"with a call":        {module: four("", add+call, again, "")},
	} {
		if got, err := wasmsize.Straighten([]byte(c.module)); err != nil || string(got) != cmp.Or(c.want, c.module) {
			t.Errorf("%s: got %q, %v\nwant %q", name, got, err, cmp.Or(c.want, c.module))
		}
	}
}

func TestARewrittenProgramPrintsWhatTheNativeOneDoes(t *testing.T) {
	node, err := exec.LookPath("node")
	if err != nil {
		t.Skip("it needs Node")
	}
	run := func(environment []string, program string, args ...string) string {
		command := exec.CommandContext(t.Context(), program, args...)
		command.Env, command.Stderr = environment, os.Stderr
		out, err := command.Output()
		if err != nil {
			t.Fatal(program, args, err)
		}
		return strings.TrimSpace(string(out))
	}
	file := filepath.Join(t.TempDir(), "flow.wasm")
	run(append(os.Environ(), "GOOS=js", "GOARCH=wasm"), "go", "build", "-buildvcs=false", "-o", file, "./testdata/flow")
	built, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	straight, err := wasmsize.Straighten(built)
	if err != nil || len(straight) > len(built)*98/100 {
		t.Fatalf("%d bytes became %d: %v", len(built), len(straight), err)
	}
	if err := os.WriteFile(file, straight, 0o644); err != nil {
		t.Fatal(err)
	}
	// Go's wasm runtime has only 8 KB for its environment, so it gets a bare one.
	glue := filepath.Join(run(nil, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js")
	node = run(nil, node, "-p", "process.execPath")
	if got, want := run([]string{}, node, glue, file), run(nil, "go", "run", "-buildvcs=false", "./testdata/flow"); got != want {
		t.Errorf("it printed %q, want %q", got, want)
	}
}

// A panic would fail a user's build, where an error only gives them the plain module.
func FuzzRewrite(f *testing.F) {
	f.Add([]byte(function(jump(3, 2), jump(3, 1), "")))
	f.Add([]byte(dispatching("\x03\x00\x01\x02\x03", jump(2, 3), "\xa0", "\x20\x01\x04\x40"+jump(1, 2)+"\x0b", "")))
	f.Fuzz(func(t *testing.T, module []byte) {
		if got, err := wasmsize.Rewrite(module); (err == nil) != strings.HasPrefix(string(got), header) {
			t.Errorf("got %q, %v", got, err)
		}
	})
}
