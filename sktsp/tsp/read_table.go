package tsp

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/tabular"
)

// A table is a file of cities that is not in TSPLIB's format, on its way to being an instance.
type table struct {
	*tabular.Reader
	as, forbidden string // as in ReadOptions

	above  []tabular.Row // titles, and whatever else stands over the data
	header tabular.Row   // with no cells if there is none
	rows   []tabular.Row
	pairAt int // where splitPairs put its columns, or 0
}

// A lineError is a fault on one line of a table.
type lineError struct {
	line int
	text string
}

func (e lineError) Error() string { return e.text }

func errorAt(row tabular.Row, format string, args ...any) error {
	return lineError{max(row.Line, 1), fmt.Sprintf(format, args...)}
}

func readTable(r io.Reader, file string, o ReadOptions) (*Instance, error) {
	t := newTable(o)
	c, err := t.instance(r)
	if d := findDialect(t.Text); d != nil && o.Delimiter == "" {
		// A program in MATLAB may go on after its table, which the usual reading passes over.
		if plain, fault := d.read(t.Text, o); fault == nil || err != nil || d.as != "" {
			c, err = plain, fault
		}
	} else if t.Text != "" && (err != nil || o.Sheet != "") {
		c, err = readIrregular(t.Text, o, c, err)
	}
	if fault, ok := errors.AsType[lineError](err); ok {
		return nil, fmt.Errorf("%s:%d%s: %w", file, fault.line, t.Where, err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s%s: %w", file, t.Where, explainCut(err))
	}
	for i, note := range c.notes {
		c.notes[i] = file + ": " + note
	}
	return c.view(instanceName("", file), TSPLIB), nil
}

func newTable(o ReadOptions) *table {
	reader := &tabular.Reader{Options: o.tabular(), MaxBytes: MaxFileBytes, ForInstance: true}
	return &table{Reader: reader, as: o.As, forbidden: o.Forbidden}
}

// instance reads the table, and notes what it was taken for.
func (t *table) instance(r io.Reader) (*content, error) {
	c, summary, err := t.read(r)
	if err != nil {
		return nil, err
	}
	c.notes = slices.Concat(c.notes, []string{"read " + summary}, t.Notes)
	return c, nil
}

// read decides by the table's structure what it is. A matrix is tried first, because its shape is the hardest to
// have by chance, then a list of edges, then points.
func (t *table) read(r io.Reader) (c *content, summary string, err error) {
	g, err := t.Grid(r)
	if err != nil {
		return nil, "", err
	}
	rows, err := t.trim(t.DropComments(g.Rows))
	if err != nil {
		return nil, "", err
	}
	if t.as == "" || t.as == "matrix" {
		m := t.findMatrix(rows)
		if m != nil {
			isMatrix, err := t.confirm(m)
			if err != nil {
				return nil, "", err
			}
			if isMatrix {
				return t.matrix(m)
			}
		} else if t.as == "matrix" {
			return nil, "", notSquare(rows)
		}
	}
	if err := t.findHeader(t.turnRows(t.dropCityList(rows))); err != nil {
		return nil, "", err
	}
	t.dropSummary()
	if t.as == "" || t.as == "edges" {
		if list := t.findEdges(); list != nil {
			return t.edges(list)
		}
		if t.as == "edges" {
			return nil, "", errorAt(t.rows[0], "want three columns, or a header that names the columns from, to and distance")
		}
	}
	if m := t.findFlatMatrix(); m != nil {
		return t.matrix(m)
	}
	return t.points()
}

var closingWords = tabular.Words(`eof, end, -1`)

// trim drops what closes the table, and the brackets around rows such as "(3, 4)".
func (t *table) trim(rows []tabular.Row) ([]tabular.Row, error) {
	var remarks tabular.Tally
	for len(rows) > 1 {
		last := rows[len(rows)-1]
		isSentence := !last.HasNumber() && (last.Filled() == 1 || t.Separator == " ") &&
			(strings.Count(last.FirstText(), " ") > 2 || strings.Contains(last.FirstText(), ":"))
		if isSentence {
			remarks.Row(last)
		} else if len(last.Cells) > 1 || !closingWords.Has(last.Cells[0].Text) {
			break
		}
		rows = rows[:len(rows)-1]
	}
	t.Report(remarks, "left out the remark in %s")
	if len(rows) == 0 {
		return nil, errorAt(tabular.Row{}, "the file is empty")
	}
	for _, row := range rows {
		first, last := &row.Cells[0].Text, &row.Cells[len(row.Cells)-1].Text
		if len(*first) > 1 && (*first)[0] == '#' && (*first)[1] >= '0' && (*first)[1] <= '9' && t.Separator != "" {
			return nil, errorAt(row, "%.20q could be a city or a remark: put a blank after the # of a remark, "+
				"or take the # from a name", *first)
		}
		if len(row.Cells) > 1 && strings.IndexAny(*first, "([{") == 0 && strings.ContainsAny(*last, ")]}") {
			if number := strings.TrimRight(*last, ")]},; "); (tabular.Cell{Text: number}).IsNumber() {
				*first, *last = strings.TrimLeft(*first, "([{ "), number
			}
		}
	}
	return rows, nil
}

// numbers counts the cells of a row that are numbers.
func numbers(row tabular.Row) int {
	n := 0
	for _, c := range row.Cells {
		if c.IsNumber() {
			n++
		}
	}
	return n
}

// reportTitles notes the rows above the data that were passed over.
func (t *table) reportTitles(rows []tabular.Row) {
	var titles tabular.Tally
	for _, row := range rows {
		titles.Row(row)
	}
	t.Report(titles, "skipped %s above the data")
}

// texts returns the text of column j.
func texts(rows []tabular.Row, j int) []string {
	all := make([]string, len(rows))
	for i, row := range rows {
		all[i] = row.At(j).Text
	}
	return all
}

func widest(rows []tabular.Row) int {
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	return width
}

// settle gives the columns their decimal marks.
func (t *table) settle(columns []*tabular.Column, rows []tabular.Row) error {
	for _, c := range columns {
		if err := c.UnsavedFormula(rows); err != nil {
			return err
		}
	}
	return t.ChooseDecimal(columns, rows)
}

// number reads a cell that must be a number and nothing more.
func number(c *tabular.Column, row tabular.Row) (float64, error) {
	n := tabular.ReadNumeral(row.At(c.At))
	if n.Marks() == 0 || n.Annotated || n.Percent {
		return 0, fmt.Errorf("%.40q is not a number", row.At(c.At).Text)
	}
	return c.Value(row, n)
}

var summaryWords = tabular.Words(`sum, mean, avg, centroid`)

// dropSummary leaves out a last row such as "Total".
func (t *table) dropSummary() {
	for len(t.rows) > 1 {
		last := t.rows[len(t.rows)-1]
		if name := last.Cells[0].Text; !tabular.Totals.Has(name) && !summaryWords.Has(name) {
			return
		}
		t.Note("left out the summary in row %d (%s)", last.Line, tabular.Quote(last.FirstText()))
		t.rows = t.rows[:len(t.rows)-1]
	}
}
