package tsp

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sktsp/sktsp/internal/tabular"
)

// angle matches 52.52°, 52.52 N and 52°31'12"N. Its groups are the sign, degrees, minutes, seconds and hemisphere.
var angle = regexp.MustCompile(`^([-−+NSEW]?) ?(\d+(?:[.,]\d+)?) ?[°º]? ?(?:(\d+(?:[.,]\d+)?) ?['′’] ?)?` +
	`(?:(\d+(?:[.,]\d+)?) ?(?:["″”]|'') ?)?([NSEW]?)$`)

func isAngle(c tabular.Cell) bool { return angle.MatchString(c.Text) }

// parseAngle returns the decimal degrees of a text that angle matches. South and west are negative.
func parseAngle(text string) (degrees float64) {
	parts := angle.FindStringSubmatch(text)
	for k, unit := range []float64{1, 60, 3600} {
		x, _ := strconv.ParseFloat(strings.Replace(parts[2+k], ",", ".", 1), 64) // 0 for a part that is left out
		degrees += x / unit
	}
	if strings.ContainsAny(parts[1]+parts[5], "-−SW") {
		return -degrees
	}
	return degrees
}

// pair matches two coordinates in one cell, as maps give them: "52.52, 13.40", "(3, 4)" or "POINT (13.4 52.5)".
var pair = regexp.MustCompile(`^(?:(?:POINT ?)?[(\[] ?(-?[\d.]+)(?:, ?| )(-?[\d.]+) ?[)\]]|(-?\d+\.\d+), ?(-?\d+\.\d+))$`)

func isPair(c tabular.Cell) bool { return pair.MatchString(c.Text) }

// splitPairs gives the first column of pairs two columns of its own, at the end of each row.
func (t *table) splitPairs() {
	j := slices.IndexFunc(t.rows[0].Cells, isPair)
	if j < 0 || namesAxes(t.header) {
		return
	}
	isWKT := strings.HasPrefix(t.rows[0].Cells[j].Text, "POINT")
	width := max(widest(t.rows), len(t.header.Cells))
	extend := func(row tabular.Row, first, second string) tabular.Row {
		cells := make([]tabular.Cell, width+2)
		copy(cells, row.Cells)
		cells[j], cells[width].Text, cells[width+1].Text = tabular.Cell{}, first, second
		return tabular.Row{Line: row.Line, Cells: cells}
	}
	for i, row := range t.rows {
		if parts := pair.FindStringSubmatch(row.At(j).Text); parts != nil {
			t.rows[i] = extend(row, parts[1]+parts[3], parts[2]+parts[4])
		} else {
			t.rows[i] = extend(row, row.At(j).Text, "")
		}
	}
	t.header = extend(t.header, t.header.At(j).Text, "")
	t.pairAt = width
	if isWKT { // the well-known text of a GIS, whose x is the longitude
		t.header.Cells[width].Text = "POINT (lon lat)"
	}
}

// namedPair returns the columns that splitPairs made, or nil.
func (t *table) namedPair() []int {
	if t.pairAt == 0 {
		return nil
	}
	return []int{t.pairAt, t.pairAt + 1}
}

// checkGlobe reports a place that is not on the globe.
func checkGlobe(p Point) error {
	switch {
	case math.Abs(p.X) > 90:
		return fmt.Errorf("the latitude %v is not between −90 and 90", p.X)
	case math.Abs(p.Y) > 360:
		return fmt.Errorf("the longitude %v is not between −360 and 360", p.Y)
	}
	return nil
}

// likeDegrees reports whether points could be places on the globe, being within its range and having fractions; and
// whether they lie far from the origin for their spread, as the places of one country do.
func likeDegrees(points []Point) (possible, offCentre bool) {
	low, high := points[0], points[0]
	fractions := 0
	for _, p := range points {
		low = Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}
		high = Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
		if math.Abs(p.X*10-math.Round(p.X*10)) > 1e-6 {
			fractions++
		}
	}
	x, y := max(-low.X, high.X), max(-low.Y, high.Y)
	inRange := min(x, y) <= 90 && max(x, y) <= 180 && max(x, y) > 1
	offCentre = high.X-low.X < x/2 || high.Y-low.Y < y/2
	return inRange && 2*fractions > len(points), offCentre
}

// spansGlobe reports whether points reach far to both sides of 0 along their longer axis, as the world's longitudes do.
func spansGlobe(points []Point) bool {
	reaches := func(sign float64) bool {
		return slices.ContainsFunc(points, func(p Point) bool { return max(sign*p.X, sign*p.Y) > 90 })
	}
	return reaches(1) && reaches(-1)
}
