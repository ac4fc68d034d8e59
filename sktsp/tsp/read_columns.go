package tsp

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/sktsp/sktsp/internal/tabular"
)

// What the names of columns say.
var (
	latitudeWords = tabular.Words(`lat, lats, lati, breite, breitengrad, breedtegraad, enlem, szerokość, szerokosc, šířka,
		lintang, широта, 纬度, 緯度, 위도, vĩ`)
	longitudeWords = tabular.Words(`lon, lons, long, longi, lng, lngs, länge, laenge, längengrad, laengengrad, lengtegraad,
		boylam, długość, dlugosc, délka, bujur, долгота, 经度, 経度, 경도, kinh`)

	idWords = tabular.Words(`id, no, nr, num, number, nummer, index, idx, i, n, node, city, vertex, point, stop, customer,
		cust, unnamed`)
	nameWords = tabular.Words(`name, label, city, town, place, location, nom, nome, nombre, ciudad, cidade, ville, stadt`)
)

var wordBreak = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)

// words splits a name such as "startLat (deg)" into words in lower case.
func words(name string) []string {
	name = wordBreak.ReplaceAllString(name[:min(len(name), 200)], "$1 $2")
	return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
}

func hasWord(name string, v tabular.Vocabulary) bool { return slices.ContainsFunc(words(name), v.Has) }

// axisOf reduces names such as "X (km)", "xcoord" and "pos_x" to "x".
func axisOf(name string) string {
	for word := range strings.FieldsFuncSeq(strings.ToLower(name), func(r rune) bool { return strings.ContainsRune(" _-.([", r) }) {
		for _, affix := range []string{"coordinate", "coords", "coord", "cord", "pos", "坐标"} {
			word = strings.TrimPrefix(strings.TrimSuffix(word, affix), affix)
		}
		if word == "x" || word == "y" || word == "z" {
			return word
		}
	}
	return ""
}

// degreeOf reduces names such as "Latitud" and "start_lng" to "lat" or "lon", by the first word that says which.
func degreeOf(name string) string {
	for _, word := range words(name) {
		switch {
		case latitudeWords.Has(word), strings.Contains(word, "latit"), strings.Contains(word, "lattit"),
			strings.HasPrefix(word, "latl"):
			return "lat"
		case longitudeWords.Has(word), strings.Contains(word, "longit"), strings.Contains(word, "longtit"),
			strings.HasSuffix(word, "lat") && longitudeWords.Has(strings.TrimSuffix(word, "lat")):
			return "lon"
		}
	}
	return ""
}

// namedColumns returns the places in a header of as many of the wanted meanings as it has, in their order.
func namedColumns(header tabular.Row, meaning func(string) string, wanted ...string) []int {
	var places []int
	for _, want := range wanted {
		j := slices.IndexFunc(header.Cells, func(c tabular.Cell) bool { return meaning(c.Text) == want })
		if j < 0 {
			break
		}
		places = append(places, j)
	}
	return places
}

// namesAxes reports whether a row names two coordinates.
func namesAxes(row tabular.Row) bool {
	if strings.HasSuffix(row.FirstText(), ":") { // such as "COMMENT: x y"
		return false
	}
	return len(namedColumns(row, axisOf, "x", "y")) == 2 || len(namedColumns(row, degreeOf, "lat", "lon")) == 2
}

// pointColumns are the places of the coordinates in a row.
type pointColumns struct {
	axes    []int // x, y and perhaps z; or latitude and longitude
	onGlobe bool
	guessed bool // no header or flag said what they are
}

// findAxes picks the coordinates by the header if it names them, and otherwise by which columns hold numbers.
func (t *table) findAxes(columns []*tabular.Column) (pointColumns, error) {
	plane := namedColumns(t.header, axisOf, "x", "y", "z")
	globe := t.namedDegrees(columns)
	var p pointColumns
	switch {
	case len(globe) == 2 && (len(plane) < 2 || slices.Contains(plane, globe[0]) || t.as == "latlon" || t.as == "lonlat"):
		return pointColumns{axes: globe, onGlobe: t.as != "points"}, nil
	case len(plane) >= 2:
		p.axes = plane
		if len(globe) == 2 {
			t.Note("took the columns x and y; --as latlon takes latitude and longitude")
		}
	default:
		var err error
		p.axes, err = t.unnamedAxes(columns)
		if err != nil {
			return p, err
		}
		p.guessed = t.as == ""
		if err := t.questionHeaders(p); err != nil {
			return p, err
		}
	}
	first, second := degreeOf(t.header.At(p.axes[0]).Text), degreeOf(t.header.At(p.axes[1]).Text)
	switch {
	case t.as == "latlon", p.guessed && (first == "lat" || second == "lon"):
		return pointColumns{axes: p.axes[:2], onGlobe: true}, nil
	case t.as == "lonlat", p.guessed && (first == "lon" || second == "lat"):
		return pointColumns{axes: []int{p.axes[1], p.axes[0]}, onGlobe: true}, nil
	}
	return p, nil
}

var (
	// resultWords are in the headers of a table of results, which has two columns of numbers as often as a map has.
	resultWords = tabular.Words(`cost, length, distance, dist, fitness, error, gap, rank, score, time, seconds, runtime, tempo,
		temps, tiempo, iteration, generation, run, rep, seed`)
	decimalNumber = regexp.MustCompile(`\d\.\d`)
)

// questionHeaders stops if the headers speak against columns that only their number makes coordinates.
func (t *table) questionHeaders(p pointColumns) error {
	x, y := t.header.At(p.axes[0]).Text, t.header.At(p.axes[1]).Text
	if decimalNumber.MatchString(x) && decimalNumber.MatchString(y) && t.HeaderRow == 0 {
		return errorAt(t.header, "%.40q and %.40q could be a city, or the names of the columns: take away what stands "+
			"beside the numbers, or pass --header-row %d if they are names", x, y, t.header.Line)
	}
	// "Distance east" and "Distance north" are coordinates.
	namesResult := func(name, other string) bool {
		return slices.ContainsFunc(words(name), func(w string) bool { return resultWords.Has(w) && !slices.Contains(words(other), w) })
	}
	if p.guessed && degreeOf(x)+degreeOf(y) == "" && (namesResult(x, y) || namesResult(y, x)) {
		return errorAt(t.header, "%s seem to hold results, and no coordinates: pass --as points if they are x and y",
			t.columnNames(p.axes))
	}
	return nil
}

// namedDegrees returns the places of latitude and longitude. It passes over columns such as "long name".
func (t *table) namedDegrees(columns []*tabular.Column) []int {
	header := tabular.Row{Cells: slices.Clone(t.header.Cells)}
	for j, c := range header.Cells {
		switch {
		case columns[j].Numbers.Count == 0 && !isAngle(t.rows[0].At(j)):
			header.Cells[j].Text = ""
		case c.Text == "geometry coordinates 1": // GeoJSON
			header.Cells[j].Text = "lon"
		case c.Text == "geometry coordinates 2":
			header.Cells[j].Text = "lat"
		}
	}
	return namedColumns(header, degreeOf, "lat", "lon")
}

// unnamedAxes takes the columns of numbers that are left once one of IDs is set aside.
func (t *table) unnamedAxes(columns []*tabular.Column) ([]int, error) {
	var numeric []int
	filled := 0
	for j, c := range columns {
		if c.Filled.Count > 0 {
			filled++
		}
		if c.Numbers.Count > 0 && c.Numbers.Count >= c.Words.Count {
			numeric = append(numeric, j)
		}
	}
	if len(numeric) > 2 && t.holdsIDs(numeric[0]) {
		numeric = numeric[1:]
	} else if len(numeric) == 3 && len(t.rows) > 4 && t.as != "points" && t.countsRows(numeric[2]) {
		numeric = numeric[:2]
	}
	first := t.rows[0]
	if pair := t.namedPair(); pair != nil {
		return pair, nil
	}
	switch {
	case len(numeric) == 2 && (filled <= 4 || t.as != ""), len(numeric) == 3 && t.as == "points":
		return numeric, nil
	case len(numeric) == 3 && filled == 3:
		return nil, errorAt(first, "three numbers a row could be x,y,z or id,x,y or from,to,distance: "+
			"say which in a header line, or pass --as points (x,y,z) or --as edges")
	case filled > 3 && len(numeric) > 3 && t.as == "" && max(len(numeric), len(t.rows)) < 2*min(len(numeric), len(t.rows)):
		return nil, notSquare(t.rows)
	}
	return nil, errorAt(first, "want x and y in each row, or a header that names the columns x and y, or latitude and "+
		"longitude; found %s of numbers", count(len(numeric), "column"))
}
