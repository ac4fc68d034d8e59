package tsp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/tabular"
)

// points reads the table as a city a row.
func (t *table) points() (*content, string, error) {
	if len(t.rows) > MaxCities {
		return nil, "", errorAt(t.rows[MaxCities], "the list is past the limit of %d cities", MaxCities)
	}
	if t.as == "" && t.columnsAreCities() {
		return nil, "", errorAt(t.header, "the columns are named after the rows, as in a matrix, but the table is not "+
			"square: complete it, or pass --as points")
	}
	if err := t.alignRows(); err != nil {
		return nil, "", err
	}
	t.splitPairs()
	if err := t.questionCommas(); err != nil {
		return nil, "", err
	}
	columns := tabular.Survey(t.rows, max(widest(t.rows), len(t.header.Cells)))
	at, err := t.findAxes(columns)
	if err != nil {
		return nil, "", err
	}
	if err := t.checkSize("point", len(t.rows)); err != nil {
		return nil, "", err
	}
	points, err := t.coordinates(columns, at)
	if err != nil {
		return nil, "", err
	}
	kind, space := exactPlane, "in the plane"
	if at.onGlobe {
		kind, space = exactGlobe, "on the globe, with distances in km"
	} else if slices.ContainsFunc(points, func(p Point) bool { return p.Z != 0 }) {
		kind, space = exactSpace, "in three dimensions"
	}
	c := newCoordinates(kind, points)
	c.labels = t.findLabels(columns, at.axes)
	if possible, offCentre := likeDegrees(points); at.guessed && possible {
		named := c.names != nil
		if t.pairAt > 0 || named && offCentre {
			return nil, "", errorAt(t.rows[0], "the coordinates could be degrees: pass --as latlon or --as lonlat, "+
				"or --as points if they lie in a plane")
		}
		if named || offCentre || spansGlobe(points) {
			t.Note("warning: the coordinates could be degrees; if so, pass --as latlon or --as lonlat")
		}
	}
	return c, fmt.Sprintf("%s %s, from %s", count(c.n, "point"), space, t.columnNames(at.axes)), nil
}

// questionCommas stops at rows such as "7 12,5". With a decimal comma, that city's x would be its own number.
func (t *table) questionCommas() error {
	lacksComma := func(row tabular.Row) bool { return len(row.Cells) != 2 || !strings.Contains(row.Cells[1].Text, ",") }
	if t.Decimal != "" || namesAxes(t.header) || slices.ContainsFunc(t.rows, lacksComma) || !t.holdsIDs(0) {
		return nil
	}
	return errorAt(t.rows[0], "%q could be x,y or a number with a decimal comma: pass --decimal comma if it is a number",
		t.rows[0].Cells[1].Text)
}

// turnRows makes a row for each city from a row of x and a row of y. If those are named so, a row of the cities'
// names may stand above them.
func (t *table) turnRows(rows []tabular.Row) []tabular.Row {
	const fewestCities = 5 // two narrower rows may be two cities
	if len(rows) != 2 && len(rows) != 3 {
		return rows
	}
	x, y := rows[len(rows)-2], rows[len(rows)-1]
	named := namesAxes(tabular.Row{Cells: []tabular.Cell{x.Cells[0], y.Cells[0]}})
	if len(x.Cells) != len(y.Cells) || numbers(x) != numbers(y) ||
		len(rows) == 3 && (!named || len(rows[0].Cells) != len(x.Cells)) ||
		!named && (numbers(x) < fewestCities || numbers(x) < len(x.Cells)) {
		return rows
	}
	t.Note("took each column for a city")
	turned := make([]tabular.Row, len(x.Cells))
	for j := range turned {
		turned[j].Line = x.Line
		for _, row := range rows {
			turned[j].Cells = append(turned[j].Cells, row.Cells[j])
		}
	}
	return turned
}

// columnsAreCities reports whether the header repeats the labels of the first rows.
func (t *table) columnsAreCities() bool {
	n := min(len(t.header.Cells)-1, len(t.rows))
	for k := range n {
		if t.header.At(k+1).Text != t.rows[k].At(0).Text {
			return false
		}
	}
	return n >= 3
}

// columnNames lists some columns by their names, or else their letters.
func (t *table) columnNames(places []int) string {
	if t.pairAt > 0 && t.header.At(t.pairAt).Text != "" {
		return "the column " + tabular.Quote(t.header.At(t.pairAt).Text)
	}
	names := make([]string, len(places))
	for k, j := range places {
		names[k] = tabular.Letters(j)
		if name := t.header.At(j).Text; name != "" {
			names[k] = tabular.Quote(name)
		}
	}
	last := len(names) - 1
	return "the columns " + strings.Join(names[:last], ", ") + " and " + names[last]
}

// alignRows makes sure that each cell stands in its column. Among blanks, a name such as New York has come apart,
// and is joined again.
func (t *table) alignRows() error {
	width, _ := tabular.UsualWidth(t.rows[:min(len(t.rows), 200)])
	if t.Separator == " " {
		for i := range t.rows {
			t.rows[i] = joinWords(t.rows[i])
		}
		width = len(t.rows[0].Cells)
	}
	named := namesAxes(t.header)
	switch {
	case named && len(t.header.Cells) == width-1 && (t.Separator == " " || t.Separator == "\t") && t.holdsRowNames():
		t.header.Cells = slices.Concat([]tabular.Cell{{}}, t.header.Cells) // R gives the names of the rows no heading
	case named && t.Separator == " " && len(t.header.Cells) != width:
		return errorAt(t.rows[0], "want %d values in each row, as the header has, found %d", len(t.header.Cells), width)
	case t.Separator == " " && len(t.header.Cells) != width && t.header.Cells != nil:
		t.above, t.header = append(slices.Clone(t.above), t.header), tabular.Row{} // it is a title
	case named:
		width = len(t.header.Cells)
	case t.header.Cells == nil:
		width = len(t.rows[0].Cells)
	default:
		width = max(width, len(t.header.Cells))
	}
	for _, row := range t.rows {
		tooShort := len(row.Cells) < width && (t.Separator == " " || t.header.Cells == nil)
		if tooShort || len(row.Cells) > width && (t.Separator != "" || t.header.Cells == nil) {
			return errorAt(row, "want %d values in each row, found %d", width, len(row.Cells))
		}
	}
	return nil
}

// holdsRowNames reports whether the first column has words, or counts the rows.
func (t *table) holdsRowNames() bool {
	l := newLabels(texts(t.rows, 0))
	return t.rows[0].Cells[0].IsWord() || l.names == nil && l.numberedInOrder()
}

// joinWords makes one cell of each run of words.
func joinWords(row tabular.Row) tabular.Row {
	cells := row.Cells[:1]
	for _, c := range row.Cells[1:] {
		if last := &cells[len(cells)-1]; c.IsWord() && last.IsWord() && !isAngle(c) {
			last.Text += " " + c.Text
		} else {
			cells = append(cells, c)
		}
	}
	return tabular.Row{Line: row.Line, Cells: cells}
}

func (t *table) coordinates(columns []*tabular.Column, at pointColumns) ([]Point, error) {
	var axes []*tabular.Column
	for _, j := range at.axes {
		axes = append(axes, columns[j])
	}
	names := []string{"x", "y", "z"}
	if at.onGlobe {
		names = []string{"latitude", "longitude"}
		t.NoThousands = true
	}
	if err := t.settle(axes, t.rows); err != nil {
		return nil, err
	}
	points := make([]Point, len(t.rows))
	for i, row := range t.rows {
		var xyz [3]float64
		for k, c := range axes {
			x, err := number(c, row)
			if err != nil && at.onGlobe && !row.At(c.At).IsNumber() && isAngle(row.At(c.At)) {
				x, err = parseAngle(row.At(c.At).Text), nil
			}
			if err == nil {
				err = checkNumber(x)
			}
			if err != nil {
				return nil, errorAt(row, "%s: %v", names[k], err)
			}
			xyz[k] = x
		}
		points[i] = Point{xyz[0], xyz[1], xyz[2]}
		if !at.onGlobe {
			continue
		}
		if err := checkGlobe(points[i]); err != nil {
			return nil, errorAt(row, "%v: are the columns swapped? If they lie in a plane, pass --as points", err)
		}
	}
	return points, nil
}
