package grid

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// These are questions about the structure of a table, whatever its headers say.

// mostLevels is the most values that a column of settings or measures is taken to have.
const mostLevels = 12

// count returns how many different labels some columns have together.
func (t *table) count(columns ...string) int {
	key := strings.Join(columns, "\x00")
	if _, known := t.counts[key]; !known {
		var seen names
		seen.numberAll(t.labels(columns))
		t.counts[key] = len(seen.list)
	}
	return t.counts[key]
}

// repeats reports whether a column has a few labels, each in several rows.
func (t *table) repeats(column string) bool {
	return t.count(column) > 1 && 2*t.count(column) <= t.Frame.Len()
}

// keysNameRows reports whether the instance, the algorithm and the run tell all rows apart.
// In a long table that takes a while, so callers ask it last.
func (t *table) keysNameRows() bool {
	return t.count(slices.Concat(t.instance, t.algorithm, t.run)...) == t.Frame.Len()
}

// determines reports whether rows that agree in columns a also agree in b.
func (t *table) determines(a, b []string) bool {
	return t.count(slices.Concat(a, b)...) == t.count(a...)
}

// crossed reports whether nearly every label of columns a meets every one of b.
func (t *table) crossed(a, b []string) bool {
	const nearly = 0.8
	m, n := t.count(a...), t.count(b...)
	return m > 1 && n > 1 && float64(t.count(slices.Concat(a, b)...)) >= nearly*float64(m)*float64(n)
}

// isCounter reports whether a column's values are 1, 2, 3, … or 0, 1, 2, …, each
// as often as the others.
func (t *table) isCounter(column string) bool {
	values, _ := t.numbers(column)
	slices.Sort(values)
	first, last := values[0], values[len(values)-1]
	if first != 0 && first != 1 || !(last > first) || last > float64(len(values)) {
		return false
	}
	each := max(len(values)/int(last-first+1), 1)
	for i, x := range values {
		if x != first+float64(i/each) {
			return false
		}
	}
	return true
}

// countsRows reports whether a column is 1, 2, 3, … or 0, 1, 2, … in any order.
func (t *table) countsRows(column string) bool {
	values, _ := t.numbers(column)
	slices.Sort(values)
	return countsUp(values)
}

func countsUp(values []float64) bool {
	for i, x := range values {
		if x != values[0]+float64(i) {
			return false
		}
	}
	return values[0] == 0 || values[0] == 1
}

// holdsNumbers reports whether a column has any number, or nothing but gaps and failures.
func (t *table) holdsNumbers(column string) bool {
	if t.Frame.Numeric(column) {
		return true
	}
	values, bad := t.numbers(column)
	if slices.ContainsFunc(values, func(x float64) bool { return !math.IsNaN(x) }) {
		return true
	}
	for _, text := range bad {
		if !isFailure(text) {
			return false
		}
	}
	return true
}

func (t *table) holdsFractions(column string) bool {
	values, _ := t.numbers(column)
	return slices.ContainsFunc(values, func(x float64) bool { return x-math.Floor(x) > 0 })
}

// holdsLabels reports whether most of a column is text.
func (t *table) holdsLabels(column string) bool {
	if t.Frame.Numeric(column) {
		return false
	}
	_, bad := t.numbers(column)
	texts := 0
	for _, text := range bad {
		if !isFailure(text) {
			texts++
		}
	}
	return len(bad) == 0 || 2*texts > t.Frame.Len() // none bad: labels such as 007
}

// holdsRunLabels reports whether a column is "Run 1", "Run 2" and so on.
func (t *table) holdsRunLabels(column string) bool {
	other := func(cell string) bool { return !runHeader.MatchString(cell) }
	return !t.Frame.Numeric(column) && !slices.ContainsFunc(t.texts(column), other)
}

func hasRepeats(labels []string) bool {
	seen := names{fold: true}
	for i, label := range labels {
		if int(seen.number(label)) != i {
			return true
		}
	}
	return false
}

// finite returns the values that are neither missing nor failures.
func finite(values []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
}

// sortedRows returns the places of the rows, in the order of their labels and then of their values.
func sortedRows(labels []string, values []float64) []int {
	rows := make([]int, len(values))
	for i := range rows {
		rows[i] = i
	}
	slices.SortFunc(rows, func(a, b int) int {
		return cmp.Or(cmp.Compare(labels[a], labels[b]), cmp.Compare(values[a], values[b]))
	})
	return rows
}
