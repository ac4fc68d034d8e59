package grid

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sktsp/sktsp/internal/words"
)

// readWide reads a table with a column for each algorithm.
func (r *reader) readWide(t *table) error {
	if len(t.instance) == 0 {
		r.guessWideInstance(t)
	}
	r.takeIndexForRuns(t)
	r.takeCounterForRuns(t)
	if r.hasMeasuresAcross(t) {
		t.algorithm, t.instance = t.instance, nil
		r.notef(t, "the rows are taken as the algorithms, and the columns as their measures; change that with %s",
			words.Setting("instance-column"))
		return r.readLong(t)
	}
	if transposed, err := r.isTransposed(t); err != nil {
		return err
	} else if transposed {
		return r.readTransposed(t)
	}
	r.takeSettingForInstances(t)
	columns, err := r.resultColumns(t)
	if err != nil {
		return err
	}
	if err := r.refuseWideCurve(t, columns); err != nil {
		return err
	}
	if err := r.questionQuantities(t, columns); err != nil {
		return err
	}
	if err := r.refuseUnlikeColumns(t, columns); err != nil {
		return err
	}
	r.addSizeKeys(t, columns)
	r.unused = except(r.unused, role(t.instance).is)
	byFile := len(columns) == 1 && t.mayBeOne && r.namesNoAlgorithm(t, columns[0])
	instances, err := r.wideInstances(t, columns, byFile)
	if err != nil {
		return err
	}
	r.warnOfPooledSizes(t, columns, instances)
	r.keepFacts(t, instances)
	runs := r.runNumbers(t)
	r.results = slices.Grow(r.results, len(columns)*len(instances))
	for _, column := range columns {
		name := strings.TrimSpace(column)
		if byFile {
			name = r.nameAfterFile(t)
		}
		if byFile && !anonymous.MatchString(column) {
			r.Measure = column
		}
		algorithm := r.algorithm(t, name)
		err := r.add(t, column, func(row int) (int32, int32, int32) { return instances[row], algorithm, runs[row] })
		if err != nil {
			return err
		}
	}
	return nil
}

// namesNoAlgorithm reports whether a table's only column of results leaves the
// name of the algorithm to the file.
func (r *reader) namesNoAlgorithm(t *table, column string) bool {
	return isMeasure(column) || outputRole.has(column) || higherRole.has(column) || anonymous.MatchString(column) ||
		t.file.algorithm != "" || len(t.instance) == 0 && r.sameHeaders
}

func (r *reader) wideInstances(t *table, columns []string, byFile bool) ([]int32, error) {
	switch {
	case len(t.instance) > 0:
	case byFile && !t.alone:
		r.instanceFromFile(t)
	case r.sameHeaders && (r.FileNames != "" || t.file.short != ""):
		r.fileAgainstColumns(t)
	case len(t.run) > 0:
		r.takeRunsOnOne(t)
	case !t.alone:
		return nil, fmt.Errorf("no column names the instances to join the tables by; choose one with %s",
			words.Setting("instance-column"))
	case !r.RowsAreRuns:
		r.warnf(t, "no column names the instances, so each row is one and the first column, %q, is an algorithm; "+
			"if it is not, name it with %s; if the rows are runs on one instance, use --test kruskal-wallis or rank-sum",
			columns[0], words.Setting("instance-column"))
		numbers := make([]int32, t.Frame.Len())
		for row := range numbers {
			numbers[row] = r.instances.number("row " + strconv.Itoa(row+1))
		}
		return numbers, nil
	}
	return r.instanceNumbers(t)
}

func (r *reader) warnOfPooledSizes(t *table, results []string, instances []int32) {
	for _, column := range except(sizeRole.among(t.rest()), role(results).names) {
		if row, ok := splitsRuns(t.texts(column), instances, make([]int32, len(instances))); ok {
			r.cautionf(t, "to keep them apart, add it to "+words.Setting("instance-column"),
				"rows of %s that differ in column %q are pooled as runs", r.instances.list[instances[row]], column)
		}
	}
}

// hasRowForEachAlgorithm reports whether each algorithm, or each of its runs, has one row of numbers
// that are not its several measures.
func (r *reader) hasRowForEachAlgorithm(t *table) bool {
	rest := t.rest()
	if len(t.algorithm) == 0 || len(t.instance) > 0 || t.value != "" || len(rest) < 2 ||
		slices.ContainsFunc(rest, t.holdsLabels) || hasRepeats(t.labels(slices.Concat(t.algorithm, t.run))) {
		return false
	}
	// A log of runs more often has measures across, so there the names must show the instances.
	if len(t.run) > 0 && namesVote(nil, rest) <= 0 {
		return false
	}
	measures := those(rest, func(h string) bool { return measureRole.isIn(h) && !summaryRole.makesUp(h) })
	// Beside a deviation, a time or a count, columns of unknown names are further measures, and no instances.
	beside := slices.ContainsFunc(rest, func(h string) bool { return isTime(h) || spreadRole.has(h) || isCount(h) })
	named := slices.ContainsFunc(rest, func(h string) bool {
		return hasDigit(h) && !higherRole.isIn(h) || instanceName.MatchString(h)
	})
	if 2*len(measures) >= len(rest) || areMeasures(rest) || all(rest, isMeasure) || beside && !named {
		return false
	}
	r.notef(t, "column %q names the algorithms, so each other column is taken as an instance", t.algorithm[0])
	return true
}

// readTransposed reads a table with a column for each instance.
func (r *reader) readTransposed(t *table) error {
	if len(t.algorithm) == 0 {
		t.algorithm = t.Frame.Names()[:1]
	}
	t.instance, t.transposed = nil, true
	algorithms, err := r.algorithmNumbers(t)
	if err != nil {
		return err
	}
	columns, err := r.resultColumns(t)
	if err != nil {
		return err
	}
	if steps := those(columns, stepHeader.MatchString); len(steps) >= fewestSteps {
		return curveError(columnList(steps)+" are", "compare the last with "+words.Setting("value-column"))
	}
	runs := r.runNumbers(t)
	for _, column := range columns {
		instance := r.instances.number(strings.TrimSpace(column))
		err := r.add(t, column, func(row int) (int32, int32, int32) { return instance, algorithms[row], runs[row] })
		if err != nil {
			return err
		}
	}
	return nil
}
