package grid

import (
	"fmt"
	"slices"

	"github.com/sktsp/sktsp/internal/words"
)

// checkPooling looks for an unused column that behaves like a setting: it has a
// few values, and the runs of one algorithm on one instance are split among them.
func (r *reader) checkPooling(t *table, instances, algorithms []int32) error {
	fix := fmt.Sprintf("if it is a setting, add it to %s or %s",
		words.Setting("algorithm-column"), words.Setting("instance-column"))
	for _, column := range t.rest() {
		if outputRole.has(column) || bare(column) == "metric" || stepRole.has(column) {
			continue
		}
		if t.count(column) > mostLevels {
			if t.isSwept(column) {
				r.cautionf(t, fix, "rows that differ in column %q are pooled as runs, though the results follow it", column)
			}
			continue
		}
		row, ok := splitsRuns(t.texts(column), instances, algorithms)
		if !ok || t.isCounter(column) && len(t.run) == 0 {
			continue
		}
		runs := fmt.Sprintf("runs of %s on %s", r.algorithms.list[algorithms[row]], r.instances.list[instances[row]])
		cell := slices.Concat(t.instance, t.algorithm)
		// Where every cell has every value, the experiment was built so, and pooling would mix its parts.
		const mostParts = 4
		built := t.count(append(cell, column)...) == t.count(cell...)*t.count(column)
		isSetting := t.holdsLabels(column) || t.count(column) <= mostParts && t.isMetEvenly(column)
		if built && isSetting && len(t.run) == 0 && !isMeasure(column) {
			return fmt.Errorf("the %s differ in column %q; keep one value with --where %q; or, %s; "+
				"or, if it tells runs apart, name it with %s",
				runs, column, column+"="+t.texts(column)[row], fix, words.Setting("run-column"))
		}
		if !isEffort(column) {
			r.cautionf(t, fix, "%s that differ in column %q are pooled", runs, column)
		}
	}
	return nil
}

// isSwept reports whether every algorithm has each value of a column once on every instance, and its results mostly
// rise or mostly fall along it. A seed is as regular, but the results do not follow it.
func (t *table) isSwept(column string) bool {
	cell := slices.Concat(t.instance, t.algorithm)
	if !t.Frame.Numeric(column) || t.count(cell...) < 2 || t.count(cell...)*t.count(column) != t.Frame.Len() ||
		t.count(append(cell, column)...) != t.Frame.Len() {
		return false
	}
	cells := t.labels(cell)
	settings, _ := t.numbers(column)
	values, _ := t.numbers(t.value)
	var moves trend
	rows := sortedRows(cells, settings)
	for i := 1; i < len(rows); i++ {
		if a, b := rows[i-1], rows[i]; cells[a] == cells[b] {
			moves.add([]float64{values[a], values[b]})
		}
	}
	const fewestMoves, mostly = 20, 4
	return max(moves.rises, moves.falls) >= max(fewestMoves, mostly*min(moves.rises, moves.falls))
}

// splitsRuns returns a row whose cell differs from an earlier one of the same
// instance and algorithm, if the cells have few values.
func splitsRuns(cells []string, instances, algorithms []int32) (row int, ok bool) {
	var levels names
	first := map[[2]int32]int32{}
	for i, cell := range cells {
		level, key := levels.number(cell), [2]int32{instances[i], algorithms[i]}
		if len(levels.list) > min(mostLevels, len(cells)/2) {
			return 0, false
		}
		if earlier, seen := first[key]; !seen {
			first[key] = level
		} else if earlier != level && !ok && algorithms[i] >= 0 {
			row, ok = i, true
		}
	}
	return row, ok
}
