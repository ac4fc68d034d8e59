package grid

import (
	"slices"

	"github.com/sktsp/sktsp/internal/words"
)

// This file finds the columns that name the rows of a wide table, where no header does.

// guessWideInstance takes the first column of labels, or else one that
// numbers the rows.
func (r *reader) guessWideInstance(t *table) {
	rest := except(t.rest(), func(h string) bool { return h == t.measureColumn })
	if len(rest) == 0 {
		return
	}
	labels := slices.IndexFunc(rest, t.holdsLabels)
	first := rest[0]
	numbered := serialRole.has(first) || len(rest) > 2 && t.countsRows(first)
	switch {
	case labels == 0 && len(rest) > 2 && t.repeats(first) && t.holdsLabels(rest[1]) && t.count(rest[1]) == t.Frame.Len():
		r.takeInstance(t, rest[1]) // the first column is the family of each instance
	case labels == 0 || labels == 1 && (serialRole.has(first) || t.countsRows(first)):
		t.instance = rest[labels : labels+1]
	case r.RowsAreRuns && numbered && t.alone:
		t.run = append(t.run, first)
	case serialRole.has(first) || bare(first) == "name":
		t.instance = rest[:1]
	case len(t.run) > 0:
	case t.isFact(first, rest) && !isMeasure(first) || numbered || t.isAxis(first, rest[1:]) || t.isKey(first, rest[1:]):
		r.takeInstance(t, first)
	case labels > 0 && !hasRepeats(t.texts(rest[labels])):
		r.takeInstance(t, rest[labels])
	}
}

// isKey reports whether a column of whole numbers names the rows, as the numbers of functions or the sizes of
// problems do. Either its header ends in "id", or it rises from row to row, far from results that have fractions.
func (t *table) isKey(column string, others []string) bool {
	if t.holdsFractions(column) || t.count(column) < t.Frame.Len() || isAlgorithmName(column) {
		return false
	}
	if parts := wordsOf(column); len(parts) > 1 && numberRole.has(parts[len(parts)-1]) {
		return true
	}
	c := suspect{others: t.numbersOf(those(others, t.holdsFractions))}
	c.values, _ = t.numbers(column)
	const fewestRows = 3
	return t.Frame.Len() >= fewestRows && len(c.others) > 1 && t.rises(column) && c.isFar()
}

// takeIndexForRuns applies to files that all have the same columns and an index
// from 0, as pandas writes it. The files must then differ in something else.
func (r *reader) takeIndexForRuns(t *table) {
	if len(t.instance) != 1 || len(r.InstanceColumns) > 0 || len(t.run) > 0 || !r.sameHeaders || all(t.rest(), isMeasure) {
		return
	}
	index := t.instance[0]
	if !isStep(index) && len(t.rest()) > 1 && t.countsRows(index) && t.texts(index)[0] == "0" {
		t.instance, t.run = nil, t.instance
	}
}

// findSecondKey applies where the rows repeat their labels. It returns the next column if that has much the same values
// under each label, each once; or else "". Such a column numbers the runs, or is a size or a setting.
func (r *reader) findSecondKey(t *table) string {
	if len(t.instance) != 1 || len(t.run) > 0 || !t.repeats(t.instance[0]) || len(t.rest()) < 2 {
		return ""
	}
	next := t.rest()[0]
	if isStep(next) || r.asksFor(next) || t.isFact(next, t.rest()) || isMeasure(next) || isAlgorithmName(next) ||
		!t.Frame.Numeric(next) || !t.crossed(t.instance, []string{next}) || t.count(t.instance[0], next) < t.Frame.Len() {
		return ""
	}
	return next
}

// takeCounterForRuns applies where the second key counts up.
func (r *reader) takeCounterForRuns(t *table) {
	if key := r.findSecondKey(t); key != "" && t.isCounter(key) {
		t.run = []string{key}
		r.notef(t, "column %q is taken to number the runs; if it tells instances apart, add it to %s",
			key, words.Setting("instance-column"))
	}
}

// takeSettingForInstances applies where the second key has other values.
func (r *reader) takeSettingForInstances(t *table) {
	const fewestLevels = 3 // an algorithm could have the same two results on each instance
	if key := r.findSecondKey(t); key != "" && t.count(key) >= fewestLevels && len(r.InstanceColumns) == 0 {
		r.addInstanceKey(t, key)
	}
}
