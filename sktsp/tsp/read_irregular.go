package tsp

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A text that is no table may still have a plain meaning: a size before a list of lists, lines such as "A: (3, 4)",
// or several tables one after another. These readings are tried after the usual one, and each asks for so regular a
// text that a damaged table still fails.

// mostIrregularBytes bounds the texts that are read more than once.
const mostIrregularBytes = 16 << 20

// readIrregular returns the outcome of the usual reading if no other fits.
func readIrregular(text string, o ReadOptions, usual *content, fault error) (*content, error) {
	if len(text) > mostIrregularBytes || o.Delimiter != "" || o.HeaderRow != 0 {
		return usual, fault
	}
	sheet := o.Sheet
	o.Sheet, o.Encoding = "", "" // the text is decoded
	if fault != nil {
		if c := readRewritten(text, o); c != nil {
			return c, nil
		}
		if m := sizedList.FindStringSubmatch(text); m != nil && strings.HasPrefix(m[2], "[[") {
			_, inner := newTable(o).instance(strings.NewReader("\n" + m[2])) // the list's own fault says more
			fault = cmp.Or(inner, fault)
		}
	}
	if c, err := readParts(text, sheet, o); c != nil || err != nil && fault != nil {
		return c, err
	}
	return usual, fault
}

// readText returns nil if a text is no table of cities.
func readText(text string, o ReadOptions) *content {
	c, err := newTable(o).instance(strings.NewReader(text))
	if err != nil {
		return nil
	}
	return c
}

func readRewritten(text string, o ReadOptions) *content {
	if m := sizedList.FindStringSubmatch(text); m != nil {
		if c := readText(m[2], o); c != nil && strconv.Itoa(c.n) == m[1] {
			return c
		}
	}
	if plain := withoutPunctuation(text); plain != "" {
		o.Delimiter = "tab"
		return readText(plain, o)
	}
	return nil
}

// sizedList matches a line with the number of cities, and then a list of lists.
var sizedList = regexp.MustCompile(`(?s)^\s*(\d+) *\n\s*([\[({].*)$`)

// punctuation matches what stands between the fields of "A: (3, 4)" or "A -> B = 5".
var punctuation = regexp.MustCompile(`\s*(?:(?:->|<->|→|[()\[\]{}:;,=])\s*)+`)

var (
	// labelledPair matches a line such as "7 12,5".
	labelledPair = regexp.MustCompile(`^\s*[^\s,;]+\s+[^\s,;]+,[^\s,;]+$`)
	tightComma   = regexp.MustCompile(`\d,\d`)
)

// withoutPunctuation parts the fields of each line by tabs, if every line of data has the same marks. It returns ""
// if they differ, or if a comma could belong to a number.
func withoutPunctuation(text string) string {
	const fewestRows = 3
	lines := strings.Split(strings.TrimRight(text, " \n)]}"), "\n")
	pattern, rows := "", 0
	for i, line := range lines {
		line = strings.TrimRight(line, " \t)]},;")
		fields := fieldsOf(line)
		if len(fields) < 3 && rows == 0 || line == "" { // a title, or the size
			continue
		}
		marks := strings.Join(strings.Fields(strings.Join(punctuation.FindAllString(line, -1), "|")), "")
		// The usual reading has already judged a line that only has delimiters.
		judged := strings.Trim(marks, ",;|") == "" && !labelledPair.MatchString(line)
		if judged || rows > 0 && marks != pattern || len(fields) != 3 && tightComma.MatchString(line) {
			return ""
		}
		pattern, lines[i] = marks, strings.Join(fields, "\t")
		rows++
	}
	if rows < fewestRows {
		return ""
	}
	return strings.Join(lines, "\n")
}

// fieldsOf cuts a line at its punctuation, and between numbers. The first field may be a name such as "City 1".
func fieldsOf(line string) []string {
	var fields []string
	for i, piece := range punctuation.Split(strings.TrimSpace(line), -1) {
		parts := strings.Fields(piece)
		if i == 0 && slices.ContainsFunc(parts, func(part string) bool { return !isNumeral(part) }) {
			parts = []string{piece}
		}
		fields = append(fields, parts...)
	}
	return fields
}

func isNumeral(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil
}
