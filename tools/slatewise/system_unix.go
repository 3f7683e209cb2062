//go:build unix

package main

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"
)

func isRunning(pid int) bool { return !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) }

// keepOwner gives file the owner and group of old, as far as this user may, and returns
// the permissions that open it to no one new.
func keepOwner(file *os.File, old fs.FileInfo) fs.FileMode {
	ids := old.Sys().(*syscall.Stat_t)
	if file.Chown(int(ids.Uid), int(ids.Gid)) != nil && file.Chown(-1, int(ids.Gid)) != nil {
		others := old.Mode().Perm() & 0o007
		return old.Mode().Perm()&0o700 | others<<3 | others
	}
	return old.Mode().Perm()
}

func quoteForShell(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
