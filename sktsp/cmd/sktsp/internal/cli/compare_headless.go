package cli

import (
	"fmt"
	"math"
	"slices"

	"github.com/sktsp/sktsp/sktsp/frame"
	"github.com/sktsp/sktsp/sktsp/frame/sheet"
)

// readHeadless reads one of several files that have no header, because their names say whose results they hold.
// It may be a list of values, a list of names and values, or the checkpoints of some runs. Otherwise the table is nil.
func readHeadless(path string, options sheet.Options, wantCurves bool) (*frame.Frame, []string) {
	options.HeaderRow = -1
	table, notes, err := sheet.ReadFile(path, options)
	if err != nil {
		return nil, nil
	}
	if len(table.Names()) <= 2 {
		return table, notes
	}
	if wantCurves { // nothing says after how many evaluations each checkpoint came
		return nil, nil
	}
	results, note := finalResults(table)
	return results, append(notes, path+": "+note)
}

// finalResults returns the result of each run of a table with a column for each run and a row for each checkpoint,
// and a note that says where it found them. For any other table it returns nil.
func finalResults(table *frame.Frame) (*frame.Frame, string) {
	var runs [][]float64
	for _, column := range table.Names() {
		values, err := table.Floats(column)
		if err != nil {
			return nil, ""
		}
		runs = append(runs, values)
	}
	steps, note := table.Len(), "each column is taken as a run, and its last row as the result"
	if endsInEvaluations(runs) {
		steps--
		note = fmt.Sprintf("each column is taken as a run, row %d as the result, and the last row as a count of evaluations", steps)
	}
	const fewestSteps = 10 // fewer rows may be instances that happen to be in order
	var results []float64
	for _, run := range runs {
		if steps < fewestSteps || !neverRises(run[:steps]) {
			return nil, ""
		}
		results = append(results, run[steps-1])
	}
	numbers := make([]int, len(runs))
	for i := range numbers {
		numbers[i] = i + 1
	}
	return frame.New(frame.Ints("run", numbers), frame.Floats("value", results)), note
}

// neverRises reports whether some values could be the best so far at each checkpoint, as the CEC competitions ask.
func neverRises(values []float64) bool {
	for i := 1; i < len(values); i++ {
		if !(values[i] <= values[i-1]) {
			return false
		}
	}
	return true
}

// endsInEvaluations reports whether the last row says when each run ended, as that of CEC 2022 does. It has whole
// numbers. Either a run ended early, and its count is above its error; or each has the budget, which none had before.
func endsInEvaluations(runs [][]float64) bool {
	last := len(runs[0]) - 1
	isNoCount := func(run []float64) bool { return run[last] < 1 || run[last] != math.Trunc(run[last]) }
	if last == 0 || slices.ContainsFunc(runs, isNoCount) {
		return false
	}
	rises := func(run []float64) bool { return run[last] > run[last-1] }
	isNoBudget := func(run []float64) bool { return run[last] != runs[0][last] || run[last] == run[last-1] }
	return slices.ContainsFunc(runs, rises) || !slices.ContainsFunc(runs, isNoBudget)
}
