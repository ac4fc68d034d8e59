package grid

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sktsp/sktsp/internal/suggest"
	"github.com/sktsp/sktsp/internal/tabular"
	"github.com/sktsp/sktsp/internal/words"
)

// table is a source with the roles of its columns.
type table struct {
	Source
	number   int32
	alone    bool
	mayBeOne bool // it may hold a single algorithm, named after the file
	caption  string
	file     fileFacts

	instance, algorithm, run []string
	value                    string
	valueName                string // Options.ValueColumn, unless that picked a measure
	measure, measureColumn   string // if a column's labels, or the file's name, say what is measured

	facts []string // columns that are no results, though their headers do not say so

	namesRuns  bool // a header or an option says that these are runs
	runsAcross bool // run lists the columns of results, and no keys
	transposed bool

	chosen []string // the columns that were each chosen among the measures of an algorithm

	clocks []string  // the columns that count the steps of a run
	times  []float64 // of each row; or of each of clocks, if the steps run across

	origin []int          // the source's rows, if some were dropped or repeated
	counts map[string]int // what count has found so far
}

// dataRow returns the place of a row in the source, from 1.
func (t *table) dataRow(row int) int {
	if t.origin != nil {
		row = t.origin[row]
	}
	return row + 1
}

func (t *table) isChosen(column string) bool { return slices.Contains(t.chosen, column) }

func (t *table) blame(err error) error {
	if t.Name == "" {
		return err
	}
	return fmt.Errorf("%s: %w", t.Name, err)
}

func (t *table) prefix() string {
	if t.alone {
		return ""
	}
	return t.Name + ": "
}

// qualify tells an algorithm of this table from its namesake in another.
func (t *table) qualify(algorithm string) string { return algorithm + " (" + t.Name + ")" }

// rest returns the columns that have no role yet.
func (t *table) rest() []string {
	return slices.DeleteFunc(t.Frame.Names(), func(header string) bool {
		return t.value != "" && header == t.value || slices.Contains(t.clocks, header) ||
			slices.Contains(t.instance, header) || slices.Contains(t.algorithm, header) || slices.Contains(t.run, header)
	})
}

func (t *table) column(name string) (string, error) {
	headers := t.Frame.Names()
	if t.Frame.Has(name) {
		return name, nil
	}
	if i := slices.IndexFunc(headers, func(h string) bool { return strings.EqualFold(h, name) }); i >= 0 {
		return headers[i], nil
	}
	return "", fmt.Errorf("there is no column %q among %s%s", name, words.Quoted(headers), suggest.Hint(name, headers))
}

func (t *table) has(name string) bool {
	_, err := t.column(name)
	return err == nil
}

// columns looks up the names that are not empty.
func (t *table) columns(wanted ...string) ([]string, error) {
	var found []string
	for _, name := range except(wanted, role{""}.is) {
		column, err := t.column(name)
		if err != nil {
			return nil, err
		}
		found = append(found, column)
	}
	return found, nil
}

func (t *table) place(column string) int { return slices.Index(t.Frame.Names(), column) }

// texts returns the cells of a column, or nil if there is no such column.
func (t *table) texts(column string) []string {
	cells, _ := t.Frame.Strings(column)
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells
}

// labels names each row by some columns: the first as it is, and each further
// one as header=cell.
func (t *table) labels(columns []string) []string {
	if len(columns) == 0 {
		return make([]string, t.Frame.Len())
	}
	labels := t.texts(columns[0])
	for _, column := range columns[1:] {
		for i, cell := range t.texts(column) {
			if cell != "" {
				labels[i] += " " + column + "=" + cell
			}
		}
	}
	return labels
}

// numbers returns a column's values, with NaN for each that is not a finite
// number; and, by row, the text of those that do not say they are missing.
func (t *table) numbers(column string) (values []float64, bad map[int]string) {
	if t.Frame.Numeric(column) {
		values, _ = t.Frame.Floats(column)
		if !slices.ContainsFunc(values, func(x float64) bool { return math.IsInf(x, 0) }) {
			return values, nil
		}
	}
	values, bad = make([]float64, t.Frame.Len()), map[int]string{}
	for row, cell := range t.texts(column) {
		x, err := strconv.ParseFloat(cell, 64)
		values[row] = x
		if err != nil || math.IsInf(x, 0) || strings.ContainsAny(cell, "xX_") {
			values[row] = math.NaN()
			if !slices.Contains(missingWords, strings.ToLower(cell)) {
				bad[row] = cell
			}
		}
	}
	return values, bad
}

// numbersOf returns the values of each of some columns.
func (t *table) numbersOf(columns []string) [][]float64 {
	values := make([][]float64, len(columns))
	for j, column := range columns {
		values[j], _ = t.numbers(column)
	}
	return values
}

var missingWords = []string{"", "na", "n/a", "#n/a", "null", "none", "-", "–", "—", "?"}

// isBlank reports whether labels found the first of its columns empty.
func isBlank(label string) bool { return label == "" || label[0] == ' ' }

func (t *table) blankError(row int, what, column string) error {
	return fmt.Errorf("%sdata row %d names no %s: its cell in column %q is empty",
		t.prefix(), t.dataRow(row), what, column)
}

// isFailure reports whether a cell is infinite, or a word such as "timeout".
func isFailure(text string) bool {
	return role{"inf", "infinity"}.has(text) || text == "∞" || tabular.IsFailure(text)
}
