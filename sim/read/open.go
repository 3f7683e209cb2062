package read

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/source"
)

// Open opens files and folders on disk for Load; call closeAll afterwards. To a
// lone ratings file with a MovieLens or RecBole name it adds the item file
// beside it, if there is exactly one. Its error is an *Error or a *LimitError.
func Open(paths ...string) (files []File, closeAll func() error, err error) {
	var d disk
	for _, path := range paths {
		if err := d.addPath(path, len(paths) == 1); err != nil {
			_ = d.close() // nothing was written, and err matters more
			return nil, nil, err
		}
	}
	return d.files, d.close, nil
}

// A disk is the files opened so far.
type disk struct {
	files   []File
	handles []*os.File
	infos   []fs.FileInfo
}

func (d *disk) addPath(path string, lone bool) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return cannotOpen(path, err)
	case info.IsDir():
		return d.addFolder(path)
	case !info.Mode().IsRegular():
		return &Error{File: path, Cause: "this is a pipe or a device, not a file", Mend: "Save the data to a file first"}
	}
	if err := d.add(path, File{Name: filepath.Base(path)}, info); err != nil || !lone {
		return err
	}
	if name, info := itemFileBeside(path); info != nil {
		return d.add(filepath.Join(filepath.Dir(path), name), File{Name: name, Beside: true}, info)
	}
	return nil
}

func (d *disk) addFolder(root string) error {
	absolute, err := filepath.Abs(root)
	if err != nil {
		return cannotOpen(root, err)
	}
	before := len(d.files)
	err = fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		path := filepath.Join(root, name)
		if err != nil {
			return cannotOpen(path, err)
		}
		if name != "." && (strings.HasPrefix(entry.Name(), ".") || source.Litter(name)) {
			if entry.IsDir() {
				return fs.SkipDir
			}
			return nil
		}
		// Stat follows links. A broken one is passed over, as folders and pipes are.
		if info, _ := os.Stat(path); info != nil && info.Mode().IsRegular() {
			if len(d.files) == mostFiles {
				return &LimitError{File: root, Unit: "files", Max: mostFiles}
			}
			return d.add(path, File{Name: filepath.Base(absolute) + "/" + name}, info)
		}
		return nil
	})
	if err == nil && len(d.files) == before {
		return &Error{File: root, Cause: "the folder holds no files", Mend: "Give one with ratings or a slate log in it"}
	}
	return err
}

func (d *disk) add(path string, file File, info fs.FileInfo) error {
	if slices.ContainsFunc(d.infos, func(other fs.FileInfo) bool { return os.SameFile(info, other) }) {
		return nil
	}
	handle, err := os.Open(path)
	if err != nil {
		return cannotOpen(path, err)
	}
	file.Size, file.Data = info.Size(), handle
	d.files, d.handles, d.infos = append(d.files, file), append(d.handles, handle), append(d.infos, info)
	return nil
}

func (d *disk) close() error {
	var errs []error
	for _, handle := range d.handles {
		errs = append(errs, handle.Close())
	}
	d.handles = nil
	return errors.Join(errs...)
}

// itemFileBeside returns nil unless exactly one file has the matching name.
func itemFileBeside(path string) (name string, info fs.FileInfo) {
	base := strings.TrimSuffix(filepath.Base(path), ".gz")
	partner := map[string]string{
		"u.data": "u.item", "ratings.dat": "movies.dat", "ratings.csv": "movies.csv", "rating.csv": "movie.csv",
		"ratings.parquet": "movies.parquet",
	}[base]
	if stem, ok := strings.CutSuffix(base, ".inter"); ok {
		partner = stem + ".item"
	}
	if partner == "" {
		return "", nil
	}
	for _, option := range []string{partner, partner + ".gz"} {
		if found, err := os.Stat(filepath.Join(filepath.Dir(path), option)); err == nil && found.Mode().IsRegular() {
			if info != nil {
				return "", nil
			}
			name, info = option, found
		}
	}
	return name, info
}

func cannotOpen(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return &Error{File: path, Cause: "it cannot be opened (" + err.Error() + ")", Mend: "Check the path and its permissions"}
}
