package tsp

import (
	"regexp"
	"strings"
)

// Some programs write a table in a notation of their own. Each is plain to see, and is rewritten as lines of cells.
// The lines keep their numbers, unless MATLAB's semicolons put several rows on one.

// A dialect is a notation, and the replacements that take it away.
type dialect struct {
	start *regexp.Regexp // matches the first lines of such a text
	as    string         // what the table is, if the notation says so
	edits []edit
}

type edit struct {
	old *regexp.Regexp
	new string
}

var dialects = []dialect{
	{ // NetworkX's write_edgelist: 0 1 {'weight': 5}
		start: regexp.MustCompile(`^\s*[^\s{=]+[ \t]+[^\s{=]+[ \t]+\{['}]`),
		as:    "edges",
		edits: []edit{
			{regexp.MustCompile(`\{.*?'weight': *([^,}]+).*`), "$1"},
			{regexp.MustCompile(`\{.*?'(?:distance|length|cost)': *([^,}]+).*`), "$1"},
			{regexp.MustCompile(`\{.*`), ""}, // no length, which is an error
		},
	},
	{ // DIMACS: remarks after c, "p edge 4 6", and then "e 1 2 5"
		start: regexp.MustCompile(`^(c\b.*\n|\n)*p +\w+ +\d+ +\d+ *\n(c\b.*\n|\n)*e( +\S+){3}`),
		as:    "edges",
		edits: []edit{
			{regexp.MustCompile(`(?m)^(c\b.*|e +)`), ""},
			{regexp.MustCompile(`(?m)^p +\w+ +(\d+).*`), "$1"},
		},
	},
	{ // MATLAB: D = [0 5; 5 0];
		start: regexp.MustCompile(`^(\s*%.*\n)*\s*\w+ *= *\[\s*[-\d.][^\[\]]*[;\n]\s*[-\d.]`),
		edits: []edit{
			{regexp.MustCompile(`(?m)%.*|^ *\w+ *= *\[|;? *\];? *$|; *$`), ""},
			{regexp.MustCompile(`;`), "\n"},
			{regexp.MustCompile(`,`), " "},
		},
	},
}

// findDialect returns the notation of a text, or nil.
func findDialect(text string) *dialect {
	const head = 1 << 16
	for i, d := range dialects {
		if d.start.MatchString(text[:min(len(text), head)]) {
			return &dialects[i]
		}
	}
	return nil
}

// read reads a text in this notation.
func (d *dialect) read(text string, o ReadOptions) (*content, error) {
	for _, e := range d.edits {
		text = e.old.ReplaceAllString(text, e.new)
	}
	if o.As == "" {
		o.As = d.as
	}
	o.Encoding = "" // the text is decoded
	return newTable(o).instance(strings.NewReader(text))
}
