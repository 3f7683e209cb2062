package main

import (
	"compress/gzip"
	"path"
	"slices"

	"github.com/slatewise/slatewise/sim/movielens"
)

const (
	indexPage     = "index.html"
	enginePackage = "./wasm/engine"
	loaderPackage = "./wasm/loader"
	licencesName  = "licences.txt"
	guardSource   = "web/src/guard.ts"
	earlySource   = "web/src/early.ts"
)

// parts are what the site and the single file have in common.
type parts struct {
	engine, loader packed // wasm
	ratings        packed
	worker         []byte
	first          []byte // JSON
	libraries      []library
}

// A packed file is gzipped here and unzipped by the page, so that it is small on
// a host that compresses nothing.
type packed struct {
	gzipped []byte
	size    int // unzipped
}

func pack(content []byte) packed { return packed{gzipAt(gzip.BestCompression, content), len(content)} }

func buildParts(scratch string) (p parts, err error) {
	engine, err := compileEngine()
	if err != nil {
		return p, err
	}
	loader, err := compileLoader()
	if err != nil {
		return p, err
	}
	p.engine, p.loader, p.ratings = pack(engine), pack(loader), pack(movielens.Ratings().Pack())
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
		Engine:  download{s.files.addAsset("engine.wasm.gz", p.engine.gzipped), p.engine.size},
		Loader:  download{s.files.addAsset("loader.wasm.gz", p.loader.gzipped), p.loader.size},
		Ratings: download{s.files.addAsset("ratings.bin.gz", p.ratings.gzipped), p.ratings.size},
	}
	modules, err := generatedModules(s.where, p.first)
	if err != nil {
		return nil, err
	}
	// Without a 404.html, some hosts answer a missing asset with index.html.
	for _, file := range []string{indexPage, "web/embed.html", "web/404.html"} {
		source, err := readPage(file)
		if err != nil {
			return nil, err
		}
		if err := s.addPage(source, bundler{scratch: scratch, modules: modules}.bundle); err != nil {
			return nil, err
		}
	}
	if err := s.addTour(scratch); err != nil {
		return nil, err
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
		address := built.name
		if r.source == guardSource { // a cached page must find it when its assets are gone
			s.files[address] = built.content
		} else {
			address = s.files.addAsset(built.name, built.content)
		}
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
