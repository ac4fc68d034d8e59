package tabular

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
)

// In JSON and Markdown, pandas writes the labels of several levels as one tuple: ('berlin52', 'GA').

const tupleItem = `'([^']*)'|"([^"]*)"|np\.\w+\((-?[\d.]+)\)|(-?[\d.]+)`

var (
	tuplePattern = regexp.MustCompile(`^[(\[](?:(?:` + tupleItem + `), ?)+(?:` + tupleItem + `)[)\]]$`)
	itemPattern  = regexp.MustCompile(tupleItem)
)

// tuple returns the items of a cell, or nil if it is no tuple. One of numbers alone is a point or a range.
func (c Cell) tuple() []Cell {
	if !tuplePattern.MatchString(c.Text) {
		return nil
	}
	var items []Cell
	for _, m := range itemPattern.FindAllStringSubmatch(c.Text, -1) {
		items = append(items, Cell{Text: cmp.Or(m[1:]...)})
	}
	if len(items) > mostLevels || !slices.ContainsFunc(items, Cell.IsWord) {
		return nil
	}
	return items
}

// tupleLevels returns a row for each place in the tuples of a header, or else the header alone.
func tupleLevels(header Row) []Row {
	levels := make([]Row, len(header.At(len(header.Cells)-1).tuple()))
	if len(levels) == 0 {
		return []Row{header}
	}
	for k := range levels {
		levels[k] = Row{header.Line, make([]Cell, len(header.Cells))}
	}
	for j, c := range header.Cells {
		items := c.tuple()
		if j == 0 && items == nil {
			items = append(make([]Cell, len(levels)-1), c) // the corner
		}
		if len(items) != len(levels) {
			return []Row{header}
		}
		for k, item := range items {
			levels[k].Cells[j] = item
		}
	}
	return levels
}

// splitTupleLabels gives a column to each place in the tuples that label the rows, if all have one.
func (r *Reader) splitTupleLabels(header Row, rows []Row) (Row, []Row) {
	if len(rows) == 0 {
		return header, rows
	}
	size := len(rows[0].At(0).tuple())
	if size == 0 || slices.ContainsFunc(rows, func(row Row) bool { return len(row.At(0).tuple()) != size }) {
		return header, rows
	}
	r.Note(`parted labels such as %s into the columns "key 1" to "key %d"`, Quote(rows[0].Cells[0].Text), size)
	for i, row := range rows {
		rows[i].Cells = slices.Concat(row.Cells[0].tuple(), row.Cells[1:])
	}
	keys := make([]Cell, size)
	for k := range keys {
		keys[k].Text = "key " + strconv.Itoa(k+1)
	}
	header.Cells = slices.Concat(keys, header.Cells[min(1, len(header.Cells)):])
	return header, rows
}
