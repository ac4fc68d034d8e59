package tsp

import (
	"fmt"
	"strconv"
	"strings"
)

// A part is one of several tables in a text, with the headings above it.
type part struct {
	line int // its first
	text string
}

// splitParts cuts a text wherever a heading, a size or an empty line follows lines of data.
func splitParts(text string) []part {
	var parts []part
	current, start, end, hasData := part{line: 1}, 0, 0, false
	line := 0
	for row := range strings.Lines(text) {
		line++
		isData := countNumerals(row) > 1
		if hasData && !isData {
			current.text = text[start:end]
			parts = append(parts, current)
			current, start = part{line: line}, end
		}
		hasData = isData
		end += len(row)
	}
	if hasData {
		current.text = text[start:]
		parts = append(parts, current)
	}
	return parts
}

func countNumerals(line string) int {
	n := 0
	for field := range strings.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(" \t\n,;|:()[]", r) }) {
		if isNumeral(field) {
			n++
		}
	}
	return n
}

// readParts reads a text with several tables, if each is an instance. Where they are the points and the distances
// of the same cities, it takes the distances. Otherwise the sheet says which. For any other text it returns nil, nil.
func readParts(text, sheet string, o ReadOptions) (*content, error) {
	const mostParts = 1000
	parts := splitParts(text)
	if len(parts) < 2 || len(parts) > mostParts {
		return nil, nil
	}
	var sizes, matrices []int
	for i, p := range parts {
		c := readPart(p.text, o)
		if c == nil || c.n < 3 {
			return nil, nil
		}
		sizes = append(sizes, c.n)
		if c.points == nil {
			matrices = append(matrices, i)
		}
	}
	take := func(i int, note string) (*content, error) {
		c := readPart(strings.Repeat("\n", parts[i].line-1)+parts[i].text, o) // so that its notes name the right lines
		if c == nil {
			return nil, nil
		}
		c.notes = append(c.notes, note)
		return c, nil
	}
	if number, err := strconv.Atoi(sheet); err == nil && number >= 1 && number <= len(parts) {
		return take(number-1, fmt.Sprintf("read table %d of %d", number, len(parts)))
	}
	if sheet == "" && len(parts) == 2 && sizes[0] == sizes[1] && len(matrices) == 1 {
		return take(matrices[0], fmt.Sprintf("took the distances, and left out the points; --sheet %d takes those", 2-matrices[0]))
	}
	return nil, lineError{parts[1].line, fmt.Sprintf("a second table starts here, and the file has %d: pick one with "+
		"--sheet 1 to --sheet %d or, if they are one table, remove this line", len(parts), len(parts))}
}

// readPart returns nil if a text is no instance.
func readPart(text string, o ReadOptions) *content {
	if c := readText(text, o); c != nil {
		return c
	}
	return readRewritten(text, o)
}
