package schema

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// A Mapping gives each role of a schema its column in one table.
type Mapping struct {
	Schema  Schema
	Columns []int // by role; −1 if the role has none
	// Finer are the columns that tell a log's rounds apart together with the round's own.
	Finer []int
	// Assumed is set if a column got its role from its position alone.
	Assumed bool
	// LastResort is set if the rating has a name, such as "count", that a table
	// of something else could have too.
	LastResort bool
	// Fault is why the mapping cannot be used, or nil.
	Fault *fault.Error
	// Unsure holds, by role, why an extra role was left without a column. That
	// is a fault only if the log turns out to need the role.
	Unsure map[int]*fault.Error

	lacks bool // the Fault is only that roles are Missing
}

// Has reports whether a role has a column.
func (m *Mapping) Has(role int) bool { return m.Columns[role] >= 0 }

// Uses reports whether a column has a role.
func (m *Mapping) Uses(column int) bool {
	return slices.Contains(m.Columns, column) || slices.Contains(m.Finer, column)
}

// Missing returns the names of the required roles that have no column.
func (m *Mapping) Missing() []string {
	var names []string
	for r, role := range m.Schema {
		if role.Required && !m.Has(r) {
			names = append(names, role.Name)
		}
	}
	return names
}

// Found returns how many required roles have a column.
func (m *Mapping) Found() int {
	n := 0
	for r, role := range m.Schema {
		if role.Required && m.Has(r) {
			n++
		}
	}
	return n
}

// Map finds each role's column: first as the user chose, by header or by
// number, then by name, then by the positions in usual.
func (s Schema) Map(t *table.Table, chosen map[string]string, usual map[int]int) *Mapping {
	m := &Mapping{Schema: s, Columns: slices.Repeat([]int{-1}, len(s))}
	settled := m.choose(t, chosen)
	for rank := ownName; rank > 0 && t.Named; rank-- {
		for r := range s {
			if !settled[r] && !m.Has(r) && !s[r].extra() {
				m.match(t, r, rank)
			}
		}
	}
	for r := range s {
		if !settled[r] && t.Named && s[r].extra() && !s[r].surveyed() {
			m.matchExtra(t, r)
		}
	}
	for r := range s {
		if column, ok := usual[r]; ok && !settled[r] && !slices.Contains(m.Columns, column) {
			m.Columns[r], m.Assumed = column, true
		}
	}
	m.require(t)
	return m
}

// Waive lets the table do without a required role.
func (m *Mapping) Waive(t *table.Table, role int) {
	if m.Schema[role].Required = false; m.lacks {
		m.Fault, m.lacks = nil, false
		m.require(t)
	}
}

func (m *Mapping) require(t *table.Table) {
	if missing := m.Missing(); len(missing) > 0 && m.Fault == nil {
		m.lacks = true
		have := "the columns are " + fault.List(t.Header)
		if !t.Named {
			have = "the table has " + numeral.Plural(len(t.Header), "column") + " and no header"
		}
		m.fail(t, "no column was found for "+strings.Join(missing, ", ")+" ("+have+")",
			"Name the columns so in the header, or choose a column for each")
	}
}

// Allows reports whether the schema has every role that the user chose for.
func (s Schema) Allows(chosen map[string]string) bool {
	for name := range chosen {
		if s.index(name) < 0 {
			return false
		}
	}
	return true
}

func (s Schema) index(name string) int {
	if policy, ok := policyName(name); ok {
		return slices.IndexFunc(s, func(r Role) bool { return r.Name == PolicyPrefix+policy })
	}
	return slices.IndexFunc(s, func(r Role) bool { return strings.EqualFold(r.Name, name) })
}

func (m *Mapping) fail(t *table.Table, cause, mend string) {
	if m.Fault == nil {
		m.Fault = fault.New(t.File, t.Line, cause, mend).With("column")
	}
}

func (m *Mapping) choose(t *table.Table, chosen map[string]string) (settled []bool) {
	settled = make([]bool, len(m.Schema))
	for _, name := range slices.Sorted(maps.Keys(chosen)) {
		r := m.Schema.index(name)
		if r < 0 {
			var names []string
			for _, role := range m.Schema {
				names = append(names, role.Name)
			}
			m.fail(t, "this kind of table has no role "+fault.Quote(name), "Its roles are "+fault.List(names))
			continue
		}
		settled[r] = true
		header := strings.TrimSpace(chosen[name])
		if header == "" || strings.EqualFold(header, "none") {
			continue
		}
		headers := []string{header}
		if m.Schema[r].Name == "round" && locate(t.Header, header) == nil {
			headers = strings.Split(header, ",")
		}
		for _, header := range headers {
			switch column := m.find(t, strings.TrimSpace(header), name); {
			case !m.Has(r):
				m.Columns[r] = column
			case column >= 0 && column != m.Columns[r]:
				m.Finer = append(m.Finer, column)
			}
		}
	}
	return settled
}

// find returns the column that the user chose for a role, or −1.
func (m *Mapping) find(t *table.Table, header, role string) int {
	switch columns := locate(t.Header, header); len(columns) {
	case 0:
		m.fail(t, fmt.Sprintf("there is no column %s for the %s", fault.Quote(header), role),
			"Choose one of "+fault.List(t.Header)+", or a number from 1 to "+strconv.Itoa(len(t.Header)))
	case 1:
		return columns[0]
	default:
		m.fail(t, "several columns are named "+fault.Quote(header), "Choose the "+role+" column by its number")
	}
	return -1
}

func locate(header []string, name string) []int {
	if columns := where(header, func(h string) bool { return h == name }); len(columns) > 0 {
		return columns
	}
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= len(header) {
		return []int{n - 1}
	}
	return where(header, func(h string) bool { return fold(h) != "" && fold(h) == fold(name) })
}

func where(header []string, test func(string) bool) []int {
	var columns []int
	for i, h := range header {
		if test(h) {
			columns = append(columns, i)
		}
	}
	return columns
}

// match refuses to pick between two equally good names, except for a title,
// which changes no result.
func (m *Mapping) match(t *table.Table, r, rank int) {
	role := m.Schema[r]
	columns := where(t.Header, func(h string) bool { return role.rank(fold(h)) == rank })
	// Amazon's asin is one colour or size of the product that parent_asin names.
	if slices.ContainsFunc(t.Header, func(h string) bool { return fold(h) == "parentasin" }) {
		columns = slices.DeleteFunc(columns, func(c int) bool { return fold(t.Header[c]) == "asin" })
	}
	// In a table without users, a weight is the item's own. Beside a reward,
	// it belongs to a log.
	namesReward := func(h string) bool { return Log()[Reward].rank(fold(h)) > 0 }
	if rank == lastResort && role.Name == "rating" && (!m.Has(User) || slices.ContainsFunc(t.Header, namesReward)) {
		return
	}
	// A column keeps the role that it is named for, even if chosen for another too.
	if rank < ownName {
		columns = slices.DeleteFunc(columns, m.Uses)
	}
	if len(columns) == 0 {
		return
	}
	m.Columns[r] = columns[0]
	m.LastResort = m.LastResort || rank == lastResort && role.Name == "rating"
	if len(columns) > 1 && role.Name != "title" {
		mend := "Choose the " + role.Name + " column"
		if role.Name == "round" {
			mend += fmt.Sprintf(" or, if it takes both to tell the rounds apart, choose both: round=%s,%s", t.Header[columns[0]], t.Header[columns[1]])
		}
		m.fail(t, bothCould(t, columns, role.Name), mend)
	}
}

func bothCould(t *table.Table, columns []int, what string) string {
	a, b := columns[0], columns[1]
	return fmt.Sprintf("both column %d (%s) and column %d (%s) could be the %s", a+1, fault.Quote(t.Header[a]), b+1, fault.Quote(t.Header[b]), what)
}
