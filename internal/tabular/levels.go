package tabular

import (
	"slices"
	"strings"
)

// A header may take several rows, its levels: "GA" over "mean" and "sd". This file finds them.

// mostLevels is the most rows of names that a header is taken to have.
const mostLevels = 4

// A head is the rows above the data that name the columns.
type head struct {
	start, end int      // among the rows of the file
	levels     []Row    // the outermost first
	axes       []string // what the names of each level are, if its corner says so
	index      []Cell   // the names of the columns of labels, if they have a row of their own
}

// findIndexedHead finds the header that pandas writes for a pivot or a grouping. The corner of each level says
// what its names are, and the names of the columns of labels follow in a row of their own:
//
//	algorithm  GA    GA   DE    DE
//	           mean  std  mean  std
//	instance
func findIndexedHead(rows []Row) (head, bool) {
	const mostTitles = 10
	for at := 1; at+1 < len(rows) && at <= mostTitles+mostLevels; at++ {
		if h, ok := indexedHeadAt(rows, at); ok {
			return h, true
		}
	}
	return head{}, false
}

// indexedHeadAt returns the header if its last row, with the names of the index, is at a given place.
func indexedHeadAt(rows []Row, at int) (head, bool) {
	index, first := rows[at], rows[at+1]
	labels := max(len(index.Cells), first.leadingLabels())
	if index.HasNumber() || index.Cells[0].Text == "" || !first.HasNumber() || len(first.Cells) <= labels {
		return head{}, false
	}
	// One word alone may as well be a heading, or an instance with no results.
	if index.Filled() == 1 && !isAxisName(index.FirstText()) {
		return head{}, false
	}
	h := head{start: at, end: at + 1, index: make([]Cell, labels)}
	copy(h.index, index.Cells)
	for h.start > 0 && at-h.start < mostLevels && rows[h.start-1].isLevel(labels) {
		h.start--
	}
	for _, row := range rows[h.start:at] {
		h.axes = append(h.axes, Row{Cells: row.Cells[:labels]}.FirstText())
		h.levels = append(h.levels, Row{row.Line, slices.Concat(make([]Cell, labels), row.Cells[labels:])})
	}
	isData := func(row Row) bool { return row.At(labels).IsNumber() }
	return h, len(h.levels) > 0 && !slices.ContainsFunc(rows[:h.start], isData)
}

// leadingLabels counts the words before the first result of a row.
func (r Row) leadingLabels() int {
	return slices.IndexFunc(r.Cells, func(c Cell) bool { return !c.IsWord() || IsFailure(c.Text) })
}

// isLevel reports whether r names the columns that follow some columns of labels, and has at most a corner before them.
func (r Row) isLevel(labels int) bool {
	if r.At(labels).Text == "" {
		return false
	}
	corner := Row{Cells: r.Cells[:labels]}
	return corner.Filled() == 0 || corner.Filled() == 1 && (!r.HasNumber() || isAxisName(corner.FirstText()))
}

// isAxisName reports whether a name, such as "instance" or "func_id", says what some labels are.
func isAxisName(name string) bool {
	name = strings.ToLower(name)
	for _, ending := range []string{"_name", "_id", " name", " id"} {
		name = strings.TrimSuffix(name, ending)
	}
	return LabelNames.Has(name) || runNames.Has(name) || otherAxes.Has(name)
}

// headFrom returns the header that starts in a row. It goes on while a row has groups and the next has names.
func headFrom(rows []Row, start int) head {
	end := start + 1
	for end < len(rows) && end-start < mostLevels && rows[end-1].hasGroups() && !rows[end].IsUnits() &&
		(rows[end].IsNames() || rows[end].countsInGroups()) {
		end++
	}
	if end == len(rows) || !rows[end].HasNumber() && !rows[end].IsUnits() {
		end = start + 1 // it is a table of words
	}
	levels := rows[start:end]
	if len(levels) == 1 {
		levels = tupleLevels(levels[0])
	}
	return head{start: start, end: end, levels: levels, axes: make([]string, len(levels))}
}

// countsInGroups reports whether the numbers of r count up several times over, as in 1, 2, 3, 1, 2, 3.
func (r Row) countsInGroups() bool {
	first := slices.IndexFunc(r.Cells, Cell.IsNumber)
	if first < 0 {
		return false
	}
	numbers := r.Cells[first:]
	size := slices.Index(numbers[1:], numbers[0]) + 1
	if size < 2 {
		return false
	}
	for group := range slices.Chunk(numbers, size) {
		if len(group) < size || !CountsUp(group) {
			return false
		}
	}
	return true
}
