package grid

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sktsp/sktsp/internal/words"
)

// Keys are the columns that say whose result a row holds: its instance, its
// algorithm and its run. An option, a header or the table's structure finds them.

// findKeys finds the columns that are named by an option or by their header.
func (r *reader) findKeys(t *table) error {
	if err := r.takeNamedKeys(t); err != nil {
		return err
	}
	isEmpty := func(h string) bool { return t.count(h) == 1 && t.texts(h)[0] == "" }
	if found := except(instanceRole.among(t.rest()), isEmpty); len(t.instance) == 0 && len(found) > 0 {
		t.instance = found[:1]
	}
	for _, header := range algorithmRole.among(t.rest()) {
		// A wide table may well hold the results of an algorithm called "Heuristic".
		if len(t.algorithm) == 0 && (!t.holdsNumbers(header) || t.value != "" || len(valueRole.among(t.rest())) > 0) {
			t.algorithm = []string{header}
		}
	}
	for _, header := range t.rest() {
		switch {
		case namesRun(header) && !t.holdsFractions(header), t.holdsRunLabels(header):
			t.run = append(t.run, header)
		case len(t.instance) == 0 && hasRoot(header, instanceRoot) && len(wordsOf(header)) == 1 && !t.holdsFractions(header):
			t.instance = []string{header}
		case len(t.algorithm) == 0 && hasRoot(header, algorithmRoot) && !t.holdsNumbers(header):
			t.algorithm = []string{header}
		}
	}
	// Under "Model" may stand what was solved, if the other headers are plainly the algorithms.
	numeric := those(t.rest(), t.Frame.Numeric)
	if len(t.algorithm) == 1 && len(t.instance)+len(r.AlgorithmColumns) == 0 && t.value == "" && !r.Transpose &&
		len(numeric) > 1 && all(numeric, isAlgorithmName) && !slices.ContainsFunc(t.texts(t.algorithm[0]), isAlgorithmName) {
		t.instance, t.algorithm = t.algorithm, nil
	}
	t.namesRuns = len(t.run) > 0
	return nil
}

func (r *reader) takeNamedKeys(t *table) error {
	var value []string
	var errs [4]error
	t.instance, errs[0] = t.columns(r.InstanceColumns...)
	t.algorithm, errs[1] = t.columns(r.AlgorithmColumns...)
	t.run, errs[2] = t.columns(r.RunColumn)
	value, errs[3] = t.columns(t.valueName)
	if err := errors.Join(errs[:]...); err != nil {
		return err
	}
	if len(value) > 0 {
		t.value = value[0]
	}
	named := slices.Concat(t.instance, t.algorithm, t.run, value)
	if len(slices.Compact(slices.Sorted(slices.Values(named)))) < len(named) {
		return errors.New("one column is given two roles; the instance, algorithm, run and value columns must differ")
	}
	return nil
}

// findUnnamedAlgorithm recognises a long table by its structure, whatever its
// language: a column of text whose every label meets every instance.
func (r *reader) findUnnamedAlgorithm(t *table) error {
	if len(t.algorithm) > 0 || r.Transpose || slices.ContainsFunc(t.rest(), r.asksFor) || r.runColumns(t) != nil {
		return nil
	}
	texts := those(t.rest(), func(h string) bool { return t.holdsLabels(h) && t.repeats(h) })
	if len(texts) == 0 {
		return nil
	}
	algorithm, instance := t.crossedKeys(texts)
	numbers := those(t.rest(), func(h string) bool {
		return h != instance && t.holdsNumbers(h) && !t.holdsLabels(h) && !t.isFact(h, t.rest()) && !t.isCounter(h)
	})
	oneMeasure := t.value != "" || len(except(numbers, isEffort)) == 1 || all(numbers, isMeasure) ||
		slices.ContainsFunc(numbers, isOutcome) && !slices.ContainsFunc(numbers, isAlgorithmName)
	switch {
	case algorithm == "" && len(texts) == 1 && len(t.instance) == 0 && t.alone && len(numbers) == 1:
		algorithm = texts[0] // a label and a value: runs on one instance
	case algorithm == "":
		return nil
	case !oneMeasure && len(t.instance) == 0 && (t.chosen != nil || namesVote(numbers, nil) > 0):
		t.instance = []string{instance, algorithm} // the algorithms are in the header
		r.notef(t, "%s are taken to name the instances; change that with %s",
			columnList(t.instance), words.Setting("instance-column"))
		return nil
	case !oneMeasure && len(t.instance) == 0 && t.place(instance) < t.place(algorithm):
		return fmt.Errorf("every label of column %q meets every one of column %q, so a row seems to be one result; "+
			"name the columns with --instance-column, --algorithm-column and --value-column "+
			"(in Go, stats.InstanceColumn and so on), or list both with --instance-column", algorithm, instance)
	case !oneMeasure, len(t.instance) == 0 && !t.alone:
		return nil
	}
	t.algorithm = []string{algorithm}
	if instance != "" && t.Frame.Numeric(instance) && !t.isCounter(instance) {
		r.takeInstance(t, instance) // algorithms go by names, and sizes by numbers
	} else if instance != "" {
		t.instance = []string{instance}
		r.doubt = &doubt{
			asAlgorithms: fmt.Sprintf("column %q", algorithm), asInstances: fmt.Sprintf("column %q", instance),
			settle: "--algorithm-column and --instance-column (in Go, stats.AlgorithmColumn and stats.InstanceColumn)",
		}
		return nil
	}
	r.notef(t, "column %q is taken to name the algorithms; change that with %s",
		algorithm, words.Setting("algorithm-column"))
	return nil
}

// crossedKeys returns the only one of some text columns that is crossed with the
// instances, and the column of those if it is not known yet; or else "".
func (t *table) crossedKeys(texts []string) (algorithm, instance string) {
	if len(t.instance) > 0 {
		found := those(texts, func(h string) bool { return t.crossed([]string{h}, t.instance) })
		if len(found) == 1 {
			return found[0], ""
		}
		return "", ""
	}
	algorithm = texts[len(texts)-1]
	partners := those(t.rest(), func(h string) bool {
		return h != algorithm && !t.holdsFractions(h) && t.repeats(h) && t.crossed([]string{h}, []string{algorithm})
	})
	if named := those(partners, t.holdsLabels); len(named) > 0 {
		partners = named
	}
	if len(partners) == 0 || len(texts) > 2 {
		return "", ""
	}
	return algorithm, partners[0]
}
