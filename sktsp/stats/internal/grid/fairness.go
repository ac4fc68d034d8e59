package grid

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/words"
)

// A comparison is fair only if the algorithms ran under the same conditions.
// A long table may say what those were.

var (
	budgetRole    = newRole(`budget maxevaluations maxevals maxfes maxfe maxnfe evaluationbudget`)
	timeLimitRole = newRole(`timelimit maxtime timebudget`)
	spentRole     = newRole(`evaluations evals fes nfe nfev functionevaluations`)
)

const selfReported = "an external solver counts its own evaluations, and that count cannot be checked"

// A span is the least and the most of some values. Missing ones count as 0.
type span struct{ least, most float64 }

// conditions are those of the runs of one algorithm on one instance.
type conditions struct {
	budget, timeLimit, spent span
	metric, processor        string
}

// noteConditions records the conditions of each cell, and refuses a cell whose
// own results were measured in two ways.
func (r *reader) noteConditions(t *table, instances, algorithms []int32) error {
	numbers := func(kind role) []float64 {
		if found := kind.among(t.rest()); len(found) > 0 {
			values, _ := t.numbers(found[0])
			return values
		}
		return nil
	}
	budgets, limits, spent := numbers(budgetRole), numbers(timeLimitRole), numbers(spentRole)
	// Beside "min_time", "max_time" is what the slowest run took, and no limit.
	if slices.ContainsFunc(t.rest(), role{"mintime"}.has) {
		limits = numbers(except(timeLimitRole, role{"maxtime"}.has))
	}
	metrics := t.labels(except(role{"metric"}.among(t.rest()), role{t.measureColumn}.is))
	processors := t.labels(role{"processor"}.among(t.rest()))
	if budgets == nil && limits == nil && spent == nil && slices.Max(metrics) == "" {
		return nil
	}
	for row, algorithm := range algorithms {
		if algorithm < 0 {
			continue
		}
		key := [2]int32{instances[row], algorithm}
		c, seen := r.conditions[key]
		if c.metric != "" && metrics[row] != "" && !strings.EqualFold(c.metric, metrics[row]) {
			return fmt.Errorf("%s has results under the metrics %q and %q (data row %d), which cannot be pooled; "+
				"keep one, as with --where metric=%s", r.instances.list[key[0]], c.metric, metrics[row], t.dataRow(row), c.metric)
		}
		c.budget.add(budgets, row, seen)
		c.timeLimit.add(limits, row, seen)
		c.spent.add(spent, row, seen)
		c.metric, c.processor = max(c.metric, metrics[row]), max(c.processor, processors[row])
		r.conditions[key] = c
	}
	if slices.Contains(t.texts("evaluations_by"), "self-reported") {
		r.noteOnce(selfReported)
	}
	if overruns := finite(numbers(role{"overrun"})); len(overruns) > 0 && slices.Max(overruns) > 0 {
		r.notef(t, "some runs went up to %.0f evaluations past their budget; what they found there does not count",
			slices.Max(overruns))
	}
	return nil
}

func (s *span) add(values []float64, row int, seen bool) {
	x := 0.0
	if values != nil && !math.IsNaN(values[row]) {
		x = values[row]
	}
	if !seen {
		*s = span{x, x}
	}
	s.least, s.most = min(s.least, x), max(s.most, x)
}

// warnOfUnfairness gives one warning for each kind of unequal condition, with its first example.
func (r *reader) warnOfUnfairness() {
	keys := slices.SortedFunc(maps.Keys(r.conditions), func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
	warned, first := map[string]bool{}, 0
	for i, key := range keys {
		if key[0] != keys[first][0] {
			first = i
		}
		a, b := r.algorithms.list[keys[first][1]], r.algorithms.list[key[1]]
		for _, u := range unequal(a, b, r.conditions[keys[first]], r.conditions[key]) {
			if !warned[u.kind] {
				warned[u.kind] = true
				r.caution(fmt.Sprintf("%s: on %s, %s", u.kind, r.instances.list[key[0]], u.example), u.advice)
			}
		}
	}
}

type unfairness struct{ kind, example, advice string }

// unequal holds the conditions y of algorithm b against x of a, and against themselves.
func unequal(a, b string, x, y conditions) []unfairness {
	const rerun = "run them again with the same budget, or compare them at each budget with --traces"
	var found []unfairness
	differ := func(kind, unit string, x, y span) bool {
		example := fmt.Sprintf("%s had %s %s and %s had %s", a, words.Plain(x.most), unit, b, words.Plain(y.most))
		if y.least > 0 && y.least != y.most {
			example = fmt.Sprintf("%s had from %s to %s %s", b, words.Plain(y.least), words.Plain(y.most), unit)
		} else if x.most == y.most || x.most == 0 || y.most == 0 {
			return false
		}
		found = append(found, unfairness{kind, example, rerun})
		return true
	}
	budgets := differ("the budgets are unequal", "evaluations", x.budget, y.budget)
	limits := differ("the time limits are unequal", "seconds", x.timeLimit, y.timeLimit)
	sameLimit := x.budget.most > 0 && y.budget.most > 0 || x.timeLimit.most > 0 && y.timeLimit.most > 0
	// Methods that work a generation at a time stop a little apart.
	const slack = 1.1
	if !budgets && !limits && !sameLimit && max(x.spent.most, y.spent.most) > slack*min(x.spent.most, y.spent.most) {
		differ("the budgets are unequal", "evaluations", x.spent, span{most: y.spent.most})
	}
	if y.budget.most > 0 && y.spent.most > slack*y.budget.most {
		found = append(found, unfairness{kind: "a budget was overrun",
			example: fmt.Sprintf("%s made %.0f evaluations on a budget of %.0f", b, y.spent.most, y.budget.most)})
	}
	if x.metric != "" && y.metric != "" && !strings.EqualFold(x.metric, y.metric) {
		found = append(found, unfairness{"the results were measured in different ways, and cannot be compared",
			fmt.Sprintf("%s and %s have the metrics %q and %q", a, b, x.metric, y.metric), "measure them all under one metric"})
	}
	if x.processor != "" && y.processor != "" && x.processor != y.processor {
		found = append(found, unfairness{kind: "runs with a time limit were made on different processors",
			example: fmt.Sprintf("%s ran on %s and %s on %s", a, x.processor, b, y.processor)})
	}
	return found
}
