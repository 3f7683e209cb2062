package main

import (
	"path"
	"slices"

	"github.com/slatewise/slatewise/sim/movielens"
)

const (
	indexPage     = "index.html"
	enginePackage = "./wasm/engine"
	loaderPackage = "./wasm/loader"
	licencesName  = "licences.txt"
)

// parts are what the site and the single file have in common.
type parts struct {
	engine, loader []byte // wasm
	worker         []byte
	ratings        []byte // packed
	first          []byte // JSON
	libraries      []library
}

func buildParts(scratch string) (p parts, err error) {
	if p.engine, err = compileEngine(scratch); err != nil {
		return p, err
	}
	if p.loader, err = browser.compile(loaderPackage, "loader.wasm"); err != nil {
		return p, err
	}
	if p.libraries, err = browser.libraries(enginePackage, loaderPackage); err != nil {
		return p, err
	}
	glue, err := wasmExec()
	if err != nil {
		return p, err
	}
	worker, err := bundler{scratch: scratch}.bundle("web/src/engine/worker.ts")
	if err != nil {
		return p, err
	}
	p.worker, p.libraries = slices.Concat(glue, []byte("\n"), worker.content), append(p.libraries, worker.libraries...)
	p.ratings = movielens.Ratings().Pack()
	p.first, err = firstView()
	return p, err
}

// A site is the files that a static host serves.
type site struct {
	files     folder
	where     locations
	loads     map[string][]string // by page, the assets that it and its style sheets name
	libraries []library
}

func buildSite(p parts, scratch string) (*site, error) {
	s := &site{files: folder{}, loads: map[string][]string{}, libraries: slices.Clone(p.libraries)}
	s.where = locations{
		Worker:  s.files.addAsset("worker.js", p.worker),
		Engine:  download{s.files.addAsset("engine.wasm", p.engine), len(p.engine)},
		Loader:  download{s.files.addAsset("loader.wasm", p.loader), len(p.loader)},
		Ratings: download{s.files.addAsset("ratings.bin", p.ratings), len(p.ratings)},
	}
	modules, err := generatedModules(s.where, p.first)
	if err != nil {
		return nil, err
	}
	for _, file := range []string{indexPage, "web/embed.html", "web/companion.html"} {
		source, err := readPage(file)
		if err != nil {
			return nil, err
		}
		if err := s.addPage(source, bundler{scratch: scratch, modules: modules}.bundle); err != nil {
			return nil, err
		}
	}

	// Other people's pages link to embed.js, so its name cannot hold a hash.
	// It gets no generated module, as a cached copy must suit any release.
	embed, err := bundler{scratch: scratch, inline: true}.bundle("web/src/embed.ts")
	if err != nil {
		return nil, err
	}
	s.files[embed.name] = embed.content
	s.files[licencesName], err = licences(append(s.libraries, embed.libraries...))
	return s, err
}

func (s *site) addPage(source page, build func(source string) (bundle, error)) error {
	name := path.Base(source.file)
	text, err := source.rewrite(func(r reference) (string, error) {
		built, err := build(r.source)
		if err != nil {
			return "", err
		}
		address := s.files.addAsset(built.name, built.content)
		s.loads[name] = append(s.loads[name], address)
		for asset, content := range built.assets {
			s.files["assets/"+asset] = content
			s.loads[name] = append(s.loads[name], "assets/"+asset)
		}
		s.libraries = append(s.libraries, built.libraries...)
		return r.pointedAt(address), nil
	})
	s.files[name] = []byte(text)
	return err
}
