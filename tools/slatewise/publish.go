package main

import (
	"context"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"github.com/slatewise/slatewise/internal/engine"
	"github.com/slatewise/slatewise/sim/study"
)

// The names in a published folder.
const (
	publishedPage  = "index.html"
	publishedStyle = "style.css"
	publishedIcon  = "icon.svg"
	publishedData  = "study.slatewise"
	publishedSite  = "slatewise"
	missingPage    = "404.html"
)

func publishCommand() *command {
	return &command{
		name: "publish", summary: "Write a study as a folder for any static host, or as one page",
		about: "The folder holds the site, your packed data, and an index.html of live figures that is yours to edit. " +
			"Whoever gets it gets the data.",
		examples: []string{
			"publish --slates log.csv --link 'v=1&alpha=0.4' --out study",
			"publish --slates log.csv --single-file --out supplement.html",
		},
		flags: []flag{
			{name: "out", value: "PATH", takes: "a new path, or one that publish wrote", help: "The folder, or the single file."},
			{name: "single-file", takes: "true or false", help: "Write the playground, open on your study, as one HTML file that needs no server."},
			{name: "force", takes: "true or false", help: "Replace a single file even if that loses your edits to it, or the data in it."},
		},
		studies: true, do: publish,
	}
}

// A publication is a scenario with the data that it needs.
type publication struct {
	state  engine.State
	packed []byte // nil on the bundled data
}

func publish(ctx context.Context, c *call) error {
	r, err := c.request()
	if err != nil {
		return err
	}
	single, err := c.switched("single-file")
	if err != nil {
		return err
	}
	forced, err := c.switched("force")
	if err != nil {
		return err
	}
	if single {
		err = publishFile(ctx, r, forced)
	} else {
		if forced {
			c.tell("--force has no effect without --single-file: a folder always keeps your edits.")
		}
		err = publishFolder(ctx, r)
	}
	if err == nil && r.files.loaded != nil {
		c.tell("Whoever gets it gets the data of %s.", r.files.loaded.Summary.Name)
	}
	return err
}

// publication opens the scenario as a reader's browser will, so that the author
// is the one to hear of a fault.
func (r *request) publication(ctx context.Context) (p publication, err error) {
	_, link, err := r.open(ctx)
	if err != nil {
		return p, err
	}
	if err := study.CheckWork(link.Scenario); err != nil {
		return p, err
	}
	if r.files.loaded != nil {
		if p.packed, err = r.packed(3); err != nil { // the file, the reader's data, and a single file's text
			return p, err
		}
	}
	reader := engine.New(nil)
	if err := reader.Hold(p.packed); err != nil {
		return p, err
	}
	p.state = reader.Resolve(engine.Request{Link: link.String()})
	if p.state.Error != "" && !p.state.WantsRatings {
		return p, fmt.Errorf("the scenario cannot run, so nothing was published: %s", p.state.Error)
	}
	if p.state.Shape != nil {
		r.tellWarnings(p.state.Shape.Warnings)
	}
	return p, nil
}

func publishFolder(ctx context.Context, r *request) error {
	out, err := r.destination("study")
	if err != nil {
		return err
	}
	folder, err := openPublished(out)
	if err != nil {
		return err
	}
	site, err := siteFiles()
	if err != nil {
		return err
	}
	p, err := r.publication(ctx)
	if err != nil {
		return err
	}
	page, err := starterPage(p)
	if err != nil {
		return err
	}
	if err := r.storeFigures(ctx, site, folder.after(publishedPage, page), p.packed); err != nil {
		return err
	}
	files := placed(site)
	files[publishedPage], files[publishedStyle] = page, starterStyle
	if p.packed != nil {
		files[publishedData] = p.packed
	}
	kept, err := folder.write(files, publishedPage, publishedStyle, publishedIcon, missingPage)
	if err != nil {
		return err
	}
	for _, name := range kept {
		r.tell("Kept your own %s.", name)
		if name == publishedPage {
			r.tell("Its figures were not changed. For this study they need scenario=%q.", p.state.Link)
		}
	}
	if p.packed == nil && folder.holdsData() {
		r.tell("Kept %s, although this run was on %s. To publish on your data, give that file with --slates or --ratings. "+
			"If you no longer want it published, delete it before you upload.", shellWord(folder.path(publishedData)), describe(r.provisional.Source))
	}
	r.tell("Wrote %s. Edit its %s, and upload the whole folder. To see it: slatewise serve --dir %s", out, publishedPage, shellWord(out))
	return nil
}

// shellWord returns a path as it must be pasted into a command.
func shellWord(path string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./-"
	if strings.HasPrefix(path, "-") { // it would pass for a flag
		path = "./" + path
	}
	if strings.Trim(path, plain) == "" {
		return path
	}
	return quoteForShell(path)
}

// siteFiles returns the built site.
func siteFiles() (map[string][]byte, error) {
	site, _, err := builtSite()
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	err = fs.WalkDir(site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		files[name], err = fs.ReadFile(site, name)
		return err
	})
	return files, err
}

// placed returns a site's files by their paths in a published folder.
func placed(site map[string][]byte) map[string][]byte {
	files := map[string][]byte{}
	for name, content := range site {
		files[path.Join(publishedSite, name)] = content
		if name == missingPage { // hosts look for it at the top
			files[name] = content
		} else if strings.HasPrefix(name, "assets/icon-") {
			files[publishedIcon] = content
		}
	}
	return files
}
