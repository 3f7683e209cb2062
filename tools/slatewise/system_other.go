//go:build !unix

package main

import (
	"io/fs"
	"os"
)

func isRunning(pid int) bool {
	process, err := os.FindProcess(pid)
	return err == nil && process.Release() == nil
}

// keepOwner has only the permissions to keep, as Windows takes the rest from the folder.
func keepOwner(_ *os.File, old fs.FileInfo) fs.FileMode { return old.Mode().Perm() }

// quoteForShell needs no escape, as a Windows path cannot hold a quotation mark.
func quoteForShell(text string) string { return `"` + text + `"` }
