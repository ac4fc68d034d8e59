package grid

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sktsp/sktsp/internal/words"
)

// A long table often records several things of each run. This file finds the one to compare.

var (
	// objectiveRole names what an optimiser works on.
	objectiveRole = slices.Concat(newRole(`cost length len distance fitness fit objective obj makespan`), otherValueRole)
	// earlierRole marks a value from before the end: that of the first tour, or of the training data.
	earlierRole = newRole(`initial init start before train training val valid validation`)
	// gapRole marks a value that is relative to the best one known.
	gapRole = newRole(`gap rpd rel relative pct percent`)
	// oneSidedRole names the halves of which accuracy and F1 are the whole.
	oneSidedRole = newRole(`precision recall sensitivity specificity`)
)

// guessValue finds the column of results.
func (r *reader) guessValue(t *table) error {
	if steps := those(t.rest(), stepHeader.MatchString); len(steps) >= fewestSteps {
		return curveError(columnList(steps)+" are", "compare the last with "+words.Setting("value-column"))
	}
	numeric := those(t.rest(), func(h string) bool { return t.holdsNumbers(h) && !spreadHeader.MatchString(h) })
	if len(numeric) == 0 {
		return fmt.Errorf("no column holds numbers to compare; the columns are %s", words.Quoted(t.Frame.Names()))
	}
	likely := except(valueRole.among(numeric), countsWins)
	if len(likely) != 1 && (len(likely) == 0 || bare(likely[0]) != "length") {
		likely = r.narrowValues(t, numeric)
	} else {
		likely = likely[:1]
	}
	if len(likely) > 1 && !t.agreeInOrder(likely) {
		advice := "choose with " + words.Setting("value-column")
		if len(t.instance) == 0 && !slices.ContainsFunc(likely, measureRole.isIn) {
			advice += ", or if each is an instance, use " + words.Setting("transpose")
		}
		return fmt.Errorf("any of the columns %s may hold the results; %s", words.Quoted(likely), advice)
	}
	// Beside p-values, "z" and "n_functions" belong to the test.
	tested := slices.ContainsFunc(numeric, isStatistic) && (len(likely[0]) == 1 || t.count(likely[0]) == 1)
	if tested || isStatistic(likely[0]) {
		return fmt.Errorf("column %q holds the outcome of a test, and no results; give the results that were tested, "+
			"or name the column to compare with %s", likely[0], words.Setting("value-column"))
	}
	t.value = likely[0]
	others := except(numeric, func(h string) bool {
		return h == t.value || outputRole.has(h) || factRole.has(h) && !isMeasure(h)
	})
	if len(others) > 0 {
		r.notef(t, "column %q is compared; choose another with %s", t.value, words.Setting("value-column"))
		r.leaveOutColumns(others)
	}
	return nil
}

// narrowValues sets aside, one kind after another, the columns that are unlikely
// to be the results, as long as some remain.
func (r *reader) narrowValues(t *table, columns []string) []string {
	describes := func(h string) bool { // an instance or an algorithm, and not how the one did on the other
		ofAlgorithm := t.determines(t.algorithm, []string{h}) && t.count(t.algorithm...) < t.Frame.Len()
		mayDescribe := !isMeasure(h) && !meanRole.isIn(h) || knownRole.isIn(h)
		return mayDescribe && (r.describesInstances(t, h) || ofAlgorithm || t.isCounter(h))
	}
	isF1 := role{"f1"}.isIn
	for _, unlikely := range []func(string) bool{
		isStatistic,
		countsWins,
		// A mean or a relative deviation is a gap.
		func(h string) bool { return spreadRole.isIn(h) && !meanRole.isIn(h) && !gapRole.isIn(h) },
		role{"rank"}.isIn,
		describes,
		t.saysNothing,
		isEffort,
		// A counter that only some algorithms keep.
		func(h string) bool { return !isMeasure(h) && !objectiveRole.isIn(h) && t.isLackedByAnAlgorithm(h) },
		func(h string) bool { return !measureRole.isIn(h) && !objectiveRole.isIn(h) && !isF1(h) },
		earlierRole.isIn,
		// "Mean vehicles" is the mean of something else, while "Mean" and "Mean route cost" are the result.
		func(h string) bool { return !isMeasure(h) && !objectiveRole.isIn(h) && !isF1(h) },
		func(h string) bool {
			return companionRole.isIn(h) && !meanRole.isIn(h) && slices.ContainsFunc(columns, meanRole.isIn)
		},
		gapRole.isIn, // a gap follows from the length
		oneSidedRole.isIn,
		func(h string) bool { return t.count(t.algorithm...) > 1 && t.determines(t.instance, []string{h}) }, // all tie
		func(h string) bool { return isF1(h) && slices.ContainsFunc(columns, role{"accuracy", "acc"}.isIn) },
	} {
		if kept := except(columns, unlikely); len(kept) > 0 {
			columns = kept
		}
	}
	return columns
}

// countsWins reports whether a header, such as "#Best", counts the instances on which an algorithm did best.
func countsWins(header string) bool {
	return countHeader.MatchString(header) && role{"best", "wins", "opt", "optimal"}.isIn(header)
}

// saysNothing reports whether a column has no number, or one flag in every row, as "success" may.
// An objective on which all tie is still the result.
func (t *table) saysNothing(column string) bool {
	values, _ := t.numbers(column)
	return len(finite(values)) == 0 || t.count(column) == 1 && !objectiveRole.isIn(column) && t.count(t.algorithm...) > 1
}

// isLackedByAnAlgorithm reports whether a column is empty in every row of some algorithm.
func (t *table) isLackedByAnAlgorithm(column string) bool {
	values, failures := t.numbers(column)
	if !slices.ContainsFunc(values, math.IsNaN) {
		return false
	}
	var having names
	for row, algorithm := range t.labels(t.algorithm) {
		if !math.IsNaN(values[row]) || failures[row] != "" {
			having.number(algorithm)
		}
	}
	return len(having.list) < t.count(t.algorithm...)
}

// describesInstances reports whether a column has one value for each instance. Any column has, in a file with a row
// for each instance. There its header must say so, or the other files must repeat it.
func (r *reader) describesInstances(t *table, column string) bool {
	if t.count(t.instance...) < t.Frame.Len() {
		return t.determines(t.instance, []string{column})
	}
	namesFact := factRole.has(column) || sizeRole.has(column) || countRole.isIn(column) || knownRole.isIn(column)
	return namesFact || t.count(column) == 1 || !t.alone && r.isSameInAllTables(column)
}

// agreeInOrder reports whether some columns put the rows of each instance in one order, as a length in km and in
// miles do. Then it hardly matters which is compared. A few rows could agree by chance.
func (t *table) agreeInOrder(columns []string) bool {
	const fewestRises = 10
	instances := t.labels(t.instance)
	first, _ := t.numbers(columns[0])
	rows := sortedRows(instances, first)
	return all(columns[1:], func(column string) bool {
		other, _ := t.numbers(column)
		rises := 0
		for i := 1; i < len(rows); i++ {
			a, b := rows[i-1], rows[i]
			if instances[a] != instances[b] {
				continue
			}
			if cmp.Compare(first[a], first[b]) != cmp.Compare(other[a], other[b]) {
				return false
			}
			if first[a] != first[b] && !math.IsNaN(first[a]) {
				rises++
			}
		}
		return rises >= fewestRises
	})
}
