package grid

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/sktsp/sktsp/internal/words"
)

// runWord is what stands before the number of a run.
const runWord = `(?:run|seed|trial|rep|fold|resample)[ _#.-]*`

var runHeader = regexp.MustCompile(`(?i)^` + runWord + `\d+$`)

// runColumns returns the columns "Run 1", "Run 2" and so on, unless an option
// has made something else of one. Columns 0, 1, 2 are runs too, as tsml-eval has
// them, if the algorithm is named elsewhere: by the file, or beside the instance.
func (r *reader) runColumns(t *table) []string {
	columns := those(t.rest(), runHeader.MatchString)
	byFile := len(t.algorithm) == 0 && r.mayHoldOneAlgorithm(t)
	byColumn := len(t.algorithm) > 0 && len(t.instance) > 0
	if len(columns) == 0 && (byFile || byColumn) {
		columns = numberedColumns(t.rest())
	}
	if len(columns) < 2 || t.value != "" || r.Transpose || slices.ContainsFunc(columns, r.asksFor) {
		return nil
	}
	return columns
}

// mayHoldOneAlgorithm reports whether the file could be what names the algorithm.
// One file of numbered columns is more likely a sweep, unless its corner says otherwise.
func (r *reader) mayHoldOneAlgorithm(t *table) bool {
	return !t.alone || role{"resamples", "folds", "runs", "seeds"}.has(t.Frame.Names()[0])
}

// numberedColumns returns the headers that count up from 0 or 1, or nil.
func numberedColumns(headers []string) []string {
	var numbered []string
	var numbers []float64
	for _, header := range headers {
		if x, err := strconv.ParseFloat(header, 64); err == nil && !math.IsNaN(x) {
			numbered, numbers = append(numbered, header), append(numbers, x)
		}
	}
	if len(numbers) == 0 || !countsUp(numbers) {
		return nil
	}
	return numbered
}

// readRunColumns reads a table with a column for each run.
func (r *reader) readRunColumns(t *table, columns []string) error {
	if len(t.algorithm) == 0 && !t.mayBeOne {
		return fmt.Errorf("%s are runs, but no column names their algorithm; choose one with %s, "+
			"or give a file or a --sheet for each algorithm", columnList(columns), words.Setting("algorithm-column"))
	}
	if !runHeader.MatchString(columns[0]) {
		t.shortenFileName()
	}
	t.run, t.runsAcross, t.namesRuns = columns, true, runHeader.MatchString(columns[0])
	if err := r.findInstanceOfRuns(t, columns); err != nil {
		return err
	}
	r.addSizeKeys(t, nil)
	instances, algorithms, err := r.rowNumbers(t)
	if err != nil {
		return err
	}
	note := fmt.Sprintf("columns %q to %q are taken as runs", columns[0], columns[len(columns)-1])
	if others := t.rest(); len(others) > 0 {
		note += ", and " + columnList(others) + " left out"
		r.leaveOutColumns(others)
	}
	r.noteOnce(note)
	r.keepFacts(t, instances)
	for _, column := range columns {
		run := r.runs.number(t.file.run + column)
		err := r.add(t, column, func(row int) (int32, int32, int32) { return instances[row], algorithms[row], run })
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) findInstanceOfRuns(t *table, columns []string) error {
	rest := t.rest()
	if len(t.instance) == 0 && len(rest) > 0 && len(t.algorithm) == 0 {
		t.instance = rest[:1]
		if labels := those(rest, t.holdsLabels); len(labels) > 0 {
			t.instance = labels[:1]
		}
	}
	if len(t.instance) == 0 && len(t.instanceCandidates()) > 0 {
		return r.guessLongInstance(t)
	}
	if len(t.instance) == 0 {
		r.instanceFromFile(t)
	}
	return r.refuseWideCurve(t, columns)
}
