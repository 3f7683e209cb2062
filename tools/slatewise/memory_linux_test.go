package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// The limit would hold for the other tests too, so it is set on a copy of this program.
func TestTheRoomIsWithinUlimit(t *testing.T) {
	const limit = 3_000_000 * 1024
	if os.Getenv("SLATEWISE_TEST_LIMITED") != "" {
		fmt.Println(systemRoom())
		return
	}
	command := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -v 3000000 && exec "$0" -test.run "^$1$"`, os.Args[0], t.Name())
	command.Env = append(os.Environ(), "SLATEWISE_TEST_LIMITED=1", "GOMAXPROCS=2")
	out, err := command.Output()
	var got int
	// Go reserves over 500 MB of addresses before it has any heap.
	if _, scanErr := fmt.Fscan(strings.NewReader(string(out)), &got); err != nil || scanErr != nil || got <= 0 || got > limit-500e6 {
		t.Errorf("it printed %q (%v)", out, err)
	}
}
