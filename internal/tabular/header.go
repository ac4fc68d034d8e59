package tabular

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// ErrNoHeader is the cause when a table starts with data.
var ErrNoHeader = errors.New("a number where a column's name should be")

// Header finds the row of column names, and returns it with the rows below.
func (r *Reader) Header(rows []Row) (header Row, below []Row, err error) {
	switch {
	case len(rows) == 0:
		return Row{}, nil, errors.New("it is empty")
	case r.HeaderRow == NoHeader:
		return Row{}, rows, nil
	case r.HeaderRow > 0:
		at := slices.IndexFunc(rows, func(row Row) bool { return row.Line == r.HeaderRow })
		if at < 0 {
			return Row{}, nil, fmt.Errorf("--header-row is %d, but that row is empty or past the end", r.HeaderRow)
		}
		header, below = rows[at], rows[at+1:]
	default:
		header, below, err = r.detectHeader(rows)
		if err != nil {
			return Row{}, nil, err
		}
	}
	r.HeaderRows = append(r.HeaderRows, header)
	below = r.DropUnits(below)
	// R's write.table gives the column of row names no cell in the header.
	if corner := header.At(0).Text; (r.Separator == " " || r.Separator == "\t") && corner != "" && !LabelNames.Has(corner) {
		if width, n := UsualWidth(below); n == len(below) && width == len(header.Cells)+1 {
			r.Note("the header is one cell short; took the first column for the names of the rows")
			header.Cells = append([]Cell{{}}, header.Cells...)
		}
	}
	return header, below, nil
}

// DropUnits leaves out a row of units under a header.
func (r *Reader) DropUnits(below []Row) []Row {
	if len(below) < 2 || !below[0].IsUnits() || !below[1].HasNumber() {
		return below
	}
	r.Note("skipped the units in row %d (%s)", below[0].Line, Quote(below[0].FirstText()))
	return below[1:]
}

func (r *Reader) detectHeader(rows []Row) (header Row, below []Row, err error) {
	at := findHeader(rows[:min(len(rows), sample)])
	header, below = rows[at], rows[at+1:]
	if j := dataCell(header); j >= 0 {
		return header, nil, fmt.Errorf("%s is %w: add a row of names, or pass --header-row %d if these are the names",
			header.Describe(j), ErrNoHeader, header.Line)
	}
	var above Tally
	for _, row := range rows[:at] {
		above.Row(row)
		r.Titles = append(r.Titles, row.FirstText())
	}
	twoRows := len(below) > 1 && header.hasGroups() && below[0].IsNames()
	// pandas gives the name of the index a row of its own under the names.
	if twoRows && len(below) > 2 && len(below[1].Cells) == 1 && LabelNames.Has(below[1].At(0).Text) {
		below[0].Cells[0] = below[1].Cells[0]
		below = slices.Delete(below, 1, 2)
	} else if len(below) > 1 && header.At(0).Text == "" && len(below[0].Cells) == 1 && LabelNames.Has(below[0].At(0).Text) {
		header.Cells[0] = below[0].Cells[0]
		below = below[1:]
	}
	if twoRows && !below[0].IsUnits() && below[1].HasNumber() {
		if below[0].hasRepeats() {
			r.Note("joined rows %d and %d into the column names", header.Line, below[0].Line)
		} else {
			above.Row(header)
		}
		r.HeaderRows = []Row{header, below[0]}
		header, below = joinNames(header, below[0]), below[1:]
	}
	r.Report(above, fmt.Sprintf("took row %d for the header and skipped %%s; --header-row overrules that", header.Line))
	return header, below, nil
}

// findHeader returns the first row as wide as most, unless that holds data: then it is the nearest row of names
// above, if there is one.
func findHeader(rows []Row) int {
	width, _ := UsualWidth(rows)
	at := max(slices.IndexFunc(rows, func(r Row) bool { return len(r.Cells) >= width && r.Filled() > 1 }), 0)
	if rows[at].HasNumber() && !LabelNames.Has(rows[at].FirstText()) {
		for i := at - 1; i >= 0; i-- {
			if rows[i].Filled() > 1 && rows[i].IsNames() {
				at = i
				break
			}
		}
	}
	if at > 0 && rows[at].hasRepeats() && rows[at-1].IsNames() && rows[at-1].hasGroups() {
		return at - 1 // its last merged cell leaves it short
	}
	return at
}

// dataCell returns a column in which a supposed header shows itself to be data, or −1. Numbers may be names: those
// of a sweep, after a corner such as "instance", or those of runs, which count up.
func dataCell(r Row) int {
	if corner := r.At(0).Text; corner == "" || LabelNames.Has(corner) {
		return -1
	}
	// The scripts that draw performance profiles want the number of algorithms in the corner.
	if r.Cells[0].Text == strconv.Itoa(len(r.Cells)-1) && len(r.Cells) > 2 && r.numbers() == 1 {
		return -1
	}
	if len(r.Cells) > 2 && CountsUp(r.Cells) || len(r.Cells) > 2 && namesRuns(r) && CountsUp(r.Cells[1:]) {
		return -1
	}
	numbers := 0
	for _, c := range r.Cells {
		if c.Text != "" && !c.IsWord() {
			numbers++
		}
	}
	if 3*numbers < len(r.Cells) {
		return -1
	}
	return slices.IndexFunc(r.Cells, Cell.IsNumber)
}

// namesRuns reports whether the first cell of r could be the corner of a header. With only two numbers after it, a
// row such as "f1,1,2" is as likely to be data.
func namesRuns(r Row) bool {
	corner := r.Cells[0]
	return corner.IsWord() && (len(r.Cells) > 3 || strings.HasSuffix(corner.Text, ":") || r.Cells[1].Text == "0")
}

// CountsUp reports whether the cells are 0, 1, 2, … or 1, 2, 3, ….
func CountsUp(cells []Cell) bool {
	first := 0
	if len(cells) > 0 && cells[0].Text == "1" {
		first = 1
	}
	for i, c := range cells {
		if c.Text != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// joinNames makes one header of two rows. Names that repeat get their group's before them, so that "A" over
// "mean, sd" gives "A" and "A sd".
func joinNames(groups, names Row) Row {
	joined := Row{Line: names.Line, Cells: make([]Cell, max(len(groups.Cells), len(names.Cells)))}
	groups = alignGroups(groups, names)
	group, qualify := "", names.hasRepeats()
	for j := range joined.Cells {
		if text := groups.At(j).Text; text != "" {
			group = text
		}
		switch name := names.At(j).Text; {
		case name == "":
			joined.Cells[j] = groups.At(j)
		case !qualify || group == "" || name == group:
			joined.Cells[j].Text = name
		case MeanWords.Has(name):
			joined.Cells[j].Text = group
		default:
			joined.Cells[j].Text = group + " " + name
		}
	}
	return joined
}

// alignGroups moves each group's name to the first of its columns. People who do not merge cells type it over the
// middle one. The groups show in the names below, which repeat: each starts where the first repeated name does.
func alignGroups(groups, names Row) Row {
	var starts []int
	for j := 0; j < min(len(names.Cells), sample) && len(starts) < 2; j++ {
		starts = nil
		for k, c := range names.Cells {
			if c.Text != "" && c.Text == names.Cells[j].Text {
				starts = append(starts, k)
			}
		}
	}
	if len(starts) < 2 {
		return groups
	}
	aligned := Row{Line: groups.Line, Cells: make([]Cell, max(len(groups.Cells), len(names.Cells)))}
	copy(aligned.Cells, groups.Cells)
	ends := slices.Concat(starts[1:], []int{len(aligned.Cells)})
	for k, start := range starts {
		block := Row{Cells: aligned.Cells[start:ends[k]]}
		if block.Filled() != 1 {
			return groups
		}
		name := block.FirstText()
		clear(block.Cells)
		block.Cells[0].Text = name
	}
	return aligned
}
