package tabular

import (
	"math"
	"regexp"
	"slices"
	"strings"
)

// sample is how many rows are studied to find the delimiter and the header.
const sample = 200

// delimited returns the cells of a text such as CSV.
func (r *Reader) delimited(text string) (*Grid, error) {
	r.Separator = r.delimiter()
	// Excel's own hint is a first line such as "sep=;".
	first, _, _ := strings.Cut(text, "\n")
	hint, hinted := strings.CutPrefix(strings.ToLower(strings.Trim(first[:min(len(first), 10)], `"`)), "sep=")
	if hinted && len(first) < 10 {
		text = text[len(first):] // the line stays, empty, to keep the count
		if r.Separator == "" {
			r.Separator = Options{Delimiter: hint}.delimiter()
		}
	}
	if r.Separator == "" {
		r.Separator = detectDelimiter(text)
		name, unusual := map[string]string{";": "semicolons", "|": "pipes", " ": "blanks"}[r.Separator]
		if unusual && !r.ForInstance { // a wrong delimiter leaves no coordinates, so it cannot go unnoticed
			r.Note("took %s to part the cells; --delimiter overrules that", name)
		}
	}
	g, err := split(text, r.Separator, math.MaxInt)
	if err == nil && r.Separator == " " && !r.ForInstance && g.isRagged() {
		// With more columns than any line has words, the names do not stand over their numbers.
		if aligned := splitAligned(text); aligned != nil && aligned.Width <= g.Width {
			return aligned, nil
		}
	}
	return g, err
}

// quotedLines matches a quoted cell that spans lines, such as an array that NumPy has wrapped.
var quotedLines = regexp.MustCompile(`(?m)^(?:[^"\n]|"[^"\n]*")*[,;\t|]"[^"\n]*\n[^"]*"(?:[,;\t|]|$)`)

// detectDelimiter picks the one that gives the most rows of equal width. In a tie the comma loses to those that
// files with decimal commas use. Blanks, which also stand within names, must win clearly.
//
// The rows of a triangular matrix count as equal. "1,5 2,5" has equal rows either way, so a delimiter that makes
// most rows all numbers, and more of them than any other, comes first.
func detectDelimiter(text string) string {
	text = text[:min(len(text), 1<<20)]
	best, mostEqual, rows := ",", 0, 0
	numeric := map[string]int{}
	candidates := []string{"\t", ";", "|", ",", " "}
	if quotedLines.MatchString(text[:min(len(text), headBytes)]) {
		candidates = candidates[:len(candidates)-1] // the blanks are within that cell
	}
	for _, d := range candidates {
		g, _ := split(text, d, sample) // the rows before an error still count
		_, equal := UsualWidth(g.Rows)
		equal = max(equal, triangleRows(g.Rows))
		if equal > mostEqual && (d != " " || 2*mostEqual < rows || mostEqual == 0) {
			best, mostEqual = d, equal
		}
		rows = max(rows, len(g.Rows))
		for _, row := range g.Rows {
			if row.Filled() > 1 && !slices.ContainsFunc(row.Cells, Cell.IsWord) {
				numeric[d]++
			}
		}
	}
	for _, d := range candidates {
		if 2*numeric[d] > rows && numeric[d] > numeric[best] {
			best = d
		}
	}
	return best
}

// triangleRows returns the most rows in a series where each is one cell wider than the last, or each one narrower.
func triangleRows(rows []Row) int {
	const fewest = 4 // a shorter series comes about by chance
	most := 0
	for _, step := range []int{1, -1} {
		series := 1
		for i := 1; i < len(rows); i++ {
			series++
			if len(rows[i].Cells) != len(rows[i-1].Cells)+step {
				series = 1
			}
			most = max(most, series)
		}
	}
	if most < fewest {
		return 0
	}
	return most
}
