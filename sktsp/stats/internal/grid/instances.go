package grid

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/sktsp/sktsp/internal/words"
)

// This file finds the instances where no header names them.

// guessLongInstance finds the instances of a table that names its algorithms.
func (r *reader) guessLongInstance(t *table) error {
	candidates := t.instanceCandidates()
	counters := those(t.rest(), func(h string) bool { return !stepRole.has(h) && t.isCounter(h) && t.repeats(h) })
	if named := those(candidates, t.holdsInstanceNames); len(named) == 1 {
		candidates = named
	}
	switch {
	case len(candidates) == 1:
		r.takeInstance(t, candidates[0])
	case len(candidates) > 1:
		return fmt.Errorf("any of the columns %s may name the instances; choose with %s",
			words.Quoted(candidates), words.Setting("instance-column"))
	case r.instanceFromFile(t), r.instanceFromSeeds(t):
	case len(t.run) > 0:
		r.takeRunsOnOne(t)
	case len(counters) > 0 && !r.RowsAreRuns:
		return fmt.Errorf("column %q may number instances or runs, which need different tests; name it with %s or %s",
			counters[0], words.Setting("instance-column"), words.Setting("run-column"))
	case !r.RowsAreRuns:
		r.warnf(t, "no column names an instance, so all rows count as runs on one; name it with %s",
			words.Setting("instance-column"))
	}
	return nil
}

// instanceFromSeeds reports whether it found the instances of a table in which no two share a seed. A column that has
// one value for each seed, whatever the algorithm, was then set by the experimenter. In a few rows a result could be
// so by chance.
func (r *reader) instanceFromSeeds(t *table) bool {
	const fewestRuns = 6
	if len(t.run) == 0 || t.runsAcross || t.count(t.run...) < fewestRuns || !t.crossed(t.run, t.algorithm) {
		return false
	}
	var found []string
	for _, column := range t.rest() {
		own := []string{column}
		isCondition := !measureRole.isIn(column) && !outputRole.has(column) && !isEffort(column) && t.determines(t.run, own)
		if isCondition && !t.determines(found, own) && 2*t.count(slices.Concat(found, own)...) <= t.count(t.run...) {
			found = append(found, column)
		}
	}
	if len(found) == 0 {
		return false
	}
	t.instance = found
	r.notef(t, "the instances are named by %s; change that with %s", columnList(found), words.Setting("instance-column"))
	return true
}

// holdsInstanceNames reports whether most labels of a column look like those of well-known instances.
func (t *table) holdsInstanceNames(column string) bool {
	return namesVote(nil, slices.Compact(slices.Sorted(slices.Values(t.texts(column))))) > 0
}

var timestamp = regexp.MustCompile(`^\d+[-./]\d+[-./]\d+[ T]\d+:\d\d`)

// statusRole is what a column says of how a run ended.
var statusRole = newRole(`true false yes no ok optimal feasible infeasible success timeout failed`)

// instanceCandidates returns the columns whose labels the algorithms share. Of
// an instance and its family, that is the instance alone.
func (t *table) instanceCandidates() []string {
	// If the algorithm and the run already tell the rows apart, other labels only describe a run.
	numbered := len(t.run) > 0 && !t.runsAcross && len(t.algorithm) > 0 && t.count(t.run...) < t.Frame.Len() &&
		t.count(slices.Concat(t.algorithm, t.run)...) == t.Frame.Len()
	found := those(t.rest(), func(h string) bool {
		if !t.holdsLabels(h) || numbered && t.count(h) > 1 || all(t.texts(h), statusRole.has) ||
			all(t.texts(h), timestamp.MatchString) {
			return false
		}
		isRemark := 2*len(those(t.texts(h), isBlank)) > t.Frame.Len()
		return !isRemark && !factRole.has(h) && !valueRole.has(h) && !outputRole.has(h) && h != t.measureColumn
	})
	if len(t.algorithm) > 0 && t.count(t.algorithm...) > 1 {
		// A tour, a date or a list of settings belongs to one algorithm, or hardly more.
		found = those(found, t.isShared)
	}
	if len(found) == 0 && len(t.algorithm) > 0 {
		found = those(t.rest(), func(h string) bool {
			named := sizeRole.has(h) || countRole.isIn(h) && !isEffort(h) && !outputRole.has(h) || hasRoot(h, instanceRoot)
			return named && !t.holdsFractions(h) && t.isSharedSize(h)
		})
	}
	if len(found) == 0 && !numbered {
		found = those(t.rest(), t.isCondition)
	}
	for _, finest := range found {
		if all(found, func(h string) bool { return t.determines([]string{finest}, []string{h}) }) {
			return []string{finest}
		}
	}
	return found
}

// isShared reports whether the values of a column mostly go with several algorithms.
func (t *table) isShared(column string) bool {
	return 2*t.count(append([]string{column}, t.algorithm...)...) >= 3*t.count(column)
}

// isSharedSize reports whether the algorithms meet the same sizes. Under a header that can mean nothing else, some
// may lack many, as an exact method lacks the large ones.
func (t *table) isSharedSize(column string) bool {
	isPlain := role{"dimension", "dimensions", "dim", "cities"}.isIn(column) || role{"size", "n"}.has(column)
	return t.crossed([]string{column}, t.algorithm) || isPlain && t.count(column) > 1 && t.isShared(column)
}

// isCondition reports whether a column of numbers with an unknown header was set by the experimenter, as a size
// is: every algorithm meets every value, and meets them all equally often. A result is never so regular.
func (t *table) isCondition(column string) bool {
	if len(t.algorithm) == 0 || t.count(t.algorithm...) < 2 || !t.Frame.Numeric(column) || !t.repeats(column) ||
		measureRole.isIn(column) || isStep(column) || outputRole.has(column) || t.isCounter(column) {
		return false
	}
	return t.place(column) < len(t.Frame.Names())-1 && t.isMetEvenly(column)
}

// isMetEvenly reports whether each algorithm has every value of a column, and each in as many rows.
func (t *table) isMetEvenly(column string) bool {
	algorithms, rows := t.labels(t.algorithm), map[[2]string]int{}
	for row, value := range t.texts(column) {
		rows[[2]string{algorithms[row], value}]++
	}
	each := map[string]int{} // by algorithm
	for key, count := range rows {
		if each[key[0]] != 0 && each[key[0]] != count {
			return false
		}
		each[key[0]] = count
	}
	return len(rows) == t.count(column)*t.count(t.algorithm...)
}

func (r *reader) takeInstance(t *table, column string) {
	t.instance = []string{column}
	r.notef(t, "column %q is taken to name the instances; change that with %s", column, words.Setting("instance-column"))
}

// takeRunsOnOne deals with a table that has runs and no instances. Runs are
// independent, but the folds of a cross-validation are the same for all.
func (r *reader) takeRunsOnOne(t *table) {
	if len(t.run) == 1 && bare(t.run[0]) == "fold" && r.RunColumn == "" && !r.RowsAreRuns {
		t.instance, t.run = t.run, nil
		r.cautionf(t, "", "no column names an instance, so results are paired by %s, "+
			"and the verdict holds for this one problem only", words.Quoted(t.instance))
		return
	}
	r.notef(t, "no column names an instance, so the rows are independent runs on one; to pair them, name %s with %s",
		columnList(t.run), words.Setting("instance-column"))
}

// namesSuites reports whether a column tells apart suites that reuse some names, as two years of a contest reuse "F1".
// Every algorithm meets every suite, but not every instance does, as it would meet every value of a setting.
func (t *table) namesSuites(column string) bool {
	if len(t.run) == 0 || t.runsAcross || measureRole.isIn(column) || t.count(column) > mostLevels {
		return false
	}
	named := slices.Concat(t.instance, []string{column})
	return t.count(named...) < t.count(t.instance...)*t.count(column) &&
		t.count(slices.Concat(named, t.algorithm)...) == t.count(named...)*t.count(t.algorithm...) &&
		!t.keysNameRows() && t.count(slices.Concat(named, t.algorithm, t.run)...) == t.Frame.Len()
}

// wasFound reports whether a column holds something that the runs found, as the nodes of a tree that they grew.
// The other keys then name each row without it, and the algorithms differ in it on the same run.
func (t *table) wasFound(column string) bool {
	run := slices.Concat(t.instance, t.run)
	return len(t.run) > 0 && !t.runsAcross && !t.determines(run, []string{column}) && t.keysNameRows()
}

// addSizeKeys keeps apart the sizes of one problem, as f1 in 10 and in 30
// dimensions. A wide table gives its results: there, any other column of numbers
// that splits the rows of an instance is such a size.
func (r *reader) addSizeKeys(t *table, results []string) {
	if len(t.instance) == 0 || len(r.InstanceColumns) > 0 {
		return
	}
	for _, column := range except(t.rest(), role(results).is) {
		isSetting := results != nil && len(r.Only) == 0 && t.Frame.Numeric(column) &&
			!measureRole.isIn(column) && !isStep(column) && !outputRole.has(column) && !knownRole.isIn(column)
		// Where only a number names the instances, as a size does, a second one such as a density is part of the name.
		isSecond := results == nil && t.Frame.Numeric(t.instance[0]) && t.isCondition(column)
		if !sizeRole.has(column) && !countHeader.MatchString(column) && !isSetting && !isSecond && !t.namesSuites(column) {
			continue
		}
		size := []string{column}
		if !t.repeats(column) || t.determines(t.instance, size) || t.isCounter(column) || t.wasFound(column) {
			continue
		}
		if t.count(t.algorithm...) == 1 || t.isSharedSize(column) {
			r.addInstanceKey(t, column)
		}
	}
}

func (r *reader) addInstanceKey(t *table, column string) {
	t.instance = append(slices.Clone(t.instance), column)
	r.notef(t, "each value of column %q makes an instance of its own; keep one with --where", column)
}
