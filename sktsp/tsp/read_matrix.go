package tsp

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/tabular"
)

// isHeader reports whether a row could name the columns of the matrix.
func (m *matrixShape) isHeader(row tabular.Row) bool {
	if len(row.Cells) < m.n || len(row.Cells) > m.n+max(m.skip, 1) {
		return false
	}
	names := row.Cells[len(row.Cells)-m.n:]
	with := matrixShape{header: row, rows: m.rows, skip: m.skip, n: m.n, firstCity: m.firstCity}
	return 2*numbers(row) < m.n || tabular.CountsUp(names) || with.labelsAgree()
}

// columnNames returns the names in the header, or nil.
func (m *matrixShape) columnNames() []string {
	if len(m.header.Cells) < m.n {
		return nil
	}
	var names []string
	for _, c := range m.header.Cells[len(m.header.Cells)-m.n:] {
		names = append(names, c.Text)
	}
	return names
}

// rowNames returns the labels in the first column that has any, or nil.
func (m *matrixShape) rowNames() []string {
	for j := range m.skip {
		switch {
		case m.rows[0].At(j).Text == "":
		case m.header.Cells == nil && j+1 < m.skip && m.rows[0].At(j).IsNumber(): // an ID before the name
		case len(m.rows) == m.n:
			return texts(m.rows, j)
		case m.firstCity == 1 && len(m.above) > 0 && len(m.above[len(m.above)-1].Cells) == m.n-1:
			// R prints a triangle with no row for the first city, and no column for the last.
			return append([]string{m.above[len(m.above)-1].FirstText()}, texts(m.rows, j)...)
		}
	}
	return nil
}

// labelsAgree reports whether the rows and the columns have the same labels, in any order.
func (m *matrixShape) labelsAgree() bool {
	down, across := m.rowNames(), m.columnNames()
	slices.Sort(down)
	slices.Sort(across)
	return down != nil && slices.Equal(down, across)
}

func (m *matrixShape) isSymmetric() bool {
	for i := range m.n {
		for j := range i {
			there, back := m.at(i, j), m.at(j, i)
			if there == back {
				continue
			}
			x, isNumber := roughValue(there) // 11 and 11.0 are alike
			if y, _ := roughValue(back); !isNumber || !back.IsNumber() || x != y {
				return false
			}
		}
	}
	return true
}

func (m *matrixShape) looksLikeDistances() bool {
	sized := m.n > 4 && len(m.above) > 0 && statedSize(m.above[0]) == m.n
	labelled := m.labelsAgree() && (m.n > 2 || !m.header.HasNumber())
	return sized || labelled || m.hasEvenDiagonal() || m.n > 3 && m.isSymmetric()
}

// confirm reports whether a table with the shape of a matrix is one. A small one may be a list of points as well.
func (t *table) confirm(m *matrixShape) (bool, error) {
	width := m.skip + m.n
	namesColumns := namesAxes(m.header) || namesEdges(m.header)
	ragged := len(m.rows[0].Cells) != len(m.rows[len(m.rows)-1].Cells)
	switch {
	case t.as == "matrix" || m.labelsAgree() && m.looksLikeDistances():
		return true, nil
	case namesColumns && (m.n < 4 || !m.looksLikeDistances()), ragged && len(m.rows) < 3:
		return false, nil
	case !m.looksLikeDistances() && m.n > 3:
		return false, errorAt(m.rows[0], "the table is square, but its diagonal is not 0: pass --as matrix if it holds "+
			"distances, or name the columns x and y in a header line if it holds points")
	case !m.looksLikeDistances():
		return false, nil
	case ragged || m.n > 3 || m.n == 3 && (width > 3 || !newLabels(texts(m.rows, 0)).isRange()):
		return true, nil
	}
	// It is x,y for two cities or id,x,y for three, unless it is as plausible as a matrix.
	for i := range m.n {
		for j := range m.n {
			if x, _ := roughValue(m.at(i, j)); i != j && x <= 0 {
				return false, nil
			}
		}
	}
	return false, errorAt(m.rows[0], "the table could be %d points or a %d × %d matrix: pass --as points or --as matrix",
		m.n, m.n, m.n)
}

// matrix reads the table as distances.
func (t *table) matrix(m *matrixShape) (*content, string, error) {
	if m.n > MaxExplicitCities {
		return nil, "", errorAt(m.rows[0], "%d cities are past the limit of %d for a matrix", m.n, MaxExplicitCities)
	}
	weights, err := t.matrixWeights(m)
	if err != nil {
		return nil, "", err
	}
	form := fmt.Sprintf("a %d × %d matrix", m.n, m.n)
	if half := mirrorTriangle(m.n, weights); half != "" {
		form = fmt.Sprintf("the %s triangle of %s", half, form)
	}
	marker, _ := roughValue(m.at(0, 0))
	if err := t.markForbidden(m.n, weights, marker); err != nil {
		return nil, "", err
	}
	t.above, t.rows = m.above, m.rows
	names := t.matrixLabels(m)
	if err := t.checkSize("row", m.n); err != nil {
		return nil, "", err
	}
	c, summary := t.explicit(m.n, weights)
	c.labels = newLabels(names)
	return c, form + ", " + summary, nil
}

// matrixWeights returns the distances row by row, with NaN for a cell that is empty.
func (t *table) matrixWeights(m *matrixShape) ([]float64, error) {
	columns := tabular.Survey(m.rows, m.skip+m.n)
	if err := t.settle(columns[m.skip:], m.rows); err != nil {
		return nil, err
	}
	target, err := t.columnCities(m)
	if err != nil {
		return nil, err
	}
	weights := make([]float64, m.n*m.n)
	for i := range m.n {
		for j := range m.n {
			if target[j] == i {
				continue
			}
			row, column := m.place(i, j)
			w, err := weight(columns[column], row)
			if err != nil {
				return nil, errorAt(row, "cell %s: %v", row.Place(column), err)
			}
			weights[i*m.n+target[j]] = w
		}
	}
	return weights, nil
}

// weight reads a distance. It is NaN for a missing value, and +Inf for a word that forbids the edge.
func weight(c *tabular.Column, row tabular.Row) (float64, error) {
	w, err := number(c, row)
	switch cell := row.At(c.At); {
	case err == nil && w >= -maxMagnitude:
		return w, nil
	case err == nil:
		return 0, checkNumber(w)
	case strings.HasPrefix(cell.Text, "#") && cell.Text != "#N/A": // a spreadsheet's failed formula
	case tabular.IsMissing(cell.Text):
		return math.NaN(), nil
	case isForbidden(cell):
		return math.Inf(1), nil
	}
	return 0, err
}

// columnCities returns the city of each column. A pivot table may order its columns otherwise than its rows.
func (t *table) columnCities(m *matrixShape) ([]int, error) {
	cities := inOrder(m.n)
	down, across := m.rowNames(), m.columnNames()
	if !m.labelsAgree() || slices.Equal(down, across) {
		return cities, nil
	}
	for j, name := range across {
		cities[j] = slices.Index(down, name)
	}
	if cities.Validate(m.n) != nil {
		return nil, errorAt(m.header, "the columns are not in the order of the rows, and some have the same name")
	}
	t.Note("matched the columns to the rows by their labels, since their order differs")
	return cities, nil
}

// matrixLabels returns the names of the cities: those beside the rows, over the columns, or listed above.
func (t *table) matrixLabels(m *matrixShape) []string {
	if names := m.rowNames(); names != nil {
		return names
	}
	if names := m.columnNames(); names != nil {
		return names
	}
	first := len(t.above) - m.n
	if first < 0 || slices.ContainsFunc(t.above[first:], tabular.Row.HasNumber) {
		return nil
	}
	var names []string
	for _, row := range t.above[first:] {
		names = append(names, joinWords(row).FirstText())
	}
	t.above = t.above[:first]
	return names
}
