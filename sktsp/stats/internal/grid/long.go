package grid

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sktsp/sktsp/internal/words"
)

// readLong reads a table with a row for each result.
func (r *reader) readLong(t *table) error {
	if len(t.instance) == 0 {
		if err := r.guessLongInstance(t); err != nil {
			return err
		}
	}
	r.addSizeKeys(t, nil)
	r.addVariantColumn(t)
	r.nameVariants(t)
	if t.value == "" {
		if err := r.guessValue(t); err != nil {
			return err
		}
	}
	measure := cmp.Or(t.measure, t.value)
	if r.Measure != "" && bare(r.Measure) != bare(measure) {
		r.warnf(t, "its column %q is compared with the column %q of an earlier table", measure, r.Measure)
	}
	r.Measure = cmp.Or(r.Measure, measure)
	r.offer(measure)
	r.offer(those(t.rest(), t.Frame.Numeric)...)

	instances, algorithms, err := r.rowNumbers(t)
	if err != nil {
		return err
	}
	if err := r.checkPooling(t, instances, algorithms); err != nil {
		return err
	}
	if err := r.noteConditions(t, instances, algorithms); err != nil {
		return err
	}
	r.warnOfFailedRuns(t, algorithms)
	r.keepFacts(t, instances)
	runs := r.runNumbers(t)
	return r.add(t, t.value, func(row int) (int32, int32, int32) { return instances[row], algorithms[row], runs[row] })
}

// rowNumbers returns the instance and the algorithm of each row.
func (r *reader) rowNumbers(t *table) (instances, algorithms []int32, err error) {
	instances, err = r.instanceNumbers(t)
	if err != nil {
		return nil, nil, err
	}
	algorithms, err = r.algorithmNumbers(t)
	return instances, algorithms, err
}

func (r *reader) instanceNumbers(t *table) ([]int32, error) {
	if len(t.instance) == 0 {
		return slices.Repeat([]int32{r.instances.number(cmp.Or(t.file.instance, "all"))}, t.Frame.Len()), nil
	}
	labels := t.labels(t.instance)
	for row, label := range labels {
		// A closing row often has no label. That is an error only if it turns out to be none.
		if isBlank(label) {
			labels[row] = fmt.Sprintf("%sdata row %d", t.prefix(), t.dataRow(row))
			r.unlabelled = append(r.unlabelled, unlabelled{labels[row], t.blankError(row, "instance", t.instance[0])})
		} else if t.file.instance != "" {
			labels[row] += " " + t.file.instance
		}
	}
	return r.instances.numberAll(labels), nil
}

func (r *reader) algorithmNumbers(t *table) ([]int32, error) {
	if len(t.algorithm) == 0 {
		if !t.mayBeOne {
			return nil, fmt.Errorf("none of the columns %s is known to name the algorithms; choose with %s",
				words.Quoted(t.Frame.Names()), words.Setting("algorithm-column"))
		}
		return slices.Repeat([]int32{r.algorithm(t, r.nameAfterFile(t))}, t.Frame.Len()), nil
	}
	numbers := make([]int32, t.Frame.Len())
	for row, label := range t.labels(t.algorithm) {
		if isBlank(label) {
			return nil, t.blankError(row, "algorithm", t.algorithm[0])
		}
		numbers[row] = r.algorithm(t, label)
	}
	return numbers, nil
}

// runNumbers returns the run of each row, which the file's name may be part of.
func (r *reader) runNumbers(t *table) []int32 {
	labels := t.labels(t.run)
	if t.file.run != "" {
		for row := range labels {
			labels[row] = t.file.run + " " + labels[row]
		}
	}
	return r.runs.numberAll(labels)
}
