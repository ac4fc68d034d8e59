package tabular

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// surelyJSON matches a start that no delimited text has, so that a fault further on is reported as one in JSON.
var surelyJSON = regexp.MustCompile(`^\s*((\[\s*)*\{\s*"|\[\s*\[)`)

// jsonPreamble matches comments, a line such as "n = 29;", and the opening of a Markdown fence.
var jsonPreamble = regexp.MustCompile("^(\\s*((//|```).*\n|/\\*(?s:.*?)\\*/|\\w+ *= *\\d+;? *\n))+")

// assignment matches the start of a list of lists in a program's source, as in "cities = np.array([[".
// Python shows an array so with no name before it.
var assignment = regexp.MustCompile(`^(\s*(?:[\w.\[\] ]{1,80}=\s*)?((?:\w+\.)?(?:array|tensor)\()?)[\[({]\s*[\[({"']`)

// withoutAssignment returns the value of an assignment, and whether the text is one.
func withoutAssignment(text string) (string, bool) {
	m := assignment.FindStringSubmatch(text[:min(len(text), headBytes)])
	if m == nil || strings.TrimSpace(m[1]) == "" {
		return text, false
	}
	value := strings.TrimRight(text[len(m[1]):], "; \n")
	if m[2] != "" {
		value = strings.TrimSuffix(value, ")")
	}
	if !strings.Contains(value, ":") { // the braces of C and Java
		value = strings.NewReplacer("{", "[", "}", "]").Replace(value)
	}
	return strings.Repeat("\n", strings.Count(m[1], "\n")) + value, true
}

// openJSON returns the tables of a JSON document, or nil if it is none.
func (r *Reader) openJSON(text string) (Book, error) {
	text = strings.TrimSuffix(strings.TrimRight(text, " \n"), "```")
	if before := jsonPreamble.FindString(text[:min(len(text), headBytes)]); before != "" {
		text = strings.Repeat("\n", strings.Count(before, "\n")) + text[len(before):]
	}
	text, assigned := withoutAssignment(text)
	start := strings.TrimSpace(text[:min(len(text), headBytes)])
	if strings.IndexAny(start, "{[(") != 0 {
		return nil, nil
	}
	root, err := parseJSON(text)
	if err != nil {
		if assigned || surelyJSON.MatchString(start) {
			return nil, err
		}
		return nil, nil
	}
	var all tables
	parts := jsonParts(root)
	if r.ForInstance && root.holdsTables() {
		parts = root.items
	}
	for _, part := range parts {
		t := table{name: part.key}
		t.grid, t.err = r.jsonGrid(part)
		all, err = all.add(t)
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}

// wrapperNames are keys under which a document keeps its table, or what it says about the table.
var wrapperNames = Words(`results, data, rows, records, meta, metadata, config, settings, parameters, params, info`)

// jsonParts unwraps a document such as {"date": …, "results": […]}, and returns each value that may be a table.
func jsonParts(n node) []node {
	if n.shape != object || n.member("columns") != nil && n.member("data") != nil {
		return []node{n}
	}
	if data := n.member("data"); data != nil && n.member("schema") != nil { // pandas' orient "table"
		return []node{*data}
	}
	containers := slices.DeleteFunc(slices.Clone(n.items), func(item node) bool { return item.shape == scalar })
	if len(containers) == 1 {
		return jsonParts(containers[0])
	}
	alike := !slices.ContainsFunc(containers, func(c node) bool {
		return c.outline() != containers[0].outline() || wrapperNames.Has(c.key)
	})
	if alike && len(containers) > 0 {
		n.items = containers
	}
	if alike {
		return []node{n}
	}
	// The deepest and longest comes first, as the likeliest to be the table.
	slices.SortStableFunc(containers, func(a, b node) int {
		return cmp.Or(cmp.Compare(len(b.outline()), len(a.outline())), cmp.Compare(len(b.items), len(a.items)))
	})
	return containers
}

// outline lists the shapes from n down through its first items, to two levels.
func (n *node) outline() string {
	if len(n.items) == 0 || n.items[0].shape == scalar {
		return string('0' + byte(n.shape))
	}
	return string('0'+byte(n.shape)) + string('0'+byte(n.items[0].shape))
}

func (n *node) member(key string) *node {
	if i := slices.IndexFunc(n.items, func(item node) bool { return item.key == key }); i >= 0 {
		return &n.items[i]
	}
	return nil
}

// holds reports whether n has items, all of one shape.
func (n *node) holds(s shape) bool {
	return len(n.items) > 0 && !slices.ContainsFunc(n.items, func(item node) bool { return item.shape != s })
}

// holdsTables reports whether n is a list of instances, each a list of several rows.
func (n *node) holdsTables() bool {
	isNoTable := func(item node) bool { return !item.holds(list) || len(item.items) <= 2 }
	return n.shape == list && n.holds(list) && !slices.ContainsFunc(n.items, isNoTable)
}

func (r *Reader) jsonGrid(n node) (*Grid, error) {
	switch {
	case n.member("columns") != nil && n.member("data") != nil:
		return jsonRows(splitOrient(n))
	case n.shape == list && n.holds(list):
		return jsonRows(n.items)
	case n.shape == list && n.holds(scalar):
		return jsonRows([]node{n})
	case n.shape == list:
		return r.jsonRecords(n.items)
	case n.holds(object):
		return r.jsonRecords(r.crossed(n))
	case n.holds(list) && n.items[0].holds(object):
		return r.jsonRecords(groupedRecords(n))
	case n.holds(list) && r.ForInstance && len(n.items[0].items) <= len(n.items) && n.member("x") == nil:
		return jsonRows(labelled(n.items))
	case n.holds(list):
		return jsonColumns(n)
	}
	return r.jsonRecords([]node{n})
}
