package tabular

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// seriesWords are in the keys of lists that belong to one run, and so are no sample of runs.
var seriesWords = []string{"tour", "route", "path", "hist", "curve", "converg", "trace", "solution", "position", "iter"}

// A flattener makes rows of records, whose values may be objects and lists in turn.
type flattener struct {
	across  bool // a list is spread across the row, and not down the rows
	grid    Grid
	header  []Cell
	columns map[string]int
	skipped []string // the keys of the lists that were left out
}

// A field is a value with the name of its column.
type field struct {
	name  string
	value *node
}

func (r *Reader) jsonRecords(records []node) (*Grid, error) {
	f := &flattener{across: r.ForInstance, columns: map[string]int{}}
	_ = f.grid.Add(1, []Cell{{Text: "the header's place"}}) // one cell is within every limit
	var cells []Cell
	for i := range records {
		if records[i].shape != object {
			return &f.grid, fmt.Errorf("line %d of the JSON: want a list of objects, or a list of lists", records[i].line)
		}
		if err := f.record(&records[i], cells[:0]); err != nil {
			return &f.grid, err
		}
		cells = slices.Grow(cells[:0], len(f.header))
	}
	if len(f.header) == 0 {
		return new(Grid), nil
	}
	f.grid.Rows[0].Cells = f.header
	f.grid.Width = max(f.grid.Width, len(f.header))
	if f.skipped != nil {
		r.Note("left out the lists under %q, which describe one run", f.skipped)
	}
	return &f.grid, nil
}

// record adds the rows of one record. Each starts as cells, which has the values of the records around it.
func (f *flattener) record(record *node, cells []Cell) error {
	var lists []field
	isRun := slices.ContainsFunc(record.items, func(n node) bool { return n.shape == scalar && runNames.Has(n.key) })
	cells = f.gather(record, "", isRun, cells, &lists)
	if len(f.header) > MaxColumns {
		return fmt.Errorf("it is past the limit of %d columns", MaxColumns)
	}
	if lists == nil {
		return f.grid.Add(len(f.grid.Rows)+1, cells)
	}
	longest := slices.MaxFunc(lists, func(a, b field) int { return len(a.value.items) - len(b.value.items) })
	for i := range longest.value.items {
		// The items at place i make a record of their own.
		part := node{shape: object}
		for _, l := range lists {
			if i >= len(l.value.items) {
				continue
			}
			item := l.value.items[i]
			item.key = l.name
			part.items = append(part.items, item)
		}
		if len(lists) == 1 && part.items[0].shape == object {
			part = part.items[0]
		} else {
			part.items = append([]node{{key: "run", text: strconv.Itoa(i + 1), kind: Number}}, part.items...)
		}
		if err := f.record(&part, slices.Clone(cells)); err != nil {
			return err
		}
	}
	return nil
}

// gather puts the scalars of n into cells, and collects its lists. The values of an object within it get names such
// as "GA mean", unless that object is the only one.
func (f *flattener) gather(n *node, prefix string, isRun bool, cells []Cell, lists *[]field) []Cell {
	objects := 0
	for i := range n.items {
		if n.items[i].shape == object {
			objects++
		}
	}
	for i := range n.items {
		value := &n.items[i]
		name := prefix + value.key
		if n.shape == list {
			name = prefix + strconv.Itoa(i+1)
		}
		switch {
		case value.shape == scalar:
			cells = f.put(cells, name, value.cell())
		case value.shape == list && f.across:
			cells = f.gather(value, name+" ", isRun, cells, lists)
		case value.shape == object && objects == 1 && n.member(firstKey(value)) == nil:
			cells = f.gather(value, prefix, isRun, cells, lists)
		case value.shape == object:
			cells = f.gather(value, name+" ", isRun, cells, lists)
		case len(value.items) == 0:
		case isSeries(value, isRun):
			if len(f.skipped) < 10 && !slices.Contains(f.skipped, value.key) {
				f.skipped = append(f.skipped, value.key)
			}
		default:
			*lists = append(*lists, field{name, value})
		}
	}
	return cells
}

func firstKey(n *node) string {
	if len(n.items) == 0 {
		return ""
	}
	return n.items[0].key
}

// isSeries reports whether a list belongs to one run, as its tour or its curve does.
func isSeries(n *node, inRun bool) bool {
	key := strings.ToLower(n.key)
	named := slices.ContainsFunc(seriesWords, func(word string) bool { return strings.Contains(key, word) })
	return named || inRun && n.items[0].shape != object
}

func (f *flattener) put(cells []Cell, name string, c Cell) []Cell {
	j, known := f.columns[name]
	if !known {
		j = len(f.header)
		f.columns[name] = j
		f.header = append(f.header, Cell{Text: name})
	}
	for len(cells) <= j {
		cells = append(cells, Cell{})
	}
	cells[j] = c
	return cells
}
