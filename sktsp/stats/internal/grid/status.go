package grid

import (
	"math"
	"strings"

	"github.com/sktsp/sktsp/internal/tabular"
	"github.com/sktsp/sktsp/internal/words"
)

// A run that crashed at once has the best time, and an infeasible solution often has the best cost.

var (
	// succeededRole heads a column that is true for a sound run.
	succeededRole = newRole(`success successful solved feasible valid isfeasible isvalid`)
	falseRole     = newRole(`false no 0`)
)

// warnOfFailedRuns warns if an unused column marks runs as failed, though they have values that are compared.
func (r *reader) warnOfFailedRuns(t *table, algorithms []int32) {
	values, _ := t.numbers(t.value)
	for _, column := range t.rest() {
		isFlag := succeededRole.has(column) && t.count(column) <= 2
		if !isFlag && t.Frame.Numeric(column) {
			continue
		}
		failed, example := 0, ""
		for row, cell := range t.texts(column) {
			// Beside results, ">100" is more likely a class of sizes than a time limit.
			saysSo := tabular.IsFailure(cell) && !hasDigit(cell) || isFlag && falseRole.is(strings.ToLower(cell))
			if saysSo && algorithms[row] >= 0 && !math.IsNaN(values[row]) {
				failed, example = failed+1, cell
			}
		}
		if failed > 0 {
			r.cautionf(t, "to rank those last, write \"failed\" in place of their values and pass --failed worst",
				"%q is compared even for %s with %q or the like in column %q", t.value, words.Count(failed, "run"), example, column)
		}
	}
}
