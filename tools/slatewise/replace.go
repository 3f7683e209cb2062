package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// partName is the name, by process id, of a file that is still being written.
const partName = ".slatewise-%d.part"

// checkReplaceable refuses a path that holds anything but an earlier output of
// the same kind. It runs before the data is read, which may take minutes.
func checkReplaceable(path, kind string, isKind func(path string) bool) error {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case info.Mode().IsRegular() && (info.Size() == 0 || isKind(path)):
		return nil
	default:
		return fmt.Errorf("%s exists and is not %s, so it was left alone: give --out another name", path, kind)
	}
}

// replaceFile writes by a rename, so that a full disk leaves the earlier file
// whole and a server never sends half of the new one. It writes through a symbolic
// link, and a file that is there keeps its permissions and its owner.
func replaceFile(path string, content []byte) error {
	target, err := followLinks(path)
	if err == nil {
		err = writeByRename(target, content)
	}
	if err != nil {
		return fmt.Errorf("%s cannot be written: %w", path, err)
	}
	return nil
}

// followLinks returns the file that path leads to, which need not exist yet. It
// makes the folder that path itself is in.
func followLinks(path string) (string, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	const mostLinks = 40 // as Linux follows
	for range mostLinks {
		// A link's ".." starts from the real folder, so no path here may be cleaned before that is known.
		parent, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(parent + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(dir, name)
		if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, nil //nolint:nilerr // a new file is as good, and the write reports any other fault
		}
		if path, err = os.Readlink(path); err != nil {
			return "", err
		}
		if !filepath.IsAbs(path) {
			path = dir + string(filepath.Separator) + path
		}
	}
	return "", errors.New("its symbolic links go round in a circle")
}

func writeByRename(path string, content []byte) error {
	dir, mode := filepath.Dir(path), fs.FileMode(0o644)
	clearParts(dir, func(pid int) bool { return pid == os.Getpid() || !isRunning(pid) })
	old, err := os.Stat(path)
	replaces := err == nil
	if replaces {
		mode = 0o600 // until it has the old file's owner and permissions
	}
	part, err := os.OpenFile(filepath.Join(dir, fmt.Sprintf(partName, os.Getpid())), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer os.Remove(part.Name()) // after the rename there is nothing to remove
	if replaces {
		// Some file systems, such as a memory stick's, have no permissions to set.
		_ = part.Chmod(keepOwner(part, old))
	}
	_, err = part.Write(content)
	if err := errors.Join(err, part.Sync(), part.Close()); err != nil {
		return err
	}
	return os.Rename(part.Name(), path)
}

// partOf returns the id of the process that was writing a file, if name is a part's.
func partOf(name string) (pid int, isPart bool) {
	_, err := fmt.Sscanf(name, partName, &pid)
	return pid, err == nil && name == fmt.Sprintf(partName, pid)
}

// clearParts removes what runs that were killed have left in dir. One that cannot be
// removed does no harm to the run under way.
func clearParts(dir string, abandoned func(pid int) bool) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if pid, isPart := partOf(entry.Name()); isPart && abandoned(pid) {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}
