package schema

import (
	"maps"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// A log's roles from Shown on are extras. A log can do without them, and their
// names are common words, so they never change how the other roles are found.

// PolicyPrefix starts the header, and the role, of a policy's decisions.
const PolicyPrefix = "policy:"

func (r Role) extra() bool {
	return r.Name == "shown" || r.Name == "propensity" || r.Name == "stock" || r.surveyed() || strings.HasPrefix(r.Name, PolicyPrefix)
}

// surveyed is true of an extra role that no header is enough for. Unless the user
// chooses its column, the reader does, by what the column holds. Only in a log is the
// user optional.
func (r Role) surveyed() bool { return r.Name == "position" || r.Name == "user" && !r.Required }

// NamesExtra reports whether a header is an extra role's own name.
func NamesExtra(header string) bool { return Role{Name: header}.extra() }

// policyName returns the NAME of "policy:NAME".
func policyName(header string) (name string, ok bool) {
	prefix, name, found := strings.Cut(header, ":")
	name = strings.TrimSpace(name)
	recBoleType := slices.Contains([]string{"token", "token_seq", "float", "float_seq"}, name)
	return name, found && strings.EqualFold(strings.TrimSpace(prefix), "policy") && !recBoleType
}

// policyRoles returns a role for each policy that the header or the user names.
func policyRoles(t *table.Table, chosen map[string]string) (roles Schema) {
	seen := map[string]bool{}
	for _, header := range slices.Concat(t.Header, slices.Sorted(maps.Keys(chosen))) {
		if name, ok := policyName(header); ok && !seen[name] {
			seen[name], roles = true, append(roles, Role{Name: PolicyPrefix + name})
		}
	}
	return roles
}

// matchExtra finds an extra role among the columns that have no role yet.
func (m *Mapping) matchExtra(t *table.Table, r int) {
	role := m.Schema[r]
	free := func(test func(header string) bool) []int {
		return slices.DeleteFunc(where(t.Header, test), m.Uses)
	}
	columns := free(func(h string) bool {
		if name, ok := policyName(h); ok {
			return role.Name == PolicyPrefix+name
		}
		return r < FirstPolicy && role.rank(fold(h)) == ownName
	})
	if len(columns) == 0 && r < FirstPolicy {
		columns = free(func(h string) bool { return role.rank(fold(h)) > 0 })
	}
	switch {
	case len(columns) == 1:
		m.Columns[r] = columns[0]
	case len(columns) > 1 && r >= FirstPolicy:
		m.fail(t, bothCould(t, columns, "column of "+fault.Quote(role.Name)), "Give each policy a name of its own")
	case len(columns) > 1:
		if m.Unsure == nil {
			m.Unsure = map[int]*fault.Error{}
		}
		m.Unsure[r] = fault.New(t.File, t.Line, bothCould(t, columns, role.Name+" column"), "Choose the "+role.Name+" column").With("column")
	}
}
