package tsp

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sktsp/sktsp/internal/tabular"
)

var (
	fromWords   = tabular.Words(`from, source, src, origin, origen, origem, start, tail, von`)
	toWords     = tabular.Words(`to, target, dst, dest, destination, destino, end, head, nach`)
	weightWords = tabular.Words(`distance, dist, weight, cost, length, km, miles, d, w, distancia, distância, distanz`)
)

func edgeRole(name string) string {
	switch {
	case degreeOf(name) != "" || axisOf(name) != "":
		return ""
	case hasWord(name, weightWords):
		return "weight"
	case hasWord(name, fromWords):
		return "from"
	case hasWord(name, toWords):
		return "to"
	}
	return ""
}

func namesEdges(header tabular.Row) bool {
	return len(namedColumns(header, edgeRole, "from", "to")) == 2
}

// An edgeList is a table with a row for each edge.
type edgeList struct {
	from, to, weight int // the columns
	names            []string
	city             map[string]int // by name
}

// dropCityList leaves out a first row that lists the cities, if the edges among just those follow it.
func (t *table) dropCityList(rows []tabular.Row) []tabular.Row {
	if len(rows[0].Cells) <= 3 || widest(rows[1:]) != 3 || t.HeaderRow != 0 {
		return rows
	}
	list := &edgeList{from: 0, to: 1, city: map[string]int{}}
	list.gatherCities(rows[1:])
	for _, c := range rows[0].Cells {
		if _, known := list.city[c.Text]; !known {
			return rows
		}
		delete(list.city, c.Text)
	}
	if len(list.city) > 0 {
		return rows
	}
	t.Note("skipped the list of cities in row %d", rows[0].Line)
	return rows[1:]
}

// findEdges returns the table as a list of edges if its header or its structure shows it to be one, or --as says so.
func (t *table) findEdges() *edgeList {
	if namesAxes(t.header) && t.as == "" {
		return nil
	}
	width := widest(t.rows)
	if t.Separator == " " && namesEdges(t.header) && len(t.header.Cells) == width-1 && t.holdsRowNames() && t.rows[0].Cells[0].IsNumber() {
		t.header.Cells = slices.Concat([]tabular.Cell{{}}, t.header.Cells) // the numbers of the rows have no heading
	}
	places := namedColumns(t.header, edgeRole, "from", "to", "weight")
	named := len(places) >= 2
	if !named {
		first := 0
		if width == 4 && (t.rows[0].Cells[0].Text == "" || t.header.Cells != nil && t.header.At(0).Text == "") {
			first = 1 // after a margin, or pandas' index
		}
		if width != first+3 && t.as == "" {
			return nil
		}
		places = []int{first, first + 1}
	}
	for j := slices.Max(places) + 1; len(places) == 2 && j < width; j++ {
		if slices.ContainsFunc(t.rows, func(row tabular.Row) bool { return row.At(j).IsNumber() }) {
			places = append(places, j)
		}
	}
	if len(places) < 3 {
		return nil
	}
	list := &edgeList{from: places[0], to: places[1], weight: places[2], city: map[string]int{}}
	list.gatherCities(t.rows)
	if named || t.as == "edges" || list.isPlausible(t.rows) {
		return list
	}
	return nil
}

// ends returns the names of the two cities in a row.
func (e *edgeList) ends(row tabular.Row) (from, to string) {
	return cityName(row.At(e.from).Text), cityName(row.At(e.to).Text)
}

// floatingID matches a number as pandas or NumPy write it: 3.0 or 3.000e+00.
var floatingID = regexp.MustCompile(`^\d+(\.0|(\.\d+)?[eE]\+\d+)$`)

// cityName gives every spelling of a whole number the same name, so that 3 and 3.0 are one city.
func cityName(text string) string {
	if !strings.ContainsAny(text, ".+") || !floatingID.MatchString(text) {
		return text
	}
	id, err := strconv.ParseFloat(text, 64)
	if err != nil || id != math.Trunc(id) || id >= 1<<53 {
		return text
	}
	return strconv.FormatInt(int64(id), 10)
}

// gatherCities orders cities by their numbers, or else as they first appear. It stops past the limit.
func (e *edgeList) gatherCities(rows []tabular.Row) {
	for _, row := range rows {
		from, to := e.ends(row)
		for _, name := range [2]string{from, to} {
			if _, seen := e.city[name]; !seen && len(e.names) <= MaxExplicitCities {
				e.city[name] = len(e.names)
				e.names = append(e.names, name)
			}
		}
	}
	if len(e.names) > MaxExplicitCities || newLabels(e.names).names != nil {
		return
	}
	id := func(name string) int {
		n, _ := strconv.Atoi(name) // newLabels has checked it
		return n
	}
	slices.SortFunc(e.names, func(a, b string) int { return cmp.Compare(id(a), id(b)) })
	for city, name := range e.names {
		e.city[name] = city
	}
}

// isPlausible reports whether two columns name the ends of edges. In a list of points, the first column has no
// repeats, or the two do not run through one set of cities.
func (e *edgeList) isPlausible(rows []tabular.Row) bool {
	n := len(e.names)
	if n > MaxExplicitCities || n > len(rows) {
		return false
	}
	leaving, entering := make([]int, n), make([]int, n)
	loops := 0
	for _, row := range rows {
		from, to := e.ends(row)
		a, b := e.city[from], e.city[to]
		if w, _ := roughValue(row.At(e.weight)); a == b && w != 0 {
			loops++
		}
		leaving[a]++
		entering[b]++
	}
	if rows[0].At(e.from).IsWord() && rows[0].At(e.to).IsWord() {
		return true
	}
	complete := len(rows) == n*(n-1)/2 || len(rows) == n*(n-1)
	return slices.Max(leaving) > 1 && loops == 0 && (newLabels(e.names).isRange() || complete && n > 3)
}
