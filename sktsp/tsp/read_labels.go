package tsp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sktsp/sktsp/internal/tabular"
)

// holdsIDs reports whether column j numbers the cities: by its name, or because it has each number of a range.
func (t *table) holdsIDs(j int) bool {
	if t.countsRows(j) { // the usual case, which needs no memory
		return true
	}
	l := newLabels(texts(t.rows, j))
	name := t.header.At(j).Text
	switch {
	case l.names != nil:
		return false
	case l.ids == nil || t.header.Cells != nil && (name == "" || name == "#" || hasWord(name, idWords)):
		return true
	}
	// A list from which some cities were taken still counts up, which a coordinate does not do beside fractions.
	thinned := len(l.ids) > 4 && slices.IsSorted(l.ids) && widest(t.rows) > j+2 && allFractions(t.rows)
	return thinned || l.isRange() && (len(l.ids) > 3 || l.numberedInOrder())
}

// countsRows reports whether column j is 1, 2, …, n.
func (t *table) countsRows(j int) bool {
	for i, row := range t.rows {
		if id, err := strconv.Atoi(row.At(j).Text); err != nil || id != i+1 {
			return false
		}
	}
	return true
}

// findLabels returns the IDs and names in the columns that hold no coordinates.
func (t *table) findLabels(columns []*tabular.Column, axes []int) labels {
	var l labels
	idColumn, nameColumn, bestScore := -1, -1, 0
	for j, c := range columns {
		name := t.header.At(j).Text
		switch {
		case slices.Contains(axes, j) || c.Filled.Count == 0:
		case c.Words.Count == 0:
			// A column with a name is better than the index that pandas writes before it.
			isID := j < axes[0] && (j == 0 || name == "" || hasWord(name, idWords)) || strings.EqualFold(name, "id")
			if isID && (idColumn < 0 || t.header.At(idColumn).Text == "" && name != "") && t.holdsIDs(j) {
				idColumn = j
			}
		default:
			distinct := len(slices.Compact(slices.Sorted(slices.Values(texts(t.rows[:min(len(t.rows), 1000)], j)))))
			score := 2 * distinct
			if hasWord(name, nameWords) {
				score++
			}
			if score > bestScore && 2*distinct > min(len(t.rows), 1000) {
				nameColumn, bestScore = j, score
			}
		}
	}
	if idColumn >= 0 && !t.countsRows(idColumn) {
		l = newLabels(texts(t.rows, idColumn))
	}
	if nameColumn >= 0 {
		l.names = texts(t.rows, nameColumn)
	}
	return l
}
