package tsp

import (
	"math"
	"slices"

	"github.com/sktsp/sktsp/internal/tabular"
)

// findBlock returns a matrix that shares its sheet with other things, such as totals or a solution. It is known by a
// cell from which the same labels run across and down, to an end in both directions.
func (t *table) findBlock(rows []tabular.Row) *matrixShape {
	const searchedColumns = 30
	for i, header := range rows[:min(len(rows), maxTitleRows)] {
		for j := range min(len(header.Cells), searchedColumns) {
			below := rows[i+1:]
			n := 0
			for n < len(below) && below[n].At(j).Text != "" && below[n].At(j).Text == header.At(j+1+n).Text {
				n++
			}
			endsDown := n == len(below) || n > 0 && (below[n].Line > below[n-1].Line+1 || endsLabels(below[n].At(j)))
			endsAcross := endsLabels(header.At(j+1+n)) || n > 0 && below[0].At(j+1+n).IsWord()
			if n < 3 || !endsDown || !endsAcross {
				continue
			}
			m := &matrixShape{above: rows[:i], header: cropRow(header, j, n), skip: j + 1, n: n}
			for _, row := range below[:n] {
				m.rows = append(m.rows, cropRow(row, j, n))
			}
			// The first row and column of any symmetric matrix are alike too. Then the corner is on the diagonal.
			if areDistances(m.header.Cells[j+1:], header.At(j) == m.at(0, 0)) {
				// So are those of any corner of such a matrix, which is not the whole.
				if i > 0 && rows[i-1].At(j).IsNumber() && j > 0 && header.At(j-1).IsNumber() {
					continue
				}
				m.rows = slices.Concat([]tabular.Row{m.header}, m.rows)
				m.header, m.skip, m.n = tabular.Row{}, j, n+1
			}
			if m.hasEvenDiagonal() || below[0].At(j).IsWord() {
				t.Note("took the matrix from cell %s to %s, and left out the rest", header.Place(j), below[n-1].Place(j+n))
				return m
			}
		}
	}
	return nil
}

// areDistances reports whether some cells that could be labels are rather the first row of a matrix. Labels that
// are numbers are whole, and either count up or have a corner unlike the diagonal.
func areDistances(cells []tabular.Cell, cornerIsDiagonal bool) bool {
	isName := func(c tabular.Cell) bool { return !c.IsNumber() && !isForbidden(c) }
	hasFraction := func(c tabular.Cell) bool {
		x, _ := roughValue(c)
		return x != math.Trunc(x)
	}
	return !slices.ContainsFunc(cells, isName) && !tabular.CountsUp(cells) &&
		(cornerIsDiagonal || slices.ContainsFunc(cells, hasFraction))
}

func endsLabels(c tabular.Cell) bool {
	return c.Text == "" || tabular.Totals.Has(c.Text) || summaryWords.Has(c.Text)
}

// cropRow keeps the label in column j and the n cells after it, in their places.
func cropRow(row tabular.Row, j, n int) tabular.Row {
	row.Cells = slices.Concat(make([]tabular.Cell, j), row.Cells[j:min(len(row.Cells), j+1+n)])
	return row
}

// findFlatMatrix returns a matrix that fills one of several named columns, row after row, as a program keeps it.
// It is known by its zeros: the whole diagonal, and hardly any others.
func (t *table) findFlatMatrix() *matrixShape {
	n := int(math.Sqrt(float64(len(t.rows))))
	if t.as != "" || namesAxes(t.header) || n < 4 || n*n != len(t.rows) {
		return nil
	}
	for j, name := range t.header.Cells {
		var column []tabular.Row
		zeros := 0
		for i, row := range t.rows {
			x, isNumber := roughValue(row.At(j))
			if !isNumber || x != 0 && i%(n+1) == 0 {
				break
			}
			if x == 0 {
				zeros++
			}
			column = append(column, tabular.Row{Line: row.Line, Cells: row.Cells[j : j+1]})
		}
		if len(column) < n*n || zeros >= 2*n {
			continue
		}
		if m := reflow(column, 0); m != nil {
			t.Note("took column %s for the rows of a matrix, one after another; --as points reads points", tabular.Quote(name.Text))
			return m
		}
	}
	return nil
}

// findSection returns a matrix that shares a text with a list of its cities, such as their coordinates or time
// windows. The size n stands alone on a line. Then come n rows of n numbers and n narrower rows, in either order.
func (t *table) findSection(rows []tabular.Row) *matrixShape {
	at := slices.IndexFunc(rows, tabular.Row.HasNumber)
	if at < 0 || len(rows[at].Cells) != 1 {
		return nil
	}
	n, body := statedSize(rows[at]), rows[at+1:]
	if n < 4 || len(body) != 2*n {
		return nil
	}
	square, list := body[:n], body[n:]
	if widest(list) > widest(square) {
		square, list = list, square
	}
	m := &matrixShape{above: rows[:at+1], rows: square, n: n}
	misfit := func(row tabular.Row) bool { return len(row.Cells) != n }
	if widest(list) >= n || slices.ContainsFunc(square, misfit) || !m.hasEvenDiagonal() {
		return nil
	}
	t.Note("took the matrix, and left out lines %d to %d; if they hold time windows or demands, a tour ignores them",
		list[0].Line, list[n-1].Line)
	return m
}
