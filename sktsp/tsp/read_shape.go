package tsp

import (
	"slices"

	"github.com/sktsp/sktsp/internal/tabular"
)

// A matrixShape says where in a table the distances lie.
type matrixShape struct {
	above  []tabular.Row // titles, the size, or the names of the cities
	header tabular.Row   // with no cells if there is none
	rows   []tabular.Row
	skip   int // columns of labels before the distances
	n      int

	// Row k of the table is that of city k + firstCity. Its first distance is the one to city 0 or, in an upper
	// triangle that is written from the left margin, to city k + firstColumn.
	firstCity, firstColumn int
	fromMargin             bool
}

// place returns where the distance from city i to city j stands. The row has no cells if the table lacks it.
func (m *matrixShape) place(i, j int) (row tabular.Row, column int) {
	k := i - m.firstCity
	if m.fromMargin {
		j -= k + m.firstColumn
	}
	if k < 0 || k >= len(m.rows) || j < 0 {
		return tabular.Row{}, 0
	}
	return m.rows[k], m.skip + j
}

func (m *matrixShape) at(i, j int) tabular.Cell {
	row, column := m.place(i, j)
	return row.At(column)
}

// findMatrix returns the first way in which the rows, less some at the top, have the shape of a matrix.
func (t *table) findMatrix(rows []tabular.Row) *matrixShape {
	top := rows[:min(len(rows), MaxExplicitCities+maxTitleRows)]
	firstWide := slices.IndexFunc(top, func(row tabular.Row) bool { return numbers(row) > 1 && !isProse(row) })
	if firstWide < 0 {
		firstWide = slices.IndexFunc(top, tabular.Row.HasNumber)
	}
	var unconfirmed *matrixShape
	// A triangle's first two rows may have fewer than two numbers, and a header may have many.
	for start := max(firstWide-3, 0); start <= firstWide+1 && start < len(rows); start++ {
		if t.HeaderRow > 0 && (start == 0 || rows[start-1].Line != t.HeaderRow) || t.HeaderRow < 0 && start > 0 {
			continue
		}
		for _, m := range t.shapesFrom(rows, start) {
			// What is skipped must not be data: a row as wide as the next, or one with several numbers.
			if last := len(m.above) - 1; last >= 0 && statedSize(m.above[last]) != m.n && t.HeaderRow == 0 {
				asWide := len(m.above[last].Cells) == len(rows[last+1].Cells) && m.above[last].HasNumber()
				isTitle := t.Separator == " " && isProse(m.above[last])
				if last >= firstWide || asWide && !isTitle {
					continue
				}
			}
			if m.looksLikeDistances() {
				return m
			}
			if unconfirmed == nil {
				unconfirmed = m
			}
		}
	}
	if m := t.findSection(rows); m != nil {
		return m
	}
	if m := t.findBlock(rows); m != nil {
		return m
	}
	for _, start := range []int{firstWide, firstWide + 1} { // with one number on each line, the first may be the size
		if m := reflow(rows, start); m != nil && (start == firstWide || start > 0 && statedSize(rows[firstWide]) == m.n) {
			return m
		}
	}
	return unconfirmed
}

// shapesFrom returns the shapes that fit the rows from start on.
func (t *table) shapesFrom(rows []tabular.Row, start int) (shapes []*matrixShape) {
	above, body := rows[:start], rows[start:]
	// Some collections close the file with the length of the best tour.
	if last := len(body) - 1; start > 0 && last > 2 && len(body[last].Cells) == 1 && len(body[last-1].Cells) == last {
		body = body[:last]
	}
	if len(body) > 2*MaxExplicitCities {
		return nil
	}
	labelled := labelColumns(body)
	for skip := labelled; skip <= labelled+1; skip++ {
		m := fitShape(body, skip, t.Separator == " ")
		if m == nil || m.startsWithHeader() {
			continue
		}
		m.above = above
		if start > 0 && (m.isHeader(above[start-1]) || t.HeaderRow > 0) {
			m.above, m.header = above[:start-1], above[start-1]
		}
		if skip == labelled || m.labelsAgree() || newLabels(texts(body, skip-1)).isRange() {
			shapes = append(shapes, m)
		}
	}
	// Any triangle could be one with no diagonal, but a first column that counts the rows holds no distances.
	if len(shapes) == 2 && shapes[0].n > len(body) && (len(body) > 4 || body[0].At(labelled).Text == "0") {
		return shapes[1:]
	}
	return shapes
}

// labelColumns counts the leading columns that hold no distances: they are empty, or mostly words.
func labelColumns(rows []tabular.Row) int {
	for j := range 4 {
		words, filled := 0, 0
		for _, row := range rows {
			if c := row.At(j); c.Text != "" {
				filled++
				if c.IsWord() && !forbiddenWords.Has(c.Text) {
					words++
				}
			}
		}
		// The first column of an upper triangle is empty too, if that has no diagonal.
		isID := j == 0 && len(rows) > 3 && rows[0].At(1).IsWord() && !isForbidden(rows[0].At(1)) // before a name
		if filled > 0 && 2*words < filled && !isID || filled == 0 && rows[len(rows)-1].At(j+1).Text == "" {
			return j
		}
	}
	return 0
}

// fitShape returns the shape of the cells after the first skip columns, or nil if they are neither a square nor a
// triangle. Where blanks part the cells, none can be empty.
func fitShape(rows []tabular.Row, skip int, noEmptyCells bool) *matrixShape {
	count := len(rows)
	lengths := func(want func(k int) int) bool {
		for k, row := range rows {
			if len(row.Cells)-skip != want(k) {
				return false
			}
		}
		return true
	}
	m := &matrixShape{rows: rows, skip: skip, n: count}
	width := widest(rows) - skip
	switch {
	case count < 2:
		return nil
	case lengths(func(k int) int { return k + 1 }):
		if !m.hasEvenDiagonal() {
			m.n, m.firstCity = count+1, 1
		}
	case lengths(func(k int) int { return k }):
	case lengths(func(k int) int { return count - k }):
		m.fromMargin = true
		if !m.hasEvenDiagonal() {
			m.n, m.firstColumn = count+1, 1
		}
	case lengths(func(k int) int { return count - k - 1 }):
		m.fromMargin, m.firstColumn = true, 1
	case noEmptyCells && !lengths(func(int) int { return count }):
		return nil
	case width == count+1 && rows[count-1].Filled() <= skip+1 && m.at(0, 0).Text == "":
		m.n++ // an upper triangle, whose last row was empty
	case width != count:
		return nil
	}
	return m
}

// startsWithHeader reports whether the first row and column only number the others, as in ",1,2,3".
func (m *matrixShape) startsWithHeader() bool {
	corner, first := m.at(0, 0), m.rows[0].Cells
	if corner.IsNumber() || m.n != len(m.rows) || len(first) != m.skip+m.n || m.at(0, 1) != m.at(1, 0) {
		return false
	}
	return corner != m.at(1, 1) || m.n > 3 && tabular.CountsUp(first[m.skip+1:])
}

// hasEvenDiagonal reports whether the distances from each city to itself are all 0, or all one mark for "none".
func (m *matrixShape) hasEvenDiagonal() bool {
	first := m.at(0, 0)
	allZero, allSame := true, true
	for i := range m.n {
		c := m.at(i, i)
		x, isNumber := roughValue(c)
		allZero = allZero && (isNumber && x < 1e-3 && x > -1e-3 || !c.IsNumber() && isForbidden(c))
		allSame = allSame && c == first && isNumber && (x < 0 || x >= 99)
	}
	return allZero || allSame && m.n > 2
}

// roughValue reads a number before the decimal mark is known. It serves to tell 0 and to compare equal cells.
func roughValue(c tabular.Cell) (float64, bool) {
	n := tabular.ReadNumeral(c)
	if n.Marks() == 0 {
		return 0, false
	}
	text := n.With(tabular.Point)
	if text == "" {
		text = n.With(tabular.Comma)
	}
	return tabular.Parse(text)
}

// reflow returns a matrix whose line breaks mean nothing, as in TSPLIB's files: n² numbers with an even diagonal.
func reflow(rows []tabular.Row, start int) *matrixShape {
	// Narrow rows are points or edges, unless there is only one column.
	if start < 0 || start >= len(rows) || len(rows[start].Cells) < 5 && widest(rows[start:]) > 1 {
		return nil
	}
	total := 0
	for _, row := range rows[start:] {
		total += len(row.Cells)
	}
	n := 3
	for n*n < total {
		n++
	}
	if n*n != total || n > MaxExplicitCities || len(rows[start].Cells) == n {
		return nil
	}
	m := &matrixShape{above: rows[:start], n: n}
	for _, row := range rows[start:] {
		for _, c := range row.Cells {
			if len(m.rows) == 0 || len(m.rows[len(m.rows)-1].Cells) == n {
				m.rows = append(m.rows, tabular.Row{Line: row.Line, Cells: make([]tabular.Cell, 0, n)})
			}
			last := &m.rows[len(m.rows)-1]
			last.Cells = append(last.Cells, c)
		}
	}
	if !m.hasEvenDiagonal() {
		return nil
	}
	return m
}

// notSquare explains why rows of numbers are no matrix.
func notSquare(rows []tabular.Row) error {
	rows = rows[max(slices.IndexFunc(rows, func(row tabular.Row) bool { return numbers(row) > 1 }), 0):]
	width, _ := tabular.UsualWidth(rows)
	if k := slices.IndexFunc(rows, func(row tabular.Row) bool { return len(row.Cells) != width }); k >= 0 && width > 0 {
		return errorAt(rows[k], "want %d values in each row of the matrix, found %d", width, len(rows[k].Cells))
	}
	labelled := labelColumns(rows)
	for _, row := range rows[1:] { // the first may be a header
		if j := slices.IndexFunc(row.Cells, tabular.Cell.IsWord); j > labelled && !isForbidden(row.Cells[j]) {
			return errorAt(row, "%s is not a distance", row.Describe(j))
		}
	}
	return errorAt(rows[0], "%s of %s are not a square matrix; for points, name the columns x and y in a header line",
		count(len(rows), "row"), count(numbers(rows[len(rows)-1]), "number"))
}
