package grid

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/sktsp/sktsp/internal/words"
)

// The steps of a run look like results and are none, since each follows from the last.

// fewestSteps is the shortest series that is taken for a curve by its shape.
const fewestSteps = 5

var stepHeader = regexp.MustCompile(`(?i)^(iter|iteration|gen|generation|epoch|step|fes|evals?)[ _#.-]*\d+$`)

// isStep reports whether a header could count the steps of a run.
func isStep(header string) bool {
	return stepRole.isIn(header) || isEffort(header) || role{"evaluation", "second", "minute"}.has(header)
}

func curveError(what, fix string) error {
	return fmt.Errorf("%s the steps of a run, which are not separate runs and no sample; "+
		"judge the curves with --traces, or %s", what, fix)
}

// rises reports whether a column grows from each row to the next.
func (t *table) rises(column string) bool {
	values, _ := t.numbers(column)
	for i := 1; i < len(values); i++ {
		if !(values[i] > values[i-1]) {
			return false
		}
	}
	return true
}

// isAxis reports whether a rising column is what the others are measured against:
// it counts steps, or it alone is evenly spaced, or the others only fall.
func (t *table) isAxis(column string, others []string) bool {
	if !t.rises(column) {
		return false
	}
	evenlySpaced := func(column string) bool {
		x, _ := t.numbers(column)
		for i := 2; i < len(x); i++ {
			if x[i]-x[i-1] != x[1]-x[0] {
				return false
			}
		}
		return len(x) >= fewestSteps
	}
	return isStep(column) && len(others) > 0 && !all(others, isMeasure) || stepRole.has(column) ||
		t.trendOf(others).onlyFalls() || len(others) > 1 && evenlySpaced(column) && !slices.ContainsFunc(others, evenlySpaced)
}

func (t *table) trendOf(columns []string) (moves trend) {
	for _, column := range columns {
		values, _ := t.numbers(column)
		moves.add(values)
	}
	return moves
}

// A trend counts the moves within some series of values.
type trend struct{ falls, rises, rests int }

func (d *trend) add(series []float64) {
	series = finite(series)
	for i := 1; i < len(series); i++ {
		switch {
		case series[i] < series[i-1]:
			d.falls++
		case series[i] > series[i-1]:
			d.rises++
		default:
			d.rests++
		}
	}
}

// onlyFalls asks for so many falls that chance gives them once in thousands. Fewer will do in a long series that
// mostly rests, as the best so far does.
func (d trend) onlyFalls() bool {
	return d.rises == 0 && (d.falls >= 8 || d.falls >= 4 && d.rests >= 30)
}

// refuseWideCurve refuses a table whose rows are steps. Naming the instance
// column overrules it.
func (r *reader) refuseWideCurve(t *table, columns []string) error {
	if len(r.InstanceColumns) > 0 || t.namesRuns && !t.runsAcross {
		return nil
	}
	counter := ""
	if len(t.instance) > 0 {
		counter = t.instance[0]
		if !t.Frame.Numeric(counter) || instanceRole.has(counter) && bare(counter) != "instance" {
			return nil // the reader of files calls a column with no header "instance"
		}
	}
	falls := t.trendOf(columns).onlyFalls() && t.Frame.Len() >= fewestSteps
	fix := fmt.Sprintf("if its rows are runs or instances, name it with %s or %s",
		words.Setting("run-column"), words.Setting("instance-column"))
	switch {
	case counter != "" && isStep(counter):
		return curveError(fmt.Sprintf("column %q counts", counter), fix)
	case counter != "" && falls && t.rises(counter) && !isCount(counter) && !sizeRole.has(counter):
		return curveError(fmt.Sprintf("the values only fall as column %q counts up, so the rows seem to be", counter), fix)
	case counter == "" && falls:
		return curveError("the values only fall from row to row, so the rows seem to be",
			"if they are not, add a column that names each instance or run")
	}
	return nil
}

// refuseFallingRuns refuses what was taken for runs, if each is better than the last.
func (r *reader) refuseFallingRuns() error {
	together := byCell
	if r.tables[0].namesRuns {
		together = sameRun
	}
	var moves trend
	var series []float64
	for group := range groups(r.results, together) {
		series = series[:0]
		for _, x := range group {
			series = append(series, x.value)
		}
		if len(series) >= fewestSteps {
			moves.add(series)
		}
		if moves.rises > 0 {
			return nil
		}
	}
	if !moves.onlyFalls() {
		return nil
	}
	return curveError("the values of each algorithm only fall, so they seem to be",
		"if they are runs, name the column that numbers them with "+words.Setting("run-column"))
}
