// Command slatewise runs Slatewise's studies in a terminal, with the numbers
// that the page gives, and serves the built site. See `slatewise help`.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/table"
)

// No signal is caught, so Ctrl-C ends the process at once, even in the middle of a
// sequence. The next run clears any file that was half written.
func main() {
	c := &call{stdout: guard(os.Stdout), stderr: &meter{out: os.Stderr, onScreen: isTerminal(os.Stderr)}, room: claimRoom()}
	go c.stderr.run()
	os.Exit(c.execute(context.Background(), os.Args[1:]))
}

// The exit codes, beside 0.
const (
	exitFailed  = 1 // the data or the scenario cannot run
	exitMisused = 2 // the command line is wrong
)

// A usageError is a mistake in the command line itself.
type usageError struct{ error }

func misuse(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// A call is one command with its arguments.
type call struct {
	command   *command
	arguments arguments
	stdout    io.Writer
	stderr    *meter
	room      room
}

// tell writes a line to standard error.
func (c *call) tell(format string, args ...any) {
	fmt.Fprintln(c.stderr, "slatewise:", table.Printable(fmt.Sprintf(format, args...)))
}

// execute runs a command line and returns its exit code.
func (c *call) execute(ctx context.Context, args []string) int {
	if len(args) == 0 {
		fmt.Fprint(c.stderr, overview())
		return exitMisused
	}
	err := c.dispatch(ctx, args[0], args[1:])
	c.stderr.rest()
	if err == nil {
		return 0
	}
	c.tell("%v", err)
	if _, misused := errors.AsType[usageError](err); misused {
		return exitMisused
	}
	return exitFailed
}

func (c *call) dispatch(ctx context.Context, name string, args []string) (err error) {
	if name == "--version" || name == "-version" || name == "version" {
		_, err = io.WriteString(c.stdout, versionLine())
		return err
	}
	if asksForHelp(name) {
		name = "help"
	} else if strings.HasPrefix(name, "-") {
		return misuse("a command must come before the flags, as in: slatewise run %s", name)
	}
	if c.command, err = findCommand(name); err != nil {
		return err
	}
	if slices.ContainsFunc(args, asksForHelp) {
		_, err = io.WriteString(c.stdout, c.command.help())
		return err
	}
	if c.arguments, err = c.command.parse(args); err != nil {
		return err
	}
	return c.command.do(ctx, c)
}

func asksForHelp(arg string) bool { return arg == "--help" || arg == "-help" || arg == "-h" }
