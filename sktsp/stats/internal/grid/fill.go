package grid

import (
	"fmt"
	"math"
	"slices"

	"github.com/sktsp/sktsp/internal/words"
)

func (x result) missing() bool { return math.IsNaN(x.value) }

// losses gathers what fill finds wanting, for the warnings.
type losses struct {
	untried, dropped, empty, thinned, failed []string
	lostRuns, failedRuns                     int
}

// fill builds the grid from the sorted results. A gap is an error, unless
// DropMissing or KeepGaps is set: then it is a warning.
func (r *reader) fill() error {
	var lost losses
	r.values = make([]float64, 0, len(r.results))
	for results := range groups(r.results, byInstance) {
		instance := r.instances.list[results[0].instance]
		absent := r.absent(results)
		// To leave out an instance on which no algorithm has a result favours none.
		if len(absent) == len(r.Algorithms) && len(absent) > 1 && !r.DropMissing && !r.KeepGaps {
			lost.untried = append(lost.untried, instance)
			continue
		}
		if !r.DropMissing && !r.KeepGaps {
			if err := r.refuseGaps(results, absent); err != nil {
				return err
			}
		}
		present := len(r.Algorithms) - len(absent)
		if len(absent) > 0 && (r.DropMissing || present < r.FewestAlgorithms) {
			lost.dropped = append(lost.dropped, fmt.Sprintf("%s (no result of %s)", instance, r.Algorithms[absent[0]]))
			continue
		}
		r.addInstance(instance, results, &lost)
	}
	if len(r.Instances) == 0 {
		return fmt.Errorf("no instance has a result of every algorithm: %s; choose fewer with %s",
			words.Some(slices.Concat(lost.dropped, lost.untried)), words.Setting("algorithms"))
	}
	r.reportLosses(lost)
	return nil
}

// absent returns the algorithms with no value among an instance's results.
func (r *reader) absent(results []result) []int32 {
	var absent []int32
	next := int32(0)
	for _, x := range results {
		if x.missing() {
			continue
		}
		for ; next < x.algorithm; next++ {
			absent = append(absent, next)
		}
		next = x.algorithm + 1
	}
	for ; int(next) < len(r.Algorithms); next++ {
		absent = append(absent, next)
	}
	return absent
}

// addInstance stores a cell for each algorithm, in rising order of value.
func (r *reader) addInstance(instance string, results []result, lost *losses) {
	r.Instances = append(r.Instances, instance)
	for algorithm, name := range r.Algorithms {
		start, gaps, failures := len(r.values), 0, 0
		for ; len(results) > 0 && int(results[0].algorithm) == algorithm; results = results[1:] {
			if results[0].missing() {
				gaps++
				continue
			}
			if math.IsInf(results[0].value, 0) {
				failures++
			}
			r.values = append(r.values, results[0].value)
		}
		slices.Sort(r.values[start:])
		r.ends = append(r.ends, int32(len(r.values)))
		if len(r.values) == start {
			lost.empty = append(lost.empty, name+" on "+instance)
		} else if gaps > 0 {
			lost.lostRuns += gaps
			lost.thinned = append(lost.thinned, fmt.Sprintf("%d of %s on %s", gaps, name, instance))
		}
		if failures > 0 {
			lost.failedRuns += failures
			lost.failed = append(lost.failed, name+" on "+instance)
		}
	}
}

func (r *reader) reportLosses(lost losses) {
	const bias = ". If an algorithm failed there, leaving that out flatters it"
	if len(lost.untried) > 0 {
		r.caution("every result on "+words.Some(lost.untried)+" is missing, so that is left out", "")
		r.leftOut = append(r.leftOut, words.Count(len(lost.untried), "instance")+" with no results")
	}
	var counts []string
	if n := len(lost.dropped); n > 0 {
		counts = append(counts, words.Count(n, "further instance"))
		r.Warnings = append(r.Warnings, fmt.Sprintf("left out %d of %d instances for missing values: %s%s",
			n, n+len(r.Instances), words.Some(lost.dropped), bias))
	}
	if lost.lostRuns > 0 {
		counts = append(counts, words.Count(lost.lostRuns, "run"))
		r.Warnings = append(r.Warnings, fmt.Sprintf("left out %s with no value: %s%s",
			words.Count(lost.lostRuns, "run"), words.Some(lost.thinned), bias))
	}
	if len(counts) > 0 {
		r.Dropped = words.List(counts) + " for missing values"
		r.leftOut = append(r.leftOut, r.Dropped)
	}
	r.Gaps, r.Failures = len(lost.empty), lost.failedRuns
	if r.Gaps > 0 {
		r.caution("there is no result of "+words.Some(lost.empty)+bias, "")
	}
	if r.Failures > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("ranked last for failing: %s", words.Some(lost.failed)))
	}
}

// refuseGaps returns an error that names the first gap on an instance, if any.
func (r *reader) refuseGaps(results []result, absent []int32) error {
	instance := r.instances.list[results[0].instance]
	var algorithm, where string
	if i := slices.IndexFunc(results, result.missing); i >= 0 {
		t := r.tables[results[i].table]
		algorithm = r.Algorithms[results[i].algorithm]
		where = fmt.Sprintf(" (%sdata row %d)", t.prefix(), t.dataRow(int(results[i].row)))
	} else if len(absent) > 0 {
		algorithm = r.Algorithms[absent[0]]
		where = r.misspelling(algorithm, instance)
	} else {
		return nil
	}
	return fmt.Errorf("the value of %s on %s is missing%s; fill it in, or leave out what is incomplete with %s, "+
		"or use every value there is with --test skillings-mack%s",
		algorithm, instance, where, words.Setting("drop-missing"), r.completeAlgorithms())
}

// completeAlgorithms returns a hint if only some algorithms have gaps, as an exact method has on large instances.
func (r *reader) completeAlgorithms() string {
	hasGaps := map[string]bool{}
	for results := range groups(r.results, byInstance) {
		absent := r.absent(results)
		if len(absent) == len(r.Algorithms) {
			continue
		}
		for _, algorithm := range absent {
			hasGaps[r.Algorithms[algorithm]] = true
		}
		for _, x := range results {
			hasGaps[r.Algorithms[x.algorithm]] = hasGaps[r.Algorithms[x.algorithm]] || x.missing()
		}
	}
	complete := except(r.Algorithms, func(name string) bool { return hasGaps[name] })
	if len(complete) < 2 {
		return ""
	}
	return fmt.Sprintf(", or compare the complete ones (%s) with %s", words.Some(complete), words.Setting("algorithms"))
}

// misspelling returns a hint if a gap may come from two spellings of one name.
func (r *reader) misspelling(algorithm, instance string) string {
	name, other := algorithm, r.algorithms.lookalike(algorithm)
	if other == "" {
		name, other = instance, r.instances.lookalike(instance)
	}
	if other == "" {
		return ""
	}
	return fmt.Sprintf(" (if %q and %q are one name, spell them alike)", name, other)
}
