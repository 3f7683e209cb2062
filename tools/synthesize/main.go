// Command synthesize writes made-up ratings in MovieLens 1M's form, for the
// benchmarks of loading.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"github.com/slatewise/slatewise/internal/synthetic"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "synthesize:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 2 {
		return errors.New("give the number of ratings and a folder")
	}
	count, err := strconv.Atoi(args[0])
	if err != nil || count < 1 {
		return fmt.Errorf("the number of ratings must be a whole number above 0, got %q", args[0])
	}
	for name, generate := range map[string]func(io.Writer, int) error{"ratings.dat": synthetic.Ratings, "movies.dat": synthetic.Movies} {
		file, err := os.OpenFile(filepath.Join(args[1], name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644) // real ratings have these names too
		if err != nil {
			return err
		}
		if err := errors.Join(generate(file, count), file.Close()); err != nil {
			return err
		}
	}
	return nil
}
