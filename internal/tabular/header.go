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
	if r.lacksCorner(header, below) {
		r.Note("the header is one cell short; took the first column for the names of the rows")
		header.Cells = append([]Cell{{}}, header.Cells...)
	}
	header, below = r.splitTupleLabels(header, below)
	return header, below, nil
}

// lacksCorner reports whether the column of row names has no cell in the header, as with R's write.table.
func (r *Reader) lacksCorner(header Row, below []Row) bool {
	corner := header.At(0).Text
	if r.Separator != " " && r.Separator != "\t" || corner == "" {
		return false
	}
	if width, n := UsualWidth(below); n != len(below) || width != len(header.Cells)+1 {
		return false
	}
	if !LabelNames.Has(corner) {
		return true
	}
	// "instance" may well head the first column. It does not if the rows are numbered, and all names stand one further on.
	for j, c := range header.Cells {
		if LabelNames.Has(c.Text) && !below[0].At(j+1).IsWord() {
			return false
		}
	}
	return !slices.ContainsFunc(below, func(row Row) bool { return !row.At(0).IsNumber() })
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
	head, indexed := findIndexedHead(rows)
	if !indexed {
		at := findHeader(rows[:min(len(rows), sample)])
		if j := dataCell(rows[at]); j >= 0 {
			return rows[at], nil, fmt.Errorf("%s is %w: add a row of names, or pass --header-row %d if these are the names",
				rows[at].Describe(j), ErrNoHeader, rows[at].Line)
		}
		head = headFrom(rows, at)
	}
	var above Tally
	for _, row := range rows[:head.start] {
		above.Row(row)
		r.Titles = append(r.Titles, row.FirstText())
	}
	r.HeaderRows = slices.Clone(rows[head.start:head.end])
	header = r.joinLevels(head, &above)
	r.Report(above, fmt.Sprintf("took row %d for the header and skipped %%s; --header-row overrules that", header.Line))
	return header, rows[head.end:], nil
}

// findHeader returns the first row as wide as most, unless that holds data: then it is the nearest row of names
// above, if there is one.
func findHeader(rows []Row) int {
	width, _ := UsualWidth(rows)
	at := max(slices.IndexFunc(rows, func(r Row) bool { return len(r.Cells) >= width && r.Filled() > 1 }), 0)
	if rows[at].HasNumber() && !LabelNames.Has(rows[at].FirstText()) {
		for i := at - 1; i >= 0; i-- {
			namesOneColumn := width == 2 && len(rows[i].Cells) == 2 // beside an index with no name
			if (rows[i].Filled() > 1 || namesOneColumn) && rows[i].IsNames() {
				at = i
				break
			}
		}
	}
	for at > 0 && rows[at].hasRepeats() && rows[at-1].IsNames() && rows[at-1].hasGroups() {
		at-- // its last merged cell leaves it short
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
