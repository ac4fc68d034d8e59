package tsp

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sktsp/sktsp/internal/tabular"
)

// maxTitleRows is how much free text may stand above the data.
const maxTitleRows = 50

// findHeader parts the rows of a list of points or edges into titles, header and data.
func (t *table) findHeader(rows []tabular.Row) error {
	start, err := t.firstDataRow(rows)
	if err != nil {
		return err
	}
	t.above, t.rows = rows[:start], rows[start:]
	if start > 0 {
		last := rows[start-1]
		if t.HeaderRow > 0 || last.Filled() > 1 && (!last.HasNumber() || isNumberedHeader(last, t.rows)) {
			t.above, t.header = rows[:start-1], last
		}
	}
	if t.header.Cells != nil {
		t.rows = t.DropUnits(t.rows)
		if len(t.rows) > 1 && len(t.rows[0].Cells) == 1 && nameWords.Has(t.rows[0].Cells[0].Text) {
			t.rows = t.rows[1:] // pandas prints the name of its index in a row of its own
		}
		t.rows = slices.DeleteFunc(t.rows, func(row tabular.Row) bool {
			return slices.Equal(row.Cells, t.header.Cells) && !row.HasNumber() // two files were joined
		})
	}
	if len(t.rows) > 1 && len(t.rows[0].Cells) == 1 && t.header.Cells != nil && statedSize(t.rows[0]) > 0 {
		t.above, t.rows = append(slices.Clone(t.above), t.rows[0]), t.rows[1:]
	}
	if len(t.rows) == 0 {
		return errorAt(rows[len(rows)-1], "the list has no points")
	}
	return nil
}

func (t *table) firstDataRow(rows []tabular.Row) (int, error) {
	if t.HeaderRow == tabular.NoHeader {
		return 0, nil
	}
	if t.HeaderRow > 0 {
		at := slices.IndexFunc(rows, func(row tabular.Row) bool { return row.Line == t.HeaderRow })
		if at < 0 {
			return 0, errorAt(rows[0], "--header-row is %d, but that row is empty or past the end", t.HeaderRow)
		}
		return at + 1, nil
	}
	top := rows[:min(len(rows), maxTitleRows)]
	width, _ := tabular.UsualWidth(rows[len(rows)/2:][:min(len(rows)-len(rows)/2, 200)])
	start := slices.IndexFunc(top, func(row tabular.Row) bool { return t.isData(row, width) })
	for i, row := range top {
		if (start < 0 || i < start+2) && !row.HasNumber() && namesAxes(row) {
			return i + 1, nil
		}
	}
	if start < 0 {
		return 0, errorAt(rows[0], "%.40q starts neither a TSPLIB file nor a table of points or distances", rows[0].FirstText())
	}
	// A row with a bad value is data too, so that it is not skipped in silence.
	for start > 0 && len(rows[start-1].Cells) == width && !givesCount(rows[start-1], len(rows)-start) &&
		(rows[start-1].HasNumber() && !isProse(rows[start-1]) || !rows[start-1].HasNumber() && !rows[start-1].IsNames()) {
		start--
	}
	first, below := rows[start], rows[start+1:]
	if len(below) > 1 && (isNumberedHeader(first, below) || len(first.Cells) < width && statedSize(first) > 0) {
		return start + 1, nil
	}
	if len(below) > 2 && len(first.Cells) == 2 && (start == 0 || !rows[start-1].IsNames()) {
		skip, err := t.isOddFirstPoint(first, below)
		if skip {
			start++
		}
		return start, err
	}
	return start, nil
}

// isData reports whether a row has two numbers and is no sentence, or is an edge between two names.
func (t *table) isData(row tabular.Row, width int) bool {
	n := numbers(row)
	if slices.ContainsFunc(row.Cells, isPair) {
		return true
	}
	isSetting := len(row.Cells) == 3 && n == 1 && (row.Cells[1].Text == ":" || row.Cells[1].Text == "=") // "SIZE : 52"
	if t.Separator == " " && (isSetting || len(row.Cells) != width && isProse(row)) {
		return false
	}
	return n >= 2 || n == 1 && width >= 3 && len(row.Cells) == width && (t.Separator != " " || row.Cells[width-1].IsNumber())
}

// isProse reports whether a row reads as a title, such as "52 places in Berlin" or "NAME: 7".
func isProse(row tabular.Row) bool {
	last := len(row.Cells) - 1
	endsInPoint := last > 0 && row.Cells[last].IsNumber() && row.Cells[last-1].IsNumber()
	return !endsInPoint && (2*numbers(row) < len(row.Cells) || strings.HasSuffix(row.FirstText(), ":"))
}

// isNumberedHeader reports whether row is what pandas writes over columns that have no names: ",0,1" over an
// index, "0,1" over numbers that all have a decimal point, or "level_0,level_1,0" over the edges of a matrix.
func isNumberedHeader(row tabular.Row, below []tabular.Row) bool {
	if len(row.Cells) < 2 || len(below) == 0 || len(below[0].Cells) != len(row.Cells) {
		return false
	}
	if slices.Contains(row.Cells, tabular.Cell{Text: "level_0"}) {
		return true
	}
	sample := below[:min(len(below), 200)]
	if corner := row.Cells[0]; !corner.IsNumber() {
		labelled := corner.Text == "" && below[0].Cells[0].Text != "" || corner.Text != "" && below[0].Cells[0].IsNumber()
		return labelled && len(row.Cells) > 2 && tabular.CountsUp(row.Cells[1:])
	}
	return row.Cells[0].Text == "0" && tabular.CountsUp(row.Cells) && len(below) > 2 && allFractions(sample)
}

// allFractions reports whether the last cell of every row has a decimal mark.
func allFractions(rows []tabular.Row) bool {
	return !slices.ContainsFunc(rows, func(row tabular.Row) bool { return tabular.Whole(row.Cells[len(row.Cells)-1].Text) })
}

// isOddFirstPoint reports whether a first row of two numbers is no city: it may give the number of cities and of
// their coordinates, give the size of the map, or number the columns.
func (t *table) isOddFirstPoint(first tabular.Row, below []tabular.Row) (bool, error) {
	a, b := first.Cells[0].Text, first.Cells[1].Text
	givesSize := a == strconv.Itoa(len(below)) && tabular.Whole(b)
	fractions := allFractions(below[:min(len(below), 200)])
	switch {
	case givesSize && (b == "2" && len(below) >= 20 || fractions):
		return true, nil
	case givesSize && (b == "2" || b == a):
		return false, errorAt(first, "%q could be a city, or give the size of the list: pass --header-row %d to skip it, "+
			"or --header-row -1 if it is a city", a+" "+b, first.Line)
	case a == "0" && b == "1" && isFarFromOrigin(below):
		return false, errorAt(first, `"0 1" could be a city, or number the columns: pass --header-row %d to skip it, `+
			"or --header-row -1 if it is a city", first.Line)
	case fractions && spansAll(first, below): // a depot in the corner looks the same
		t.Note("warning: took %q for a city, though it could give the width and height of the map; --header-row %d skips it",
			a+" "+b, first.Line)
	case givesSize:
		t.Note("took row %d for a city, though it starts with the number of the other rows; --header-row %d skips it",
			first.Line, first.Line)
	}
	return false, nil
}

// spansAll reports whether a row has whole numbers, and is the far corner of a box that holds many points.
func spansAll(corner tabular.Row, rows []tabular.Row) bool {
	const fewestPoints = 10 // a city could be the farthest of a few by chance
	for j, c := range corner.Cells {
		limit, _ := tabular.Parse(c.Text)
		isOutside := func(row tabular.Row) bool {
			x, _ := roughValue(row.At(j))
			return x < 0 || x > limit
		}
		if !tabular.Whole(c.Text) || slices.ContainsFunc(rows, isOutside) {
			return false
		}
	}
	return len(rows) >= fewestPoints
}

// isFarFromOrigin reports whether every coordinate is so large that a city at (0, 1) would be a surprise.
func isFarFromOrigin(rows []tabular.Row) bool {
	return !slices.ContainsFunc(rows, func(row tabular.Row) bool {
		x, _ := tabular.Parse(row.At(0).Text) // 0 if it is no number
		y, _ := tabular.Parse(row.At(1).Text)
		return math.Abs(x) < 10 && math.Abs(y) < 10
	})
}

// statedSize returns the number that a row such as "52", "52 2" or "DIMENSION: 52" starts with, or 0.
func statedSize(row tabular.Row) int {
	if len(row.Cells) > 3 {
		return 0
	}
	for _, c := range row.Cells {
		words := strings.FieldsFunc(c.Text, func(r rune) bool { return strings.ContainsRune(" :=", r) })
		for _, word := range words[:min(len(words), 2)] {
			if n, err := strconv.Atoi(word); err == nil {
				return max(n, 0)
			}
		}
	}
	return 0
}

var countedWords = tabular.Words(`cities, nodes, points, vertices, locations`)

// givesCount reports whether a row such as "Nodes 52" or "52 cities" states n.
func givesCount(row tabular.Row, n int) bool {
	return statedSize(row) == n && (row.Cells[0].IsWord() || countedWords.Has(row.At(1).Text))
}

// checkSize holds the rows above the data to the size that they state. Any of the counts may be the one meant.
func (t *table) checkSize(noun string, counts ...int) error {
	var titles []tabular.Row
	for i, row := range t.above {
		size := statedSize(row)
		alone := len(row.Cells) == 1 && row.HasNumber() && i == len(t.above)-1
		binding := size > 0 && (alone || strings.HasPrefix(strings.ToUpper(row.FirstText()), "DIMENSION"))
		switch {
		case slices.Contains(counts, size):
		case binding:
			return errorAt(t.rows[len(t.rows)-1], "the list has %s, but line %d says %d", count(counts[0], noun), row.Line, size)
		case numbers(row) == len(row.Cells) && len(row.Cells) > 1 && t.header.Cells == nil:
			return errorAt(row, "want %d values in each row, found %d", len(t.rows[0].Cells), len(row.Cells))
		default:
			titles = append(titles, row)
		}
	}
	t.reportTitles(titles)
	return nil
}
