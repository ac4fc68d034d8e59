package grid

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/sktsp/sktsp/internal/tabular"
	"github.com/sktsp/sktsp/internal/words"
	"github.com/sktsp/sktsp/sktsp/frame"
)

// A header may name a run or an instance beside its algorithm, as "GA_run3" and "berlin52 GA" do.
// This file moves that part of the headers into a column, so that the table has one of the plain layouts.

// A keyedColumn is a column whose header is a name and a key.
type keyedColumn struct{ header, name, key string }

const runKey = `\(?` + runWord + `(?P<key>\d+)(?:\.0)?\)?`

// The key may come last or first. The reader of files writes "(instance p1)" for a level of the header that it knows.
var (
	runInHeader = []*regexp.Regexp{
		regexp.MustCompile(`(?i)^(?P<name>.+?)[ _.-]+` + runKey + `$`),
		regexp.MustCompile(`(?i)^` + runKey + `[ _.-]+(?P<name>.+)$`),
	}
	instanceInHeader = []*regexp.Regexp{
		regexp.MustCompile(`^(?P<name>.+) \(instance (?P<key>.+)\)$`),
		regexp.MustCompile(`^\(instance (?P<key>.+)\) (?P<name>.+)$`),
	}
	numberInHeader = regexp.MustCompile(`^(?P<name>.+?)[ _#.-]*(?P<key>\d+)$`)
)

// stackColumns applies where the headers name runs or instances. An option that names such a header overrules it.
func (r *reader) stackColumns(t *table) error {
	// The header is asked first, since it takes a while to search a long column of text for numbers.
	numeric := those(t.Frame.Names(), func(h string) bool { return t.Frame.Numeric(h) || hasDigit(h) && t.holdsNumbers(h) })
	if r.Transpose || slices.ContainsFunc(numeric, r.asksFor) {
		return nil
	}
	part, columns := "run", t.runsInHeaders(numeric)
	if columns == nil {
		part, columns = "instance", t.instancesInHeaders(numeric)
	}
	// A column "GA" beside "GA run 1" is their summary, and is compared as it is.
	isSettled := func(c keyedColumn) bool { return c.header == r.ValueColumn || t.Frame.Has(c.name) }
	if columns == nil || t.has(part) || slices.ContainsFunc(columns, isSettled) {
		return nil
	}
	r.notef(t, "%q is taken for %s %s of %q, and so on; to compare the columns as they are, name them with %s",
		columns[0].header, part, columns[0].key, columns[0].name, words.Setting("algorithms"))
	return t.stack(part, columns)
}

// keyed returns the headers that one of some patterns parts into a name and a key.
func keyed(headers []string, patterns ...*regexp.Regexp) []keyedColumn {
	var columns []keyedColumn
	for _, header := range headers {
		for _, pattern := range patterns {
			if m := pattern.FindStringSubmatch(header); m != nil {
				columns = append(columns, keyedColumn{header, m[pattern.SubexpIndex("name")], m[pattern.SubexpIndex("key")]})
				break
			}
		}
	}
	return columns
}

// distinct returns the names and the keys of some columns, each once.
func distinct(columns []keyedColumn) (named, keys []string) {
	var a, b names
	for _, c := range columns {
		a.number(c.name)
		b.number(c.key)
	}
	return a.list, b.list
}

// runsInHeaders finds "GA run 1", and also "cost.1" as R's reshape writes it. Without the word, the numbers must count up,
// and the instance and the algorithm must be named elsewhere.
func (t *table) runsInHeaders(headers []string) []keyedColumn {
	columns := keyed(headers, runInHeader...)
	ownerIsNamed := func() bool { return !t.alone || t.namesAlgorithms() }
	if owners, runs := distinct(columns); len(runs) > 1 && (len(owners) > 1 || ownerIsNamed()) {
		return columns
	}
	const fewestRuns = 3
	columns = slices.DeleteFunc(keyed(headers, numberInHeader), func(c keyedColumn) bool { return !isMeasure(c.name) })
	_, runs := distinct(columns)
	onlyRunIsUnnamed := slices.ContainsFunc(t.Frame.Names(), instanceRole.has) && !slices.ContainsFunc(t.Frame.Names(), namesRun)
	if len(runs) < fewestRuns || numberedColumns(runs) == nil || !onlyRunIsUnnamed || !ownerIsNamed() {
		return nil
	}
	return columns
}

// instancesInHeaders finds a column for every pair of an instance and an algorithm, in a table with no labels.
func (t *table) instancesInHeaders(headers []string) []keyedColumn {
	if len(headers) < len(t.Frame.Names()) || slices.ContainsFunc(headers, instanceRole.has) {
		return nil
	}
	columns := keyed(headers, instanceInHeader...)
	if columns != nil {
		return columns
	}
	for _, header := range headers {
		splits := splitsOf(header)
		at := slices.IndexFunc(splits, func(s headerSplit) bool {
			return instanceName.MatchString(s.measure) && !instanceName.MatchString(s.algorithm) && !isMeasure(s.algorithm)
		})
		if at >= 0 {
			columns = append(columns, keyedColumn{header, splits[at].algorithm, splits[at].measure})
		}
	}
	algorithms, instances := distinct(columns)
	if len(algorithms) < 2 || len(instances) < 2 || len(columns) != len(algorithms)*len(instances) {
		return nil
	}
	return columns
}

// stack gives the table a row for each of its rows and each key, and a column for each name.
func (t *table) stack(part string, columns []keyedColumn) error {
	var headers []string
	byKey := map[string][]keyedColumn{}
	for _, c := range columns {
		headers = append(headers, c.header)
		byKey[c.key] = append(byKey[c.key], c)
	}
	shared, rows := t.Frame.Drop(headers...).Names(), t.Frame.Len()
	named, keys := distinct(columns)
	if rows*len(keys)*(len(shared)+len(named)) > tabular.MaxCells {
		return fmt.Errorf("with a row for each %s, the table is past the limit of %d cells", part, tabular.MaxCells)
	}
	var pieces []*frame.Frame
	for _, key := range keys {
		kept := slices.Clone(shared)
		for _, c := range byKey[key] {
			kept = append(kept, c.header)
		}
		piece := t.Frame.Select(kept...)
		for _, c := range byKey[key] {
			piece = piece.Rename(c.header, c.name)
		}
		pieces = append(pieces, piece.With(frame.Strings(part, slices.Repeat([]string{key}, rows))))
		for row := range rows {
			t.origin = append(t.origin, row)
		}
	}
	t.Frame = frame.Concat(pieces...)
	clear(t.counts)
	return t.Frame.Err()
}
