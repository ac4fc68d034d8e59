package grid

import (
	"maps"
	"regexp"
	"slices"

	"github.com/sktsp/sktsp/internal/words"
	"github.com/sktsp/sktsp/sktsp/frame"
)

// Rows may repeat an instance, an algorithm and a run because one algorithm has several variants.

// variantRoot is in the header of a column that names them.
var variantRoot = regexp.MustCompile(`^(config|konfig|varian[t]|version|e?strateg)`)

// hasUnexplainedRows reports whether the keys that were found for a long table leave several rows alike.
func (r *reader) hasUnexplainedRows(t *table) bool {
	return len(t.algorithm) == 1 && len(r.AlgorithmColumns) == 0 && !t.keysNameRows()
}

// addVariantColumn applies where a column such as "configuration" tells those rows apart.
func (r *reader) addVariantColumn(t *table) {
	columns := those(t.rest(), func(h string) bool { return hasRoot(h, variantRoot) && t.holdsLabels(h) })
	if len(columns) == 0 || !r.hasUnexplainedRows(t) {
		return
	}
	cell := slices.Concat(t.instance, t.algorithm)
	for _, column := range columns {
		own := []string{column}
		if t.determines(cell, own) {
			continue
		}
		if t.determines(own, t.algorithm) && !slices.Contains(t.texts(column), "") {
			t.algorithm = own
		} else {
			t.algorithm = []string{t.algorithm[0], column}
		}
		r.notef(t, "the algorithms are named by %s; change that with %s",
			columnList(t.algorithm), words.Setting("algorithm-column"))
		return
	}
}

// nameVariants applies where one algorithm ran under several values of a setting that the others lack, as GRASP
// under three values of alpha beside a greedy method. Such a column cannot name instances, so each value makes an
// algorithm of its own: "GRASP alpha=0.25".
func (r *reader) nameVariants(t *table) {
	columns := except(t.rest(), func(h string) bool {
		return measureRole.isIn(h) || isTime(h) || outputRole.has(h) || t.count(h) < 2 || t.count(h) > mostLevels
	})
	if len(columns) == 0 || t.count(t.algorithm...) < 2 || !r.hasUnexplainedRows(t) {
		return
	}
	names, instances := t.texts(t.algorithm[0]), t.labels(t.instance)
	variants := slices.Clone(names)
	var settings []string
	for _, column := range columns {
		cells := t.texts(column)
		swept := sweptAlgorithms(names, instances, cells, len(t.run) > 0)
		if len(swept) == 0 || len(swept) == t.count(t.algorithm...) {
			continue
		}
		for row, name := range names {
			if swept[name] && cells[row] != "" {
				variants[row] += " " + column + "=" + cells[row]
			}
		}
		settings = append(settings, column)
	}
	if len(settings) == 0 {
		return
	}
	t.Frame = t.Frame.With(frame.Strings(t.algorithm[0], variants)).Drop(settings...)
	clear(t.counts)
	r.notef(t, "only some algorithms vary in %s, so each value makes an algorithm of its own; change that with %s",
		columnList(settings), words.Setting("algorithm-column"))
}

// sweptAlgorithms returns the algorithms that have several values of a setting on one instance. It returns nil if the
// cells are no setting. An experimenter gives each value equally many runs, while a result is never so regular.
func sweptAlgorithms(algorithms, instances, cells []string, numbersRuns bool) map[string]bool {
	type cell struct{ algorithm, instance string }
	runs := map[cell]map[string]int{}
	for row, value := range cells {
		key := cell{algorithms[row], instances[row]}
		if runs[key] == nil {
			runs[key] = map[string]int{}
		}
		runs[key][value]++
	}
	const fewestRows = 4 // two rows that differ may be a slip
	swept, rows := map[string]bool{}, 0
	for key, byValue := range runs {
		if len(byValue) == 1 {
			continue
		}
		counts := slices.Collect(maps.Values(byValue))
		// With one row for each value, the column may be what numbers the runs.
		if slices.Min(counts) != slices.Max(counts) || counts[0] == 1 && !numbersRuns {
			return nil
		}
		swept[key.algorithm] = true
		rows += len(counts) * counts[0]
	}
	if rows < fewestRows {
		return nil
	}
	return swept
}
