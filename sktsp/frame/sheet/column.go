package sheet

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/sktsp/sktsp/internal/tabular"
)

// A column is one column of the file, with what it is taken for.
type column struct {
	*tabular.Column
	name    string
	numeric bool
	merged  bool // an empty cell repeats the label above it
}

// outcomeNames head a column in which a word such as "timeout" is a label.
var outcomeNames = tabular.Words(`status, state, outcome, termination, reason, message, note, notes, comment, remark, to`)

// classify decides between labels and numbers. A word among numbers is an error, since either reading would lose
// something, unless it names a failure.
func (in *reading) classify(c *column, rows []tabular.Row, first bool) error {
	if err := c.UnsavedFormula(rows); err != nil {
		return err
	}
	at := func(f tabular.Finding) string { return rows[f.First].Describe(c.At) }
	name := quote(c.name)
	onlyFailures := c.Words.Count == c.Failures.Count && !first && (c.Numbers.Count > 0 || !outcomeNames.Has(c.name))
	switch {
	case tabular.LabelNames.Has(c.name):
	case c.Padded.Count > 0 && !c.HasFractions():
		if !first {
			in.Note("read column %s as labels, since %s starts with a zero", name, at(c.Padded))
		}
	case c.Words.Count == 0 || onlyFailures:
		c.numeric = c.Numbers.Count > 0 || !first
		if c.Percent.Count > 0 && c.Bare.Count > 0 {
			return fmt.Errorf("column %s has a percentage in %s but not in %s: write them one way",
				name, at(c.Percent), at(c.Bare))
		}
	case c.Numbers.Count == 0 || first:
	case c.Numbers.Count+c.Failures.Count < c.Words.Count-c.Failures.Count:
		in.Note("read column %s as labels, since most of it is like %s, though %s is a number",
			name, at(c.Words), at(c.Numbers))
	default:
		return c.strayWord(rows)
	}
	return nil
}

// strayWord describes the first word in a column of numbers.
func (c *column) strayWord(rows []tabular.Row) error {
	i := slices.IndexFunc(rows, func(r tabular.Row) bool { return r.At(c.At).IsWord() && !tabular.IsFailure(r.At(c.At).Text) })
	cell := fmt.Sprintf("%s of column %s", rows[i].Describe(c.At), quote(c.name))
	switch {
	case rows[i].At(c.At).Kind == tabular.Date:
		return fmt.Errorf("%s is a date among numbers; the spreadsheet may have mistaken what was typed: enter it again", cell)
	case i == 0 && !rows[0].HasNumber():
		return fmt.Errorf("%s is not a number: if that row names the columns, pass --header-row %d; "+
			"else correct or empty the cell", cell, rows[0].Line)
	}
	return fmt.Errorf(`%s is not a number: correct it, empty it if the value is missing, or write "failed"`, cell)
}

func (c *column) texts(rows []tabular.Row) []string {
	texts := make([]string, len(rows))
	for i, row := range rows {
		texts[i] = row.At(c.At).Text
		if texts[i] == "" && c.merged {
			texts[i] = texts[i-1]
		}
	}
	return texts
}

// isIndex reports whether the column is the index that pandas and R write before the others, and names nothing.
// After a sort or a filter its numbers are out of order, and after a join of tables they repeat.
func (c *column) isIndex(others []*column, rows []tabular.Row) bool {
	if c.name != "" {
		return false
	}
	numbers := make([]int, len(rows))
	for i, row := range rows {
		number, err := strconv.Atoi(row.At(c.At).Text)
		if err != nil {
			return false
		}
		numbers[i] = number
	}
	slices.Sort(numbers)
	numbers = slices.Compact(numbers)
	distinct := len(numbers) == len(rows)
	counts := distinct && numbers[0] >= 0 && numbers[0] <= 1 && numbers[len(rows)-1] == numbers[0]+len(rows)-1
	for k, other := range others {
		// Words in the last column may be remarks, which name nothing either.
		holdsLabels := other.Words.Count == len(rows) && (k == 0 || k < len(others)-1)
		namesAlgorithms := tabular.CompetitorNames.Has(other.name)
		namesInstances := tabular.LabelNames.Has(other.name) && !namesAlgorithms
		if counts && holdsLabels || distinct && namesAlgorithms || namesInstances {
			return true
		}
	}
	return false
}

// restartsWith reports whether the column has its first value again in just the rows where another has a label,
// as the number of a run has.
func (c *column) restartsWith(labels *column, rows []tabular.Row) bool {
	first := rows[0].At(c.At).Text
	return labels.Filled.Count > 1 && !slices.ContainsFunc(rows, func(row tabular.Row) bool {
		return (row.At(c.At).Text == first) != (row.At(labels.At).Text != "")
	})
}
