package grid

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/words"
)

// result is one number of a table. Names are held as their numbers.
type result struct {
	value                    float64 // NaN if missing
	instance, algorithm, run int32
	table, row               int32
}

// reader gathers the results of all tables.
type reader struct {
	Options
	Grid
	tables                      []*table
	results                     []result
	instances, algorithms, runs names
	conditions                  map[[2]int32]conditions // by instance and algorithm
	unlabelled                  []unlabelled
	clock                       Clock // of tables of curves
	doubt                       *doubt
	sameHeaders                 bool  // there are several tables, all with the same columns
	columnsAreInstances         bool  // so what was read as algorithms must be swapped
	passedOver                  names // algorithms that Options.Only leaves out
}

// Read joins tables by instance.
func Read(sources []Source, opts Options) (*Grid, error) {
	if len(sources) == 0 {
		return nil, errors.New("there is no table to compare")
	}
	r := newReader(sources, opts)
	if err := r.readTables(r.read); err != nil {
		return nil, err
	}
	r.warnOfUnfairness()
	for _, step := range []func() error{
		r.settleDoubt, r.separate, r.choose, r.dropClosingRows, r.refuseFallingRuns, r.checkRepeats, r.checkSpellings, r.fill,
	} {
		if err := step(); err != nil && len(sources) == 1 {
			return nil, r.tables[0].blame(err)
		} else if err != nil {
			return nil, err
		}
	}
	r.warnOfNumberedFiles()
	r.findDirection()
	g := r.Grid // a copy, so that the reader's lists can be freed
	return &g, nil
}

func newReader(sources []Source, opts Options) *reader {
	r := &reader{Options: opts, instances: names{fold: true}, conditions: map[[2]int32]conditions{}}
	r.Facts, r.sameHeaders = map[string]map[string]float64{}, len(sources) > 1
	for _, source := range sources {
		r.tables = append(r.tables, &table{
			Source: source, alone: len(sources) == 1, mayBeOne: len(sources) > 1 || opts.FewestAlgorithms < 2,
			caption: source.Frame.Style().Caption, valueName: opts.ValueColumn, counts: map[string]int{},
		})
		r.sameHeaders = r.sameHeaders && slices.Equal(source.Frame.Names(), sources[0].Frame.Names())
	}
	return r
}

// readTables gathers the results of each table in turn.
func (r *reader) readTables(read func(*table) error) error {
	if err := r.readFileNames(); err != nil {
		return err
	}
	for i, t := range r.tables {
		t.number = int32(i)
		if err := t.Frame.Err(); err != nil {
			return t.blame(err)
		}
		if t.Frame.Len() == 0 {
			return t.blame(errors.New("the table has no rows of results"))
		}
		if err := read(t); err != nil {
			return t.blame(err)
		}
	}
	if spelt := r.instances.respelt; len(spelt) > 0 {
		r.Notes = append(r.Notes, "instance names that differ only in letter case are one instance: "+words.Some(spelt))
	}
	if r.columnsAreInstances {
		r.swap()
	}
	return nil
}

// read finds the layout of one table of results.
func (r *reader) read(t *table) error {
	for _, step := range []func(*table) error{
		r.refusePairs, r.stackColumns, r.keepOneColumnEach, r.keepOneRowEach, r.findKeys, r.findUnnamedAlgorithm,
	} {
		if err := step(t); err != nil {
			return err
		}
	}
	r.Measure = cmp.Or(r.Measure, t.measure)
	switch runs := r.runColumns(t); {
	case runs != nil:
		return r.readRunColumns(t, runs)
	case r.Transpose || r.hasRowForEachAlgorithm(t):
		return r.readTransposed(t)
	case len(t.algorithm) > 0 || t.value != "":
		return r.readLong(t)
	}
	return r.readWide(t)
}

// add records a column of values, given each row's instance, algorithm and run.
func (r *reader) add(t *table, column string, key func(row int) (instance, algorithm, run int32)) error {
	values, bad := t.numbers(column)
	r.results = slices.Grow(r.results, len(values))
	for row, value := range values {
		instance, algorithm, run := key(row)
		if algorithm < 0 {
			continue
		}
		if text, ok := bad[row]; ok {
			var err error
			value, err = r.nonNumber(text)
			if err != nil {
				return fmt.Errorf("%s on %s is %q (column %q, data row %d), %w",
					r.algorithms.list[algorithm], r.instances.list[instance], text, column, t.dataRow(row), err)
			}
		}
		r.results = append(r.results, result{value, instance, algorithm, run, t.number, int32(row)})
	}
	return nil
}

// nonNumber returns what stands for a cell that is not a finite number.
func (r *reader) nonNumber(text string) (float64, error) {
	// Where lower is better, −∞ is more likely the logarithm of a perfect result than a failure.
	failed := isFailure(text) && (r.Failure < 0 || !strings.HasPrefix(strings.ToLower(text), "-inf"))
	switch {
	case failed && r.Failure != 0:
		return r.Failure, nil
	case r.DropMissing, failed && r.FailuresAreGaps:
		return math.NaN(), nil
	case failed:
		return 0, fmt.Errorf("which is not a finite number; rank failures last with --failed worst "+
			"(in Go, stats.FailedWorst), or treat them as missing with %s", words.Setting("drop-missing"))
	}
	return 0, fmt.Errorf("which is not a finite number; correct it, or treat it as missing with %s",
		words.Setting("drop-missing"))
}

// asksFor reports whether Options.Only names a column.
func (r *reader) asksFor(header string) bool { return role(r.Only).names(header) }

// algorithm returns the number of an algorithm, or −1 if it is not wanted.
func (r *reader) algorithm(t *table, name string) int32 {
	wanted := func(want string) bool { return strings.EqualFold(want, name) || want == t.qualify(name) }
	mayBeInstance := r.doubt != nil || r.columnsAreInstances
	if len(r.Only) > 0 && !mayBeInstance && !slices.ContainsFunc(r.Only, wanted) {
		r.passedOver.number(name)
		return -1
	}
	return r.algorithms.number(name)
}
