package grid

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/words"
)

// A wide table often has columns of numbers that are no algorithm's: a setting,
// a size, or a summary of the row. This file knows them by their values.

// setAsideByStructure moves such columns from the results to the facts.
func (r *reader) setAsideByStructure(t *table, results, facts []string) (kept, others []string, err error) {
	kept = r.withoutExtras(t, results)
	facts = append(facts, except(results, role(kept).is)...)
	const mostStudied = 500                              // each column is held against all the others
	rowsAreRuns := r.sameHeaders && len(t.instance) == 0 // so there is no instance for a column to describe
	if len(kept) > mostStudied || rowsAreRuns {
		return kept, facts, nil
	}
	values := map[string][]float64{}
	for _, column := range kept {
		values[column], _ = t.numbers(column)
	}
	for _, column := range except(kept, r.asksFor) {
		rest := except(kept, role{column}.is)
		c := suspect{header: column, values: values[column], leads: column == kept[0], ends: column == kept[len(kept)-1]}
		for _, other := range rest {
			c.others = append(c.others, values[other])
		}
		if len(rest) > 1 && t.isNoAlgorithm(c, rest, facts) {
			kept, facts = rest, append(facts, column)
		} else if err := r.questionColumn(t, c, rest); err != nil {
			return nil, nil, err
		}
	}
	return kept, facts, nil
}

// withoutExtras leaves out the times and the gaps that stand beside the results.
func (r *reader) withoutExtras(t *table, results []string) []string {
	times := those(results, func(h string) bool { return isTime(h) && !r.asksFor(h) })
	if len(times) < len(results) { // or else it is a table of times
		results = except(results, role(times).is)
	}
	for _, isExtra := range []func(string) bool{t.isDerived, role{"gap", "rpd", "δ"}.isIn} {
		extra := those(results, func(h string) bool { return len(results) > 2 && !r.asksFor(h) && isExtra(h) })
		if len(results)-len(extra) > 1 && !t.transposed {
			results = except(results, role(extra).is)
		}
	}
	return results
}

// isNoAlgorithm reports whether there is enough evidence to leave a column out.
func (t *table) isNoAlgorithm(c suspect, rest, facts []string) bool {
	if c.isSummary() || c.annotates(rest) {
		return true
	}
	if t.transposed {
		return false
	}
	bestKnown := isOutcome(c.header) && c.isNear(1.5) && !slices.ContainsFunc(rest, isMeasure) &&
		!slices.ContainsFunc(rest, isEffort)
	stray := c.leads && !isAlgorithmName(c.header) && c.isFar()
	isSetting := !isAlgorithmName(c.header) && !t.isChosen(c.header) && c.isSetting()
	return bestKnown || isSetting || stray && t.standsAmongFacts(c.header, rest[0], facts, c.followsOthers())
}

// questionColumn stops or warns if a column is unlike the others, but may still be an algorithm.
func (r *reader) questionColumn(t *table, c suspect, rest []string) error {
	if t.transposed || len(r.Only) > 0 || len(rest) == 0 || t.isChosen(c.header) {
		return nil
	}
	name := "name the algorithms with " + words.Setting("algorithms")
	if isOutcome(c.header) {
		return fmt.Errorf("column %q names a measure and no algorithm; if a row is one result, name the column of "+
			"algorithms with %s, or give a file for each algorithm; if not, %s",
			c.header, words.Setting("algorithm-column"), name)
	}
	if len(rest) < 2 {
		return nil
	}
	const mayBeSize = "column %q holds whole numbers far from those of the other columns, " +
		"so it may describe the instances and be no algorithm"
	stray, amongFractions := c.isStray(), !t.holdsFractions(c.header) && t.holdsFractions(rest[0])
	switch {
	case c.isCountAmongShares() || amongFractions && (c.mayBeSize() || stray):
		return fmt.Errorf(mayBeSize+"; %s", c.header, name)
	case c.mayBeSize(): // where all the results are whole, it may as well be an algorithm that is far ahead
		r.warnf(t, mayBeSize+"; if so, %s", c.header, name)
	case stray:
		r.warnf(t, "column %q lies far from the other columns, and does not rise and fall with them; "+
			"if it is no algorithm, %s", c.header, name)
	}
	return nil
}

// standsAmongFacts reports whether the first column of results belongs to the block that describes the instances.
// It does if such a column stands between it and the next result. After such a column it may be a poor
// algorithm, which would rise and fall with the others.
func (t *table) standsAmongFacts(column, next string, facts []string, followsOthers bool) bool {
	return slices.ContainsFunc(except(facts, isMeasure), func(fact string) bool {
		between := t.place(fact) > t.place(column) && t.place(fact) < t.place(next)
		return between && !strings.Contains(fact, column) || t.place(fact) == t.place(column)-1 && !followsOthers
	})
}
