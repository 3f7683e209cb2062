package read

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/foreign"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/source"
)

// pick finds the main table among the files and any item file that it can use.
func (l *loader) pick(files []File) (main, catalogue *candidate, err error) {
	all, err := l.inspectAll(files)
	if err != nil {
		return nil, nil, err
	}
	if main, err = l.pickTopN(all); main == nil && err == nil {
		l.admitLacking(all)
		main, err = l.pickMain(all)
	}
	if err != nil {
		return nil, nil, err
	}
	all = keep(all, func(c *candidate) bool {
		return !slices.Contains(main.replaces, c) && (main.test == nil || c != main.test.file)
	})
	l.summary.Name = givenName(files, main.entry)
	l.describe(main)
	if err := l.refuse(main); err != nil {
		return nil, nil, err
	}
	item := schema.Candidate
	if main.kind == Ratings {
		item = schema.Item
		l.noticePredictions(main)
	}
	if main.kind == Ratings || !main.mapping.Has(schema.Group) {
		if catalogue, err = l.pickCatalogue(all, main, main.table.Header[main.mapping.Columns[item]]); err != nil {
			return nil, nil, err
		}
	}
	if catalogue != nil {
		l.summary.Files = append(l.summary.Files, catalogue.entry.Name)
		if catalogue.beside {
			l.notice("Titles and groups come from %s, which lies beside the ratings.", catalogue.entry.Name)
		}
	}
	if unused := keep(all, func(c *candidate) bool { return c != main && c != catalogue && !c.beside }); len(unused) > 0 {
		l.notice("Not used: %s.", names(unused))
	}
	return main, catalogue, nil
}

// pickMain returns the one usable table or, failing that, the file whose fault
// the user most needs to hear.
func (l *loader) pickMain(all []*candidate) (*candidate, error) {
	want := l.options.Kind
	all = prefer(all, func(c *candidate) bool { return !c.beside && !c.document() })
	usable := keep(all, func(c *candidate) bool { return c.usable() && (want == "" || c.kind == want) })
	// Columns chosen by number fit any table, the item file included.
	usable = prefer(usable, func(c *candidate) bool { return c.items == nil })
	// A table of real ratings goes before one of counts or weights.
	usable = prefer(usable, func(c *candidate) bool { return !c.mapping.LastResort })
	// Predictions often lie beside the data that they were made from.
	usable = prefer(usable, func(c *candidate) bool { return !c.predictions() })
	if !slices.ContainsFunc(usable, func(c *candidate) bool { return c.kind == Slates && (want == Slates || !c.predictions()) }) {
		// A damaged u.data must not give way to a split that lies beside it.
		if named := keep(all, (*candidate).namedAsRatings); len(named) > 0 {
			usable = keep(usable, (*candidate).namedAsRatings)
			all = named
		}
	}
	// TREC's judgments can pass for ratings of one item without a header.
	if !slices.ContainsFunc(usable, func(c *candidate) bool { return !c.mapping.Assumed || !foreign.OneItem(c.table) }) {
		if err := l.refuseForeign(all); err != nil {
			return nil, err
		}
	}
	switch len(usable) {
	case 0:
		all = prefer(all, (*candidate).usable)
		all = prefer(all, func(c *candidate) bool { return c.items == nil || c.mapping.Found() > 2 })
		all = prefer(all, func(c *candidate) bool { return c.err == nil && c.mapping.Found() > 1 })
		likeliest := slices.MaxFunc(all, func(a, b *candidate) int { return cmp.Compare(a.entry.Size, b.entry.Size) })
		return likeliest, likeliest.err
	case 1:
		return usable[0], nil
	}
	if joined := l.joinAlike(usable); joined != nil {
		return joined, joined.err
	}
	return nil, fault.New("", 0, "several files could be the data: "+names(usable),
		"Give only one of them. Files are read as one table only if they have the same columns, and are neither copies nor a training set and its test set")
}

// givenName names the data as the user would: by the folder, zip or file.
func givenName(files []File, main *source.Entry) string {
	if main.Archive != "" {
		return path.Base(main.Archive)
	}
	folder, _, _ := strings.Cut(main.Name, "/")
	if folder == "" || folder[0] == '.' || slices.ContainsFunc(files, func(f File) bool { return !strings.HasPrefix(f.Name, folder+"/") }) {
		return path.Base(main.Name)
	}
	return folder
}

func keep(all []*candidate, test func(*candidate) bool) []*candidate {
	return slices.DeleteFunc(slices.Clone(all), func(c *candidate) bool { return !test(c) })
}

// prefer keeps the candidates that pass the test, unless none does.
func prefer(all []*candidate, test func(*candidate) bool) []*candidate {
	if kept := keep(all, test); len(kept) > 0 {
		return kept
	}
	return all
}

func names(all []*candidate) string {
	var list []string
	for _, c := range all {
		list = append(list, c.entry.Name)
	}
	return fault.List(list)
}
