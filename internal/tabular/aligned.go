package tabular

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A table that a program has printed lines up its columns. Splitting it at blanks goes wrong where a cell is
// empty or a name has a blank in it, so the blanks that all lines share part its cells instead.

// mostAlignedBytes is far more than is ever printed to be read.
const mostAlignedBytes = 1 << 20

// A word is a stretch of a line with no blank. Its places count letters from 0.
type word struct {
	text       string
	start, end int
}

// splitAligned returns the cells of a printed table, or nil if the text is none.
func splitAligned(text string) *Grid {
	if len(text) > mostAlignedBytes || strings.ContainsAny(text, "\t\"") {
		return nil
	}
	var lines [][]word
	for line := range strings.SplitSeq(text, "\n") {
		lines = append(lines, wordsOfLine(line))
	}
	starts := withoutSecondWords(columnStarts(lines), lines)
	if len(starts) < 2 || len(lines)*len(starts) > MaxCells {
		return nil
	}
	g := &Grid{}
	for i, line := range lines {
		cells, hasNumber := make([]Cell, len(starts)), make([]bool, len(starts))
		for _, w := range line {
			j := columnOf(w, starts)
			hasNumber[j] = hasNumber[j] || Cell{Text: w.text}.IsNumber()
			if hasNumber[j] && cells[j].Text != "" {
				return nil // two columns run together
			}
			cells[j].Text = Tidy(cells[j].Text + " " + w.text)
		}
		if g.Add(i+1, cells) != nil {
			return nil
		}
	}
	return g
}

func wordsOfLine(line string) []word {
	var found []word
	place := 0
	for text := range strings.SplitSeq(line, " ") {
		length := utf8.RuneCountInString(text)
		if length > 0 {
			found = append(found, word{text, place, place + length})
		}
		place += length + 1
	}
	return found
}

// columnStarts returns each place where a word starts after a blank that runs down all the lines.
func columnStarts(lines [][]word) []int {
	all := slices.Concat(lines...)
	slices.SortFunc(all, func(a, b word) int { return a.start - b.start })
	var starts []int
	end := -1
	for _, w := range all {
		if w.start > end {
			starts = append(starts, w.start)
		}
		// pandas lets the corner run on over the columns of labels.
		if w.start == 0 && isAxisName(w.text) {
			w.end = 1
		}
		end = max(end, w.end)
	}
	return starts
}

// withoutSecondWords drops each start that has no name over it, and under which words only go on from the word before.
// That is the second word of the longest label.
func withoutSecondWords(starts []int, lines [][]word) []int {
	stands := map[int]bool{}
	for i, line := range lines {
		for k, w := range line {
			goesOn := i > 0 && k > 0 && w.start == line[k-1].end+1 && !Cell{Text: w.text}.IsNumber()
			if !goesOn {
				stands[starts[columnOf(w, starts)]] = true
			}
		}
	}
	return slices.DeleteFunc(starts, func(start int) bool { return !stands[start] })
}

func columnOf(w word, starts []int) int {
	after, _ := slices.BinarySearch(starts, w.start+1)
	return after - 1
}

// isRagged reports whether the rows differ in width.
func (g *Grid) isRagged() bool {
	return slices.ContainsFunc(g.Rows, func(row Row) bool { return len(row.Cells) != g.Width })
}
