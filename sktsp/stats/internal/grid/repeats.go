package grid

import (
	"fmt"
	"maps"
	"slices"

	"github.com/sktsp/sktsp/internal/words"
)

// checkRepeats refuses a result that seems to be listed twice. Without a run
// column, repeated rows are runs only if most cells have them; or if some algorithms
// have several on every instance, as a random method has beside a greedy one.
func (r *reader) checkRepeats() error {
	var unnumbered []result
	cells, repeated := 0, 0
	const fewestRuns = 3 // two rows may be one that was pasted again
	// An algorithm is irregular if it has several rows on some instance, and too few for runs on some instance.
	hasSeveral, hasFew, irregular := make([]bool, len(r.Algorithms)), make([]bool, len(r.Algorithms)), false
	for group := range groups(r.results, sameRun) {
		cells++
		algorithm := group[0].algorithm
		hasSeveral[algorithm] = hasSeveral[algorithm] || len(group) > 1
		hasFew[algorithm] = hasFew[algorithm] || len(group) < fewestRuns
		irregular = irregular || hasSeveral[algorithm] && hasFew[algorithm]
		if len(group) == 1 {
			continue
		}
		t := r.tables[group[0].table]
		if steps := stepRole.among(t.rest()); len(steps) > 0 && t.count(steps[0]) > 1 {
			return curveError(fmt.Sprintf("%scolumn %q counts", t.prefix(), steps[0]), fmt.Sprintf(
				"keep the last step with --where %s=N, or if it does number runs, pass --run-column %s", steps[0], steps[0]))
		}
		if len(t.run) > 0 {
			return r.repeatError(group[0], group[1])
		}
		repeated++
		if unnumbered == nil {
			unnumbered = group
		}
	}
	if irregular && 2*repeated <= cells {
		return r.repeatError(unnumbered[0], unnumbered[1])
	}
	if repeated > 0 && len(r.tables[0].instance) > 0 {
		r.Notes = append(r.Notes, "rows that repeat an instance and an algorithm are taken as separate runs")
	}
	return nil
}

func (r *reader) repeatError(a, b result) error {
	t := r.tables[a.table]
	what, fix := "is listed twice", "remove one, or number the runs in a column \"run\""
	if t.runsAcross {
		fix = "remove one"
	} else if len(t.run) > 0 && !isBlank(r.runs.list[a.run]) {
		what, fix = fmt.Sprintf("has %s %s twice", t.run[0], r.runs.list[a.run]), "remove one"
	}
	differing := slices.DeleteFunc(t.rest(), func(column string) bool {
		cells := t.texts(column)
		isResult := t.value == "" && !factRole.has(column) && t.holdsNumbers(column) || isMeasure(column)
		return cells[a.row] == cells[b.row] || outputRole.has(column) && !budgetRole.has(column) || isResult
	})
	// A setting has a few values. A column with many is one more result.
	if settings := those(differing, func(column string) bool { return t.count(column) <= mostLevels }); len(settings) > 0 {
		differing = settings
	}
	if len(differing) > 0 {
		fix = fmt.Sprintf("they differ in %s, so add that to %s or %s, or keep one value of it with --where",
			columnList(differing), words.Setting("algorithm-column"), words.Setting("instance-column"))
	}
	return fmt.Errorf("%s%s on %s %s, in data rows %d and %d; %s",
		t.prefix(), r.Algorithms[a.algorithm], r.instances.list[a.instance], what,
		t.dataRow(int(a.row)), t.dataRow(int(b.row)), fix)
}

// checkSpellings refuses an algorithm with few results whose name is nearly that
// of another. Where gaps are errors, fill catches that; here it would pass unseen.
func (r *reader) checkSpellings() error {
	if len(r.results) == 0 || len(r.Only) > 0 || len(r.instances.list) > 1 && !r.KeepGaps {
		return nil
	}
	counts := map[string]int{}
	for _, x := range r.results {
		counts[r.Algorithms[x.algorithm]]++
	}
	most := slices.Max(slices.Collect(maps.Values(counts)))
	for _, name := range r.Algorithms {
		if 2*counts[name] >= most {
			continue
		}
		if other := r.algorithms.lookalike(name); other != "" {
			return fmt.Errorf("%q has only %s; if it is %q, spell them alike; if not, name the algorithms with %s",
				name, words.Count(counts[name], "result"), other, words.Setting("algorithms"))
		}
	}
	return nil
}
